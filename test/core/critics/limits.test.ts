import { describe, expect, test } from 'vitest';
import { withMachinesDown } from '../../../core/factory/lookup.ts';
import {
  cutBox,
  cylinder,
  designOf,
  findings,
  hole,
  plate,
  pocket,
  starter,
  turned,
  verdicts,
} from '../../support/shop.ts';

const TOP = [50, 30, 20];
const square = (at, more = {}) => pocket('p', at, { size: [20, 20], ...more });
const withHole = (more, at = TOP) => [plate(), hole('h', at, more)];
const tall = (feature) => [plate([60, 60, 80]), { ...feature, at: [30, 30, 80] }];
const tapped = (thread, depth) => tall(hole('h', [], { diameter: undefined, thread, depth }));
const tilted = (degrees) => [Math.sin((degrees * Math.PI) / 180), 0, -Math.cos((degrees * Math.PI) / 180)];
const flatFloor = (depth) => [
  plate([60, 60, 90]),
  cylinder('c', 10, depth, { at: [30, 30, 90 - depth], op: 'cut' }),
];
const besideWall = (height, x) => [
  plate(),
  { id: 'wall', type: 'box', size: [10, 60, 20 + height] },
  hole('h', [x, 30, 20], { diameter: 6, depth: 10 }),
];

// prettier-ignore
const CASES = {
  'thin-wall': [
    ['a wall on the limit', [plate(), square([10.8, 30, 20])], []],
    ['a wall just under it', [plate(), square([10.78, 30, 20])], ['p warning']],
    ['a wall just under the error', [plate(), square([10.48, 30, 20])], ['p error']],
    ['a floor on the limit', [plate(), square(TOP, { depth: 19.2 })], []],
    ['a floor just under it', [plate(), square(TOP, { depth: 19.22 })], ['p warning']],
    ['a pocket that runs out', [plate(), square([5, 30, 20])], []],
    ['the feather edge of a slanted hole', withHole({ direction: tilted(40) }), []],
    ['two cross holes', [...withHole({}), hole('x', [50, 0, 10], { direction: [0, 1, 0] })], []],
  ],
  'pocket-too-deep': [
    ['four diameters', tall(square([], { cornerRadius: 3, depth: 24 })), []],
    ['just over four', tall(square([], { cornerRadius: 3, depth: 24.1 })), ['p warning']],
    ['all that the cutter reaches', tall(square([], { cornerRadius: 3, depth: 36 })), ['p warning']],
    ['just past it', tall(square([], { cornerRadius: 3, depth: 36.1 })), ['p error']],
  ],
  'thread-too-deep': [
    ['three diameters', tapped('M8', 26.5), []],
    ['just over three', tapped('M8', 26.6), ['h warning']],
    ['all that the tap reaches', tapped('M8', 36.5), ['h warning']],
    ['just past it', tapped('M8', 36.6), ['h error']],
  ],
  'no-tool-access': [
    ['a hollow', [plate(), cutBox('c', [40, 20, 5], [5, 5, 5])], ['c error']],
    ['a blind hole under a roof', [...withHole({ depth: 8 }), { id: 'post', type: 'box', size: [10, 60, 40] }, { id: 'roof', type: 'box', at: [0, 0, 30], size: [100, 60, 10] }], ['h error']],
    ['a through hole under a roof, drilled from below', [...withHole({}), { id: 'post', type: 'box', size: [10, 60, 40] }, { id: 'roof', type: 'box', at: [0, 0, 30], size: [100, 60, 10] }], []],
    ['a wall that the drill reaches past', besideWall(46, 15), []],
    ['a wall that it does not', besideWall(48, 15), ['h error']],
    ['the same wall, clear of the holder', besideWall(48, 24.1), []],
  ],
  'no-tool': [
    ['a hole that the smallest drill makes', withHole({ diameter: 0.88, depth: 2 }), []],
    ['a smaller one', withHole({ diameter: 0.87, depth: 2 }), ['h error']],
    ['a slot as wide as the smallest end mill', [plate(), cutBox('c', [40, 0, 18], [1, 60, 2])], []],
    ['a narrower one', [plate(), cutBox('c', [40, 0, 18], [0.98, 60, 2])], ['c error']],
    ['a thread with a tap', tapped('M16', 20), []],
    ['a thread without', tapped('M18', 20), ['h error']],
  ],
  'tolerance-too-tight': [
    ['what a reamer holds', withHole({ tolerance: 'H7' }), []],
    ['a grade that must be honed', withHole({ tolerance: 'H6' }), ['h info']],
    ['one past the limit', withHole({ tolerance: 'H5' }), ['h warning']],
    ['one past every process', withHole({ tolerance: 0.002 }), ['h error']],
    ['a pocket as good as milling', [plate(), square(TOP, { tolerance: 0.042 })], []],
    ['a pocket just better', [plate(), square(TOP, { tolerance: 0.041 })], ['p error']],
  ],
  'missing-tolerance': [
    ['a fine finish', withHole({ finish: 0.8 }), ['h warning']],
    ['a coarser one', withHole({ finish: 0.9 }), []],
    ['a fine finish with a fit', withHole({ finish: 0.8, tolerance: 'H8' }), []],
  ],
  'non-standard-hole': [
    ['within tolerance of a drill', withHole({ diameter: 21.12 }), []],
    ['just outside it', withHole({ diameter: 21.13 }), ['h warning']],
    ['larger than every drill', withHole({ diameter: 36 }), []],
  ],
  'flat-bottom-hole': [
    ['one diameter', flatFloor(10), []],
    ['just over one', flatFloor(10.1), ['c warning']],
    ['just over eight', flatFloor(80.1), ['c error']],
  ],
  'partial-hole': [
    ['four fifths of a circle', withHole({}, [50, 4.1, 20]), []],
    ['seven tenths', withHole({}, [50, 2.9, 20]), ['h warning']],
  ],
  'slanted-entry': [
    ['ten degrees', withHole({ direction: tilted(10) }), []],
    ['just over ten', withHole({ direction: tilted(10.2) }), ['h warning']],
    ['square to a shaft', [cylinder('s', 20, 60), hole('h', [-10, 0, 30], { direction: [1, 0, 0], diameter: 6 })], []],
  ],
  'too-large': [
    ['nine tenths of the travel', [plate([900, 100, 30])], []],
    ['just over', [plate([901, 100, 30])], ['body warning']],
    ['past the travel', [plate([1001, 100, 30])], ['body error']],
    ['thicker than all stock', [plate([200, 200, 170])], ['body error']],
  ],
  'hard-to-hold': [
    ['fifty thicknesses', [plate([200, 100, 4])], []],
    ['just over', [plate([201, 100, 4])], ['body warning']],
    ['a shaft of fifteen diameters', [cylinder('s', 10, 150)], []],
    ['just over that', [cylinder('s', 10, 151)], ['s warning']],
    ['a ball', [{ id: 'ball', type: 'sphere', diameter: 30 }], ['ball warning']],
  ],
  'near-stock-size': [
    ['on a size', [plate([100, 60, 20])], []],
    ['0.8 over it', [plate([100, 60, 20.8])], ['body warning']],
    ['0.9 over it', [plate([100, 60, 20.9])], []],
    ['a bar just over a size', [cylinder('s', 30.4, 60)], ['s warning']],
    ['a bar with a fit', [cylinder('s', 30.4, 60, { tolerance: 'h7' })], []],
  ],
};

describe.each(Object.entries(CASES))('%s', (rule, cases) => {
  test.each(cases)('%s, with the axes turned each way', (_, features, expected) =>
    expect([0, 1, 2].map((times) => verdicts(turned(features, times), rule))).toEqual([
      expected,
      expected,
      expected,
    ]),
  );
});

test('a wall that will do in metal is thin in plastic', () => {
  const features = [plate(), square([11.2, 30, 20])];
  expect(verdicts(features, 'thin-wall')).toEqual([]);
  expect(verdicts(designOf(features, { part: { material: 'Delrin' } }), 'thin-wall')).toEqual(['p warning']);
});

test('the critics change their minds with the machines', () => {
  const features = withHole({ tolerance: 'H6' });
  const unhoned = withMachinesDown(starter, ['Honing machine', 'Cylindrical grinder']);
  expect(verdicts(features, 'tolerance-too-tight', unhoned)).toEqual(['h error']);
  expect(findings([plate()], withMachinesDown(starter, ['Band saw']))).toMatchObject([
    { rule: 'no-tool', source: { table: 'machines' } },
  ]);
});
