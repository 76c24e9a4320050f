/** Products for the tests and benchmarks of assembly. */
import { assemblyOf } from '../../core/analysis/check.ts';
import { planAssembly } from '../../core/assembly/plan.ts';
import { studyOf } from '../../core/assembly/study.ts';
import { readDesign } from '../../core/design/file.ts';
import { range } from '../../core/maths/collections.ts';
import { build, starter } from './shop.ts';

export const box = (size, at = [0, 0, 0], op = 'add') => ({ type: 'box', size, at, op });
export const rod = (diameter, height, more = {}) => ({ type: 'cylinder', diameter, height, ...more });
export const bore = (at, more) => ({ type: 'hole', at, ...more });
export const fastener = (id, type, at, more = {}, direction = [0, 0, -1]) => ({
  id,
  fastener: { type, ...(type === 'pin' || type === 'rivet' ? {} : { thread: 'M6' }), ...more },
  at,
  direction,
});

/** `parts` gives each part's features, which are named f0, f1…; by default each is placed once, where it is modelled. */
export function product(parts, { assembly = null, also = [], ...more } = {}) {
  return readDesign(
    JSON.stringify({
      format: 'cde',
      version: 1,
      parts: Object.entries<object[]>(parts).map(([id, features]) => ({
        id,
        material: '6061-T6',
        features: features.map((feature, i) => ({ id: `f${i}`, ...feature })),
      })),
      assembly: [...(assembly ?? Object.keys(parts).map((id) => ({ id, part: id }))), ...also],
      ...more,
    }),
  );
}

export const POSES = [
  [0, 0, 0],
  [90, 0, 0],
  [0, -90, 180],
  [25, 40, 70],
];

/** The same product, turned as a whole. Its instances' paths then start with "all/". */
export const posed = (design, rotate) => ({
  ...design,
  subassemblies: [{ id: 'all', assembly: design.assembly }],
  assembly: [{ id: 'all', subassembly: 'all', rotate, at: [7, -3, 11] }],
});

export function study(design, factory = starter, built = build(design, factory)) {
  const assembly = assemblyOf(design, factory, built);
  return studyOf(assembly.product, assembly.cell);
}

export const assemble = (design, factory = starter, seconds = 60) =>
  planAssembly(study(design, factory), design.assemblyPlan ?? {}, { seconds });

/** The robot of Miller's Appendix II, which fetches from three feet away. */
export const publishedCell = (feetPerSecond) => ({
  ...starter.cells[0],
  armSpeedMPerS: 0.3048 * feetPerSecond,
  fetchDistanceMm: 914.4,
  handleSeconds: 2,
  toolChangeSeconds: 1.5,
  reclampSeconds: 5,
  fastenSeconds: 2,
});

/**
 * A chassis with a grid of units of 13 pieces: a cup screwed down from inside, a disc under a labelled lid with a pin
 * and two screws, and a clip that a bolt, a washer and a nut hold from below.
 */
export function chassis(pieces) {
  const count = Math.ceil((pieces - 1) / 13);
  const columns = Math.ceil(Math.sqrt(count));
  const spots = range(count).map((i) => [10 + 110 * (i % columns), 10 + 60 * Math.floor(i / columns)]);
  const tapped = (at, more = {}) => bore(at, { thread: 'M6', depth: 12, ...more });
  const clear = (at) => bore(at, { clearance: 'M6' });
  const parts = {
    chassis: [
      box([110 * columns + 10, 60 * Math.ceil(count / columns) + 10, 16]),
      ...spots.flatMap(([x, y]) => [
        tapped([x + 25, y + 20, 16]),
        tapped([x + 45, y + 20, 16]),
        clear([x + 85, y + 20, 16]),
      ]),
    ],
    cup: [
      box([70, 40, 30]),
      { type: 'pocket', at: [35, 20, 30], size: [40, 28], depth: 24, cornerRadius: 5 },
      clear([25, 20, 6]),
      clear([45, 20, 6]),
      tapped([7, 20, 30]),
      tapped([63, 20, 30]),
      bore([7, 7, 30], { diameter: 5, depth: 8, tolerance: 'H7' }),
    ],
    disc: [rod(26, 18)],
    lid: [
      box([70, 40, 6]),
      clear([7, 20, 6]),
      clear([63, 20, 6]),
      bore([7, 7, 6], { diameter: 5, depth: 'through', tolerance: 'H7' }),
    ],
    clip: [box([24, 24, 6]), clear([12, 12, 6])],
    label: [box([20, 20, 2])],
  };
  const units = spots.flatMap(([x, y], i) => {
    const part = (name, at) => ({ id: `${name}${i}`, part: name, at });
    const screw = (name, at) => fastener(`${name}${i}`, 'screw', at, { length: 16 });
    return [
      part('cup', [x, y, 16]),
      screw('foot-a', [x + 25, y + 20, 22]),
      screw('foot-b', [x + 45, y + 20, 22]),
      part('disc', [x + 35, y + 20, 28]),
      part('lid', [x, y, 46]),
      fastener(`pin${i}`, 'pin', [x + 7, y + 7, 54], { diameter: 5, length: 16 }),
      screw('lid-a', [x + 7, y + 20, 52]),
      screw('lid-b', [x + 63, y + 20, 52]),
      part('label', [x + 25, y + 10, 52]),
      part('clip', [x + 73, y + 8, 16]),
      fastener(`bolt${i}`, 'bolt', [x + 85, y + 20, 22], { length: 30 }),
      fastener(`washer${i}`, 'washer', [x + 85, y + 20, 0], {}, [0, 0, 1]),
      fastener(`nut${i}`, 'nut', [x + 85, y + 20, -1.2], {}, [0, 0, 1]),
    ];
  });
  return product(parts, { assembly: [{ id: 'chassis', part: 'chassis' }, ...units.slice(0, pieces - 1)] });
}
