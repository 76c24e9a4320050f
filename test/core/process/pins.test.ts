import { expect, test } from 'vitest';
import { changesBetween, costCurve, costShares } from '../../../core/analysis/costs.ts';
import { setFeature } from '../../../core/design/edits.ts';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { renameFeature } from '../../../core/editing/features.ts';
import { addStep, pinRoute, pinTask, removeStep } from '../../../core/editing/pins.ts';
import { withMachinesDown } from '../../../core/factory/lookup.ts';
import { mixedPlate } from '../../support/mixed-plate.ts';
import { bracket, cylinder, designOf, example, hole, plan, plate, starter } from '../../support/shop.ts';

const route = (design, options) => plan(design, options).parts[0].operations;
const line = (design, task, options) => route(design, options).find((operation) => operation.task === task);
const tasks = (design) => route(design).map(({ task }) => task);

test('the cheapest way is taken and the others are kept; a pinned one outlasts edits, a new name and saving', () => {
  const { alternatives, route: taken } = plan(bracket()).parts[0].decisions.find(
    ({ feature }) => feature === 'dowel',
  );
  expect([taken, alternatives[1].route]).toEqual(['spot drill ream gauge', 'spot drill bore gauge']);
  expect(alternatives[0].cost).toBeLessThan(alternatives[1].cost);
  const pinned = pinRoute(bracket(), 'bracket', 'dowel', alternatives[1].route);
  const later = renameFeature(
    setFeature(pinned, 'bracket', 'dowel', { diameter: 10 }),
    'bracket',
    'dowel',
    'peg',
  );
  expect(tasks(readDesign(writeDesign(later)))).toContain('peg.bore');
  expect(pinRoute(pinned, 'bracket', 'dowel', undefined)).toEqual(bracket());
});

test('a pin that cannot hold says why, and waits', () => {
  const pinned = pinTask(pinRoute(bracket(), 'bracket', 'cable', 'ream'), 'bracket', 'mount.tap', {
    machine: 'CNC mill',
  });
  const { complete, parts } = plan(pinned, { factory: withMachinesDown(starter, ['CNC mill']) });
  expect([complete, parts[0].pins.map(({ idle }) => idle)]).toEqual([
    true,
    ['cable cannot be made by "ream" now', 'CNC mill cannot do mount.tap now'],
  ]);
});

test('a pinned machine takes its whole setup with it, and a pinned time is priced', () => {
  const pinned = pinTask(bracket(), 'bracket', 'mount.tap', {
    machine: 'CNC mill',
    runMinutes: 6,
    setupMinutes: 0,
  });
  expect(line(pinned, 'mount.tap')).toMatchObject({ machine: 'CNC mill', runMinutes: 6, cost: 8.5 });
  expect(line(pinned, 'recess.mill').setup).toBe(line(pinned, 'mount.tap').setup);
});

test('a manual step goes where it is put, with its time and cost', () => {
  const step = {
    id: 'age',
    description: 'Age',
    after: 'body.deburr',
    machine: 'Bench',
    runMinutes: 3,
    cost: 5,
  };
  const design = addStep(bracket(), 'bracket', step);
  expect(tasks(design).slice(-3)).toEqual(['body.deburr', 'age', 'body.inspect']);
  expect(plan(design).unitCost - plan(bracket()).unitCost).toBeCloseTo(7, 9);
  expect(removeStep(design, 'bracket', 'age')).toEqual(bracket());
});

test('a machine that goes down shows as the tasks that move', () => {
  const changes = changesBetween(
    plan(bracket()),
    plan(bracket(), { factory: withMachinesDown(starter, ['Drill press']) }),
  );
  expect(changes).toMatchObject([{ task: 'grub.drill', before: 'Drill press', after: 'Knee mill' }]);
});

test('the shares of the cost add up, and the unit cost falls with the batch', () => {
  const gearbox = plan(example('gearbox'), { quantity: 4 });
  expect(costShares(gearbox).reduce((total, { setup, run }) => total + setup + run, 0)).toBeCloseTo(
    gearbox.unitCost,
    9,
  );
  expect(costShares(gearbox).map(({ name }) => name)).toEqual(
    expect.arrayContaining(['stock', 'bought', 'mill']),
  );
  const costs = costCurve(3, (quantity) => plan(bracket(), { quantity })).map(({ unitCost }) => unitCost);
  expect(costs).toEqual([...costs].sort((a, b) => b - a));
});

test('each figure shows working that ends in it, and no machine is run past its limits', () => {
  for (const { working, runMinutes, cost, rpm = 0, machine } of route(bracket(), { quantity: 7 })) {
    expect(Number(/([\d.]+) min$/.exec(working['Run time'])[1])).toBeCloseTo(runMinutes, 1.9);
    expect(working.Cost).toMatch(new RegExp(`÷ 7\\) min = ${cost.toFixed(2)}$`));
    expect(rpm).toBeLessThanOrEqual(starter.machines.find(({ name }) => name === machine).maxRpm);
  }
  expect(line(bracket(), 'recess.mill').working.Speed).toContain("held to the Knee mill's 4200 rpm");
});

test('a close size is gauged in its own setup, against its limits', () => {
  const gauge = line(bracket(), 'dowel.gauge');
  expect([gauge.setup, gauge.description]).toEqual([
    line(bracket(), 'dowel.ream').setup,
    expect.stringContaining('8.000 to 8.015'),
  ]);
  expect(plan([cylinder('s', 25, 40, { tolerance: 'g6' })]).parts[0].checks).toMatchObject([
    { size: 'Ø25 g6', limits: '24.980 to 24.993' },
  ]);
});

test.each([
  [[plate(), hole('h', [50, 30, 20])], 'Vise on parallels, jaws across Y (60), +Z side up'],
  [[plate([500, 400, 20]), hole('h', [50, 30, 20])], 'Strap clamps, +Z side up'],
  [
    [plate(), hole('h', [50, 30, 20], { direction: [1, 0, -2] })],
    '+Z side up, then turned 26.6° about Y towards -X side up',
  ],
  [
    [cylinder('s', 20, 60), hole('h', [-10, 0, 30], { direction: [1, 0, 0], diameter: 6 })],
    'in a V-block on Ø20',
  ],
])('each setup has a way to hold the part (%#)', (features, holding) =>
  expect(line(features, 'h.drill').holding).toContain(holding),
);

test.each([
  ['black anodise', [], ['clean', 'plate', 'mark']],
  ['blue paint', [], ['clean', 'paint', 'mark']],
  [
    'gold leaf',
    ['nothing that is up in this shop applies the coating “gold leaf”'],
    ['deburr', 'inspect', 'mark'],
  ],
])('the coating %s', (coating, left, last) => {
  const { unplanned, parts } = plan(
    designOf([plate()], { part: { coating, properties: { marking: 'A1' } } }),
  );
  expect([
    unplanned.map(({ reason }) => reason),
    parts[0].operations.slice(-3).map(({ process }) => process),
  ]).toEqual([left, last]);
});

test('the same input gives the same plan', () => expect(plan(mixedPlate(30))).toEqual(plan(mixedPlate(30))));
