/** Modelled parts are exported, moved and turned at random, and read back. */
import { expect, test } from 'vitest';
import { MESH_WRITERS } from '../../../core/formats/meshes/write.ts';
import { Surface } from '../../../core/geometry/surface.ts';
import { range } from '../../../core/maths/collections.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { asTextStl, exported, importBytes, kindsOf, randomFrame } from '../../support/importing.ts';
import { machinedBlock, summaryOf } from '../../support/machined.ts';
import {
  build,
  designOf,
  example,
  face,
  findings,
  hole,
  kernel,
  machined,
  plan,
  plate,
  pocket,
} from '../../support/shop.ts';

const SEED = Number(process.env.CDE_SEED ?? 1);

const readBack = async (design, part, seed = SEED) =>
  importBytes('part.stl', await exported(design, 'stl', randomFrame(seededRandom(seed)), part), {
    units: 'mm',
  });

const rulesOf = (design) =>
  [...new Set(findings(design).map(({ rule }) => rule))].filter((rule) => rule !== 'import-note').sort();

const cylinder = (id, diameter, height, more = {}) => ({ id, type: 'cylinder', diameter, height, ...more });
const across = (id, more) => ({ id, type: 'slot', at: [50, 30, 20], width: 10, depth: 5, ...more });
const SIDES = ['left', 'right', 'front', 'back'];
const CORNERS = ['front-left', 'front-right', 'back-left', 'back-right'];

// prettier-ignore
test.each([
  ['bracket', 'bracket', { pocket: 1, hole: 4 }],
  ['flange', 'flange', { cylinder: 1, hole: 7, fillet: 1, chamfer: 1 }],
  ['stepped-shaft', 'shaft', { cylinder: 3, slot: 1, groove: 1, chamfer: 1 }],
  ['gearbox', 'housing', { pocket: 1, hole: 8 }],
  ['gearbox', 'cover', { hole: 7 }],
])('the %s example gives back its %s', async (name, part, kinds) => {
  // A mesh carries no finish, which would call for larger stock.
  const design = JSON.parse(JSON.stringify(example(name), (key, value) => (key === 'finish' ? undefined : value)));
  const read = await readBack(design, part);
  const [before, after] = [build(design).parts.find(({ model }) => model.id === part).model, build(read).parts[0].model];
  const diameters = ({ features }) =>
    features.flatMap(({ op, shape }) => (op === 'cut' && shape.form === 'round' ? (2 * shape.radius).toFixed(2) : [])).sort();
  expect(kindsOf(read.parts[0])).toEqual(kinds);
  expect(diameters(after)).toEqual(diameters(before));
  expect(after.volumeMm3 / before.volumeMm3).toBeCloseTo(1, 4);
  expect(rulesOf(read)).toEqual(rulesOf(design));
  expect(plan(read).complete).toBe(true);
  expect(plan(read).parts[0].stock.stock.name).toBe(plan(design).parts.find((each) => each.part === part).stock.stock.name);
});

// prettier-ignore
test.each([
  ['crossing holes', [plate([80, 60, 40]), hole('a', [40, 30, 40]), hole('b', [0, 30, 20], { direction: [1, 0, 0] }), hole('c', [20, 0, 20], { direction: [0, 1, 0], diameter: 5, depth: 30 })], { hole: 3 }],
  ['two blind holes on one axis', [plate([60, 60, 40]), hole('a', [30, 30, 40], { depth: 10 }), hole('b', [30, 30, 0], { direction: [0, 0, 1], depth: 10 })], { hole: 2 }],
  ['a hole across a shaft', [cylinder('body', 30, 80), hole('a', [15, 0, 40], { direction: [-1, 0, 0], diameter: 8 })], { hole: 1 }],
  ['a slanted hole', [plate([100, 60, 40]), hole('a', [30, 30, 40], { direction: [0.5, 0, -1], diameter: 8 })], { hole: 1 }],
  ['a hole that breaks out', [plate(), hole('a', [3, 30, 20])], { hole: 1 }],
  ['a pocket with a filleted floor', [plate(), pocket('p', [50, 30, 20], { cornerRadius: 6 }), { id: 'f', type: 'fillet', radius: 2, edges: [...SIDES, ...CORNERS].map((side) => [face('p', 'floor'), face('p', side)]) }], { pocket: 1, fillet: 1 }],
  ['a pocket in a pocket', [plate([100, 60, 30]), pocket('p', [50, 30, 30], { size: [60, 40] }), pocket('q', [45, 30, 22])], { pocket: 2 }],
  ['a pocket with a thin wall', [plate(), pocket('p', [15.4, 30, 20], { depth: 15 })], { pocket: 1 }],
  ['a slot that a deeper one parts', [plate(), across('a'), across('b', { depth: 9, angle: 90 })], { slot: 3 }],
  ['chamfers that meet', [plate(), { id: 'c', type: 'chamfer', size: 2, edges: SIDES.map((side) => [face('body', 'top'), face('body', side)]) }], { chamfer: 1 }],
  ['a bush with a groove in its bore', [{ id: 't', type: 'tube', diameter: 40, innerDiameter: 24, height: 30 }, { id: 'g', type: 'groove', kind: 'inside', at: [0, 0, 15], diameter: 24, width: 4, depth: 2 }], { hole: 1, groove: 1 }],
  ['a taper', [cylinder('body', 40, 20), { id: 'c', type: 'cone', at: [0, 0, 20], diameter: 36, topDiameter: 16, height: 40 }], { revolve: 1 }],
  ['a boss', [plate(), { id: 'b', type: 'boss', at: [30, 30, 20], diameter: 20, height: 10 }], { boss: 1, profile: 1 }],
  ['an angle', [plate([80, 50, 10]), { id: 'w', type: 'box', size: [10, 50, 60] }, hole('a', [50, 25, 10])], { step: 1, hole: 1 }],
  ['a wedge', [{ id: 'e', type: 'extrude', height: 8, profile: [[0, 0], [90, 0], [90, 10], [20, 50], [0, 50]] }], { profile: 1 }],
])('%s is recognised, and gets the findings of its model', async (_, features, kinds) => {
  const read = await readBack(designOf(features));
  expect(kindsOf(read.parts[0])).toEqual(kinds);
  expect(rulesOf(read)).toEqual(rulesOf(designOf(features)));
  expect(plan(read).complete).toBe(plan(features).complete);
});

test.each([
  ['in binary', (bytes) => bytes],
  ['to six digits', (bytes) => asTextStl(bytes, (value) => value.toPrecision(6))],
  ['to three decimals', (bytes) => asTextStl(bytes, (value) => value.toFixed(3))],
])(
  'random blocks saved %s give every feature, the same findings and nearly the same cost',
  async (name, saved) => {
    for (const seed of range(4).map((i) => 100 * SEED + 4 * name.length + i)) {
      const random = seededRandom(seed);
      const { design, expected } = machinedBlock(random);
      const read = await importBytes('block.stl', saved(await exported(design, 'stl', randomFrame(random))), {
        units: 'mm',
      });
      expect(summaryOf(read.parts[0])).toEqual(expected);
      expect(rulesOf(read)).toEqual(rulesOf(design));
      expect(Math.abs(plan(read).unitCost / plan(design).unitCost - 1)).toBeLessThan(0.2);
    }
  },
);

test.each([
  [8, ['pocket']],
  [12, ['hole 10 counterbore']],
  [200, ['hole 10 counterbore']],
])('a hole of %i sides is taken for %s', async (sides, expected) => {
  const { Manifold } = kernel;
  const round = (radius, z) => Manifold.cylinder(30, radius, radius, sides).translate([30, 25, z]);
  const cuts = sides > 8 ? [round(5, -1), round(8, 15)] : [round(5, -1)];
  const { vertProperties, triVerts } = Manifold.difference([Manifold.cube([80, 50, 20]), ...cuts]).getMesh();
  const surface = new Surface(vertProperties, triVerts, new Uint32Array(triVerts.length / 3));
  const read = await importBytes(
    'a.stl',
    MESH_WRITERS.stl([{ surface, frame: randomFrame(seededRandom(sides)) }]),
  );
  expect(summaryOf(read.parts[0])).toEqual(expected);
  expect(rulesOf(read)).toEqual(sides > 8 ? [] : ['sharp-inner-corner']);
});

test('what is not recognised is reported, and surface milled from its volume and area', async () => {
  const read = await readBack(
    designOf([plate(), { id: 'dish', type: 'sphere', diameter: 30, at: [50, 30, 24], op: 'cut' }]),
  );
  // A cap 11 deep of a ball of radius 15.
  const [area, volume] = [2 * Math.PI * 15 * 11, (Math.PI * 11 ** 2 * (45 - 11)) / 3];
  const [, cm3, cm2] = /not recognised in body: (\S+) cm³ over (\S+) cm²/.exec(
    JSON.stringify(plan(read).parts[0].operations),
  );
  expect(rulesOf(read)).toEqual(['not-recognised']);
  expect([(1000 * cm3) / volume, (100 * cm2) / area]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  const {
    plan: planned,
    simulations: [simulation],
  } = machined(read);
  expect([planned.complete, simulation.verdict().equalsDesign]).toEqual([true, true]);
  // The workpiece loses the dish, and no more.
  expect(simulation.scene(planned.parts[0].operations.length - 1).volumeMm3 / (120_000 - volume)).toBeCloseTo(
    1,
    2,
  );
});

test('a hollow that no tool reaches is not left off the plan', async () => {
  const read = await readBack(
    designOf([
      plate([60, 60, 40]),
      { id: 'void', type: 'box', at: [20, 20, 10], size: [20, 20, 10], op: 'cut' },
    ]),
  );
  expect(build(read).parts[0].model.volumeMm3).toBeCloseTo(140_000, 0);
  expect(rulesOf(read)).toContain('no-tool-access');
  expect(plan(read).complete).toBe(false);
});

test('a shaft with a lug is not taken for a turned part, which would cut the lug off', async () => {
  const lug = { id: 'lug', type: 'box', at: [0, -4, 10], size: [25, 8, 15] };
  const read = await readBack(designOf([cylinder('body', 60, 10), cylinder('stem', 20, 50), lug]));
  expect(kindsOf(read.parts[0]).cylinder).toBeUndefined();
  expect(read.parts[0].features[0].shapes[0].shape.form).toBe('block');
});
