import { describe, expect, test } from 'vitest';
import { editPart } from '../../../core/design/edits.ts';
import { exported, importBytes } from '../../support/importing.ts';
import { cylinder, designOf, face, hole, machined, plan, plate, pocket, turned } from '../../support/shop.ts';

/** The route's operations by task, in order. */
const route = (input) => Object.fromEntries(plan(input).parts[0].operations.map((line) => [line.task, line]));
const text = (input, task) => route(input)[task]?.description;
const imported = (features) => importBytes('part.stl', exported(designOf(features)));
const tapped = (id, at, more = {}) => hole(id, at, { diameter: undefined, thread: 'M8', ...more });

describe('a depth', () => {
  test.each([
    [0, '+Z'],
    [1, '+X'],
    [2, '+Y'],
  ])('is from the face of the blank, with the axes turned %d times', (times, side) => {
    const lines = route(
      turned(
        [plate([100, 60, 30]), pocket('p', [50, 30, 30]), tapped('h', [50, 30, 22], { depth: 12 })],
        times,
      ),
    );
    expect(lines['h.drill'].description).toContain(
      `Ø6.8, 20 deep from the ${side} face (it starts 8 down), at`,
    );
    expect(lines['h.tap'].description).toContain(`full thread 17.5 deep from the ${side} face`);
  });

  test.each([
    [15, 'Drill h Ø5, 15 deep, at X50 Y30'],
    [18, 'Drill h Ø5, 18 deep, at X50 Y30; peck every 5'],
  ])('of %d is pecked only if it is over three diameters', (depth, expected) =>
    expect(text([plate(), hole('h', [50, 30, 20], { diameter: 5, depth })], 'h.drill')).toBe(expected),
  );

  test('is given for a through hole in a blank that is still thick, with room for the lead of its tap', () => {
    const lines = route([plate([100, 60, 18]), tapped('h', [12, 12, 18])]);
    expect(lines['h.drill'].description).toContain('through, full diameter at least 20.5 deep');
    expect(lines['h.tap'].description).toContain('through, full thread at least 18 deep');
  });
});

describe('a shaft with a ground journal and a keyway', () => {
  const features = [
    cylinder('journal', 25, 80, { tolerance: 'h5' }),
    cylinder('nose', 12, 25, { at: [0, 0, 80] }),
    hole('h', [0, 0, 105], { diameter: 5, depth: 15 }),
    {
      id: 'key',
      type: 'slot',
      on: face('journal', 'side'),
      at: [7, -11, 54],
      length: 30,
      width: 8,
      depth: 4,
      angle: 90,
      tolerance: 'H10',
    },
  ];
  const { plan: planned, simulations } = machined(features);
  const [{ stock, checks }] = planned.parts;
  const lines = route(features);

  test('is sawn long enough to be gripped, and ends as designed', () => {
    expect(stock?.lengthMm).toBe(105 + 2 + 15);
    expect(simulations[0].verdict()?.equalsDesign).toBe(true);
  });

  test('is centre-drilled before it is turned, and keeps that centre until then', () => {
    const order = [
      'journal.face-top',
      'journal.centre-top',
      'nose.turn',
      'h.drill',
      'journal.centre-bottom',
      'journal.grind',
    ];
    expect(Object.keys(lines).filter((task) => order.includes(task))).toEqual(order);
    expect(lines['journal.centre-top'].description).toContain('Once h is made, chamfer its mouth to 60°');
  });

  test('is held by its stiff diameter for the second end, and ground between centres', () => {
    expect(lines['journal.turn'].holding).toContain('tailstock centre');
    expect(lines['journal.face-bottom'].holding).toBe('Three-jaw chuck on Ø25, -Z end out');
    expect(lines['journal.grind'].holding).toMatch(/^Between centres/);
  });

  test('has the true depth and the angle of its keyway, and a fit on the width alone', () => {
    expect(lines['key.mill'].description).toContain('30 × 8 H10, R4 corners, 4 deep');
    expect(lines['key.mill'].holding).toContain('-Y side up, then turned 32.5° about Z towards +X side up');
    expect(checks.filter(({ feature }) => feature === 'key')).toMatchObject([
      { size: '8 H10', limits: '8.000 to 8.058' },
    ]);
  });
});

test.each([
  ['a long rod that is only faced', [cylinder('rod', 20, 200)], []],
  ['a slender shank', [cylinder('shank', 8, 60), cylinder('head', 20, 10, { at: [0, 0, 60] })], ['-Z']],
])('%s has a tailstock just where it is centre-drilled', (_, features, ends) => {
  const lines = plan(features).parts[0].operations;
  const sides = (some) => [...new Set(some.map(({ approach }) => approach))];
  expect(sides(lines.filter(({ process }) => process === 'centre'))).toEqual(ends);
  expect(sides(lines.filter(({ holding }) => holding.includes('tailstock')))).toEqual(ends);
});

test('a ground bush has its second centre in the mouth of its bore', () =>
  expect(
    text([cylinder('bush', 30, 40, { tolerance: 'h5' }), hole('bore', [0, 0, 40])], 'bush.centre-bottom'),
  ).toBe('Chamfer the -Z mouth of bore to 60°, as a centre for grinding'));

test('a revolved body lists each diameter and taper from the face', () => {
  const profile = [
    [0, 0],
    [30, 0],
    [30, 12],
    [15, 12],
    [15, 25],
    [10, 30],
    [0, 30],
  ];
  expect(text([{ id: 'r', type: 'revolve', profile }], 'r.turn')).toContain(
    ': taper Ø20 to Ø30 from 0 to 5; Ø30 from 5 to 18; Ø60 from 18 to 30',
  );
});

test('a revolved cut lists only what it leaves on the part', () => {
  const profile = [
    [10, 20],
    [25, 20],
    [25, 45],
    [10, 45],
  ];
  expect(text([cylinder('bar', 40, 40), { id: 'r', type: 'revolve', op: 'cut', profile }], 'r.turn')).toMatch(
    /from the face: Ø20 from 0 to 20$/,
  );
});

test('in a recess, a fillet is cut with a boring bar, and a hole is countersunk once it can be reached', () => {
  const { operations, derived } = plan([
    cylinder('body', 40, 40),
    cylinder('recess', 20, 10, { op: 'cut', at: [0, 0, 30] }),
    { id: 'fillet1', type: 'fillet', edges: [[face('recess', 'side'), face('recess', 'bottom')]], radius: 1 },
    // No tap is of this size, so the hole itself is left.
    tapped('h', [0, 0, 30], { thread: 'M7', depth: 10, countersinkDiameter: 9 }),
  ]).parts[0];
  expect(operations.find(({ task }) => task === 'fillet1.turn')).toMatchObject({
    description: expect.stringMatching(/^Turn fillet1 inside, between Ø18 and Ø20/),
    tool: 'Boring bar, Ø12 to 40 mm',
  });
  expect(derived).toContainEqual(
    expect.objectContaining({ from: 'recess.bore', to: 'h-countersink.countersink' }),
  );
});

test('the largest diameter of an imported shaft takes the tolerance of its body', async () => {
  const design = await imported([cylinder('a', 30, 60), cylinder('b', 20, 20, { at: [0, 0, 60] })]);
  const fitted = editPart(design, design.parts[0].id, (part) => (part.features[0].tolerance = 'h7'));
  expect(text(fitted, 'body.turn')).toContain('Ø30 h7 × 60 long');
});

test('the chamfer of a cross hole in an imported shaft is made by hand', async () => {
  const cone = {
    id: 'c',
    type: 'cone',
    op: 'cut',
    at: [0, 13.8, 30],
    direction: [0, 1, 0],
    diameter: 6,
    topDiameter: 7.9,
    height: 1.3,
  };
  const cross = hole('h', [0, 15, 30], { diameter: 6, direction: [0, -1, 0] });
  const design = await imported([cylinder('pin', 30, 60), cross, cone]);
  // A chamfer that follows the curved rim is no cone, and is not recognised. Nor is this one, without its shape.
  const unknown = editPart(design, design.parts[0].id, (part) =>
    part.features.find(({ id }) => id === 'hole1').shapes.splice(1),
  );
  const lines = plan(unknown).parts[0].operations;
  expect(lines.filter(({ task }) => task.includes('unrecognised'))).toMatchObject([
    { machine: 'Bench', description: 'Chamfer the edges of hole1 by hand, to the model' },
  ]);
});

test('like ring grooves, each round its own hole, are one row with their diameters and centres', async () => {
  const ports = [25, 75].flatMap((x) => [
    hole(`h${x}`, [x, 30, 20], { depth: 10 }),
    { id: `g${x}`, type: 'groove', at: [x, 30, 20], kind: 'face', diameter: 18, width: 4, depth: 3 },
  ]);
  const lines = plan(await imported([plate(), ...ports])).parts[0].operations;
  expect(lines.filter(({ task }) => task.startsWith('groove')).map(({ description }) => description)).toEqual(
    [
      expect.stringMatching(
        /^Mill groove1 Ø22 outside, Ø14 inside, 3 deep, 2 places, centred at X[27]5 Y30; X[27]5 Y30$/,
      ),
    ],
  );
});

test.each([
  [[60, 40], true],
  [[20, 12], false],
])('a close bore waits for a pocket of %j on the other side only if that is heavy', (size, waits) => {
  const { derived } = plan([
    plate(),
    hole('h', [10, 30, 20], { diameter: 8, tolerance: 'H7' }),
    pocket('p', [60, 30, 0], { size, depth: 12, direction: [0, 0, 1] }),
  ]).parts[0];
  expect(derived.some(({ from, to }) => from === 'p.mill' && to === 'h.ream')).toBe(waits);
});
