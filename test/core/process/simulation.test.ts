import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { setFeature } from '../../../core/design/edits.ts';
import { parseRules } from '../../../core/rules/pack.ts';
import { examples, shippedRules } from '../../../electron/host/library.ts';
import { RESOURCES } from '../../support/paths.ts';
import {
  bracket,
  cutBox,
  cylinder,
  example,
  face,
  hole,
  machined,
  plate,
  pocket,
  turned,
} from '../../support/shop.ts';

/** Another seed gives a longer search. */
const SEED = Number(process.env.CDE_SEED ?? 6);
const SOUND = { equalsDesign: true, collisions: [] };
const solids = examples(RESOURCES).filter(
  ({ name }) => /\.(cde|sets)$/.test(name) && !name.startsWith('decade'),
);
const edited = (from, to) =>
  parseRules(shippedRules(RESOURCES).map(({ name, text }) => ({ name, text: text.replaceAll(from, to) })));

test.each(solids)(
  'the last workpiece of $name is the design, and no holder hits it',
  ({ name }) => {
    const { simulations } = machined(example(name));
    expect(simulations.length).toBeGreaterThan(0);
    expect(simulations.map((simulation) => simulation.verdict())).toMatchObject(simulations.map(() => SOUND));
  },
  60_000,
);

test('each step removes what it says, and they add up to the stock less the part', () => {
  const asSupplied = setFeature(bracket(), 'bracket', 'body', { finish: undefined });
  const { plan, simulations, built } = machined(asSupplied);
  const { operations } = plan.parts[0];
  const scenes = operations.map((_, i) => simulations[0].scene(i));
  const removed = (task) => scenes[operations.findIndex((operation) => operation.task === task)].removedMm3;
  expect(scenes[0].volumeMm3).toBeCloseTo(122 * 80 * 20, 3);
  expect(removed('dowel.drill') / (Math.PI * 3.9 ** 2 * 20)).toBeCloseTo(1, 2);
  expect(removed('dowel.ream') / (Math.PI * (4 ** 2 - 3.9 ** 2) * 20)).toBeCloseTo(1, 2);
  expect(scenes.reduce((left, { removedMm3 }) => left - removedMm3, scenes[0].volumeMm3)).toBeCloseTo(
    built.parts[0].model.volumeMm3,
    1,
  );
});

test('rules that cut the wrong size, or ignore the holder, are found out', () => {
  const oversize = edited('PLAN_REMOVES ( cut V0.diameter )', 'PLAN_REMOVES ( cut 12 )');
  expect(
    machined([plate(), hole('h', [50, 30, 20])], { pack: oversize }).simulations[0].verdict(),
  ).toMatchObject({
    equalsDesign: false,
    missingMm3: expect.closeTo(Math.PI * 11 * 20, -1),
  });

  const crowded = [
    plate(),
    { id: 'wall', type: 'box', size: [10, 60, 45] },
    pocket('p', [28, 30, 20], { size: [20, 20], cornerRadius: 3 }),
  ];
  const careless = machined(crowded, { pack: edited('CUT.reach V0 )', 'CUT.reach )') });
  const mill = careless.plan.parts[0].operations.findIndex(({ task }) => task === 'p.mill');
  expect(careless.simulations[0].verdict().collisions).toMatchObject([{ number: 10 * (mill + 1) }]);
  expect(careless.simulations[0].scene(mill).collision.triangleCount).toBeGreaterThan(0);
  const careful = machined(crowded);
  expect(careful.plan.parts[0].operations[mill].tool).toBe('Ø6 mm long end mill');
  expect(careful.simulations[0].verdict()).toMatchObject(SOUND);
});

const TOP = [50, 30, 20];
const rim = { id: 'f', type: 'chamfer', size: 1, edges: [[face('body', 'top'), face('body', 'front')]] };
// prettier-ignore
test.each([
  ['a fine through hole is honed', [plate(), hole('f', TOP, { diameter: 12, tolerance: 'H6' })], 'spot drill bore hone inspect'],
  ['a fine blind bore is ground', [plate(), cylinder('f', 20, 8, { at: [50, 30, 12], op: 'cut', tolerance: 'H6' })], 'mill bore grind inspect'],
  ['a journal is ground', [cylinder('body', 30, 20), cylinder('f', 20, 30, { at: [0, 0, 20], tolerance: 'g6' })], 'turn grind inspect'],
  ['a true block is ground', [{ ...plate(), id: 'f', tolerance: 0.01 }], 'saw face mill face grind'],
  ['a keyway is broached', [cylinder('body', 50, 20), hole('bore', [0, 0, 20], { diameter: 20 }), cutBox('f', [0, -3, 0], [12.8, 6, 20])], 'broach'],
  ['a level edge is chamfered', [plate(), rim], 'chamfer'],
  ['a groove is cut on the lathe', [cylinder('body', 30, 40), { id: 'f', type: 'groove', on: face('body', 'side'), at: [15, 0, 20], width: 3, depth: 2 }], 'groove'],
  ['a cone at a mouth is countersunk', [plate(), hole('h', TOP, { diameter: 6 }), { id: 'f', type: 'cone', op: 'cut', at: [50, 30, 17], diameter: 6, topDiameter: 12, height: 3 }], 'countersink'],
  ['plate keeps its thickness', [{ ...plate([150, 140, 20]), id: 'f' }], 'saw mill mill'],
])('%s', (_, features, processes) => {
  const { plan, simulations } = machined(features);
  expect(plan.unplanned).toEqual([]);
  expect(plan.parts[0].operations.filter((line) => line.features.includes('f')).map(({ process }) => process).join(' ')).toBe(processes);
  expect(simulations[0].verdict()).toMatchObject(SOUND);
});

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const KINDS = [
  (size) => ({ type: 'hole', diameter: size }),
  (size) => ({ type: 'hole', diameter: size, depth: 9, tolerance: 'H7' }),
  () => ({ type: 'hole', thread: 'M6', depth: 12, chamfer: 0.5 }),
  () => ({ type: 'hole', clearance: 'M6', counterboreDiameter: 11, counterboreDepth: 6 }),
  (size) => ({ type: 'pocket', size: [2 * size + 6, 14], depth: size, cornerRadius: 3 }),
  (size) => ({ type: 'slot', width: size, depth: 4 }),
  (size) => ({ type: 'boss', diameter: size + 6, height: 2 * size }),
];
const story = fc.record({
  isRound: fc.boolean(),
  height: fc.constantFrom(20, 23, 30),
  times: whole(0, 2),
  cuts: fc.array(
    fc.tuple(whole(0, KINDS.length - 1), whole(4, 12), whole(-24, 24), whole(-18, 18), fc.boolean()),
    { minLength: 2, maxLength: 5 },
  ),
});

test('whatever is planned in full comes out as designed', async () => {
  let complete = 0;
  const property = fc.property(story, ({ isRound, height, times, cuts }) => {
    const body = isRound ? cylinder('body', 78, height) : { ...plate([80, 60, height]), at: [-40, -30, 0] };
    const features = cuts.map(([kind, size, x, y, isBelow], i) => {
      const keys = KINDS[kind](size);
      return {
        id: `f${i}`,
        ...keys,
        at: [x, y, isBelow ? 0 : height],
        direction: [0, 0, isBelow === (keys.type === 'boss') ? -1 : 1],
      };
    });
    const { plan, simulations } = machined(turned([body, ...features], times));
    if (!plan.complete) return;
    complete++;
    expect(simulations[0].verdict()).toMatchObject(SOUND);
  });
  await fc.assert(property, { seed: SEED, numRuns: process.env.CDE_SEED ? 150 : 30 });
  expect(complete).toBeGreaterThan(10);
}, 300_000);

test('faces that stay as supplied are not shown as cut', () => {
  const { plan: planned, simulations } = machined([plate([180, 150, 20])]);
  const strip = planned.parts[0].operations.findIndex(({ task }) => task === 'body.strip');
  const { workpiece } = simulations[0].scene(strip);
  const freshMm2 = workpiece.areas.reduce((total, area, i) => total + area * workpiece.featureOf[i], 0);
  expect(freshMm2 / (2 * (180 + 150))).toBeCloseTo(3, 1);
});
