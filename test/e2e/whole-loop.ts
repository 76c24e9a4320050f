/** The first thing that a new user does, from the example to its route sheet. `files` stands in for the dialogs. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { pdfPages } from '../support/pdf.ts';
import { studio, wholeNumber } from '../support/studio.ts';

export async function walkTheLoop(page, files, tag) {
  const app = studio(page);
  const mark = page.locator('.mark', { hasText: 'cable: 0.5 mm wall' });
  const picture = async () => (await page.locator('canvas').screenshot()).toString('base64');

  // The example opens shaded, with its tree and its warning.
  await app.button('Motor bracket bracket.cde').click();
  await mark.waitFor();
  expect(await page.locator('.tree .name').allInnerTexts()).toEqual([
    'Motor bracket',
    'body',
    'recess',
    'dowel',
    'mount',
    'cable',
    'grub',
  ]);
  expect(await app.findings.allInnerTexts()).toEqual([
    expect.stringContaining('Hole cable leaves a 0.5 mm wall'),
  ]);
  const first = await app.figures();
  const canvas = await page.locator('canvas').boundingBox();
  await page.mouse.click(canvas.x + canvas.width / 2, canvas.y + canvas.height / 2);
  expect(await page.locator('[role=treeitem][aria-selected=true] .name').innerText()).toBe('recess');

  // Typing is enough: nothing has been pressed when everything follows.
  await app.row('cable').click();
  await app.screenshot(`${tag}-design`);
  const drawn = await picture();
  await app.field('Position Y').click();
  await page.keyboard.type('66');
  await expect.poll(() => app.findings.count()).toBe(0);
  await mark.waitFor({ state: 'detached' });
  const moved = await app.figures();
  expect(moved.cost).not.toBe(first.cost);
  expect(wholeNumber(moved.orders)).toBeGreaterThan(wholeNumber(first.orders));
  expect(await picture()).not.toBe(drawn);

  await page.keyboard.press('Enter');
  await page.keyboard.press('ControlOrMeta+z');
  await mark.waitFor();
  expect(await app.figures()).toEqual(first);
  expect(await app.field('Position Y').inputValue()).toBe('74.5');

  // A new hole survives saving and opening.
  await app.button('Add hole').click();
  await page.getByText('Hole: click a face').waitFor();
  await page.keyboard.press('Enter');
  await app.row('hole1').waitFor();
  await app.type('Diameter', '3mm + 0.125in - 0.175');
  const added = await app.figures();
  expect(Number(added.cost)).toBeGreaterThan(Number(first.cost));
  expect(await app.findings.count()).toBe(1);
  const saved = await files.save(() => page.keyboard.press('ControlOrMeta+s'));
  expect(JSON.parse(readFileSync(saved, 'utf8')).parts[0].features.at(-1)).toMatchObject({
    id: 'hole1',
    diameter: '3mm + 0.125in - 0.175',
  });
  await expect.poll(() => page.title()).toBe('bracket.cde – CDE Studio');
  await app.button('File').click();
  await page.getByRole('menuitem', { name: 'New design' }).click();
  await app.row('hole1').waitFor({ state: 'detached' });
  await files.open(saved, () => app.button('Open…').click());
  await app.row('hole1').waitFor();
  expect(await app.figures()).toEqual(added);

  // Two free, like tasks: putting one first halves the count.
  await app.workspace('Oracle');
  await app.link('hole1.drill', 'recess.mill');
  await expect
    .poll(async () => wholeNumber(await app.figure('Number of orders')))
    .toBe(wholeNumber(added.orders) / 2);
  await page.locator('.arrow.own').waitFor({ state: 'attached' });
  await app.screenshot(`${tag}-oracle`);

  await app.workspace('Process');
  await app.screenshot(`${tag}-process`);
  await page.getByRole('tab', { name: 'Sheet' }).click();
  const sheet = await files.save(() => app.button('Export PDF').click());
  const text = (await pdfPages(readFileSync(sheet))).join(' ');
  for (const words of [
    'ROUTE SHEET',
    'Motor bracket',
    '6061-T6 flat bar 25 × 90 mm',
    'Band saw',
    'Ø8 mm H7 reamer',
    'Setup min',
    'Run min',
  ]) {
    expect(text).toContain(words);
  }
  expect(text).toMatch(/Drill hole1 Ø6.*Mill recess/);
}
