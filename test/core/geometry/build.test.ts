import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveDesign } from '../../../core/design/resolve.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { displayMesh } from '../../../core/geometry/display.ts';
import { build, designOf, findings, hole, kernel, plan, plate, pocket } from '../../support/shop.ts';

const model = (input) => build(input).parts[0].model;
const disc = (diameter) => (Math.PI * diameter ** 2) / 4;

test.each([
  ['a through hole', hole('f', [50, 30, 20]), -disc(10) * 20],
  [
    'a blind hole, with its drill point',
    hole('f', [50, 30, 20], { depth: 10 }),
    -disc(10) * (10 + 5 / Math.tan((59 * Math.PI) / 180) / 3),
  ],
  [
    'a tapped hole, at its tap drill',
    hole('f', [50, 30, 20], { diameter: 8, thread: 'M8' }),
    -disc(6.8) * 20,
  ],
  ['a hole from the side', hole('f', [0, 30, 10], { direction: [1, 0, 0] }), -disc(10) * 100],
  [
    'a slanted hole, open at both ends',
    hole('f', [30, 30, 20], { direction: [1, 0, -1] }),
    -disc(10) * 20 * Math.SQRT2,
  ],
  ['a pocket', pocket('f', [50, 30, 20]), -(600 - 64 + disc(8)) * 8],
  ['a pocket with round ends', pocket('f', [50, 30, 20], { cornerRadius: 10 }), -(200 + disc(20)) * 8],
  [
    'an added cylinder',
    { id: 'f', type: 'cylinder', at: [50, 30, 20], diameter: 20, height: 5 },
    disc(20) * 5,
  ],
  ['a cut box', { id: 'f', type: 'box', at: [90, 0, 15], size: [50, 60, 50], op: 'cut' }, -10 * 60 * 5],
  ['an intersected box', { id: 'f', type: 'box', size: [50, 60, 20], op: 'intersect' }, -60_000],
])('%s changes the volume by its own, within 0.2%', (_, feature, change) => {
  expect(Math.abs((model([plate(), feature]).volumeMm3 - 120_000) / change - 1)).toBeLessThan(0.002);
});

test('faces that meet only after rounding leave no skin', () => {
  const features = [
    { id: 'body', type: 'box', at: [0, 0, 0.1], size: [2, 2, 0.2] },
    pocket('p', [1, 1, 0.3], { size: [1, 1], depth: '0.3 - 0.1', cornerRadius: 0.2 }),
  ];
  const { surface } = model(designOf(features, { units: 'in' }));
  expect(surface.trianglesOf(1).filter((triangle) => Math.abs(surface.normal(triangle)[2]) > 0.5)).toEqual(
    [],
  );
});

test('every triangle knows its feature', () => {
  const { surface } = model([plate(), hole('h', [50, 30, 20])]);
  const radii = surface
    .trianglesOf(1)
    .flatMap((triangle) => surface.corners(triangle).map(([x, y]) => Math.hypot(x - 50, y - 30)));
  expect([Math.min(...radii), Math.max(...radii)]).toEqual([expect.closeTo(5, 1), expect.closeTo(5, 3)]);
});

test('a box is drawn with its twelve edges and no diagonal', () => {
  expect(displayMesh(model([plate()]).surface).edges.length / 6).toBe(12);
});

test('a part is rebuilt only when it has changed', () => {
  const builder = new PartBuilder(kernel).build;
  const built = (size) => builder(resolveDesign(designOf([plate(size)])).parts)[0];
  const first = built([10, 10, 10]);
  expect(built([10, 10, 10])).toBe(first);
  expect(built([10, 10, 11]).volumeMm3).toBeCloseTo(1100);
});

test('random features give a closed solid, findings, and a plan that accounts for every cut', async () => {
  const length = fc.integer({ min: 1, max: 40 });
  const at = fc.tuple(fc.nat(100), fc.nat(60), fc.constantFrom(0, 10, 20));
  const direction = fc.constantFrom([0, 0, -1], [0, 0, 1], [1, 0, 0], [0, -1, 0], [1, 1, -2]);
  const op = fc.constantFrom('add', 'cut', 'cut', 'intersect');
  const feature = fc.oneof(
    fc.record({
      type: fc.constant('hole'),
      at,
      direction,
      diameter: length,
      depth: fc.option(length, { nil: undefined }),
    }),
    fc.record({
      type: fc.constant('pocket'),
      at,
      direction,
      size: fc.tuple(length, length),
      depth: length,
      cornerRadius: fc.nat(4),
    }),
    fc.record({ type: fc.constant('box'), at, size: fc.tuple(length, length, length), op }),
    fc.record({ type: fc.constant('cylinder'), at, direction, diameter: length, height: length, op }),
  );
  const property = fc.property(fc.array(feature, { maxLength: 6 }), (more) => {
    const features = [plate(), ...more.map((keys, i) => ({ id: `f${i}`, ...keys }))];
    const { surface, volumeMm3, features: built } = model(features);
    const flux = Array.from(surface.areas).reduce(
      (total, area, i) =>
        total + area * surface.normal(i)[2] * surface.corners(i).reduce((z, p) => z + p[2] / 3, 0),
      0,
    );
    expect(Math.abs(flux - volumeMm3)).toBeLessThan(1 + 1e-4 * volumeMm3);
    const { parts, unplanned, unitCost } = plan(features);
    expect(
      JSON.stringify([
        findings(features).map(({ message }) => message),
        parts[0].operations,
        unplanned,
        String(unitCost),
      ]),
    ).not.toMatch(/NaN|Infinity|undefined/);
    const named = [...parts[0].operations, ...unplanned].flatMap((item) => item.features);
    const cuts = built
      .filter((cut, i) => cut.op === 'cut' && surface.trianglesOf(i).length > 0)
      .map(({ id }) => id);
    expect(named).toEqual(expect.arrayContaining(cuts));
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});
