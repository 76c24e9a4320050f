/** Gives a cut the length that depends on what is already there: right through, and open at the entry. */
import { range } from '../../maths/collections.ts';
import { toWorld } from '../../maths/frame.ts';
import { along, type Vec2 } from '../../maths/vector.ts';
import { isSimple, type PlacedShape, type SimpleShape } from './shape.ts';
import { sectionOf, type Material } from './space.ts';

const CLEAR_MM = 0.004;
const LEAD_IN_STEPS = 16;

/** Points just inside the rim of the cross-section. */
function rimOf(shape: SimpleShape): Vec2[] {
  const { half, radius } = sectionOf(shape);
  return range(16).map((i) => {
    const towards = [Math.cos(((i + 0.5) * Math.PI) / 8), Math.sin(((i + 0.5) * Math.PI) / 8)];
    const [x, y] = towards.map(
      (share, axis) => Math.sign(share) * (half[axis] - radius - CLEAR_MM) + share * radius,
    );
    return [x, y];
  });
}

/**
 * How far behind its entry a cut must start for its whole rim to be in the air. Zero for a buried entry, and
 * for one beside a wall more than two diameters high: those stay as typed, and the planner finds them blocked.
 */
function leadIn({ frame, shape }: PlacedShape<SimpleShape>, material: Material): number {
  if (material.has(along(frame.origin, frame.z, -CLEAR_MM))) return 0;
  const rim = rimOf(shape);
  const step = Math.min(...sectionOf(shape).half) / 4;
  for (let steps = 0; steps <= LEAD_IN_STEPS; steps++) {
    const z = -CLEAR_MM - steps * step;
    if (!rim.some(([x, y]) => material.has(toWorld(frame, [x, y, z])))) return steps && (steps + 1) * step;
  }
  return 0;
}

export function extended<P extends PlacedShape>(placed: P, material: Material): P {
  if (placed.found || !isSimple(placed) || !(placed.through || placed.entered)) return placed;
  const { frame, shape }: PlacedShape<SimpleShape> = placed;
  const length = placed.through ? Math.max(0, material.boundsIn(frame).max[2]) + 1 : shape.length;
  const lead = placed.entered ? leadIn(placed, material) : 0;
  return {
    ...placed,
    frame: { ...frame, origin: along(frame.origin, frame.z, -lead) },
    shape: { ...shape, length: length + lead },
  };
}
