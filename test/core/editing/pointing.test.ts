import { expect, test } from 'vitest';
import { dropFastener } from '../../../core/analysis/drop.ts';
import { handleOf, nearestEdges, snap } from '../../../core/analysis/handle.ts';
import { measureBetween, probe } from '../../../core/analysis/measure.ts';
import { faceBelow, pickEdge } from '../../../core/analysis/pick.ts';
import { siteOf } from '../../../core/analysis/site.ts';
import { viewDesign } from '../../../core/analysis/view.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { WORLD } from '../../../core/maths/frame.ts';
import { kernel, starter } from '../../support/shop.ts';

const on = { feature: 'body', face: 'top' };
const features = [
  { id: 'body', type: 'box', at: [10, 0, 0], size: [101, 60, 20] },
  { id: 'hole', type: 'hole', on, at: [20, 15, 20], clearance: 'M8' },
  { id: 'row', type: 'linear-pattern', of: ['hole'], count: 3, spacing: 30 },
  { id: 'pocket', type: 'pocket', on, at: [70, 42, 20], size: [20, 12], depth: 5 },
];
const design = { format: 'cde', version: 1, parts: [{ id: 'plate', features }] };
const [part] = viewDesign(design, starter, new PartBuilder(kernel).build).parts;
const near = (point) => point.map((value) => expect.closeTo(value, 2));

test('a click names the face by its feature, and the position lines up with the middle or rounds', () => {
  expect(faceBelow(part, [80, 42, 15]).on).toEqual({ feature: 'pocket', face: 'floor' });
  const face = faceBelow(part, [60.9, 50.3, 20]);
  expect(siteOf(part, 'mm', { face })).toMatchObject({ seat: { on, at: [51, 50, 20] }, outward: [0, 1, 0] });
  expect(siteOf(part, 'mm', { face, reachMm: 0.5 }).seat.at).toEqual([50.5, 50, 20]);
});

test("an edge is named by its two faces, a copy's too", () => {
  const names = (point) =>
    pickEdge(part, point, 1)
      .edge.map(({ feature, face, copy = 0 }) => `${feature} ${face} ${copy}`)
      .sort();
  expect(names([50, 0.2, 20])).toEqual(['body front 0', 'body top 0']);
  expect(names([94.6, 15, 20])).toEqual(['body top 0', 'row side 1']);
  expect(pickEdge(part, [50, 30, 20], 1)).toBeUndefined();
});

test('a dragged feature snaps to others or to the grid, and knows its nearest edges', () => {
  const handle = handleOf(part, features[3]);
  expect(snap(part, 'pocket', handle, [89.6, 40.3, 20], 1, 0.5).point).toEqual(near([90, 40, 20]));
  expect(nearestEdges(part, 'pocket', handle.frame)).toEqual([near([111, 42, 20]), near([80, 60, 20])]);
});

test('measuring takes circles by their centres, and is square to a flat face', () => {
  const circle = (x) => probe(part, WORLD, 0, [x + 4.5, 15, 20], 1, 'mm');
  expect(circle(30).label).toBe('Circle Ø9 mm');
  expect(measureBetween(circle(30), circle(90), 'mm').figure).toBe('60 mm');
  const bore = { label: '', point: [30, 15, 7], axis: [0, 0, -1] };
  expect(measureBetween(bore, circle(90), 'mm').figure).toBe('60 mm');
  expect(measureBetween(circle(90), bore, 'mm').figure).toBe('60 mm');
  const front = { label: '', point: [100, 0, 3], normal: [0, -1, 0] };
  expect(measureBetween(circle(30), front, 'mm').figure).toBe('15 mm');
  expect(measureBetween({ ...front, normal: [0, 0, 1] }, front, 'mm').figure).toBe('90°');
});

test('a fastener suits its hole, takes the nearer end, and can fill a pattern', () => {
  const drop = (type, point, all = false) =>
    dropFastener(starter, type, { part, path: 'a', point }, all, 'mm');
  expect(drop('nut', [94.5, 15, 1])).toEqual([
    {
      fastener: { type: 'nut', thread: expect.stringMatching(/^M8/) },
      in: { instance: 'a', feature: 'row', copy: 1, end: 'far' },
    },
  ]);
  expect(drop('screw', [34.5, 15, 19], true)).toHaveLength(3);
  expect(() => drop('screw', [20, 50, 20])).toThrow('There is no hole there');
});
