import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET } from '../support/paths.ts';
import { studio } from '../support/studio.ts';
import { browserFiles } from './browser-files.ts';

let browser, server;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer(BRACKET)]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

async function openBracket() {
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  return { page, errors, app, first: await app.figures() };
}

test('a broken expression marks its feature, the rest still builds, and Esc takes back what was typed', async () => {
  const { page, app, first, errors } = await openBracket();
  await app.row('recess').click();
  await app.field('Depth').fill('15');
  await expect.poll(() => app.figure('Mass')).not.toBe(first.mass);
  await page.keyboard.press('Escape');
  expect(await app.figures()).toEqual(first);

  await app.type('Depth', 'tt / 2');
  await app.row('recess').getByRole('img', { name: 'error' }).waitFor();
  expect(await app.findings.allInnerTexts()).toEqual([
    expect.stringContaining('recess, depth: there is no parameter "tt"'),
    expect.stringContaining('Hole cable'),
  ]);
  expect(await app.figure('Mass')).toBe('509 g');
  expect(errors).toEqual([]);
  await page.close();
});

test('a malformed file is refused by name and place, and unsaved work is guarded', async () => {
  const { page, app } = await openBracket();
  const bad = server.scratch.file('bad.cde');
  writeFileSync(bad, readFileSync(BRACKET, 'utf8').replace('"mm",', '"mm"'));
  await app.type('Parameter t', '25');
  await browserFiles(page, server.scratch).open(bad, () => app.button('Open…').click());
  expect(await page.getByRole('alert').innerText()).toBe('bad.cde:6:3: not valid JSON: comma expected');

  await browserFiles(page, server.scratch).open(BRACKET, () => app.button('Open…').click());
  await app.button('Cancel').click();
  expect(await app.field('Parameter t').inputValue()).toBe('25');
  await page.close();
});

test('a part can be started from nothing', async () => {
  const { page, app } = await openBracket();
  await app.button('File').click();
  await page.getByRole('menuitem', { name: 'New design' }).click();
  for (const type of ['box', 'pocket', 'hole']) {
    await app.button(`Add ${type}`).click();
    if (type !== 'box') await page.locator('canvas[data-tool]').press('Enter');
    await app.row(`${type}1`).waitFor();
  }
  expect(Number(await app.figure('Unit cost'))).toBeGreaterThan(0);
  expect(await app.findings.count()).toBe(0);
  await app.row('hole1').press('Delete');
  await expect.poll(() => page.locator('.tree .name').allInnerTexts()).toEqual(['part1', 'box1', 'pocket1']);
  await page.close();
});
