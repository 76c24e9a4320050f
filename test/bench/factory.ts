/** The factory with 50,000 tools: its file, the critics and the planner, and its table in the window. */
import { writeFileSync } from 'node:fs';
import { buildDesign, findingsOf } from '../../core/analysis/check.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import { profilePart } from '../../core/analysis/variants.ts';
import { writeDesign } from '../../core/design/file.ts';
import { writeTables } from '../../core/formats/factory/write.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { seededRandom } from '../../core/maths/random.ts';
import { mostAlike } from '../../core/variants/likeness.ts';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { mixedPlate } from '../support/mixed-plate.ts';
import { kernel, shipped, starter } from '../support/shop.ts';
import { studio } from '../support/studio.ts';
import { toolCrib } from '../support/tool-crib.ts';
import { inNewProcess, median, printTable, timed, writeScratch } from './measure.ts';

const TOOLS = 50_000;
const crib = toolCrib(TOOLS);
const design = mixedPlate(50);
const repeat = (count, work) => median(Array.from({ length: count }, () => timed(work).ms));

function inEngine() {
  const { build } = new PartBuilder(kernel);
  return [starter.tools, [...starter.tools, ...crib]].map((tools) => {
    const factory = { ...starter, tools };
    const built = buildDesign(design, factory, build);
    const plan = (shop) => planDesign(design, shop, built, shipped, 1);
    return {
      Tools: tools.length,
      'Critics ms': repeat(9, () => findingsOf(design, factory, built)),
      'Plan ms': repeat(9, () => plan(factory)),
      'Plan after an edit of a tool, with a new index, ms': repeat(9, () =>
        plan({ ...factory, tools: [...tools] }),
      ),
    };
  });
}

async function onCommandLine(factory) {
  const csv = writeScratch('tools.csv', '');
  writeFileSync(csv, await writeTables('csv', [{ table: 'tools', rows: crib }], 'mm'));
  const [xlsx, backUp] = [writeScratch('tools.xlsx', ''), writeScratch('back-up.sqlite', '')];
  return [
    ['import', csv, 'CSV'],
    ['export', xlsx, 'XLSX'],
    ['import', xlsx, 'XLSX'],
    ['backup', backUp, ''],
  ].map(([command, file, format]) => {
    const { ms, result } = timed(() => inNewProcess('factory', command, file, '--factory', factory));
    return { Command: `factory ${command} ${format}`, s: ms / 1000, MB: result.megabytes };
  });
}

/** From the event to the frame after it; and for an edit, to the figure that it changes. */
async function inWindow(factory) {
  const file = writeScratch('plate.cde', writeDesign(design));
  const [browser, server] = await Promise.all([launchBrowser(), startServer(file, '--factory', factory)]);
  try {
    const started = performance.now();
    const { page } = await openPage(browser, server.url);
    const app = studio(page);
    await app.figure('Unit cost');
    const startMs = performance.now() - started;
    await app.figures();
    await app.workspace('Factory');
    await page.waitForTimeout(12_000);
    await page.evaluate(() => {
      for (const type of ['keydown', 'click'])
        addEventListener(
          type,
          () => {
            const start = performance.now();
            globalThis.shown = new Promise((done) =>
              requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))),
            );
          },
          true,
        );
    });
    async function measure(actions, after = async () => {}) {
      const times: number[] = [];
      for (const action of actions) {
        await action();
        times.push(await page.evaluate(() => globalThis.shown));
        await after();
      }
      return { 'Median ms': median(times), 'Worst ms': Math.max(...times) };
    }
    const keys = (...names) => names.map((name) => () => page.keyboard.press(name));
    const sort = (name) => () => page.getByRole('columnheader', { name }).first().click();
    const rows = [{ Action: 'Start, to the first plan', 'Median ms': startMs, 'Worst ms': startMs }];
    const add = async (Action, ...rest) => rows.push({ Action, ...(await measure(rest[0], rest[1])) });
    await add('Show the table', [() => page.getByRole('button', { name: /^Tools/ }).click()]);
    await add('Sort by a number', [sort('Reach'), sort('Diameter'), sort('Flutes')]);
    await add('Sort by name', [sort('Name'), sort('Name')]);
    await app.field('Search').focus();
    await add('A key in the search', keys(...'drill 6.5'.split('')));
    await app.field('Search').fill('');
    await page.keyboard.press('ArrowDown');
    await add('Page down', keys(...Array(15).fill('PageDown')));
    for (let i = 0; i < 4; i++) await page.keyboard.press('ArrowRight');
    const replanned: number[] = [];
    let entered = 0;
    const edit = (reach) => async () => {
      await page.keyboard.type(String(reach));
      entered = performance.now();
      await page.keyboard.press('Enter');
    };
    await add('Edit a cell', [301, 302, 303, 304, 305].map(edit), async () => {
      await page.waitForFunction(
        () => !document.querySelector('output[aria-label="Unit cost"][aria-busy=true]'),
      );
      replanned.push(performance.now() - entered);
      await page.waitForTimeout(500);
    });
    rows.push({
      Action: 'The same, to the new plan',
      'Median ms': median(replanned),
      'Worst ms': Math.max(...replanned),
    });
    await add('Duplicate a row, and undo', keys('Control+d', 'Control+z'), () => page.waitForTimeout(1500));
    return rows;
  } finally {
    await browser.close();
    server.stop();
  }
}

/** The released parts are the plate, with other sizes and codes. */
function amongReleased() {
  const built = buildDesign(design, starter, new PartBuilder(kernel).build);
  const profile = profilePart({ design, factory: starter, built, quantity: 1 }, 'part');
  const random = seededRandom(1);
  const scaled = (sizes) => sizes.map((mm) => mm * (0.5 + random()));
  return [100, 5000].map((count) => {
    const parts = Array.from({ length: count }, () => ({
      profile: {
        ...profile,
        code: profile.code.replace(/\B\d/g, (digit) =>
          random() < 0.5 ? digit : String(Math.floor(8 * random())),
        ),
        sizesMm: scaled(profile.sizesMm),
        traits: profile.traits.map((trait) => ({ ...trait, sizesMm: scaled(trait.sizesMm) })),
      },
    }));
    return {
      'Released parts': count,
      'The 100 most alike, ms': repeat(3, () => mostAlike(profile, parts, 100)),
    };
  });
}

export async function run() {
  const factory = writeScratch('factory.sqlite', '');
  printTable('A part of 50 features', inEngine());
  printTable('The same among released parts', amongReleased());
  printTable(`${TOOLS} tools on the command line`, await onCommandLine(factory));
  printTable(`${TOOLS} tools in the window`, await inWindow(factory));
}
