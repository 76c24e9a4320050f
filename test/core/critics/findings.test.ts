import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildDesign, findingsOf } from '../../../core/analysis/check.ts';
import { savingOf } from '../../../core/analysis/saving.ts';
import { deleteFeature, setFeature } from '../../../core/design/edits.ts';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { renameFeature } from '../../../core/editing/features.ts';
import { dismiss, restore } from '../../../core/editing/findings.ts';
import { applyFix } from '../../../core/editing/fixes.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { RESOURCES } from '../../support/paths.ts';
import { bore, box, fastener, product } from '../../support/products.ts';
import {
  bracket,
  cylinder,
  designOf,
  example,
  findings,
  hole,
  kernel,
  plan,
  plate,
  pocket,
  starter,
} from '../../support/shop.ts';

const TOP = [50, 30, 20];
const block = plate([100, 60, 40]);
const FAULTS = [
  ['hole-near-edge', [plate(), hole('h', [50, 7, 20])]],
  ['hole-near-edge', [cylinder('s', 22, 20), hole('h', [0, 0, 20], { diameter: 20 })]],
  ['hole-too-deep', [block, hole('h', [50, 30, 40], { diameter: 4, depth: 30 })]],
  ['thread-too-deep', [block, hole('h', [50, 30, 40], { diameter: undefined, thread: 'M6', depth: 24 })]],
  ['thin-wall', [plate(), pocket('p', [15.6, 30, 20])]],
  ['thin-wall', [plate(), pocket('p', TOP, { depth: 19.6 })]],
  ['sharp-inner-corner', [plate(), pocket('p', TOP, { cornerRadius: 0, depth: 15 })]],
  ['pocket-too-deep', [block, pocket('p', [50, 30, 40], { cornerRadius: 3, depth: 30 })]],
  ['no-tool', [plate(), hole('h', TOP, { diameter: undefined, thread: 'M18' })]],
  ['tolerance-too-tight', [plate(), hole('h', TOP, { tolerance: 0.002 })]],
  ['missing-tolerance', [plate(), hole('h', TOP, { finish: 0.8 })]],
  ['non-standard-hole', [plate(), hole('h', TOP, { diameter: 21.25 })]],
  ['near-stock-size', [plate([100, 60, 20.4])]],
];

test.each(FAULTS)('%s is marked, names its limit, and each of its fixes clears it (%#)', (rule, features) => {
  const design = designOf(features);
  const { fixes, mark, source } = findings(design).find((finding) => finding.rule === rule);
  expect(mark.lines.length).toBeGreaterThan(0);
  expect(starter[source.table].length).toBeGreaterThan(0);
  expect(fixes.length).toBeGreaterThan(0);
  for (const fix of fixes)
    expect(findings(applyFix(design, fix)).map((finding) => finding.rule)).not.toContain(rule);
});

test('a fix keeps an expression, and says what it saves', () => {
  const design = designOf([block, hole('h', [50, 30, 40], { diameter: 4, depth: '2 * d' })], {
    parameters: { d: 15 },
  });
  const [fix] = findings(design)[0].fixes;
  expect(applyFix(design, fix).parts[0].features[1].depth).toBe('2 * d - 14');
  expect(savingOf(design, plan(design), fix, plan).perProduct).toBeGreaterThan(0);
});

test('a pattern of 40 holes is one finding with one fix', () => {
  const grid = {
    id: 'grid',
    type: 'linear-pattern',
    of: ['h'],
    count: 8,
    spacing: 20,
    count2: 5,
    spacing2: 20,
  };
  const design = designOf([plate([200, 130, 20]), hole('h', [20, 20, 20], { diameter: 4 }), grid]);
  const found = findings(design);
  expect(found).toMatchObject([{ rule: 'hole-too-deep', features: ['h', 'grid'] }]);
  expect(found[0].mark.lines).toHaveLength(40);
  expect(findings(applyFix(design, found[0].fixes[0]))).toEqual([]);
});

test('a dismissal is saved, follows a new name, lapses when the fault gets worse, and goes with its feature', () => {
  const [finding] = findings(bracket());
  const design = readDesign(writeDesign(dismiss(bracket(), finding, 'No load')));
  const reasons = (other) =>
    findings(other)
      .filter(({ rule }) => rule === finding.rule)
      .map(({ dismissed }) => dismissed);
  expect(reasons(design)).toEqual(['No load']);
  expect(reasons(renameFeature(design, 'bracket', 'cable', 'wire'))).toEqual(['No load']);
  expect(reasons(setFeature(design, 'bracket', 'cable', { at: [60, 78, 't'] }))).toEqual([undefined]);
  expect(deleteFeature(design, 'bracket', 'cable').dismissed ?? []).toEqual([]);
  expect(restore(design, finding)).toEqual(bracket());
});

test('after any run of edits, kept measurements give the findings of a fresh check', async () => {
  const start = designOf([
    plate(),
    pocket('p', [25, 30, 20]),
    pocket('q', [70, 30, 20]),
    hole('a', [50, 15, 20]),
    hole('b', [50, 45, 20], { diameter: 4 }),
  ]);
  const move = fc.tuple(
    fc.constantFrom('p', 'q', 'a', 'b'),
    fc.integer({ min: 0, max: 333 }),
    fc.integer({ min: 0, max: 200 }),
  );
  const gist = (found) =>
    found.map(({ rule, severity, features }) => `${rule} ${severity} ${features.join()}`).sort();
  const property = fc.property(fc.array(move, { minLength: 6, maxLength: 6 }), (moves) => {
    const { build } = new PartBuilder(kernel);
    let design = start;
    for (const [id, x, y] of moves) {
      design = setFeature(design, 'part', id, { at: [0.3 * x, 0.3 * y, 20] });
      expect(gist(findingsOf(design, starter, buildDesign(design, starter, build)))).toEqual(
        gist(findings(design)),
      );
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 20 });
}, 60_000);

// The bracket shows a finding on purpose.
const sound = readdirSync(join(RESOURCES, 'examples')).filter(
  (file) => file.endsWith('.cde') && file !== 'bracket.cde',
);
test.each(sound)('%s has no warning', (file) =>
  expect(
    findings(example(file.slice(0, -4))).filter(
      ({ severity, dismissed }) => severity !== 'info' && !dismissed,
    ),
  ).toEqual([]),
);

test('a fix that only gives a fastener a price is not said to add that much', () => {
  const design = product(
    { block: [box([60, 40, 20]), bore([30, 20, 20], { thread: 'M6' })] },
    { also: [fastener('s', 'screw', [30, 20, 20], { length: 15 })] },
  );
  const [fix] = findings(design).find(({ rule }) => rule === 'fastener-not-stocked').fixes;
  expect(savingOf(design, plan(design), fix, plan)).toEqual({ perProduct: undefined, plansMore: false });
});
