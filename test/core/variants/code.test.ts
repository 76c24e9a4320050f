import { expect, test } from 'vitest';
import { profilePart } from '../../../core/analysis/variants.ts';
import { explainCode, formatCode } from '../../../core/variants/code.ts';
import { ALIKE, likeness, mostAlike } from '../../../core/variants/likeness.ts';
import { searchParts } from '../../../core/variants/search.ts';
import { build, designOf, example, hole, plate, pocket, starter, turned } from '../../support/shop.ts';

function profileOf(input, material = '6061-T6') {
  const design = Array.isArray(input) ? designOf(input, { part: { material } }) : input;
  return profilePart({ design, factory: starter, built: build(design), quantity: 1 }, design.parts[0].id);
}

const bar = (id, diameter, height, z = 0, more = {}) => ({
  id,
  type: 'cylinder',
  at: [0, 0, z],
  diameter,
  height,
  ...more,
});
const bore = (z, diameter, more = {}) => hole(`bore${diameter}`, [0, 0, z], { diameter, ...more });
const small = (id, at, more = {}) => hole(id, at, { diameter: 5, ...more });
const cut = (id, at, size) => ({ id, type: 'box', op: 'cut', at, size });

test.each([
  ['a disc at the limit', [bar('a', 40, 20)], '00000'],
  ['just longer', [bar('a', 40, 20.1)], '10000'],
  ['just short of a shaft', [bar('a', 10, 29.9)], '10000'],
  ['a shaft', [bar('a', 10, 30)], '20000'],
  ['stepped to one end', [bar('a', 30, 20), bar('b', 20, 20, 20), bar('c', 10, 20, 40)], '11000'],
  ['stepped to both ends', [bar('a', 20, 20), bar('b', 30, 20, 20), bar('c', 20, 20, 40)], '14000'],
  ['a spool', [bar('a', 30, 20), bar('b', 20, 4, 20), bar('c', 30, 20, 24)], '13000'],
  ['a bush', [bar('a', 30, 40), bore(40, 12)], '10100'],
  [
    'a tapped end',
    [bar('a', 30, 40), hole('m8', [0, 0, 40], { diameter: undefined, thread: 'M8', depth: 15 })],
    '10200',
  ],
  [
    'bored from both ends',
    [
      bar('a', 40, 40),
      bore(40, 10),
      bore(40, 20, { depth: 8 }),
      bore(0, 22, { depth: 8, direction: [0, 0, 1] }),
    ],
    '10400',
  ],
  [
    'a cross hole and a flat',
    [
      bar('a', 20, 80),
      small('x', [10, 0, 20], { direction: [-1, 0, 0] }),
      cut('flat', [7, -10, 60], [5, 20, 20]),
    ],
    '20013',
  ],
  [
    'a lug on a shaft',
    [bar('a', 20, 80), { id: 'lug', type: 'box', at: [5, -4, 0], size: [14, 8, 10] }],
    '40000',
  ],
  ['a flat part at both limits', [plate([120, 40, 30])], '60000'],
  ['a long part', [plate([121, 40, 10])], '70000'],
  ['a cubic part', [plate([120, 40, 31])], '80000'],
  ['two blocks', [plate([80, 60, 10]), { id: 'wall', type: 'box', size: [80, 10, 50] }], '81000'],
  [
    'a stepped main bore',
    [plate(), hole('a', [50, 30, 20], { diameter: 20 }), hole('b', [50, 30, 20], { diameter: 30, depth: 5 })],
    '60200',
  ],
  [
    'two main bores and a small hole',
    [
      plate(),
      hole('a', [25, 30, 20], { diameter: 20 }),
      hole('b', [75, 30, 20], { diameter: 20 }),
      small('c', [50, 10, 20]),
    ],
    '60401',
  ],
  [
    'three alike holes, and a step',
    [
      plate(),
      ...[20, 50, 80].map((x) => small(`h${x}`, [x, 20, 20])),
      cut('step', [0, 50, 15], [100, 10, 5]),
    ],
    '60012',
  ],
  ['a cube with a hole', [plate([40, 40, 40]), small('h', [20, 20, 40])], '80001'],
  ['a hole that misses', [plate(), small('air', [500, 0, 20])], '60000'],
])('%s has the same form whichever way it lies', (_, features, form) => {
  const codes = [0, 1, 2].map((times) => profileOf(turned(features, times)).code);
  expect(codes.map((code) => code.slice(0, 5))).toEqual([form, form, form]);
});

test('the contour is that of the solid, whatever features make it', () => {
  const tube = { id: 'a', type: 'tube', diameter: 30, innerDiameter: 12, height: 40 };
  const bush = profileOf([bar('a', 30, 40), bore(40, 12)]);
  expect(profileOf([tube]).code).toBe(bush.code);
  expect(
    profileOf([{ id: 'a', type: 'cone', diameter: 40, topDiameter: 20, height: 40 }]).code.slice(0, 3),
  ).toBe('170');
  expect(profileOf([])).toBeUndefined();
});

test('the last digits tell size, material, stock and accuracy', () => {
  const materials = ['1018', '304', 'C360', '6061-T6', 'Delrin', 'Maple'];
  expect(materials.map((name) => profileOf([plate()], name).code[6]).join('')).toBe('123467');
  expect([100, 100.1].map((length) => profileOf([plate([length, 60, 20])]).code[5])).toEqual(['2', '3']);
  const { code } = profileOf(example('stepped-shaft'));
  expect(formatCode(code)).toBe('26020-1101');
  expect(explainCode(code).map(({ meaning }) => meaning)).toEqual([
    'shaft, L/D ≥ 3',
    'both ends, with a groove',
    'solid',
    'slots',
    'none',
    'up to 50 mm',
    'steel or iron',
    'round bar',
    'outside',
  ]);
});

test('likeness falls as a part moves away, and the ranking is that of comparing with every part', () => {
  const features = (k) => [
    plate([100 * k, 60 * k, 20]),
    pocket('p', [50, 30, 20]),
    hole('h', [15, 15, 20], { diameter: 8, tolerance: 'H7' }),
  ];
  const base = profileOf(features(1));
  const others = [
    features(1).map((each) => ({ ...each, id: `${each.id}2` })),
    features(1.2),
    features(1.2).slice(0, 2),
    [plate([400, 30, 30])],
    [bar('a', 60, 100)],
  ].map((each) => profileOf(each));
  const scores = others.map((other) => likeness(base, other));
  expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  expect(scores).toEqual(others.map((other) => likeness(other, base)));
  expect([scores[0], scores[1] > ALIKE, scores[3] > ALIKE, scores[4]]).toEqual([1, true, false, 0]);
  const parts = others.map((profile) => ({ profile })).reverse();
  for (const count of [1, 2, 4, 9])
    expect(mostAlike(base, parts, count).map((part) => part.likeness)).toEqual(
      scores.slice(0, Math.min(count, 4)),
    );
});

const PARTS = [
  ['Motor bracket', '600453412', '6061-T6'],
  ['Cover (old)', '600023412', '6061-T6'],
  ['Flange 100%', '011022102', '1018'],
  ['101845', '260201101', '304'],
].map(([name, code, material]) => ({
  name,
  revision: 'A',
  note: '',
  machines: ['Lathe'],
  profile: { code, material, traits: [] },
}));

test.each([
  ['', [0, 1, 2, 3]],
  ['60045-3412', [0]],
  ['60002', [1]],
  ['6*', [0, 1]],
  ['?0??2', [1]],
  ['[0-2]*', [2, 3]],
  ['[2-0]*', [2, 3]],
  ['*3412', [0, 1]],
  ['*341', []],
  ['?????-?1', [2, 3]],
  ['6* cov', [1]],
  ['1018', [2, 3]],
  ['101845', [3]],
  ['M*R b?ack', [0]],
  ['(old', [1]],
  ['%', [2]],
  ['[', []],
  ['.*', []],
  [`${'*?'.repeat(30)}b`, []],
])('a search for "%s" (%#)', (query, found) => {
  expect(searchParts(PARTS, query).map((part) => PARTS.indexOf(part))).toEqual(found);
});
