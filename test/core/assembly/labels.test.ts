import { expect, test } from 'vitest';
import { labelsOf } from '../../../core/assembly/labels.ts';
import { withPaths } from '../../../core/assembly/wishes.ts';
import { describeStep, describeSummary } from '../../../core/assembly/wording.ts';
import { assemble, box, product } from '../../support/products.ts';
import { example, findings, plan as planRoute } from '../../support/shop.ts';

test.each([
  { 'frame/drive/motor': 'motor', base: 'base' },
  { 'car/left/wheel': 'left/wheel', 'car/right/wheel': 'right/wheel' },
  { nut: 'nut', 'a/nut': 'a/nut', 'b/a/nut': 'b/a/nut' },
  { 'top/arm1/pin': 'pin #1', 'top/arm2/pin': 'pin #2' },
  {
    'arm/joint/nut': 'nut #1.1',
    'arm/joint-2/nut': 'nut #1.2',
    'arm-2/joint/nut': 'nut #2.1',
    'rod/nut': 'rod/nut',
    'rod/nut-2': 'nut-2',
  },
  { 'a/x': 'a/x', 'a-2/x': 'a-2/x', 'b/x': 'b/x', 'b-2/x': 'b-2/x' },
  { 'a/x': 'a/x', 'a1/x': 'a1/x' },
])('an instance goes by the shortest name that no other has: %o', (labels) => {
  expect(labelsOf(Object.keys(labels))).toEqual(Object.values(labels));
});

test('steps and findings say labels, and list paths', () => {
  const design = product(
    { slab: [box([60, 40, 20])], cap: [box([20, 20, 10])] },
    {
      subassemblies: [{ id: 'top', assembly: [{ id: 'cap', part: 'cap' }] }],
      assembly: [
        { id: 'slab', part: 'slab' },
        { id: 'top', subassembly: 'top', at: [0, 0, 20] },
        { id: 'top-2', subassembly: 'top', at: [30, 0, 19] },
      ],
    },
  );
  expect(findings(design).find(({ rule }) => rule === 'interference')).toMatchObject({
    message: expect.stringMatching(/^cap #2 runs 1 mm into slab,/),
    instances: ['top-2/cap', 'slab'],
  });
  const plan = assemble(design);
  expect(plan.steps.map((step) => [describeStep(step), ...step.parts])).toContainEqual([
    'Fit cap #1',
    'top/cap',
  ]);
  expect(describeSummary(plan)).toMatch(/^3 parts, 0 fasteners, 1 direction, 0 flips,/);
});

test.each([
  ['rod < bolt #2', 'axle/rod < arm-2/bolt'],
  ['("bolt #1"<=rod) or arm-2 < base # why', '(arm/bolt<=axle/rod) or arm-2 < base # why'],
  ['bolt #7 < rod', 'bolt #7 < axle/rod'],
])('the constraint %s is kept as %s', (typed, kept) => {
  const paths = ['base', 'axle/rod', 'arm/bolt', 'arm-2/bolt'];
  expect(withPaths({ paths, labels: labelsOf(paths) }, typed)).toBe(kept);
});

test("the route's steps name each part as the bill does", () => {
  const design = example('gearbox.cde');
  design.parts[1].name = 'Top lid';
  const steps = planRoute(design).assembly.operations.map(
    ({ description, tool }) => `${description}: ${tool}`,
  );
  expect(steps).toEqual(
    expect.arrayContaining(['Clamp housing, +Z up: by hand', 'Fit cover (Top lid): by hand']),
  );
});
