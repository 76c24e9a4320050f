/** Reading, recognition, critics and plan on other people's files; random blocks read back; a million triangles in the window. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { findingsOf } from '../../core/analysis/check.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import { designOfScene } from '../../core/importing/design.ts';
import { range, sum } from '../../core/maths/collections.ts';
import { seededRandom } from '../../core/maths/random.ts';
import { browserFiles } from '../e2e/browser-files.ts';
import { launchBrowser, openPage, SOFTWARE_GPU, startServer } from '../support/browser.ts';
import { CAD_FILES, facesOf, HOLE_FACES, VOLUMES } from '../support/cad-corpus.ts';
import {
  asTextStl,
  exported,
  heavyStl,
  importBytes,
  randomFrame,
  sceneOf,
  volumeOf,
} from '../support/importing.ts';
import { machinedBlock, summaryOf } from '../support/machined.ts';
import { corpus } from '../support/paths.ts';
import { build, kernel, plan, shipped, starter } from '../support/shop.ts';
import { studio } from '../support/studio.ts';
import { printTable, skipWithoutCorpus, timed, worst, writeScratch } from './measure.ts';
import { watch } from './panel.ts';

const [BLOCKS, FIRST_SEED] = [20, 5000];

async function fileRow(path) {
  const [file, start] = [basename(path), performance.now()];
  const scene = await sceneOf(file, readFileSync(corpus('data', path)));
  const readMs = performance.now() - start;
  const { result: design, ms } = timed(() => designOfScene(scene, kernel, { file }));
  const loop = timed(() => {
    const built = build(design);
    findingsOf(design, starter, built);
    planDesign(design, starter, built, shipped, 1);
    return built.parts.map(({ model }) => model.surface);
  });
  const areaOf = (triangles) =>
    sum(loop.result, (surface) => sum(triangles(surface), (triangle) => surface.areas[triangle]));
  const [listed, found] = [HOLE_FACES.get(path), facesOf(design.parts[0], 'hole')];
  return {
    File: file,
    Parts: design.parts.length,
    Features: sum(design.parts, ({ features }) => features.length - 1),
    'Not recognised, % of area':
      (100 * areaOf((surface) => surface.trianglesOf(1))) / areaOf((surface) => range(surface.triangleCount)),
    'Volume error %': VOLUMES.has(path) ? (100 * (volumeOf(design) / VOLUMES.get(path) - 1)).toFixed(2) : '',
    'Hole faces: right, listed, found': listed
      ? `${found.filter((face) => listed.includes(face)).length}, ${listed.length}, ${found.length}`
      : '',
    'Reading ms': Math.round(readMs),
    'Recognition ms': Math.round(ms),
    'Critics and plan ms': Math.round(loop.ms),
  };
}

async function blockRow(name, saved) {
  const [counts, misses] = [{ modelled: 0, found: 0, right: 0 }, []];
  for (const seed of range(BLOCKS)) {
    const random = seededRandom(FIRST_SEED + seed);
    const { design, expected } = machinedBlock(random);
    const read = await importBytes('block.stl', saved(await exported(design, 'stl', randomFrame(random))));
    const left = summaryOf(read.parts[0]);
    counts.modelled += expected.length;
    counts.found += left.length;
    counts.right += expected.filter(
      (feature) => left.includes(feature) && left.splice(left.indexOf(feature), 1),
    ).length;
    misses.push(100 * Math.abs(plan(read).unitCost / plan(design).unitCost - 1));
  }
  return {
    STL: name,
    ...counts,
    'Cost against the model, mean %': sum(misses, Number) / BLOCKS,
    'worst %': worst(misses),
  };
}

async function heavyRow() {
  const path = writeScratch('ball.stl', heavyStl());
  const [browser, server] = await Promise.all([launchBrowser(SOFTWARE_GPU), startServer()]);
  try {
    const { page } = await openPage(browser, server.url);
    const app = studio(page);
    page.setDefaultTimeout(180_000);
    await app.button('Open a file…').waitFor();
    const start = performance.now();
    const frames = await watch(page, async () => {
      await browserFiles(page).open(path, () => app.button('Open a file…').click());
      await app.button('Millimetres').click();
      await app.row('body').waitFor();
      await app.figure('Unit cost');
    });
    return {
      'To the unit cost, s': (performance.now() - start) / 1000,
      'Longest task on the UI thread, ms': frames['longest task ms'],
    };
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function run() {
  const rows = [];
  for (const path of CAD_FILES) rows.push(await fileRow(path));
  if (!skipWithoutCorpus('CAD files')) printTable('CAD files', rows);
  printTable('Random blocks, turned at random and read back', [
    await blockRow('Binary', (bytes) => bytes),
    await blockRow('Text, 6 digits', (bytes) => asTextStl(bytes, (value) => value.toPrecision(6))),
  ]);
  printTable('A million triangles in the window', [await heavyRow()]);
}
