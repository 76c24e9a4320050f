import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildDesign } from '../../../core/analysis/check.ts';
import { secondsOf, timesOf } from '../../../core/assembly/cell.ts';
import { andOrGraph } from '../../../core/assembly/search/graph.ts';
import { Rules } from '../../../core/assembly/search/puzzle.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { dot } from '../../../core/maths/vector.ts';
import { importFile } from '../../support/importing.ts';
import { CORPUS } from '../../support/paths.ts';
import {
  assemble,
  bore,
  box,
  chassis,
  fastener,
  posed,
  POSES,
  product,
  publishedCell,
  rod,
  study,
} from '../../support/products.ts';
import { example, kernel, starter } from '../../support/shop.ts';
import { car, leads, replayed, wishing } from '../../support/sequences.ts';

describe('the published figures', () => {
  const ACTIONS = { T: 'tool change', C: 'clamp', F: 'fetch', S: 'feed', N: 'fasten', M: 'move' };

  // Drilling a hole takes what driving a fed screw does. The scan totals the bad boards as 144, but its steps add up to 144.5.
  test.each([
    ['block, good', 'TCF TSSS TC TSSS TM', 53.5, 43],
    ['block, bad', 'TCF TS TCTS TCTS TCTS TCTS TCTS TM', 109.5, 87],
    ['boards, good', 'TC FFFFFFFF CT NNNN TM', 87.5, 63.5],
    ['boards, bad', 'TCFFF CTN TCF CTN TCFFF CTN TCF CTN TM', 144.5, 111.5],
    ['mouse, good', 'TCFFFF TSSS TFFFF CFFFFFF TSS TM', 116.5, 86.5],
    ['mouse, bad', 'CTFF CTS TCF CTS TCF CTS TFFFF CFFFFFF TSS TM', 159.5, 123.5],
  ])('%s', (_, letters, slow, fast) => {
    const actions = letters.match(/\w/g).map((letter) => ACTIONS[letter]);
    expect(secondsOf(actions, timesOf(publishedCell(1)))).toBeCloseTo(slow);
    expect(secondsOf(actions, timesOf(publishedCell(2)))).toBeCloseTo(fast);
  });

  test.each([
    ['overhanging-boards', 1, 87.5],
    ['overhanging-boards', 2, 63.5],
    ['mouse', 1, 116.5],
    ['mouse', 2, 86.5],
  ])(
    '%s at %i ft/s takes %f s, as the best by hand does',
    (name, speed, seconds) => {
      const plan = replayed(example(name), { ...starter, cells: [publishedCell(speed)] });
      expect(plan.seconds).toBeCloseTo(seconds);
      expect(plan.search.optimal).toBe(true);
    },
    60_000,
  );

  test.each(POSES)('the toy car turned by %i, %i, %i has 35 subassemblies and 184 trees', (...rotate) => {
    const nodes = andOrGraph(new Rules(study(posed(car, rotate)).puzzle), 1000, 60);
    expect([nodes.length, nodes[0].trees]).toEqual([35, 184n]);
    expect(replayed(posed(car, rotate)).summary).toMatchObject({ parts: 7, directions: 2, flips: 1 });
  });
});

describe('from geometry', () => {
  const slab = box([60, 40, 20]);
  const kindsOf = (design) => study(design).links.map(({ kind }) => kind);

  test.each([
    ['planar', { a: [slab], b: [box([20, 20, 10], [10, 10, 20])] }],
    ['prismatic', { a: [slab, box([60, 10, 8], [0, 15, 12], 'cut')], b: [box([30, 10, 20], [10, 15, 12])] }],
    [
      'cylindrical',
      { a: [slab, bore([30, 20, 20], { diameter: 10 })], b: [rod(10, 40, { at: [30, 20, -10] })] },
    ],
    [
      'revolute',
      {
        a: [slab, bore([30, 20, 20], { diameter: 10 })],
        b: [rod(10, 20, { at: [30, 20, 0] }), rod(16, 5, { at: [30, 20, 20] })],
      },
    ],
    [
      'spherical',
      {
        a: [slab, { type: 'sphere', at: [30, 20, 20], diameter: 20, op: 'cut' }],
        b: [{ type: 'sphere', at: [30, 20, 20], diameter: 20 }],
      },
    ],
    ['fixed', { a: [slab, box([20, 20, 15], [20, 10, 5], 'cut')], b: [box([20, 20, 25], [20, 10, 5])] }],
    ['screw', { a: [slab, bore([30, 20, 20], { thread: 'M10' })], b: [rod(10, 20, { at: [30, 20, 10] })] }],
  ])('a %s joint is told, and taken apart, in every pose', (kind, parts) => {
    for (const rotate of POSES) {
      expect(kindsOf(posed(product(parts), rotate))).toEqual([kind]);
      replayed(posed(product(parts), rotate));
    }
  });

  test('a step has the freedom that all of its joints leave', () => {
    const { steps } = assemble(
      wishing(example('gearbox'), { base: 'housing', constraints: ['pin1 < cover', 'pin2 < cover'] }),
    );
    expect(steps.find(({ parts }) => parts[0] === 'cover').joint).toBe('fixed');
    expect(
      assemble(
        wishing(example('gearbox'), { base: 'housing', constraints: ['pin1 < cover', 'cover < pin2'] }),
      ).steps.find(({ parts }) => parts[0] === 'cover').joint,
    ).toBe('revolute');
  });

  test('a key goes along a slanted tunnel that only the meshes show', () => {
    const tunnel = { type: 'pocket', at: [15, 20, 30], direction: [0.5, 0, -1], size: [10, 10], depth: 80 };
    // The key is what fills the tunnel: the slab, less all round it.
    const walls = [
      [0, 15],
      [25, 15],
    ].map(([y, wide]) => box([60, wide, 20], [0, y, 0], 'cut'));
    const beside = [-1, 1].map((side) => ({
      ...tunnel,
      at: [15 + (side * 35) / Math.hypot(0.5, 1), 20, 30 + (side * 17.5) / Math.hypot(0.5, 1)],
      size: [60, 60],
      depth: 80,
    }));
    const design = product({ a: [slab, tunnel], b: [slab, ...walls, ...beside] });
    const [, { direction }] = replayed(design).steps;
    expect(Math.abs(dot(direction, [0.5, 0, -1])) / Math.hypot(0.5, 1)).toBeCloseTo(1, 6);
  });

  test('a foil far along the path blocks it, however thin', () => {
    const parts = (at) => ({
      a: [
        slab,
        bore([30, 20, 20], { diameter: 10, depth: 10 }),
        box([5, 40, 200]),
        box([at, 0.05, 0.05], [0, 20, 190]),
      ],
      b: [rod(10, 20, { at: [30, 20, 10] })],
    });
    expect(assemble(product(parts(25.2))).locks).toMatchObject([{ parts: ['a', 'b'] }]);
    replayed(product(parts(24.9)));
  });

  test('faceted parts that overlap a little still slide through each other', () => {
    const design = product(
      {
        a: [rod(200, 10), bore([0, 0, 10], { diameter: 150 })],
        b: [rod(150, 10), rod(60, 40, { at: [0, 0, 10] })],
      },
      {
        assembly: [
          { id: 'a', part: 'a' },
          { id: 'c', part: 'a', at: [0, 0, 10], rotate: [0, 0, 1] },
          { id: 'b', part: 'b', rotate: [0, 0, 2.8] },
        ],
      },
    );
    expect(study(design).puzzle.blockers[0][2]).toBe(0n);
    replayed(design);
  });

  const clamped = (wallAt, type) =>
    product(
      {
        a: [slab, bore([30, 20, 20], { thread: 'M6' })],
        b: [
          box([60, 40, 5], [0, 0, 20]),
          bore([30, 20, 25], { clearance: 'M6' }),
          box([5, 40, 20], [wallAt, 0, 25]),
        ],
      },
      { also: [fastener('s', type, [30, 20, 25], { length: 16 })] },
    );

  test.each(POSES)(
    'a bolt needs room for its socket, and a screw only for its bit (%i, %i, %i)',
    (...rotate) => {
      expect(assemble(posed(clamped(37, 'bolt'), rotate)).locks[0].message).toContain(
        'no room for the M6 socket at s.',
      );
      expect(leads(replayed(posed(clamped(37.6, 'bolt'), rotate)))).toEqual(['a', 'b', 's']);
      expect(replayed(posed(clamped(37, 'screw'), rotate)).steps[2].tool).toBe('M6 screwdriver');
    },
  );

  test('a nut that no socket reaches is put in first, and its bolt is driven', () => {
    const design = product(
      {
        a: [slab, box([30, 12, 6], [0, 14, 6], 'cut'), bore([20, 20, 20], { clearance: 'M6', depth: 9 })],
        b: [box([60, 40, 5], [0, 0, 20]), bore([20, 20, 25], { clearance: 'M6' })],
      },
      {
        also: [
          fastener('bolt', 'bolt', [20, 20, 25], { length: 18 }),
          fastener('nut', 'nut', [20, 20, 12], {}, [0, 0, 1]),
        ],
      },
    );
    const { steps } = replayed(design);
    expect(steps.at(-1)).toMatchObject({ parts: ['bolt'], tool: 'M6 socket' });
    expect(steps.find(({ parts }) => parts[0] === 'nut')).toMatchObject({
      tool: 'by hand',
      direction: [1, 0, 0],
    });
  });

  test.each([
    ['on its seat', -5.1],
    ['off its seat', -6.1],
  ])('a nut that is placed back to front, %s, is still driven towards what it clamps', (_, z) => {
    const boards = example('overhanging-boards');
    const assembly = boards.assembly.map((one) =>
      one.id === 'nut1' ? fastener('nut1', 'nut', [55, 20, z]) : one,
    );
    const { steps, seconds } = replayed({ ...boards, assembly });
    expect(steps.find(({ parts }) => parts[0] === 'nut1')).toMatchObject({
      tool: 'M6 socket',
      direction: [0, 0, 1],
    });
    expect(seconds).toBeCloseTo(assemble(boards).seconds);
  });

  test.skipIf(!CORPUS)(
    'the STEP assembly as1 has a plan that replays, with each nut driven onto its seat',
    async () => {
      const { steps } = replayed(await importFile(join(CORPUS, 'data', 'assemblies', 'as1-oc-214.stp')));
      expect(
        steps
          .filter(({ parts }) => /rod.*nut/.test(parts[0]))
          .map(({ direction }) => Math.round(direction[0]))
          .sort(),
      ).toEqual([-1, 1]);
    },
    180_000,
  );

  test('parts that only go in together are made a subassembly', () => {
    const design = product(
      {
        frame: [box([80, 60, 40]), box([40, 30, 30], [20, 15, 10], 'cut')],
        left: [box([20, 30, 30], [20, 15, 10]), box([10, 10, 10], [40, 25, 20])],
        right: [box([20, 30, 30], [40, 15, 10]), box([10, 10, 10], [40, 25, 20], 'cut')],
      },
      { assemblyPlan: { base: 'frame' } },
    );
    expect(leads(replayed(design)).slice(2)).toEqual(['frame', 'left+right']);
  });

  const hooked = {
    a: [slab, box([4, 40, 2], [0, 0, 8], 'cut'), box([4, 40, 2], [56, 0, 8], 'cut')],
    b: [
      box([66, 46, 17], [-3, -3, 6]),
      box([60, 40, 10], [0, 0, 10], 'cut'),
      box([58, 40, 4], [1, 0, 6], 'cut'),
      box([60, 40, 2], [0, 0, 6], 'cut'),
    ],
  };

  test('hooks lock two parts until their snap is declared', () => {
    expect(assemble(product(hooked))).toMatchObject({
      complete: false,
      steps: [],
      locks: [{ parts: ['a', 'b'] }],
    });
    const { steps } = assemble(
      product(hooked, { assemblyPlan: { joints: [{ type: 'snap', between: ['a', 'b'] }] } }),
    );
    expect(steps[1]).toMatchObject({ parts: ['b'], direction: [0, 0, -1], joint: 'snap' });
  });

  test('only the parts that lock each other are named', () => {
    const design = product({
      shell: [slab, box([10, 10, 10], [20, 15, 5], 'cut')],
      core: [box([10, 10, 10], [20, 15, 5])],
      hat: [box([9, 9, 9], [0, 0, 20])],
    });
    expect(assemble(design).locks).toMatchObject([{ parts: ['shell', 'core'] }]);
  });

  test('moving one part sweeps only its own pairs', () => {
    const { build } = new PartBuilder(kernel);
    const sweepsOf = (design) => study(design, starter, buildDesign(design, starter, build)).sweeps;
    const design = chassis(40);
    const moved = {
      ...design,
      assembly: design.assembly.map((one) => (one.id === 'label0' ? { ...one, at: [36, 20, 52] } : one)),
    };
    const [first, again, after] = [design, design, moved].map(sweepsOf);
    expect(again).toBe(0);
    expect(after).toBeGreaterThan(0);
    expect(after).toBeLessThan(first / 20);
  });

  test('a product of 40 pieces has a plan that replays, with no time to search', () => {
    expect(replayed(chassis(40), starter, 0).summary).toMatchObject({ parts: 16, fasteners: 24 });
  }, 120_000);
});

describe('gravity and flips', () => {
  test('loose bolts are flagged when the work is turned, and nothing is in a product built from above', () => {
    const { steps } = assemble(example('overhanging-boards'));
    expect(steps.filter(({ flip }) => flip)).toHaveLength(1);
    expect(steps.find(({ flip }) => flip).drops).toEqual(expect.arrayContaining(['roof', 'bolt3', 'bolt4']));
    expect(steps.filter(({ flip }) => !flip).flatMap(({ drops }) => drops)).toEqual([]);
    expect(replayed(example('gearbox')).summary).toMatchObject({ drops: 0, flips: 0, directions: 1 });
  });

  test('an axle falls through its bore unless it is pressed in', () => {
    const dropsOf = (joints) =>
      assemble(wishing(car, { base: 'body', joints })).steps.flatMap(({ drops }) => drops);
    expect(dropsOf([])).toContain('front-axle');
    expect(dropsOf([{ type: 'press', between: ['body', 'front-axle'] }])).not.toContain('front-axle');
  });
});
