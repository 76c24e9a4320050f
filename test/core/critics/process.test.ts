import { describe, expect, test } from 'vitest';
import {
  bracket,
  cutBox,
  cylinder,
  verdicts,
  designOf,
  findings,
  hole,
  plate,
  pocket,
  starter,
  turned,
} from '../../support/shop.ts';

test('the bracket has one finding: the cable hole leaves a 0.5 mm wall', () => {
  expect(findings(bracket())).toMatchObject([
    {
      rule: 'hole-near-edge',
      severity: 'warning',
      part: 'bracket',
      features: ['cable'],
      message: 'Hole cable leaves a 0.5 mm wall; this shop wants 5 mm. Move it 4.5 mm.',
    },
  ]);
});

describe.each([0, 1, 2])('with the axes turned %d times', (times) => {
  const square = { size: [20, 20] };

  test.each([
    ['a wall just over the limit', [plate(), hole('h', [50, 10.01, 20])], []],
    ['a wall on the limit', [plate(), hole('h', [50, 10, 20])], []],
    ['a wall just under it', [plate(), hole('h', [50, 9.99, 20])], ['h warning']],
    ['breaking out', [plate(), hole('h', [50, 4, 20])], ['h error']],
    ['a centre outside the part', [plate(), hole('h', [50, -2, 20])], ['h error']],
    [
      "a pocket's wall, cut later",
      [plate(), hole('h', [34, 30, 20]), pocket('p', [50, 30, 20], square)],
      ['h warning'],
    ],
    [
      "a pocket's wall that is above the hole",
      [plate(), pocket('p', [50, 30, 20], square), hole('h', [46, 30, 12])],
      [],
    ],
    [
      'a pocket that a blind hole does not come down to',
      [
        plate(),
        hole('h', [34, 30, 20], { depth: 5 }),
        pocket('p', [50, 30, 0], { ...square, direction: [0, 0, 1] }),
      ],
      [],
    ],
    [
      'an edge that a later box has moved away',
      [plate(), { id: 'more', type: 'box', at: [0, -20, 0], size: [100, 20, 20] }, hole('h', [50, 6, 20])],
      [],
    ],
    ['two holes', [plate(), hole('a', [40, 30, 20]), hole('b', [53, 30, 20])], ['a warning', 'b warning']],
    [
      'a counterbore',
      [
        plate(),
        hole('a', [50, 30, 20], { diameter: 6 }),
        cylinder('b', 11, 6, { at: [50, 30, 14], op: 'cut' }),
      ],
      [],
    ],
    [
      'a grub screw into a bore',
      [
        plate(),
        hole('a', [15, 30, 20]),
        hole('b', [0, 30, 10], { direction: [1, 0, 0], diameter: 5, depth: 15 }),
      ],
      [],
    ],
    [
      'a cross hole in a shaft',
      [cylinder('s', 20, 60), hole('h', [-10, 0, 30], { direction: [1, 0, 0], diameter: 6 })],
      [],
    ],
    ['a bush on its own limit', [cylinder('s', 24, 20), hole('h', [0, 0, 20], { diameter: 20 })], []],
    [
      'a bush just under it',
      [cylinder('s', 23.9, 20), hole('h', [0, 0, 20], { diameter: 20 })],
      ['h warning'],
    ],
    ['a hole off the axis of a disc', [cylinder('s', 40, 20), hole('h', [10.1, 0, 20])], ['h warning']],
    ['a half-round seat', [plate(), cylinder('c', 20, 20, { at: [50, 0, 0], op: 'cut' })], []],
    [
      'a thread, from its root',
      [plate(), hole('h', [50, 7.7, 20], { diameter: undefined, thread: 'M8' })],
      ['h warning'],
    ],
  ])('hole-near-edge: %s', (_, features, expected) =>
    expect(verdicts(turned(features, times), 'hole-near-edge')).toEqual(expected),
  );

  const deep = (depth) => [plate([60, 60, 80]), hole('h', [30, 30, 80], { diameter: 5, depth })];
  test.each([
    ['four diameters', deep(20), []],
    ['just over four', deep(20.1), ['h warning']],
    ['ten', deep(50), ['h warning']],
    ['just over ten', deep(50.1), ['h error']],
    ['typed deeper than the part is', [plate(), hole('h', [50, 30, 20], { depth: 500 })], []],
    ['shortened by a later cut', [...deep(30), pocket('p', [30, 30, 80], { ...square, depth: 12 })], []],
  ])('hole-too-deep: %s', (_, features, expected) =>
    expect(verdicts(turned(features, times), 'hole-too-deep')).toEqual(expected),
  );

  const cornered = (cornerRadius, depth = 6) => [
    plate(),
    pocket('p', [50, 30, 20], { ...square, cornerRadius, depth }),
  ];
  test.each([
    ['a sharp pocket', cornered(0), ['p error']],
    ['a sharp window', cornered(0, 20), ['p error']],
    ['a radius on the limit', cornered(1), []],
    ['a radius under the limit that a cutter reaches', cornered(0.9, 3), ['p warning']],
    ['a radius that no cutter reaches', cornered(1, 15), ['p error']],
    ['a slot', [plate(), cutBox('c', [40, 0, 12], [10, 60, 8])], []],
    ['a step', [plate(), cutBox('c', [80, 0, 12], [20, 60, 8])], []],
    [
      'a sharp pocket that runs out at both ends',
      [plate(), pocket('p', [50, 30, 20], { size: [70, 70], depth: 4, cornerRadius: 0 })],
      [],
    ],
    ['a blind step', [plate(), cutBox('c', [80, 0, 12], [20, 30, 8])], ['c error']],
    ['an angle bracket', [plate(), { id: 'up', type: 'box', size: [10, 60, 50] }], []],
    [
      'a boss and a blind hole',
      [plate(), cylinder('b', 20, 30, { at: [50, 30, 0] }), hole('h', [20, 30, 20], { depth: 9 })],
      [],
    ],
  ])('sharp-inner-corner: %s', (_, features, expected) =>
    expect(verdicts(turned(features, times), 'sharp-inner-corner')).toEqual(expected),
  );
});

test('the limits come from the factory, the most specific row first', () => {
  const lenient = {
    ...starter,
    limits: [
      ...starter.limits,
      { rule: 'hole-near-edge', material: 'metal', warning: 0.04, error: 0, unit: '' },
    ],
  };
  expect(verdicts(bracket(), 'hole-near-edge', lenient)).toEqual([]);
});

test("a deep hole names the shop's longest drill, and follows it when the shop buys a longer one", () => {
  const features = [plate([60, 60, 59]), hole('h', [30, 30, 59], { diameter: 6 })];
  expect(findings(features)).toMatchObject([
    { severity: 'error', message: expect.stringContaining('your longest 6 mm drill reaches 57 mm') },
  ]);
  const tools = [...starter.tools, { ...starter.tools[0], name: 'long', diameterMm: 6, reachMm: 90 }];
  expect(verdicts(features, 'hole-too-deep', { ...starter, tools })).toEqual(['h warning']);
});

test('findings speak in the units of the design', () => {
  const design = designOf([plate([4, 2, 0.5]), hole('h', [2, 0.3, 0.5], { diameter: 0.5 })], { units: 'in' });
  expect(findings(design)[0].message).toContain('leaves a 0.05 in wall; this shop wants 0.25 in');
});

test.each([
  [[plate(), cutBox('c', [40, -1, -1], [5, 70, 30])], ['c error']],
  [[plate(), { id: 'far', type: 'box', at: [110, 0, 0], size: [5, 5, 5] }], ['far error']],
  [[plate(), cutBox('hollow', [40, 20, 5], [5, 5, 5])], []],
])('a part in several pieces is an error (%#)', (features, expected) =>
  expect(verdicts(features, 'split-part')).toEqual(expected),
);

test('a cut that misses the part is pointed out', () => {
  expect(verdicts([plate(), hole('h', [500, 30, 20])], 'no-effect')).toEqual(['h warning']);
});
