import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import Database from 'better-sqlite3';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { readWorksheets } from '../../core/formats/xlsx.ts';
import { writeTables } from '../../core/formats/factory/write.ts';
import { launchBrowser, openPage, startServerIn } from '../support/browser.ts';
import { scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';
import { toolCrib } from '../support/tool-crib.ts';
import { browserFiles } from './browser-files.ts';

const features = [
  { id: 'body', type: 'box', size: [60, 60, 80] },
  { id: 'deep', type: 'hole', at: [30, 30, 80], diameter: 6, depth: 59 },
];

let browser, server, scratch, page, errors, app, files;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());
beforeEach(async () => {
  scratch = scratchFolder();
  writeFileSync(
    scratch.file('deep.cde'),
    JSON.stringify({ format: 'cde', version: 1, parts: [{ id: 'p', features }] }),
  );
  server = await startServerIn(scratch, scratch.file('deep.cde'));
  ({ page, errors } = await openPage(browser, server.url, {
    permissions: ['clipboard-read', 'clipboard-write'],
  }));
  [app, files] = [studio(page), browserFiles(page, scratch)];
  await app.figures();
});
afterEach(async () => {
  await page?.close();
  server?.stop();
});

function inFile(work) {
  const database = new Database(scratch.file('factory.sqlite'));
  try {
    return work(database);
  } finally {
    database.close();
  }
}
const stored = (query) => inFile((database) => database.prepare(query).pluck().get());
const cell = (name, field) =>
  page
    .getByRole('row')
    .filter({ has: page.getByText(name, { exact: true }) })
    .locator(`[data-field=${field}]`);
const press = async (...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};
const menu = async (name, item) => {
  await app.button(name).click();
  await page.getByRole('menuitem', { name: item }).click();
};
const count = () => app.field('Rows').innerText();
const violations = async () =>
  (await new AxeBuilder({ page }).analyze()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
async function showTable(name) {
  await app.workspace('Factory');
  await page.getByRole('button', { name: new RegExp(`^${name} \\d`) }).click();
}
async function enter(name, field, text) {
  await cell(name, field).click();
  await page.keyboard.type(text);
  await press('Enter');
}

test('a finding leads to its tool; a longer reach changes the verdict, and undo brings it back', async () => {
  const finding = app.findings.filter({ hasText: 'your longest 6 mm drill' });
  await finding.getByRole('button', { name: /Ø6 mm drill/ }).click();
  await expect.poll(() => page.getByRole('row', { selected: true }).innerText()).toContain('Ø6 mm drill');
  const sent = page.waitForRequest('**/api/changeFactory');
  await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', '4', '"', 'Enter');
  expect((await sent).postData().length).toBeLessThan(1000);
  await expect.poll(() => stored("SELECT reach_mm FROM tools WHERE name = 'Ø6 mm drill'")).toBe(101.6);
  expect(await violations()).toEqual([]);
  await app.screenshot('factory');
  await app.workspace('Design');
  await finding.waitFor({ state: 'detached' });

  await app.workspace('Factory');
  await press('Control+z');
  await expect.poll(() => stored("SELECT reach_mm FROM tools WHERE name = 'Ø6 mm drill'")).toBe(57);
  await app.workspace('Design');
  await finding.waitFor();
  expect(errors).toEqual([]);
});

test('rows are edited, filled, added, duplicated and deleted, and the cost follows', async () => {
  // Only a part that the shop can make has a cost.
  await app.row('deep').click();
  await app.type('Depth', '20');
  const { cost } = await app.figures();
  await showTable('Machines');
  await enter('Band saw', 'ratePerHour', '-5');
  expect(await page.getByRole('alert').innerText()).toBe('-5 is negative');
  await press('Escape', 'Control+a', '2', '0', '0', 'Control+Enter');
  await expect.poll(() => stored('SELECT min(rate_per_hour) FROM machines')).toBe(200);
  await expect.poll(async () => Number(await app.figure('Unit cost'))).toBeGreaterThan(Number(cost));

  await enter('Lathe', 'status', 'd');
  await cell('Lathe', 'name').click();
  await press('Control+d');
  await page.keyboard.type('<b>Old</b> lathe');
  await cell('Band saw', 'name').click();
  await expect.poll(() => stored("SELECT status FROM machines WHERE name = '<b>Old</b> lathe'")).toBe('down');
  await cell('<b>Old</b> lathe', 'name').click();
  await press('Delete');
  await expect.poll(() => stored("SELECT count(*) FROM machines WHERE status = 'down'")).toBe(1);

  await showTable('Tools');
  await app.button('Add tool').click();
  await page.keyboard.type('9/16" carbide end mill');
  expect(await violations()).toEqual([]);
  await press('Enter');
  await expect.poll(() => cell('9/16" carbide end mill', 'diameterMm').innerText()).toBe('14.2875');
  await app.field('Show lengths in').selectOption('in');
  expect(await cell('9/16" carbide end mill', 'diameterMm').innerText()).toBe('0.5625');
  await cell('9/16" carbide end mill', 'diameterMm').click();
  await press('Control+c', 'ArrowRight', 'ArrowRight', 'Control+v');
  await expect
    .poll(() => stored("SELECT reach_mm FROM tools WHERE name LIKE '9/16\" carbide%'"))
    .toBe(14.2875);
  expect(errors).toEqual([]);
});

test('an import is previewed and mapped, is one step of undo, and is exported again', async () => {
  await showTable('Tools');
  const before = await count();
  writeFileSync(
    scratch.file('list.csv'),
    'Liste\nBezeichnung;Typ;Maß\nAlpha;Bohrer;3,175\nBeta;Reibahle;8\n',
  );
  await files.open(scratch.file('list.csv'), () => app.button('Import…').click());
  await page.getByText(/no column gives Diameter/).waitFor();
  await app.field('Column of Diameter').selectOption('C · Maß');
  await page.getByText('row 3, Diameter: "3,175" may be 3.175 or 3175').waitFor();
  expect(await app.button('Import').isDisabled()).toBe(true);
  expect(await violations()).toEqual([]);
  await app.screenshot('factory-import');
  await app.field('Decimal mark').selectOption(',');
  await page.getByText('Tools: 2 added').waitFor();
  await app.button('Import').click();
  await expect.poll(() => stored("SELECT diameter_mm FROM tools WHERE name = 'Alpha'")).toBe(3.175);

  await app.field('Search').fill('beta');
  const [{ rows }] = await readWorksheets(
    readFileSync(await files.save(() => menu('Export', '1 tool as XLSX'))),
  );
  expect(rows.map((row) => row.slice(0, 3))).toEqual([
    ['Name', 'Kind', 'Diameter (mm)'],
    ['Beta', 'reamer', 8],
  ]);
  await app.field('Search').fill('');
  await app.button('Undo').click();
  await expect.poll(count).toBe(before);
  expect(errors).toEqual([]);
});

test('a shop without machines says what to add, and takes the sound rows of a list', async () => {
  await showTable('Machines');
  await cell('Band saw', 'name').click();
  await press('Control+a', 'Delete');
  await page.getByText(/Add or import your machines first/).waitFor();
  writeFileSync(
    scratch.file('list.csv'),
    'Machine,Type,HP\nHaas,VMC,30\nSodick,Wire EDM,5\nOkuma,Lathe,lots\n',
  );
  await files.open(scratch.file('list.csv'), () => app.button('Import…').click());
  await page.getByLabel('Skip the faulty rows').check();
  await page.getByText('Machines: 2 added; 1 faulty row skipped').waitFor();
  expect(await violations()).toEqual([]);
  await app.screenshot('factory-skip');
  await app.button('Import').click();
  await expect.poll(() => stored("SELECT power_kw FROM machines WHERE name = 'Haas'")).toBe(22.371);
  await page.getByText(/^"Sodick" has no process/).waitFor();
  await app.button('Add machine').click();
  await page.keyboard.type('Small CNC lathe');
  await app.screenshot('factory-new-machine');
  await press('Enter');
  await expect.poll(() => stored("SELECT kind FROM machines WHERE name = 'Small CNC lathe'")).toBe('lathe');
  expect(errors).toEqual([]);
});

test('a large table keeps few rows in the page, and sorts, searches and scrolls to its end', async () => {
  const crib = toolCrib(20_000);
  writeFileSync(scratch.file('crib.csv'), await writeTables('csv', [{ table: 'tools', rows: crib }], 'mm'));
  await showTable('Machines');
  await files.open(scratch.file('crib.csv'), () => app.button('Import…').click());
  await page.getByLabel('Remove the rows that the file lacks').check();
  await page.getByText(/20,000 added, \d+ removed/).waitFor();
  await app.button('Import').click();
  await page.getByText(/^Imported crib/).waitFor();
  await page.getByRole('columnheader', { name: 'Reach' }).click();
  await press('Control+End');
  expect(await page.getByRole('row', { selected: true }).locator('[data-field=reachMm]').innerText()).toBe(
    String(Math.max(...crib.map(({ reachMm }) => reachMm))),
  );
  expect(await page.getByRole('row').count()).toBeLessThan(100);
  await app.field('Search').fill('reamer dia<1');
  expect(await count()).toBe(
    `${crib.filter(({ kind, diameterMm }) => kind === 'reamer' && diameterMm < 1).length} of 20,000 tools`,
  );
});

test('factories are copied, switched, backed up and restored', async () => {
  await showTable('Machines');
  const backUp = await files.save(() => menu('My shop', 'Back up'));
  await enter('Lathe', 'axes', '4');
  await menu('My shop', 'New factory');
  await app.type('Name', 'Annex');
  await app.button('Annex').waitFor();
  await enter('Lathe', 'axes', '5');
  await menu('Annex', 'My shop');
  await expect.poll(() => cell('Lathe', 'axes').innerText()).toBe('4');
  await files.open(backUp, () => menu('My shop', 'Restore'));
  await app.button('Replace "My shop"').click();
  await expect.poll(() => cell('Lathe', 'axes').innerText()).toBe('2');
  await menu('My shop', 'Annex');
  await expect.poll(() => cell('Lathe', 'axes').innerText()).toBe('5');
  expect(errors).toEqual([]);
});

test("an edit that the file refuses is taken back, and another program's edit is shown", async () => {
  await showTable('Machines');
  inFile((database) => database.exec("UPDATE machines SET axes = 3 WHERE name = 'Lathe'"));
  await enter('Lathe', 'axes', '9');
  await page.getByText(/not saved.*another program has just changed the machines/).waitFor();
  await expect.poll(() => cell('Lathe', 'axes').innerText()).toBe('3');

  const lock = new Database(scratch.file('factory.sqlite')).exec('BEGIN IMMEDIATE');
  await enter('Lathe', 'axes', '9');
  await page.getByText(/not saved.*locked/).waitFor();
  lock.close();
  expect(await cell('Lathe', 'axes').innerText()).toBe('3');

  chmodSync(scratch.file('factory.sqlite'), 0o444);
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await page.getByText('This factory is read-only').waitFor();
  chmodSync(scratch.file('factory.sqlite'), 0o644);
  expect(errors).toEqual([]);
});

test('a window that starts on a damaged factory says so, and works once it is restored', async () => {
  const { orders } = await app.figures();
  await showTable('Machines');
  const backUp = await files.save(() => menu('My shop', 'Back up'));
  writeFileSync(scratch.file('factory.sqlite'), 'rubbish'.repeat(999));
  await page.reload();
  await page.getByText(/this is not a SQLite database/).waitFor();
  await files.open(backUp, () => app.button('Restore…').click());
  await app.button('Replace "My shop"').click();
  await expect.poll(() => app.figure('Task orders')).toBe(orders);
  expect(errors).toEqual([]);
});
