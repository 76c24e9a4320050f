/** Dragging a hole of a plate that has 200, how a full build grows, and memory over many edits. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { viewDesign } from '../../core/analysis/view.ts';
import { setFeature } from '../../core/design/edits.ts';
import { writeDesign } from '../../core/design/file.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { range } from '../../core/maths/collections.ts';
import { launchBrowser, openPage, SOFTWARE_GPU, startServer } from '../support/browser.ts';
import { kernel, starter } from '../support/shop.ts';
import { studio } from '../support/studio.ts';
import { median, printTable, timed, worst, writeScratch } from './measure.ts';
import { watch } from './panel.ts';

const [PITCH, COLUMNS] = [20, 20];
const placeOf = (i) => [PITCH * (1 + (i % COLUMNS)), PITCH * (1 + Math.floor(i / COLUMNS))];
const sizeFor = (holes) => [PITCH * (COLUMNS + 1), PITCH * (Math.ceil(holes / COLUMNS) + 1), 10];

function plate(holes) {
  const on = { feature: 'body', face: 'top' };
  const features = range(holes).map((i) => ({
    id: `h${i}`,
    type: 'hole',
    on,
    at: [...placeOf(i), 10],
    diameter: 6,
  }));
  return {
    format: 'cde',
    version: 1,
    parts: [
      {
        id: 'plate',
        material: '6061-T6',
        features: [{ id: 'body', type: 'box', size: sizeFor(holes) }, ...features],
      },
    ],
  };
}

/** One batched Boolean of cylinders with the product's 64 sides, to a mesh. */
function bareRebuild(holes) {
  const { Manifold } = kernel;
  const drill = Manifold.cylinder(12, 3, 3, 64);
  const solids = [
    Manifold.cube(sizeFor(holes)),
    ...range(holes).map((i) => drill.translate(...placeOf(i), -1)),
  ];
  const result = Manifold.difference(solids);
  result.getMesh();
  for (const solid of [drill, result, ...solids]) solid.delete();
}

/** It wanders far enough to come too near its neighbours, so findings come and go. */
function moved(design, hole, step) {
  const [x, y] = placeOf(hole);
  return setFeature(design, 'plate', `h${hole}`, {
    at: [x + 13 * Math.sin(step / 7), y + 3 * Math.cos(step / 3), 10],
  });
}

function drag() {
  const [design, builder] = [plate(200), new PartBuilder(kernel)];
  viewDesign(design, starter, builder.build);
  builder.focus('plate', 'h110');
  const [bare, updates] = [[], []];
  for (const step of range(60)) {
    updates.push(timed(() => viewDesign(moved(design, 110, step), starter, builder.build)).ms);
    if (step % 6 === 0) bare.push(timed(() => bareRebuild(200)).ms);
  }
  return { bare, updates };
}

function megabytesOverEdits() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const [design, builder] = [plate(40), new PartBuilder(kernel)];
  return range(1000).flatMap((step) => {
    viewDesign(moved(design, Math.floor(step / 25), step), starter, builder.build);
    if (![99, 499, 999].includes(step)) return [];
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  });
}

async function inWindow() {
  const [browser, server] = await Promise.all([
    launchBrowser(SOFTWARE_GPU),
    startServer(writeScratch('plate.cde', writeDesign(plate(200)))),
  ]);
  try {
    const { page } = await openPage(browser, server.url);
    const app = studio(page);
    await app.figure('Unit cost');
    await app.row('h110').click();
    await app.button('Move h110').hover();
    const { x, y } = await app.button('Move h110').boundingBox();
    await page.waitForTimeout(12_000);
    await page.mouse.down();
    await browser.startTracing(page, { categories: ['toplevel'] });
    const watched = await watch(page, async () => {
      for (const step of range(120))
        await page.mouse.move(x + 10 + 60 * Math.sin(step / 9), y + 10 + 30 * Math.sin(step / 5));
    });
    // Without a GPU, drawing takes every core, and a task spends much of its time waiting for one.
    const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
    const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
    const tasks = traceEvents.filter(
      ({ pid, tid, tdur }) => tdur && threads.some((thread) => thread.pid === pid && thread.tid === tid),
    );
    return { ...watched, cpuMs: worst(tasks.map(({ tdur }) => tdur / 1000)) };
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function run() {
  const memory = megabytesOverEdits();
  const { bare, updates } = drag();
  const [few, many] = [20, 200].map((holes) =>
    median(
      range(7).map(() => timed(() => viewDesign(plate(holes), starter, new PartBuilder(kernel).build)).ms),
    ),
  );
  const window = await inWindow();
  const figures = {
    'Baseline: bare Manifold rebuild of 200 holes, median ms': median(bare),
    'One update of a drag, with display mesh and findings, median ms': median(updates),
    'The same, worst of 60, ms': worst(updates),
    'Median update ÷ bare rebuild': median(updates) / median(bare),
    'Worst update ÷ bare rebuild': worst(updates) / median(bare),
    'Full build and findings of 20 holes, ms': few,
    'Full build and findings of 200 holes, ms': many,
    '200 holes ÷ 20 holes': many / few,
    'Memory after 100, 500 and 1,000 edits, MB': memory.map((megabytes) => megabytes.toFixed(1)).join(', '),
    'Window: longest task on the UI thread during a drag, ms': window['longest task ms'],
    'The same in processor time, ms': window.cpuMs,
  };
  printTable(
    'The modeller',
    Object.entries(figures).map(([Measure, value]) => ({ Measure, Result: value })),
  );
}
