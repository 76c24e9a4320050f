import { describe, expect, test } from 'vitest';
import { editPart } from '../../../core/design/edits.ts';
import { withMachinesDown } from '../../../core/factory/lookup.ts';
import { exported, importBytes } from '../../support/importing.ts';
import {
  bracket,
  cylinder,
  designOf,
  hole,
  machined,
  plan,
  plate,
  pocket,
  starter,
  turned,
  verdicts,
} from '../../support/shop.ts';

const route = (...args: Parameters<typeof plan>) => plan(...args).parts[0].operations;
const stepsOf = (operations, id) =>
  operations
    .filter(({ features }) => features.includes(id))
    .map(({ process, tool }) => `${process}: ${tool}`);
const position = (operations, task) => operations.findIndex((operation) => operation.task === task);

describe('the bracket', () => {
  const { complete, parts, unitCost } = plan(bracket());
  const [{ operations, stock, derived, equation }] = parts;

  test('is an equation that the rules reduce completely', () => {
    expect(equation).toBe('( & body ( ~ recess ) ( ~ dowel ) ( ~ mount ) ( ~ cable ) ( ~ grub ) )');
    expect(complete).toBe(true);
  });

  test('is sawn first, drilled before it is reamed, and drilled 6.8 before it is tapped', () => {
    expect(operations[0].process).toBe('saw');
    expect(stepsOf(operations, 'dowel')).toEqual([
      'spot: Ø6 mm spot drill',
      'drill: Ø7.8 mm drill',
      'ream: Ø8 mm H7 reamer',
      'inspect: Plug gauge',
    ]);
    expect(stepsOf(operations, 'mount')).toEqual(['drill: Ø6.8 mm drill', 'tap: M8x1.25 tap']);
    expect(stepsOf(operations, 'recess')).toEqual(['mill: Ø12 mm end mill']);
  });

  test('has the grub hole in a setup of its own, and the other cuts in one', () => {
    const setupsOf = (...ids) => [
      ...new Set(operations.filter(({ features }) => ids.includes(features[0])).map(({ setup }) => setup)),
    ];
    expect(operations.filter(({ setup }) => setup === setupsOf('grub')[0]).map(({ task }) => task)).toEqual([
      'grub.drill',
    ]);
    expect(setupsOf('recess', 'dowel', 'mount', 'cable')).toHaveLength(1);
  });

  test('keeps every derived constraint, each with a reason', () => {
    expect(
      derived.filter(
        ({ from, to, reason }) => !reason || position(operations, from) > position(operations, to),
      ),
    ).toEqual([]);
    expect(plan([plate([100, 57, 20]), hole('h', [50, 6, 20])]).parts[0].derived).toContainEqual({
      from: 'h.drill',
      to: 'body.sides',
      reason: expect.stringContaining('wall is thin'),
    });
  });

  test('costs its stock and its minutes at the machine rates', () => {
    const rate = (name) => starter.machines.find((machine) => machine.name === name)?.ratePerHour ?? NaN;
    const work = operations.reduce(
      (total, line) => total + ((line.setupMinutes + line.runMinutes) * rate(line.machine)) / 60,
      0,
    );
    expect(stock?.cost).toBeCloseTo(25 * 90 * 124 * 2.7e-6 * 9, 6);
    expect(unitCost).toBeCloseTo(work + (stock?.cost ?? 0), 6);
  });
});

test('a larger batch is cheaper for each piece, and moves to the CNC mill', () => {
  const [one, many] = [1, 200].map((quantity) => plan(bracket(), { quantity }));
  expect(many.unitCost).toBeLessThan(one.unitCost / 2);
  expect([one, many].map(({ parts }) => parts[0].operations[1].machine)).toEqual(['Knee mill', 'CNC mill']);
});

test('a machine that is down is planned round; with no saw, the plan says so', () => {
  const without = (...names) => plan(bracket(), { factory: withMachinesDown(starter, names) });
  expect(without('knee mill').parts[0].operations.map(({ machine }) => machine)).not.toContain('Knee mill');
  expect(without('knee mill').complete).toBe(true);
  expect(without('Band saw').unplanned).toEqual([
    { part: 'bracket', features: ['body'], reason: 'no machine that can saw is up' },
  ]);
});

test.each([
  ['a fit with no reamer is bored', { diameter: 17, tolerance: 'H7' }, ['spot', 'drill', 'bore', 'inspect']],
  ['a fit that is not H is bored', { tolerance: 'F7' }, ['spot', 'drill', 'bore', 'inspect']],
  ['a fine finish is reamed', { finish: 0.8 }, ['spot', 'drill', 'ream']],
  ['a loose tolerance is only drilled', { tolerance: 0.1 }, ['drill']],
  ['a slanted entry gets a flat first', { direction: [1, 0, -2] }, ['mill', 'drill']],
  ['a hole that is open at the side is milled', { at: [50, 0, 20] }, ['mill']],
  ['a flat floor is milled', { type: 'cylinder', op: 'cut', direction: [0, 0, -1], height: 5 }, ['mill']],
  [
    'a cylinder cut right through is drilled',
    { type: 'cylinder', op: 'cut', at: [50, 30, -1], height: 30 },
    ['drill'],
  ],
])('%s', (_, keys, processes) => {
  const operations = route([plate(), hole('h', [50, 30, 20], keys)]);
  expect(operations.filter(({ features }) => features.includes('h')).map(({ process }) => process)).toEqual(
    processes,
  );
});

test.each([
  [hole('f', [50, 30, 20], { tolerance: 'H4' }), 'its tolerance is IT4, and this shop can hone to IT5'],
  [
    hole('f', [0, 30, 10], { direction: [1, 0, 0], diameter: 2 }),
    'the longest Ø2 mm drill reaches 24 mm, and 100 mm is needed',
  ],
  [hole('f', [50, 30, 15], { depth: 5 }), 'no tool can reach it'],
  [hole('f', [50, 30, 20], { diameter: undefined, thread: 'M7' }), 'the shop has no M7x1 tap'],
  [pocket('f', [50, 30, 20], { cornerRadius: 0 }), 'sharp inner corners'],
  [hole('f', [50, 30, 20], { diameter: 'd' }), 'there is no parameter "d"'],
])('what cannot be made is left with its reason, and the rest is planned (%#)', (feature, reason) => {
  const { unplanned, parts } = plan([plate(), feature, hole('good', [15, 15, 20])]);
  expect(unplanned).toEqual([{ part: 'part', features: ['f'], reason: expect.stringContaining(reason) }]);
  expect(stepsOf(parts[0].operations, 'good')).toEqual(['drill: Ø10 mm drill']);
});

test.each([0, 1, 2])(
  'a hole in the floor of a pocket waits for the pocket, with the axes turned %d times',
  (times) => {
    const { derived } = plan(
      turned([plate(), hole('h', [50, 30, 20], { diameter: 5 }), pocket('p', [50, 30, 20])], times),
    ).parts[0];
    expect(derived).toContainEqual(expect.objectContaining({ from: 'p.mill', to: 'h.drill' }));
  },
);

test('a stepped shaft is turned from bar, from both ends', () => {
  const { complete, parts } = plan([
    cylinder('left', 12, 20),
    cylinder('collar', 30, 10, { at: [0, 0, 20] }),
    cylinder('right', 16, 30, { at: [0, 0, 30], tolerance: 'h7' }),
  ]);
  const turns = parts[0].operations.filter(({ process }) => process === 'turn');
  expect([complete, parts[0].stock?.stock.name]).toEqual([true, 'round bar Ø30 mm']);
  expect(turns.map(({ task, holding }) => `${task}: ${holding}`)).toEqual([
    'right.turn: Three-jaw chuck on Ø30, +Z end out',
    'left.turn: Three-jaw chuck on Ø16, -Z end out',
  ]);
});

test('each end is faced before anything is turned on it', () => {
  const operations = route([cylinder('shank', 6, 60), cylinder('head', 10, 5, { at: [0, 0, 60] })]);
  expect(position(operations, 'shank.face-bottom')).toBeLessThan(position(operations, 'shank.turn'));
});

test.each([
  [2, 'Grooving tool, 2 mm wide'],
  [0.5, undefined],
])('a groove %d wide is never cut by a wider tool', (width, tool) => {
  const features = [
    cylinder('a', 12, 20),
    cylinder('neck', 10, width, { at: [0, 0, 20] }),
    cylinder('b', 12, 5, { at: [0, 0, 20 + width] }),
  ];
  expect(route(features).find(({ task }) => task === 'neck.turn')?.tool).toBe(tool);
  expect(plan(features).complete).toBe(Boolean(tool));
});

test.each([{}, { type: 'cylinder', op: 'cut', direction: [0, 0, -1], height: 12 }])(
  'a ring is bored on the lathe (%#)',
  (keys) => {
    const machines = route([
      cylinder('ring', 50, 20),
      hole('bore', [0, 0, 20], { diameter: 36, ...keys }),
    ]).filter(({ features }) => features[0] === 'bore');
    expect(machines.map(({ process, machine }) => `${process} ${machine}`)).toEqual([
      'spot Lathe',
      'drill Lathe',
      'bore Lathe',
    ]);
  },
);

test('a hole that ends in another has a depth, and a blind thread stops short of its floor', () => {
  const cross = hole('cross', [0, 20, 20], { direction: [1, 0, 0] });
  const blind = hole('blind', [8, 8, 40], { diameter: undefined, thread: 'M6', depth: 10 });
  const text = route([
    plate([40, 40, 40]),
    cross,
    hole('port', [20, 20, 40], { diameter: 8, depth: 20 }),
    blind,
  ]).map(({ description }) => description);
  expect(text).toEqual(
    expect.arrayContaining([
      'Drill port Ø8, 20 deep, at X20 Y20',
      'Drill cross Ø10, through, at Y20 Z20; peck every 10',
      'Tap blind M6x1, full thread 8 deep',
    ]),
  );
});

test.each([
  [{ ...plate(), tolerance: 0.005 }, 'grind to IT5 (±0.007 mm at this size)'],
  [cylinder('body', 20, 40, { tolerance: 'g4' }), 'to IT5'],
])('a tolerance beyond the shop is all that is left unplanned (%#)', (body, reason) => {
  expect(plan([body]).unplanned).toEqual([
    { part: 'part', features: ['body'], reason: expect.stringContaining(reason) },
  ]);
  expect(route([body]).map(({ process }) => process)).toEqual(
    expect.arrayContaining(['saw', 'face', 'inspect']),
  );
});

test('an angle bracket has its outline milled before the hole under it is drilled', () => {
  const features = [
    plate([80, 40, 10]),
    { id: 'up', type: 'box', size: [10, 40, 36] },
    hole('h', [50, 20, 10], { diameter: 6 }),
  ];
  expect(plan(features).complete).toBe(true);
  expect(plan(features).parts[0].derived).toContainEqual(
    expect.objectContaining({ from: 'body.outline-1', to: 'h.drill' }),
  );
});

test('a block too tall for any end mill has its sides faced', () => {
  expect(route([plate([140, 130, 120])]).filter(({ process }) => process === 'face')).toHaveLength(6);
});

test('a part used four times is planned once, for four', () => {
  const assembly = [1, 2, 3, 4].map((i) => ({ id: `wheel${i}`, part: 'part' }));
  const { parts, unitCost } = plan(designOf([cylinder('disc', 40, 12)], { assembly }), { quantity: 2 });
  expect(parts.map(({ quantity }) => quantity)).toEqual([8]);
  expect(unitCost).toBeCloseTo(4 * parts[0].unitCost, 9);
});

describe("the designer's constraints", () => {
  const constrained = (...constraints) =>
    editPart(bracket(), 'bracket', (part) => (part.constraints = constraints));

  test.each([
    ['mount.tap', 'dowel.drill'],
    ['dowel.ream', 'mount.drill'],
  ])('put %s before %s on the route', (first, second) => {
    const operations = route(constrained(`${first} < ${second}`));
    expect(position(operations, first)).toBeLessThan(position(operations, second));
  });

  test('wait, without harm, for a task that has gone', () => {
    const { complete, parts } = plan(constrained('gone.drill < mount.tap'));
    expect([complete, parts[0].own[0].idle]).toEqual([true, 'the plan has no task "gone.drill"']);
  });

  test('make the plan incomplete when they contradict it', () => {
    expect(plan(constrained('mount.tap < mount.drill')).unplanned[0].reason).toContain(
      'cycle: mount.drill < mount.tap < mount.drill',
    );
  });
});

test('like holes of an imported body are countersunk together, and each mouth is opened after its own drill', async () => {
  const mouths = {
    sunk: { countersinkDiameter: 10 },
    bored: { counterboreDiameter: 11, counterboreDepth: 6 },
  };
  const holes = Object.entries(mouths).flatMap(([name, mouth], row) =>
    [20, 50].map((x) => hole(`${name}${x}`, [x, 15 + 30 * row, 20], { diameter: 6, ...mouth })),
  );
  // A boss beside one counterbore calls for more reach, which sets that apart from its twin.
  const boss = { id: 'boss', type: 'box', at: [58, 35, 20], size: [20, 20, 5] };
  const design = await importBytes('plate.stl', exported(designOf([plate(), boss, ...holes])));
  const [{ operations, derived }] = plan(design).parts;
  const earlier = (task) =>
    derived.filter(({ to }) => to === task).flatMap(({ from }) => [from, ...earlier(from)]);
  const opened = operations.filter(({ process }) => process.startsWith('counter'));
  expect(opened.map(({ process, count }) => `${count} ${process}`).sort()).toEqual([
    '1 counterbore',
    '1 counterbore',
    '2 countersink',
  ]);
  for (const { task, features } of opened)
    for (const id of features) {
      const drill = operations.find((step) => step.process === 'drill' && step.features.includes(id));
      expect(earlier(task)).toContain(drill.task);
    }
});

test('a formed cut on a lower face is as deep as what stands beside it, and not as the whole part', () => {
  const features = (x) => [
    plate([160, 60, 20]),
    cylinder('post', 16, 15, { at: [15, 30, 20] }),
    { id: 'ring', type: 'groove', at: [x, 30, 20], kind: 'face', diameter: 14, width: 3, depth: 2 },
  ];
  expect(verdicts(features(120), 'pocket-too-deep')).toEqual([]);
  const { plan: far, simulations } = machined(features(120));
  expect(far.complete).toBe(true);
  expect(simulations[0].verdict()).toMatchObject({ equalsDesign: true, collisions: [] });
  expect(plan(features(36)).unplanned).toMatchObject([{ reason: expect.stringContaining('reaches 17 mm') }]);
});
