/** Moved, turned and mirrored copies of shapes. */
import { turnedBy, type Frame } from '../../maths/frame.ts';
import { cross, dot, negate, subtract, type Vec3 } from '../../maths/vector.ts';
import type { Corner, PlacedShape } from './shape.ts';

/** `move` is a rigid motion of points, or a reflection. Frames stay right-handed, so a reflection turns the loop over. */
export function copyOf<P extends PlacedShape>(placed: P, move: (point: Vec3) => Vec3): P {
  const origin = move(placed.frame.origin);
  const zero = move([0, 0, 0]);
  const [x, y, z] = [placed.frame.x, placed.frame.y, placed.frame.z].map((axis) =>
    subtract(move(axis), zero),
  );
  if (dot(cross(x, y), z) > 0) return { ...placed, frame: { origin, x, y, z } };
  const frame: Frame = { origin, x, y: negate(y), z };
  const { shape } = placed;
  if (shape.form === 'turned') return { ...placed, frame: turnedBy(frame, -shape.degrees) };
  if (shape.form !== 'prism') return { ...placed, frame };
  const loop = shape.loop.map(({ point, name, radius }): Corner => ({
    point: [point[0], -point[1]],
    name,
    radius: radius && -radius,
  }));
  return { ...placed, frame, shape: { ...shape, loop } };
}
