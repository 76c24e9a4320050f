import { readFileSync, writeFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET, scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';

const scratch = scratchFolder();
const file = scratch.file('plate.cde');
const { version, parts } = JSON.parse(readFileSync(BRACKET, 'utf8'));
const PLATE = [
  [0, 0],
  ['w', 0],
  ['w', 40],
  [0, 40],
];

let browser, server;
beforeAll(async () => {
  writeFileSync(file, '');
  [browser, server] = await Promise.all([launchBrowser(), startServer(file)]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
  scratch.remove();
});

async function openEditor() {
  const features = [{ id: 'slab', type: 'extrude', profile: PLATE, height: 10 }];
  const part = { id: 'plate', material: parts[0].material, features };
  writeFileSync(
    file,
    JSON.stringify({ format: 'cde', version, name: 'Plate', parameters: { w: 60 }, parts: [part] }),
  );
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  const mass = await app.figure('Mass');
  await app.row('slab').click();
  await page.getByText('Edit profile…').click();
  const [origin, far] = await Promise.all(
    [1, 3].map(async (corner) => {
      const { x, y, width, height } = await page.locator(`[data-corner="${corner}"]`).boundingBox();
      return [x + width / 2, y + height / 2];
    }),
  );
  const scale = (far[0] - origin[0]) / 60;
  const pixel = (x, y) => [origin[0] + x * scale, origin[1] - y * scale];
  async function drag(from, to) {
    await page.mouse.move(...pixel(...from));
    await page.mouse.down();
    await page.mouse.move(...pixel(...to), { steps: 3 });
    await page.mouse.up();
  }
  async function saved() {
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await page.keyboard.press('Control+s');
    await page.getByText('Saved plate.cde').waitFor();
    return JSON.parse(readFileSync(file, 'utf8')).parts[0].features[0].profile;
  }
  return { page, errors, app, mass, pixel, drag, saved };
}

test('a profile is reshaped by mouse, previews as it goes, and is one undo step', async () => {
  const { page, errors, app, mass, pixel, drag, saved } = await openEditor();
  await app.type('Length of side 2', '30');
  await expect.poll(() => app.figure('Mass')).not.toBe(mass);
  await drag([60, 15], [50, 15]);
  expect(await app.field('Radius of side 2').innerText()).toBe('R16');
  await app.type('Radius of side 2', '20');
  await page.mouse.dblclick(...pixel(20, 30));
  await drag([20, 30], [20, 40]);
  await page.mouse.dblclick(...pixel(10, 0));
  await page.keyboard.press('Delete');
  await app.screenshot('profile-editor');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await app.button('Done').click();
  expect(await saved()).toEqual([
    [0, 0],
    ['w', 0, -20],
    ['w', 30],
    [20, 40],
    [0, 30],
  ]);
  await page.keyboard.press('Control+z');
  await expect.poll(() => app.figure('Mass')).toBe(mass);
  expect(await app.button('Undo').isDisabled()).toBe(true);
  expect(errors).toEqual([]);
  await page.close();
});

test('a new outline is clicked out on the grid and closed on its first corner', async () => {
  const { page, app, pixel, saved } = await openEditor();
  await app.button('Draw new').click();
  for (const [x, y] of [
    [0.2, 0.1],
    [50.2, 0.3],
    [9, 9],
  ])
    await page.mouse.click(...pixel(x, y));
  await page.keyboard.press('Backspace');
  for (const [x, y] of [
    [29.8, 30.2],
    [0.3, 0.3],
  ])
    await page.mouse.click(...pixel(x, y));
  await app.type('Y of corner 3', 'w / 3');
  await app.button('Done').click();
  expect(await saved()).toEqual([
    [0, 0],
    [50, 0],
    [30, 'w / 3'],
  ]);
  await page.close();
});

test('a profile that crosses itself says where, and Esc backs out one thing at a time', async () => {
  const { page, app, mass, drag, saved } = await openEditor();
  const fault = page.getByRole('dialog').getByRole('alert');
  await drag([0, 40], [64, 20]);
  expect(await fault.innerText()).toContain('crosses itself, where side 2 meets side 4');
  await page.keyboard.press('Control+z');
  await fault.waitFor({ state: 'detached' });

  await app.type('X of corner 4', '20');
  await app.field('X of corner 4').fill('25');
  await page.keyboard.press('Escape');
  expect(await app.field('X of corner 4').inputValue()).toBe('20');
  await expect.poll(() => app.figure('Mass')).not.toBe(mass);
  await page.keyboard.press('Escape');
  await expect.poll(() => app.figure('Mass')).toBe(mass);
  expect(await saved()).toEqual(PLATE);
  await page.close();
});
