import { expect, test } from 'vitest';
import { FEATURE_TYPE_NAMES } from '../../../core/design/features/index.ts';
import { build, face, hole, plate, pocket } from '../../support/shop.ts';

const { PI, SQRT2 } = Math;
const disc = (diameter) => (PI * diameter ** 2) / 4;
const frustum = (a, b, height) => (PI * height * (a ** 2 + a * b + b ** 2)) / 12;
const ball = (diameter) => (PI * diameter ** 3) / 6;

/** The cross-section of a blend in a square corner: its area, and how far its centroid is from each face. */
const chamfered = (size) => ({ area: size ** 2 / 2, offset: size / 3 });
const filleted = (r) => ({ area: (1 - PI / 4) * r ** 2, offset: (r * (10 - 3 * PI)) / (12 - 3 * PI) });

const top = { on: face('body', 'top'), at: [50, 30, 0] };
const shaft = { id: 'body', type: 'cylinder', diameter: 40, height: 60 };
const boss = { id: 'boss', type: 'boss', ...top, diameter: 20, height: 10 };
const bore = hole('bore', [0, 0, 60], { diameter: 20 });
const step = { id: 'step', type: 'step', ...top, side: [1, 0, 0], width: 20, depth: 10 };
const recess = pocket('recess', [50, 30, 20], { cornerRadius: 0 });
const drilled = hole('h', [20, 15, 20]);
// prettier-ignore
const [triangle, bulged, bitten, ring] = [
  [[0, 0], [20, 0], [0, 10]],
  [[0, 0], [20, 0, 5], [20, 10], [0, 10]],
  [[0, 0], [20, 0, -5], [20, 10], [0, 10]],
  [[10, 5, 4], [18, 5, 4]],
];

// prettier-ignore
const SOLIDS = [
  ['box', { type: 'box', size: [10, 12, 14] }, 1680],
  ['cylinder', { type: 'cylinder', diameter: 20, height: 12 }, disc(20) * 12],
  ['cone', { type: 'cone', diameter: 20, height: 12 }, frustum(20, 0, 12)],
  ['frustum', { type: 'cone', diameter: 10, topDiameter: 20, height: 12 }, frustum(20, 10, 12)],
  ['tube', { type: 'tube', diameter: 20, innerDiameter: 16, height: 12 }, (disc(20) - disc(16)) * 12],
  ['extruded triangle', { type: 'extrude', profile: triangle, height: 12 }, 1200],
  ['clockwise triangle', { type: 'extrude', profile: triangle.toReversed(), height: 12 }, 1200],
  ['profile with a bulge', { type: 'extrude', profile: bulged, height: 12 }, (200 + disc(10) / 2) * 12],
  ['profile with a bite', { type: 'extrude', profile: bitten, height: 12 }, (200 - disc(10) / 2) * 12],
  ['revolved triangle', { type: 'revolve', profile: triangle }, frustum(40, 0, 10)],
  ['part of a turn', { type: 'revolve', profile: triangle, angle: 100 }, frustum(40, 0, 10) / 3.6],
  ['torus', { type: 'revolve', profile: ring }, disc(8) * 28 * PI],
];

// prettier-ignore
const CHANGES = [
  ['a sphere', [], { type: 'sphere', diameter: 30 }, ball(30)],
  ['a dome', [plate()], { type: 'sphere', ...top, diameter: 30 }, ball(30) / 2],
  ['a dimple', [plate()], { type: 'sphere', ...top, diameter: 30, op: 'cut' }, -ball(30) / 2],
  ['a through hole', [plate()], { type: 'hole', ...top, diameter: 10 }, -disc(10) * 20],
  ['a blind hole', [plate()], { type: 'hole', ...top, diameter: 10, depth: 9 }, -disc(10) * (9 + 5 / Math.tan((59 * PI) / 180) / 3)],
  ['a metric thread', [plate()], { type: 'hole', ...top, thread: 'M10' }, -disc(8.5) * 20],
  ['a unified thread', [plate()], { type: 'hole', ...top, thread: '1/4-20' }, -disc(0.201 * 25.4) * 20],
  ['a clearance hole', [plate()], { type: 'hole', ...top, clearance: 'M6 close' }, -disc(6.4) * 20],
  ['a counterbore', [plate()], { type: 'hole', ...top, diameter: 6, counterboreDiameter: 12, counterboreDepth: 5 }, -disc(6) * 15 - disc(12) * 5],
  ['a countersink', [plate()], { type: 'hole', ...top, diameter: 6, countersinkDiameter: 14 }, -disc(6) * 16 - frustum(14, 6, 4)],
  ['a 60° countersink', [plate()], { type: 'hole', ...top, diameter: 6, countersinkDiameter: 14, countersinkAngle: 60 }, -disc(6) * (20 - 4 * 3 ** 0.5) - frustum(14, 6, 4 * 3 ** 0.5)],
  ['an entry chamfer', [plate()], { type: 'hole', ...top, diameter: 6, chamfer: 2 }, -disc(6) * 18 - frustum(10, 6, 2)],
  ['a chamfered counterbore', [plate()], { type: 'hole', ...top, diameter: 6, counterboreDiameter: 12, counterboreDepth: 5, chamfer: 1 }, -disc(6) * 15 - disc(12) * 4 - frustum(14, 12, 1)],
  ['a pocket at an angle', [plate()], { type: 'pocket', ...top, size: [30, 20], depth: 8, cornerRadius: 4, angle: 30 }, -(536 + disc(8)) * 8],
  ['a slot', [plate()], { type: 'slot', ...top, length: 30, width: 10, depth: 5 }, -(200 + disc(10)) * 5],
  ['a through slot', [plate()], { type: 'slot', ...top, length: 30, width: 10 }, -(200 + disc(10)) * 20],
  ['a slot right across', [plate()], { type: 'slot', ...top, width: 10, depth: 5, angle: 90 }, -3000],
  ['a step', [plate()], step, -12_000],
  ['a step on a side', [plate()], { type: 'step', on: face('body', 'front'), side: [0, 0, -1], width: 5, depth: 7 }, -3500],
  ['a boss', [plate()], boss, disc(20) * 10],
  ['a face groove', [plate()], { type: 'groove', ...top, diameter: 30, width: 4, depth: 3 }, -30 * PI * 12],
  ['a groove round a shaft', [shaft], { type: 'groove', on: face('body', 'side'), at: [20, 0, 30], width: 4, depth: 3 }, -37 * PI * 12],
  ['a groove placed by its height alone', [shaft], { type: 'groove', on: face('body', 'side'), at: [0, 0, 30], width: 4, depth: 3 }, -37 * PI * 12],
  ['a groove in a bore', [shaft, bore], { type: 'groove', on: face('bore', 'side'), at: [10, 0, -30], width: 4, depth: 3 }, -23 * PI * 12],
  ['a grid', [plate(), drilled], { type: 'linear-pattern', of: ['h'], count: 3, spacing: 25, count2: 2 }, -5 * disc(10) * 20],
  ['a circle of holes', [plate(), hole('h', [70, 30, 20])], { type: 'circular-pattern', of: ['h'], at: [50, 30, 0], count: 5 }, -4 * disc(10) * 20],
  ['an arc of holes', [plate(), hole('h', [70, 30, 20])], { type: 'circular-pattern', of: ['h'], at: [50, 30, 0], count: 3, angle: 90 }, -2 * disc(10) * 20],
  ['a mirrored hole', [plate(), drilled], { type: 'mirror', of: ['h'], at: [50, 0, 0] }, -disc(10) * 20],
  ['a mirrored step', [plate(), step], { type: 'mirror', of: ['step'], at: [50, 0, 0] }, -12_000],
  ['a mirrored profile', [{ id: 'e', type: 'extrude', profile: bulged, height: 5 }], { type: 'mirror', of: ['e'], direction: [0, 1, 0] }, (200 + disc(10) / 2) * 5],
  ['a mirrored quarter turn', [{ id: 'r', type: 'revolve', profile: triangle, angle: 90 }], { type: 'mirror', of: ['r'] }, frustum(40, 0, 10) / 4],
  ['a chamfer of a 45° corner', [{ id: 'e', type: 'extrude', profile: [[0, 0], [20, 0], [0, 20]], height: 10 }], { type: 'chamfer', edges: [[face('e', 'side1'), face('e', 'side2')]], size: 4 }, -80 / SQRT2],
  ['a fillet of a 45° corner', [{ id: 'e', type: 'extrude', profile: [[0, 0], [20, 0], [0, 20]], height: 10 }], { type: 'fillet', edges: [[face('e', 'side1'), face('e', 'side2')]], radius: 3 }, -90 * (1 + SQRT2 - (3 * PI) / 8)],
];

/** Each edge with the length over which a cross-section at an offset is swept; negative where it is cut away. */
// prettier-ignore
const EDGES = [
  ['a straight outer edge', [plate()], face('body', 'top'), face('body', 'front'), () => -100],
  ['an upright outer edge', [plate()], face('body', 'left'), face('body', 'back'), () => -20],
  ['the brow of a step', [plate(), step], face('body', 'top'), face('step', 'wall'), () => -60],
  ['the foot of a step', [plate(), step], face('step', 'floor'), face('step', 'wall'), () => 60],
  ['the corner of a pocket', [plate(), recess], face('recess', 'left'), face('recess', 'front'), () => 8],
  ['the lip of a pocket', [plate(), recess], face('recess', 'front'), face('body', 'top'), () => -30],
  ['an edge that a step has shortened', [plate(), step], face('body', 'top'), face('body', 'front'), () => -80],
  ['a foot that a step has shortened', [plate(), step, { ...step, id: 'deeper', side: [0, 1, 0], depth: 15 }], face('step', 'floor'), face('step', 'wall'), () => 40],
  ['a foot that a slot crosses', [plate(), step, { id: 's', type: 'slot', ...top, width: 8, depth: 15 }], face('step', 'floor'), face('step', 'wall'), () => 52],
  ['the end of a shaft', [shaft], face('body', 'top'), face('body', 'side'), (d) => -2 * PI * (20 - d)],
  ['the mouth of a bore', [shaft, bore], face('bore', 'side'), face('body', 'bottom'), (d) => -2 * PI * (10 + d)],
  ['the foot of a boss', [plate(), boss], face('body', 'top'), face('boss', 'side'), (d) => 2 * PI * (10 + d)],
  ['the floor of a round recess', [plate(), { id: 'c', type: 'cylinder', ...top, diameter: 30, height: 9, op: 'cut' }], face('c', 'top'), face('c', 'side'), (d) => 2 * PI * (15 - d)],
  ['the rounded corner of a lip', [plate(), pocket('p', [50, 30, 20])], face('p', 'back-left'), face('body', 'top'), (d) => (-PI / 2) * (4 + d)],
];

function volume(features) {
  const { parts, problems } = build(features);
  expect(problems).toEqual([]);
  return parts[0].model.volumeMm3;
}

function error(before, feature, change) {
  return Math.abs((volume([...before, { id: 'f', ...feature }]) - volume(before)) / change - 1);
}

test.each(SOLIDS)('a %s stands alone, adds, cuts and intersects within 0.2%', (_, solid, size) => {
  expect(error([], solid, size)).toBeLessThan(0.002);
  expect(error([plate()], { ...solid, ...top }, size)).toBeLessThan(0.002);
  expect(error([plate()], { ...solid, ...top, op: 'cut' }, -Number(size))).toBeLessThan(0.002);
  const common = volume([plate(), { id: 'f', ...solid, at: [50, 30, 2], op: 'intersect' }]);
  expect(Math.abs(common / size - 1)).toBeLessThan(0.002);
});

test.each(CHANGES)('%s changes the volume by its own, within 0.2%', (_, before, feature, change) => {
  expect(error(before, feature, change)).toBeLessThan(0.002);
});

test.each(EDGES)('%s takes a chamfer and a fillet within 0.2%', (_, before, a, b, swept) => {
  const change = ({ area, offset }) => area * swept(offset);
  expect(error(before, { type: 'chamfer', edges: [[a, b]], size: 2 }, change(chamfered(2)))).toBeLessThan(
    0.002,
  );
  expect(error(before, { type: 'fillet', edges: [[b, a]], radius: 3 }, change(filleted(3)))).toBeLessThan(
    0.002,
  );
});

test('every type of feature is measured above', () => {
  const types = [...SOLIDS.map((row) => row[1].type), ...CHANGES.map((row) => row[2].type)];
  expect(new Set(types)).toEqual(new Set(FEATURE_TYPE_NAMES));
});

test('an edge blend cuts nothing that stands beyond the end of its edge', () => {
  const wall = { id: 'wall', type: 'box', at: [80, 0, 0], size: [20, 60, 40] };
  const chamfer = { type: 'chamfer', edges: [[face('body', 'top'), face('body', 'front')]], size: 2 };
  expect(error([plate(), wall], chamfer, -160)).toBeLessThan(0.002);
});

test.each([
  ['the lip of a sharp pocket', recess, -1],
  ['the foot of a block', { id: 'block', type: 'box', ...top, size: [30, 20, 10] }, 1],
])('blends all round %s are joined round its corners', (_, feature, sign) => {
  const edges = ['front', 'right', 'back', 'left'].map((side) => [
    face(feature.id, side),
    face('body', 'top'),
  ]);
  const change = ({ area, offset }) => sign * area * (100 + 2 * PI * offset);
  expect(error([plate(), feature], { type: 'chamfer', edges, size: 2 }, change(chamfered(2)))).toBeLessThan(
    0.002,
  );
  expect(error([plate(), feature], { type: 'fillet', edges, radius: 3 }, change(filleted(3)))).toBeLessThan(
    0.002,
  );
});

test('all twelve edges of a box take a chamfer at once', () => {
  const sides = ['front', 'right', 'back', 'left'];
  const edges = sides.flatMap((side, i) =>
    ['top', 'bottom', sides[(i + 1) % 4]].map((other) => [face('body', side), face('body', other)]),
  );
  // Three wedges overlap at each corner: by a third of a cube for each pair, and a quarter for all.
  expect(error([plate()], { type: 'chamfer', edges, size: 2 }, -(720 * 2 - 8 * 6))).toBeLessThan(0.002);
});
