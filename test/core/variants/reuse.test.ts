import { expect, test } from 'vitest';
import { releasePart, reuseForPart } from '../../../core/analysis/variants.ts';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { withMachinesDown } from '../../../core/factory/lookup.ts';
import { releaseSchema } from '../../../core/variants/released.ts';
import { build, designOf, example, hole, plan, plate, pocket, shipped, starter } from '../../support/shop.ts';

const LABEL = { name: 'Old', revision: 'A', note: '', date: '2024-01-31' };
const studyOf = (design, factory = starter) => ({
  design,
  factory,
  built: build(design, factory),
  quantity: 1,
});
const release = (design, partId = 'part') =>
  releaseSchema.parse(JSON.parse(JSON.stringify(releasePart(studyOf(design), partId, shipped, LABEL))));

const old = designOf(
  [plate(), hole('dowel', [20, 20, 20], { tolerance: 'H7' }), pocket('tray', [65, 30, 20])],
  {
    part: {
      pins: [
        {
          feature: 'dowel',
          route: plan([plate(), hole('dowel', [20, 20, 20], { tolerance: 'H7' })])
            .parts[0].decisions.find(({ feature }) => feature === 'dowel')
            .alternatives.find(({ route }) => route.includes('bore')).route,
        },
        { task: 'tray.mill', machine: 'CNC mill', setupMinutes: 7, runMinutes: 3 },
      ],
      steps: [
        { id: 'wash', description: 'Rinse the tray', after: 'tray.mill', machine: 'Bench', runMinutes: 1 },
      ],
    },
  },
);
const released = release(old);

const variant = (part = {}, more = []) =>
  designOf(
    [
      plate([110, 64, 20]),
      pocket('well', [70, 30, 20], { size: [36, 20] }),
      hole('pin', [22, 20, 20], { diameter: 12, tolerance: 'H7' }),
      ...more,
    ],
    { part },
  );
const reuse = (design, factory = starter) =>
  reuseForPart(studyOf(design, factory), 'part', shipped, released);
const routeOf = (design) => plan(design).parts[0];

test('a variant with other names and sizes is planned as the released part was', () => {
  expect(routeOf(variant()).operations.map(({ task }) => task)).toContain('pin.ream');
  const { design, left, costBefore, costAfter } = reuse(variant());
  const { operations, pins, unitCost } = routeOf(readDesign(writeDesign(design)));
  const steps = (route) => route.map(({ process, machine }) => `${process} on ${machine}`).sort();
  expect(steps(operations)).toEqual(expect.arrayContaining(steps(released.record.operations)));
  expect(operations.map(({ task }) => task)).not.toContain('pin.ream');
  expect(pins.filter(({ idle }) => idle)).toEqual([]);
  expect(design.parts[0].steps).toEqual([{ ...old.parts[0].steps[0], after: 'well.mill' }]);
  expect(design.parts[0].pins).toContainEqual({ task: 'well.mill', machine: 'CNC mill', setupMinutes: 7 });
  expect(left).toContain('well.mill: the run time of 3 min was for another size or material');
  expect([costBefore, costAfter]).toEqual([routeOf(variant()).unitCost, unitCost]);
  expect(reuse(design)).toMatchObject({ design, taken: [] });
});

test('the very same part gets the very same plan, run times and all', () => {
  const { design } = reuse(designOf(old.parts[0].features));
  expect(routeOf(design).unitCost).toBeCloseTo(released.summary.unitCost, 9);
});

test("the designer's own pins stay, and a machine that is down is not pinned", () => {
  const own = { task: 'well.mill', machine: 'Knee mill' };
  const kept = reuse(variant({ pins: [own] }));
  expect(kept.design.parts[0].pins).toContainEqual(own);
  expect(kept.left).toContain('well.mill: your own pin stays, in place of CNC mill');

  const { design, left } = reuse(variant(), withMachinesDown(starter, ['CNC mill']));
  expect(JSON.stringify(design)).not.toContain('CNC mill');
  expect(left).toContain('well.mill: CNC mill cannot do it now');
});

test('a plain hole is not bored because a fitted one was', () => {
  const { design, left } = reuse(variant({}, [hole('vent', [22, 48, 20], { diameter: 12 })]));
  expect(
    routeOf(design)
      .operations.filter(({ features }) => features.includes('vent'))
      .map(({ process }) => process),
  ).toEqual(['drill']);
  expect(left).toContain('vent: the released part has nothing like it');
});

test('a part of a product is released alone, and an incomplete plan is not', () => {
  const gearbox = example('gearbox');
  const { record, summary } = release(gearbox, gearbox.parts[1].id);
  const copy = readDesign(record.design);
  expect([copy.parts, copy.assembly]).toEqual([[gearbox.parts[1]], undefined]);
  expect(plan(copy).unitCost).toBeCloseTo(summary.unitCost, 9);
  expect(() => release(designOf([plate(), hole('fine', [50, 30, 20], { diameter: 0.2 })]))).toThrow(
    'only a complete plan can be released',
  );
  expect(() => release(designOf([plate(), hole('lost', [50, 30, 20], { diameter: 'nothing' })]))).toThrow(
    'no parameter "nothing"',
  );
});
