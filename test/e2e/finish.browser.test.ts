/** Every workspace in both themes and at both sizes, and by the keyboard alone. One page serves all, in turn. */
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET } from '../support/paths.ts';
import { studio } from '../support/studio.ts';
import { command } from '../support/viewport.ts';
import { misplacedControls } from './layout.ts';

const MAX_STOPS = 120;

let browser, server, page, errors, app;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer(BRACKET)]);
  ({ page, errors } = await openPage(browser, server.url, {
    colorScheme: 'light',
    viewport: { width: 1280, height: 720 },
  }));
  app = studio(page);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);

/** Presses Tab, or another key, until the target has the focus, which must then be visible. */
async function reach(target, key = 'Tab') {
  await target.waitFor();
  for (let stops = 0; stops < MAX_STOPS && !(await hasFocus(target)); stops++) await press(key);
  expect(await hasFocus(target), `${key} reaches ${target}`).toBe(true);
  const isRinged = await target.evaluate((element) =>
    [element, ...element.querySelectorAll('*')].some(
      (inner) => getComputedStyle(inner).outlineStyle !== 'none',
    ),
  );
  expect(isRinged, `${target} shows the focus`).toBe(true);
}

/** In a list that has the focus, goes down to an option. */
async function choose(list, name) {
  await list.getByRole('option', { name, exact: true }).waitFor({ state: 'attached' });
  await expect.poll(() => list.getAttribute('aria-busy')).not.toBe('true');
  for (let stops = 0; stops < MAX_STOPS && (await list.inputValue()) !== name; stops++)
    await press('ArrowDown');
}

async function pickByName(name, key = 'Enter') {
  await reach(app.field('Pick by name'));
  await choose(app.field('Pick by name'), name);
  await press(key);
}

const switchTheme = () => app.button('Switch light and dark').dispatchEvent('click');

/** What is wrong with the workspace on show, in each theme at each size. It ends as it began. */
async function faultsOf(name) {
  const faults: string[] = [];
  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    for (const theme of ['light', 'dark']) {
      await page.waitForFunction(() =>
        [...document.querySelectorAll('[aria-busy=true]')].every((stale) => !stale.checkVisibility()),
      );
      expect(await page.locator('html').getAttribute('data-theme')).toBe(theme);
      if (width === 1280) await app.screenshot(`${theme}-${name}`);
      // A theme changes only colours.
      const axe = new AxeBuilder({ page }).setLegacyMode().options({
        resultTypes: ['violations'],
        ...(theme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] }),
      });
      const serious = (await axe.analyze()).violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      const found = [...serious, ...(await page.evaluate(misplacedControls))];
      faults.push(...found.map((fault) => `${theme}, ${width}: ${fault}`));
      await switchTheme();
    }
  }
  return [...faults, ...errors];
}

test('Design: a size is changed, and two edges are chamfered', async () => {
  const { mass } = await app.figures();
  await reach(app.row('Motor bracket'));
  await reach(app.row('recess'), 'ArrowDown');
  await reach(app.field('Depth'));
  await page.keyboard.type('10\n');
  await expect.poll(() => app.figure('Mass')).not.toBe(mass);
  expect(await faultsOf('Design')).toEqual([]);

  await reach(app.button('Add chamfer'));
  await press('Enter');
  await pickByName('front of body, top of body');
  await app.row('chamfer1').waitFor();
  await pickByName('left of body, top of body');
  await expect.poll(() => page.locator('.listed li > span').count()).toBe(2);
  expect(await page.evaluate(misplacedControls)).toEqual([]);
  await press('Escape');
  await expect.poll(() => hasFocus(page.locator('.scene canvas'))).toBe(true);
  await press('ControlOrMeta+z', 'ControlOrMeta+z');
});

test('Process: an operation is chosen and its time changed', async () => {
  await command(page, 'Select recess');
  await press('ControlOrMeta+2');
  await reach(page.locator('tr[aria-current=true] button'));
  await reach(app.button('Operation 10'), 'ArrowUp');
  await press('Enter');
  await expect.poll(() => app.figure('Removed')).toBe('Op 10 saws a blank of 274.5 cm³');
  await reach(app.field('Run min'));
  await page.keyboard.type('12\n');
  await page.getByRole('row', { name: /Saw.*12\.00/ }).waitFor();
  await app.figure('Check');
  expect(await faultsOf('Process')).toEqual([]);
});

test('Assembly: two parts are mated and screwed', async () => {
  await press('ControlOrMeta+3');
  for (const id of ['bracket1', 'bracket2']) {
    await command(page, 'Insert Motor bracket');
    await app.row(id).waitFor();
  }
  await reach(app.button('Face mate'));
  await press('Enter');
  await pickByName('top of body');
  await expect.poll(() => app.field('Instance to pick on').inputValue()).toBe('bracket2');
  await pickByName('bottom of body');
  await page.getByText('bottom of body to top of body in bracket1').waitFor();

  await command(page, 'Add screw');
  await pickByName('mount');
  await app.row('screw1').waitFor();
  // The tool is put down, and then the selection: the tree is reached all the same.
  await press('Escape', 'Escape');
  await reach(app.row('bracket1'), 'Shift+Tab');
  await press('End', 'Delete');
  await app.row('screw1').waitFor({ state: 'detached' });
  expect(await page.evaluate(misplacedControls)).toEqual([]);

  await reach(app.button('Sequence'), 'Shift+Tab');
  await press('Enter');
  await reach(page.getByRole('list', { name: 'Steps' }).getByRole('button').last());
  await press('Enter');
  await expect.poll(() => app.figure('Step on show')).toMatch(/^2\. /);
  await page.getByRole('group', { name: 'AND/OR graph' }).waitFor();
  expect(await faultsOf('Assembly')).toEqual([]);
});

test('Oracle: a task is picked in the graph, and a constraint added', async () => {
  await press('ControlOrMeta+4');
  await app.task('body.saw').waitFor();
  await reach(page.getByRole('img', { name: 'Precedence graph' }));
  await press('ArrowDown', 'ArrowDown');
  await page.getByRole('region', { name: 'Selection' }).getByText('body.face-top').waitFor();
  const orders = await app.figure('Number of orders');
  await reach(app.field('First task'));
  await page.keyboard.type('recess.mill');
  await press('Tab');
  await page.keyboard.type('mount.drill\n');
  await expect.poll(() => app.figure('Number of orders')).not.toBe(orders);
  expect(await faultsOf('Oracle')).toEqual([]);
});

test('Factory: the saw is marked down, and the incomplete plan shows no price', async () => {
  await press('ControlOrMeta+5');
  await reach(page.getByRole('grid'));
  await press('ArrowRight', 'd', 'Enter');
  await app.button('plan incomplete').waitFor();
  expect([await app.figure('Unit cost'), await app.figure('Lead time')]).toEqual(['–', '–']);
  expect(await faultsOf('Factory')).toEqual([]);

  await reach(app.button('plan incomplete'));
  await press('Enter');
  await page.getByText('No total: the route is incomplete').waitFor();
  await reach(page.getByRole('tab', { name: 'Route' }));
  await press('ArrowRight');
  await page.getByRole('heading', { name: 'There is no unit cost yet' }).waitFor();
  expect(await page.getByRole('main').innerText()).not.toMatch(/\d each|for one product/);
});

test('the palette and a question give the focus back', async () => {
  await reach(app.button('Save'));
  await press('ControlOrMeta+k');
  await page.getByRole('dialog').waitFor();
  await press('Escape');
  await expect.poll(() => hasFocus(app.button('Save'))).toBe(true);
  await command(page, 'New design');
  await page.getByText('has unsaved changes').waitFor();
  await press('Escape');
  await expect.poll(() => hasFocus(app.button('Save'))).toBe(true);
});
