import { expect, test } from 'vitest';
import { billOf } from '../../../core/assembly/bill.ts';
import { gripOf, holeEnds, stockedFor } from '../../../core/assembly/holes.ts';
import { toWorld } from '../../../core/maths/frame.ts';
import { build, designOf, face, hole, plan, plate, starter } from '../../support/shop.ts';

const parts = [
  {
    id: 'base',
    features: [
      plate(),
      hole('a', [20, 30, 20]),
      hole('b', [60, 30, 20]),
      hole('screw', [80, 15, 20], {
        diameter: undefined,
        clearance: 'M6',
        counterboreDiameter: 11,
        counterboreDepth: 6,
      }),
      { id: 'row', type: 'linear-pattern', of: ['screw'], direction: [0, 1, 0], count: 3, spacing: 15 },
      hole('dowel', [40, 10, 20], { diameter: 6, depth: 12 }),
      hole('tapped', [40, 50, 20], { diameter: undefined, thread: 'M6', depth: 15 }),
    ],
  },
  { id: 'link', features: [plate([20, 60, 5]), hole('a', [10, 10, 5]), hole('b', [10, 50, 5])] },
];
const base = { id: 'base', part: 'base' };
const mate = (type, own, to, more = {}) => ({ type, own, to: { instance: 'base', ...to }, ...more });
const seated = mate('face', face('body', 'bottom'), face('body', 'top'));
const pinned = (own, to = own) => mate('concentric', face(own, 'side'), face(to, 'side'));
const product = (instances, more = {}) => designOf([], { parts, assembly: [base, ...instances], ...more });
const near = (point) => point.map((mm) => expect.closeTo(mm, 4));

function placed(instances, more = {}) {
  const { assembly, problems } = build(product(instances, more));
  expect(problems).toEqual([]);
  return assembly.get(undefined).slice(1);
}

/** Where the foot of each of the link's holes has gone. */
function link(mates, more = {}) {
  const [{ frame }] = placed([{ id: 'link', part: 'link', at: [1, 2, 3], mates, ...more }]);
  return [toWorld(frame, [10, 10, 0]), toWorld(frame, [10, 50, 0])];
}

// prettier-ignore
test.each([
  ['a face mate moves it only across the face', [seated], [11, 12, 20], [11, 52, 20]],
  ['an offset leaves a gap', [{ ...seated, offset: 2 }], [11, 12, 22], [11, 52, 22]],
  ['a concentric mate leaves it free along the axis', [pinned('a')], [20, 30, 3], [20, 70, 3]],
  ['flipped, it is turned end for end', [{ ...pinned('a'), flip: true }], [20, 30, 3], [20, -10, 3]],
  ['both fix it but for a turn', [pinned('a'), seated], [20, 30, 20], [20, 70, 20]],
  ['a second axis swings it round', [seated, pinned('a'), pinned('b')], [20, 30, 20], [60, 30, 20]],
  ['two axes alone swing it too', [pinned('a', 'b'), pinned('b', 'a')], [60, 30, 3], [20, 30, 3]],
  ['like faces turn it over', [mate('face', face('body', 'top'), face('body', 'top')), pinned('a'), pinned('b')], [20, 30, 25], [60, 30, 25]],
  ['three faces put it in a corner', [seated, mate('face', face('body', 'front'), face('body', 'right')), mate('face', face('body', 'left'), face('body', 'front'))], [110, -10, 20], [150, -10, 20]],
])('%s', (_, mates, a, b) => {
  expect(link(mates)).toEqual([near(a), near(b)]);
});

test('mates bring home an instance that starts askew', () => {
  expect(link([seated, pinned('a'), pinned('b')], { rotate: [33, 71, -140] })).toEqual([
    near([20, 30, 20]),
    near([60, 30, 20]),
  ]);
});

// prettier-ignore
test.each([
  ['cannot all be met', [seated, { ...seated, offset: 1 }]],
  ['cannot all be met', [pinned('a'), pinned('b', 'dowel')]],
  ['cannot all be met', [mate('face', face('body', 'left'), face('body', 'top')), pinned('a')]],
  ['is not round', [{ ...seated, type: 'concentric' }]],
  ['is not flat', [{ ...pinned('a'), type: 'face' }]],
  ['no feature "c"', [pinned('c')]],
  ['no instance "ghost"', [{ ...seated, to: face('body', 'top', { instance: 'ghost' }) }]],
])('mates that fail (%s) are named, and the instance stays as typed', (cause, mates) => {
  const { problems, assembly } = build(product([{ id: 'link', part: 'link', at: [1, 2, 3], mates }]));
  expect(problems).toMatchObject([{ instance: 'link', message: expect.stringContaining(cause) }]);
  expect(assembly.get(undefined)[1].frame.origin).toEqual([1, 2, 3]);
});

const inHole = (id, type, feature, where = {}, length = 20) => ({
  id,
  fastener: { type, thread: 'M6', length },
  in: { instance: 'base', feature, ...where },
});
const seats = (instances) => placed(instances).map(({ frame }) => [...frame.origin, frame.z[2]]);

test('a screw seats in its counterbore, washers stack, and a nut goes on the far end', () => {
  const far = { end: 'far' };
  expect(
    seats([
      inHole('w1', 'washer', 'screw'),
      inHole('w2', 'washer', 'screw'),
      inHole('s', 'screw', 'screw'),
      inHole('w3', 'washer', 'screw', far),
      inHole('n', 'nut', 'screw', far),
    ]),
  ).toEqual([14, 15.2, 16.4, 0, -1.2].map((z, i) => near([80, 15, z, i < 3 ? -1 : 1])));
});

test('any shape of a patterned hole names that hole', () => {
  const screws = [0, 1, 2, 3].map((copy) => inHole(`s${copy}`, 'screw', 'row', { copy }));
  expect(seats(screws)).toEqual([30, 30, 45, 45].map((y) => near([80, y, 14, -1])));
  expect(build(product([inHole('s', 'screw', 'row', { copy: 4 })])).problems).toMatchObject([
    { message: 'row has no such hole' },
  ]);
});

test('a pin longer than its blind hole stands proud', () => {
  expect(seats([inHole('p', 'pin', 'dowel', {}, 20), inHole('q', 'pin', 'dowel', {}, 10)])).toEqual([
    near([40, 10, 28, -1]),
    near([40, 10, 20, -1]),
  ]);
});

test.each([
  ['screw', 'screw', 'M6 × 25 socket head screw'],
  ['screw', 'tapped', 'M6 × 12 socket head screw'],
  ['nut', 'screw', 'M6 hex nut'],
  ['pin', 'a', 'Ø10 × 30 dowel pin'],
])('the stock offers a %s for the hole %s', (type, id, name) => {
  const { features } = build(product([])).parts[0].model;
  const shapes = features.filter((shape) => shape.id === id);
  expect(stockedFor(starter, type, shapes[0], gripOf(holeEnds(shapes, 0, features)))?.name).toBe(name);
});

const subassemblies = [
  {
    id: 'arm',
    assembly: [{ id: 'bar', part: 'link', at: [0, 0, 7] }, inHole('s', 'screw', 'b', { instance: 'bar' })],
  },
  {
    id: 'pair',
    assembly: [
      { id: 'left', subassembly: 'arm' },
      { id: 'right', subassembly: 'arm', at: [30, 0, 0] },
    ],
  },
];

test('a subassembly moves as one, by a mate on a part deep within it', () => {
  const mates = [seated, pinned('a')].map((one) => ({ ...one, own: { ...one.own, instance: 'right/bar' } }));
  const members = placed([{ id: 'p', subassembly: 'pair', mates }], { subassemblies });
  expect(Object.fromEntries(members.map(({ path, frame }) => [path, frame.origin]))).toEqual({
    'p/left/bar': near([-20, 20, 20]),
    'p/left/s': near([-10, 70, 25]),
    'p/right/bar': near([10, 20, 20]),
    'p/right/s': near([20, 70, 25]),
  });
});

test('the bill and the plan count through subassemblies', () => {
  const pairs = ['p', 'q'].map((id) => ({ id, subassembly: 'pair' }));
  const design = product([...pairs, inHole('odd', 'bolt', 'a', {}, 17)], { subassemblies });
  expect(billOf(design, build(design).assembly.get(undefined), starter)).toMatchObject([
    { item: 1, name: 'base', quantity: 1, source: 'made' },
    { item: 2, name: 'link', quantity: 4, source: 'made' },
    { item: 3, name: 'M6 × 20 socket head screw', quantity: 4, source: 'stocked' },
    { item: 4, name: 'M6x1 × 17 bolt', quantity: 1, source: 'not stocked' },
  ]);
  expect(plan(design).parts.map(({ quantity }) => quantity)).toEqual([1, 4]);
});

test('a subassembly that holds itself is refused', () => {
  const loop = [{ id: 'x', assembly: [{ id: 'again', subassembly: 'x' }] }];
  expect(() => product([], { subassemblies: loop })).toThrow('would hold itself');
});
