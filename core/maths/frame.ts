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
