import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { exported, textStl, trianglesOf } from '../support/importing.ts';
import { ROOT } from '../support/paths.ts';
import { designOf, hole, plate } from '../support/shop.ts';
import { studio } from '../support/studio.ts';
import { command, viewport } from '../support/viewport.ts';
import { browserFiles } from './browser-files.ts';

const ASSEMBLY = join(
  ROOT,
  'node_modules',
  'occt-import-js',
  'test',
  'testfiles',
  'cax-if',
  'dm1-id-214.stp',
);
const holes = [hole('a', [20, 30, 20]), hole('b', [50, 30, 20])];
const stl = await exported(designOf([plate(), ...holes]));

let [browser, server] = [];
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

async function window() {
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  await app.button('New design').waitFor();
  const drop = (name, bytes) =>
    page.evaluate(
      ([file, content]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(content)], file));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, [...bytes]],
    );
  return { page, errors, app, drop, files: browserFiles(page, server.scratch) };
}

test('a dropped mesh takes a fit, is cut further and revised, and is saved with its body', async () => {
  const { page, errors, app, drop, files } = await window();
  await drop('plate.stl', stl);
  expect(await page.getByRole('dialog').getByText('does not say its units').innerText()).toContain(
    '100 × 60 × 20',
  );
  await app.button('Millimetres').click();
  await app.row('hole1').click();
  await app.type('Tolerance', 'H7');
  await app.button('Apply to 1 more').click();
  expect(await app.row('hole2').innerText()).toContain('Ø10 H7');
  await app.button('Add hole').click();
  await viewport(page, [
    [0, 0, 0],
    [100, 60, 20],
  ]).click([80, 30, 20]);
  await app.row('hole3').waitFor();

  writeFileSync(
    server.scratch.file('plate-b.stl'),
    await exported(designOf([plate([130, 60, 20]), ...holes])),
  );
  await app.row('body').click();
  await files.open(server.scratch.file('plate-b.stl'), () => app.button('Replace from a file…').click());
  await page.getByText('Settings are kept on hole1, hole2.').waitFor();
  await app.figures();
  await app.screenshot('imported');
  const saved = await files.save(() => page.keyboard.press('ControlOrMeta+s'));
  expect(saved).toMatch(/plate\.cde$/);
  expect(JSON.parse(readFileSync(saved, 'utf8')).parts[0].features).toMatchObject([
    { file: 'plate-b.stl' },
    { tolerance: 'H7' },
    { tolerance: 'H7' },
    { type: 'hole' },
  ]);
  await app.workspace('Process');
  await page
    .getByText(/Ream hole1.*2 places/)
    .first()
    .waitFor();
  expect(errors).toEqual([]);
});

test('a STEP assembly opens with its fasteners, which the user can correct', async () => {
  const { page, errors, app, files } = await window();
  await files.open(ASSEMBLY, () => app.button('Open a file…').click());
  await app.button('Build').click();
  await app.row('bolt-3').waitFor();
  await app.workspace('Design');
  await app.row('nut').click();
  expect(await app.field('Source').inputValue()).toBe('nut');
  await app.field('Source').selectOption('');
  const bill = readFileSync(await files.save(() => command(page, 'export bill')), 'utf8');
  expect(bill).toMatch(/nut,3,made/);
  expect(errors).toEqual([]);
});

test('a bad file, a cancelled import and a crashed importer leave the design as it was; an open mesh is shown', async () => {
  const { page, app, drop } = await window();
  await app.button('New design').click();
  await app.button('Add box').click();
  await app.row('box1').waitFor();
  const add = async (name, bytes) => {
    await drop(name, bytes);
    await app.button('Add to this design').click();
  };
  await add('short.stl', stl.slice(0, 1000));
  expect(await page.getByRole('alert').innerText()).toContain('short.stl: it is cut short');

  const worker = '**/import.worker-*.js';
  await page.route(worker, (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await add('slow.stl', stl);
  await page.getByRole('progressbar').waitFor();
  await app.button('Cancel').click();
  await page.route(worker, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("out of memory")' }),
  );
  await add('crash.stl', stl);
  await page.getByText(/the importer failed, and nothing was changed.*out of memory/).waitFor();
  await page.unroute(worker);
  expect(await page.locator('.tree .name').allInnerTexts()).toEqual(['part1', 'box1']);

  await add('open.stl', textStl(trianglesOf(stl).filter((corners) => !corners.every(([x]) => x === 100))));
  await app.button('Millimetres').click();
  await page.getByText('body: hole in the mesh').waitFor();
  await app.screenshot('open-mesh');
});

test('only the import worker may evaluate text', async () => {
  const { page, drop } = await window();
  const policies = new Map();
  page
    .context()
    .on('response', (response) =>
      policies.set(response.url(), response.headers()['content-security-policy']),
    );
  await drop('plate.3mf', await exported(designOf([plate()]), '3mf'));
  await studio(page).figure('Unit cost');
  const evaluating = [...policies]
    .filter(([, policy]) => policy?.includes("'unsafe-eval'"))
    .map(([url]) => url);
  expect(evaluating).toEqual([expect.stringContaining('/import.worker-')]);
});
