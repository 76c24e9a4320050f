/** From an edit of the bracket to its new solid and findings: in the engine, and in the window. */
import { buildDesign } from '../../core/analysis/check.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import { viewDesign } from '../../core/analysis/view.ts';
import { setFeature } from '../../core/design/edits.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET } from '../support/paths.ts';
import { bracket, kernel, shipped, starter } from '../support/shop.ts';
import { studio } from '../support/studio.ts';
import { median, printTable, timed, worst } from './measure.ts';

const POSITIONS = Array.from({ length: 40 }, (_, i) => 74.4 - 0.1 * i);

/** The same six features as plain Manifold calls, to a mesh. */
function bareRebuild(y) {
  const { Manifold, CrossSection } = kernel;
  const made: { delete(): void }[] = [];
  const keep = (object) => (made.push(object), object);
  const drill = (diameter) => keep(Manifold.cylinder(20, diameter / 2, diameter / 2, 64));
  const recess = keep(keep(keep(CrossSection.square([28, 18], true)).offset(6, 'Round', 2, 64)).extrude(8));
  const cuts = [
    recess.translate(60, 40, 12),
    drill(8).translate(15, 15, 0),
    drill(6.8).translate(105, 15, 0),
    drill(10).translate(60, y, 0),
    keep(drill(5).rotate(0, 90, 0)).translate(-5, 50, 10),
  ].map(keep);
  keep(Manifold.difference([keep(Manifold.cube([120, 80, 20])), ...cuts])).getMesh();
  for (const object of made) object.delete();
}

/** From the input event until the finding's text has changed; the new mesh comes in the same message. */
async function inWindow() {
  const [browser, server] = await Promise.all([launchBrowser(), startServer(BRACKET)]);
  try {
    const { page } = await openPage(browser, server.url);
    const app = studio(page);
    await app.figures();
    await app.row('cable').click();
    await page.evaluate(() => {
      globalThis.delays = [];
      let typed = 0;
      addEventListener('input', () => (typed = performance.now()), true);
      const changes = { subtree: true, childList: true, characterData: true };
      new MutationObserver(() => typed > 0 && globalThis.delays.push(performance.now() - typed)).observe(
        document.querySelector('.findings') ?? document,
        changes,
      );
    });
    for (const y of POSITIONS) {
      await app.figures();
      await page.waitForTimeout(150);
      await app.field('Position Y').fill(y.toFixed(1));
    }
    await app.figures();
    return await page.evaluate(() => globalThis.delays);
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function run() {
  const build = new PartBuilder(kernel).build;
  const designs = POSITIONS.map((y) => setFeature(bracket(), 'bracket', 'cable', { at: [60, y, 't'] }));
  const times = {
    'Baseline: bare Manifold rebuild': POSITIONS.map((y) => timed(() => bareRebuild(y)).ms),
    'Engine: solid, display mesh and findings': designs.map(
      (design) => timed(() => viewDesign(design, starter, build)).ms,
    ),
    'Engine: solid and plan': designs.map(
      (design) =>
        timed(() => planDesign(design, starter, buildDesign(design, starter, build), shipped, 1)).ms,
    ),
    'Window: keystroke to new solid and findings': await inWindow(),
  };
  const rows = Object.entries(times).map(([stage, ms]) => ({
    'Moving a hole of the bracket': stage,
    'median ms': median(ms),
    'worst ms': worst(ms),
  }));
  printTable('The live loop', rows);
}
