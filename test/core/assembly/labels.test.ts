import { expect, test } from 'vitest';
import { labelsOf } from '../../../core/assembly/labels.ts';
import { describeStep, describeSummary } from '../../../core/assembly/wording.ts';
import { assemble, box, product } from '../../support/products.ts';
import { findings } from '../../support/shop.ts';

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
