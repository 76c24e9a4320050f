import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { studio } from '../support/studio.ts';
import { command, viewport } from '../support/viewport.ts';
import { browserFiles } from './browser-files.ts';

let browser;
const servers = [];
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  for (const server of servers) server.stop();
});

async function emptyDesign() {
  const server = await startServer();
  servers.push(server);
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  await app.button('New design').click();
  const files = browserFiles(page, server.scratch);
  const saved = async () =>
    JSON.parse(readFileSync(await files.save(() => page.keyboard.press('ControlOrMeta+s')), 'utf8'));
  const names = () => page.locator('.tree .name').allInnerTexts();
  return { page, errors, app, files, saved, names };
}

const ring = (radius, degrees, z) => [
  radius * Math.cos((degrees * Math.PI) / 180),
  radius * Math.sin((degrees * Math.PI) / 180),
  z,
];

test('a flange is built from an empty document by mouse and keyboard', async () => {
  const { page, app, errors, files, saved, names } = await emptyDesign();
  await app.type('New parameter', 'plate');
  await app.type('Parameter plate', '14');
  await app.button('Add cylinder').click();
  await app.type('Diameter', '100');
  await app.type('Height', 'plate');

  await app.button('Add boss').click();
  await viewport(page, [
    [-50, -50, 0],
    [50, 50, 14],
  ]).click([0, 0, 14]);
  await app.type('Diameter', '44');
  await app.type('Height', '16');

  const model = viewport(page, [
    [-50, -50, 0],
    [50, 50, 30],
  ]);
  await command(page, 'add hole');
  await model.click([0, 0, 30]);
  await app.type('Diameter', '20');
  await app.type('Tolerance', 'H7');
  await page.getByText('Ø20 to 20.021 mm').waitFor();
  await app.row('hole1').click();
  await page.keyboard.press('F2');
  await app.field('Name').fill('bore');
  await page.keyboard.press('Enter');

  // The bolt hole is dropped roughly, then dragged: it snaps into line with the middle.
  await app.button('Add hole').click();
  await model.click([33, -14, 14]);
  await app.type('Clearance for', 'M8');
  await model.pixel([0, 0, 0]);
  await app.button('Move hole1').hover();
  await page.mouse.down();
  await page.mouse.move(...(await model.pixel([37, 0.4, 14])), { steps: 6 });
  await page.getByLabel('Distances to the nearest edges').getByText('13 mm').waitFor();
  await app.screenshot('flange-drag');
  await page.mouse.up();
  await app.button('Add circular pattern').click();
  await app.type('Count', '6');

  await app.button('Add chamfer').click();
  await model.click(ring(50, -50, 14));
  await app.row('chamfer1').waitFor();
  await model.click(ring(22, -50, 30));
  await page.keyboard.press('Enter');
  await app.button('Add fillet').click();
  await model.click(ring(22, -50, 14));
  await page.keyboard.press('Enter');
  await app.type('Radius', '40');
  await app.row('fillet1').getByRole('img', { name: 'error' }).waitFor();
  expect(await app.findings.first().innerText()).toMatch(/fillet1.*too large/);
  await app.type('Radius', '3');

  expect(await names()).toEqual([
    'part1',
    'cylinder1',
    'boss1',
    'bore',
    'hole1',
    'pattern1',
    'chamfer1',
    'fillet1',
  ]);
  await app.figures();
  expect(await app.findings.allInnerTexts()).toEqual([]);
  await app.screenshot('flange');

  // Everything rides on the plate's top face when the plate thickens.
  await app.type('Parameter plate', '20');
  await app.row('part1').click();
  await page.getByText('100 × 100 × 36 mm').waitFor();
  const blends =
    2 * Math.PI * (9 * (1 - Math.PI / 4) * (22 + 3 * 0.2234) - 0.5 * (50 - 1 / 3) - 0.5 * (22 - 1 / 3));
  const volume = Math.PI * (50 ** 2 * 20 + 22 ** 2 * 16 - 10 ** 2 * 36 - 6 * 4.5 ** 2 * 20) + blends;
  expect((1000 * parseFloat(await page.getByText(/cm³/).innerText())) / volume).toBeCloseTo(1, 2);
  expect((await saved()).parts[0].features[3]).toMatchObject({
    on: { feature: 'cylinder1', face: 'top' },
    at: [37, 0, 14],
    clearance: 'M8',
  });

  const stl = readFileSync(await files.save(() => command(page, 'export stl')));
  expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
  await app.workspace('Process');
  await page
    .getByText(/Ø9.*6 places/)
    .first()
    .waitFor();
  expect(errors).toEqual([]);
});

test('the tree suppresses, rolls back, reorders, duplicates and says what depends on a feature', async () => {
  const { page, app, errors, names } = await emptyDesign();
  await app.button('Add box').click();
  await app.row('box1').waitFor();
  const plain = await app.figure('Mass');
  const model = viewport(page, [
    [0, 0, 0],
    [100, 60, 20],
  ]);
  await app.button('Add pocket').click();
  await model.click([30, 30, 20]);
  await app.row('pocket1').waitFor();
  const pocketed = await app.figure('Mass');
  await app.button('Add hole').click();
  await model.click([75, 30, 20]);
  await app.row('hole1').click();
  expect(await page.locator('.equation').innerText()).toBe('( & box1 ( ~ pocket1 ) ( ~ hole1 ) )');
  expect(await page.locator('.equation [aria-current=true]').innerText()).toBe('hole1');
  await page.keyboard.press('s');
  await expect.poll(() => app.figure('Mass')).toBe(pocketed);
  await page.keyboard.press('ControlOrMeta+z');

  await app.row('box1').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Roll back to here' }).click();
  await expect.poll(() => app.figure('Mass')).toBe(plain);
  await app.button('rolled back').waitFor();
  // Edits are followed while it is rolled back.
  await app.type('Size Z', '40');
  await expect.poll(() => app.figure('Mass')).not.toBe(plain);
  await app.button('Undo').click();
  await expect.poll(() => app.figure('Mass')).toBe(plain);
  await page.getByRole('treeitem', { name: 'Roll forward' }).click();

  await app.row('hole1').dragTo(app.row('pocket1'));
  await app.row('hole1').click();
  await page.keyboard.press('Alt+ArrowUp');
  expect(await page.getByRole('alert').innerText()).toBe('hole1 must stay after box1, which it depends on.');
  await page.keyboard.press('d');
  await expect.poll(names).toEqual(['part1', 'box1', 'hole1', 'hole2', 'pocket1']);
  await app.row('box1').click();
  await page.keyboard.press('Delete');
  expect(await page.getByRole('dialog').innerText()).toContain('box1 is used by hole1, hole2, pocket1');
  await app.button('Cancel').click();

  await app.button('Measure').click();
  await model.click([0, 0, 20]);
  await model.click([100, 0, 0.3]);
  expect(await page.getByRole('status', { name: 'Tool' }).innerText()).toContain(
    'Corner to Corner: 101.98 mm',
  );
  await app.button('Section').click();
  await app.screenshot('section');

  const mass = await app.figure('Mass');
  await app.field('Units').selectOption('in');
  expect(await app.field('Size X').inputValue()).toBe('3.937');
  expect(await app.figure('Mass')).toBe(mass);
  expect(errors).toEqual([]);
});

test('two plates are mated and bolted, and the bill follows', async () => {
  const { page, app, errors, files, saved } = await emptyDesign();
  await app.button('Add box').click();
  await app.type('Size Z', '10');
  await app.button('Add hole').click();
  await viewport(page, [
    [0, 0, 0],
    [100, 60, 10],
  ]).click([30, 30, 10]);
  await app.type('Clearance for', 'M8');
  await app.workspace('Assembly');
  await command(page, 'insert part1');
  await app.row('part1-1').waitFor();
  await app.figure('Mass');
  await command(page, 'insert part1');

  const apart = viewport(page, [
    [0, 0, 0],
    [215, 60, 10],
  ]);
  await app.button('Face mate').click();
  await apart.click([70, 30, 10]);
  await apart.click([185, 30, 10]);
  await page.getByText('Face to face').waitFor();
  await page.keyboard.press('ControlOrMeta+z');
  await app.type('Position X', '0');
  await app.type('Position Z', '10');

  const stacked = viewport(page, [
    [0, 0, 0],
    [100, 60, 20],
  ]);
  await command(page, 'add bolt');
  await stacked.click([30, 34.5, 19]);
  await app.row('bolt1').waitFor();
  await page.keyboard.press('Escape');
  await app.figures();
  await app.screenshot('assembly');
  expect((await saved()).assembly.at(-1)).toMatchObject({
    fastener: { type: 'bolt' },
    in: { instance: 'part1-2', feature: 'hole1' },
  });
  const bill = readFileSync(await files.save(() => app.button('Export the bill as CSV').click()), 'utf8');
  expect(bill).toMatch(/1,part1,2,made[^]*2,.*M8.*,1,stocked/);

  // From below, a click down the hole passes the bolt and meets nothing.
  await command(page, 'view: bottom');
  await command(page, 'add nut');
  await viewport(
    page,
    [
      [0, 0, 0],
      [100, 60, 20],
    ],
    [0, -1e-4, -1],
  ).click([30, 30, 0]);
  await app.row('nut1').waitFor();
  expect((await saved()).assembly.at(-1).in).toEqual({ instance: 'part1-1', feature: 'hole1', end: 'far' });
  expect(errors).toEqual([]);
});
