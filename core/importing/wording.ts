/** Recognised features as the window shows them, and the sizes that it offers for threads and fasteners. */
import { hasLength } from '../assembly/fasteners.ts';
import type { Recognised } from '../design/features/recognised.ts';
import type { Part } from '../design/schema.ts';
import { sidesOf } from '../design/shapes/loop.ts';
import { localBounds, worldCorners } from '../design/shapes/space.ts';
import type { StoredShape } from '../design/shapes/stored.ts';
import { inUnits, type Units } from '../design/units.ts';
import { threadsDrawnAt } from '../factory/threads.ts';
import { boundsOf, sizeOf } from '../maths/frame.ts';

/** "Ø8", "40 × 30", "R2" */
export function sizeOfShape({ shape, blend }: StoredShape, units: Units): string {
  const [x, y] = sizeOf(localBounds(shape)).map((mm) => inUnits(mm, units));
  if (!blend || !('loop' in shape))
    return shape.form === 'round' || shape.form === 'turned'
      ? `Ø${x}`
      : `${Math.max(x, y)} × ${Math.min(x, y)}`;
  const [{ from, to, arc }] = sidesOf(shape.loop);
  const chamferMm = Math.hypot(to[0] - from[0], to[1] - from[1]) / Math.SQRT2;
  return arc ? `R${inUnits(arc.radius, units)}` : String(inUnits(Math.round(100 * chamferMm) / 100, units));
}

export function describeShape(stored: StoredShape, units: Units): string {
  const { shape, detail, blend, through, op } = stored;
  const corners =
    shape.form === 'block' && shape.cornerRadius > 0
      ? `, R${inUnits(shape.cornerRadius, units)} corners`
      : '';
  const length = inUnits(
    sizeOf(localBounds(shape.form === 'round' ? { ...shape, point: 0 } : shape))[2],
    units,
  );
  const extent = blend
    ? ''
    : through
      ? ', through'
      : `, ${length} ${op === 'add' ? 'long' : detail === 'groove' ? 'along its axis' : 'deep'}`;
  return `${detail ? `${detail} ` : ''}${sizeOfShape(stored, units)}${corners}${extent}`;
}

export const threadsFor = ({ shapes: [{ shape }] }: Recognised): string[] =>
  shape.form === 'round' ? threadsDrawnAt(2 * shape.radius).slice(0, 2) : [];

/** Sized by the part's hole or its thinnest diameter. A likely fastener was given its seat at the origin on import. */
export function fastenerAs(type: string, { features }: Part, units: Units): NonNullable<Part['fastener']> {
  const shapes = features.flatMap((feature) =>
    feature.type === 'import' || feature.type === 'recognised' ? feature.shapes : [],
  );
  const bounds = boundsOf(shapes.filter(({ op }) => op === 'add').flatMap(worldCorners));
  const radii = shapes.flatMap(({ op, shape }) =>
    shape.form === 'round' && (op === 'add') === hasLength(type) ? shape.radius : [],
  );
  const diameterMm = radii.length > 0 ? 2 * Math.min(...radii) : Math.min(...sizeOf(bounds));
  const [thread] = type === 'pin' || type === 'rivet' ? [] : threadsDrawnAt(diameterMm);
  const lengthMm = bounds.max[2] > 0 && bounds.min[2] <= 0 ? bounds.max[2] : Math.max(...sizeOf(bounds));
  return {
    type,
    ...(thread ? { thread } : { diameter: inUnits(diameterMm, units) }),
    ...(hasLength(type) && { length: inUnits(lengthMm, units) }),
  };
}
