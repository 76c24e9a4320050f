/** Right-handed coordinate frames, and boxes aligned with one. */
import { add, cross, dot, normalise, scale, subtract, type Vec3 } from './vector.ts';

export interface Frame {
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  z: Vec3;
}

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** A frame whose z is `direction` and whose x is level: X when looking along Y or Z, Y when looking along X. */
export function frameAlong(origin: Vec3, direction: Vec3): Frame {
  const z = normalise(direction);
  const level: Vec3 = Math.hypot(z[0], z[1]) < 1e-9 ? [1, 0, 0] : normalise(cross([0, 0, 1], z));
  const x = scale(level, level[0] + level[1] < 0 ? -1 : 1);
  return { origin, x, y: cross(z, x), z };
}

export function toLocal(frame: Frame, point: Vec3): Vec3 {
  const offset = subtract(point, frame.origin);
  return [dot(offset, frame.x), dot(offset, frame.y), dot(offset, frame.z)];
}

export function toWorld({ origin, x, y, z }: Frame, point: Vec3): Vec3 {
  return add(add(origin, scale(x, point[0])), add(scale(y, point[1]), scale(z, point[2])));
}

export function boundsOf(points: Iterable<Vec3>): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], point[axis]);
      max[axis] = Math.max(max[axis], point[axis]);
    }
  }
  return { min, max };
}

export function cornersOf({ min, max }: Bounds): Vec3[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
    (i & 1 ? max : min)[0],
    (i & 2 ? max : min)[1],
    (i & 4 ? max : min)[2],
  ]);
}

export const sizeOf = ({ min, max }: Bounds): Vec3 => subtract(max, min);
export const centreOf = ({ min, max }: Bounds): Vec3 => scale(add(min, max), 0.5);

export const WORLD: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

/** A vector turned about a unit axis. Quarter turns are exact. */
export function rotated(vector: Vec3, axis: Vec3, degrees: number): Vec3 {
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const [cos, sin] = [exact(Math.cos((degrees * Math.PI) / 180)), exact(Math.sin((degrees * Math.PI) / 180))];
  return add(
    add(scale(vector, cos), scale(cross(axis, vector), sin)),
    scale(axis, dot(axis, vector) * (1 - cos)),
  );
}

/** The frame turned about its own z, or about another axis through its origin. */
export function turnedBy({ origin, x, y, z }: Frame, degrees: number, axis = z): Frame {
  return { origin, x: rotated(x, axis, degrees), y: rotated(y, axis, degrees), z: rotated(z, axis, degrees) };
}

export const directionIn = ({ x, y, z }: Frame, way: Vec3): Vec3 => [dot(way, x), dot(way, y), dot(way, z)];

export const directionOutOf = (frame: Frame, way: Vec3): Vec3 =>
  toWorld({ ...frame, origin: [0, 0, 0] }, way);

/** `inner`, which is given in the world, in `outer`. */
export function seenFrom(outer: Frame, inner: Frame): Frame {
  const [x, y, z] = [inner.x, inner.y, inner.z].map((axis) => directionIn(outer, axis));
  return { origin: toLocal(outer, inner.origin), x, y, z };
}

/** `inner`, which is given in `outer`, in the world. */
export function within(outer: Frame, inner: Frame): Frame {
  const [x, y, z] = [inner.x, inner.y, inner.z].map((axis) => directionOutOf(outer, axis));
  return { origin: toWorld(outer, inner.origin), x, y, z };
}

export const overlap = (a: Bounds, b: Bounds): boolean =>
  a.min.every((low, axis) => low <= b.max[axis] && b.min[axis] <= a.max[axis]);

export const grown = ({ min, max }: Bounds, by: number): Bounds => ({
  min: subtract(min, [by, by, by]),
  max: add(max, [by, by, by]),
});
