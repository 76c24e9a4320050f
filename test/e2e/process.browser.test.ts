import { readFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET, RESOURCES } from '../support/paths.ts';
import { pdfPages } from '../support/pdf.ts';
import { studio } from '../support/studio.ts';

let browser, server;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterEach(() => server?.stop());
afterAll(() => browser?.close());

async function open(file = BRACKET) {
  server = await startServer(file);
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  const { cost } = await app.figures();
  await app.workspace('Process');
  const route = page.getByRole('region', { name: 'Route' });
  return { page, errors, app, cost, route, tab: (name) => page.getByRole('tab', { name }).click() };
}

const serious = async (page) =>
  (await new AxeBuilder({ page }).analyze()).violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
const figureOf = (app, label) => expect.poll(() => app.figure(label), { timeout: 15_000 });

test('the route is stepped through, pinned and added to, and replanned round a machine', async () => {
  const { page, errors, app, cost, route, tab } = await open();
  await route.getByText(/^Mill recess/).click();
  await figureOf(app, 'Removed').toMatch(/removes 9\.35\d cm³/);
  expect(await app.figure('Check')).toBe('The last workpiece equals the design; no holder hits it.');
  await app.screenshot('process');
  expect(await serious(page)).toEqual([]);
  await app.button('Next operation').click();
  await figureOf(app, 'Removed').toMatch(/^Op 40/);

  await route.getByText(/^Ream dowel/).click();
  await app.button('Pin spot drill bore gauge').click();
  await route.getByText(/^Bore dowel/).click();
  await app.type('Run min', '12');
  await route.getByRole('row', { name: /Bore dowel.*12\.00/ }).waitFor();
  await app.button('Add a step after').click();
  await app.type('Description', 'Blow out the chips');
  await route.getByText('Blow out the chips').waitFor();
  for (let undone = 0; undone < 4; undone++) await app.button('Undo').click();
  await figureOf(app, 'Unit cost').toBe(cost);

  await app.button('Machines').click();
  await page.getByRole('menuitem', { name: 'Mark Drill press as down' }).click();
  await page.getByText('grub.drill moves from Drill press to Knee mill').waitFor();
  await tab('Costs');
  await page.getByRole('img', { name: /^Unit cost by batch: .* at 1000$/ }).waitFor();
  await app.screenshot('costs');
  expect(errors).toEqual([]);
  await page.close();
});

test('a mistake in a rule is marked in place; mended and applied, the rule plans for the shop', async () => {
  const { page, errors, app, route, tab } = await open();
  const saving = () => page.getByRole('button', { name: /^Move it .* saves/ }).innerText();
  await app.workspace('Design');
  const saved = await saving();
  await app.workspace('Process');
  await tab('Rules');
  await app.field('Feature to trace').selectOption('dowel');
  await page.locator('[data-outcome=taken]').getByRole('button', { name: 'ream_hole' }).first().waitFor();
  await app.button('Packs').click();
  await page.getByRole('menuitem', { name: 'New pack' }).click();
  const text = page.getByRole('textbox', { name: 'The text of shop.rules' });
  async function write(words) {
    await text.press('ControlOrMeta+A');
    await text.press('Delete');
    await page.keyboard.insertText(words);
  }
  await write('// Spot every hole.\ncondition SLENDER { COMPAER ( V0.diameter > 0 ) }');
  await figureOf(app, 'With these rules').toContain('shop.rules:2:21: "COMPAER" does not belong here');
  expect(await page.locator('.cm-lintRange-error').innerText()).toBe('COMPAER');
  expect(await app.button('Apply to the shop').isDisabled()).toBe(true);
  await app.screenshot('rules');

  await write('condition SLENDER { COMPARE ( V0.diameter > 0 ) }');
  await app.button('Apply to the shop').click();
  await page.getByText('cable.spot is new').waitFor();
  expect(await serious(page)).toEqual([]);
  expect(readFileSync(server.scratch.file('rules/shop.rules'), 'utf8')).toContain('V0.diameter > 0');
  await tab('Route');
  await route.getByText(/^Spot cable/).waitFor();

  // A fix is priced by the new rules too, or it would seem to save all the spotting.
  await app.workspace('Design');
  await app.type('Parameter margin', '16');
  await app.figures();
  expect(await saving()).toBe(saved);
  expect(errors).toEqual([]);
  await page.close();
});

test('a BCAPP design opens, and its sheets are previewed, printed and exported', async () => {
  const { page, errors, app, route, tab } = await open(`${RESOURCES}/examples/clothes-pin.sets`);
  expect(await route.getByRole('heading').count()).toBe(5);
  await tab('Sheet');
  await app.field('Paper').selectOption('A4');
  await expect.poll(() => app.figure('Pages'), { timeout: 40_000 }).toMatch(/^\d+ pages$/);
  const count = await page.getByRole('region', { name: 'Preview' }).getByRole('img').count();
  await app.screenshot('sheet');
  expect(await pdfPages(new Uint8Array(await page.pdf({ preferCSSPageSize: true })))).toHaveLength(count);

  await app.button('Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: /XLSX/ }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('clothes-pin-route-sheet.xlsx');
  expect(readFileSync(await download.path(), 'latin1')).toContain('xl/worksheets/sheet6.xml');
  expect(errors).toEqual([]);
  await page.close();
});
