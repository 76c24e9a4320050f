/** The true surfaces that faces lie on. All but the plane are a line or a circle turned about an axis. */
import { along, dot, magnitude, normalise, scale, subtract, type Vec3 } from '../maths/vector.ts';

/** In (r, z) about the axis from `point`: a line through (radius, 0) at `angle`, or a circle of radius `tube` about it. */
export interface Fit {
  kind: 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus';
  point: Vec3;
  /** For a plane, its normal. */
  axis: Vec3;
  radius: number;
  angle: number;
  tube: number;
}

export interface Foot {
  /** Signed, along `normal`. */
  distance: number;
  /** Away from the axis, or from the middle of the tube. */
  normal: Vec3;
  r: number;
  z: number;
  outwards: Vec3;
}

export const planeThrough = (point: Vec3, axis: Vec3): Fit => ({
  kind: 'plane',
  point,
  axis,
  radius: 0,
  angle: 0,
  tube: 0,
});

export const isRounded = ({ kind }: Fit): boolean => kind === 'sphere' || kind === 'torus';

/** How a point stands to a surface. */
export function footOf(fit: Fit, point: Vec3): Foot {
  const { axis, radius, angle } = fit;
  const offset = subtract(point, fit.point);
  const z = dot(offset, axis);
  const across = along(offset, axis, -z);
  const [r, outwards] = [magnitude(across), normalise(across)];
  if (fit.kind === 'plane') return { distance: z, normal: axis, r, z, outwards };
  const reach = Math.hypot(r - radius, z) || 1;
  const [nr, nz] = isRounded(fit) ? [(r - radius) / reach, z / reach] : [Math.cos(angle), -Math.sin(angle)];
  return {
    distance: nr * (r - radius) + nz * z - fit.tube,
    normal: along(scale(outwards, nr), axis, nz),
    r,
    z,
    outwards,
  };
}

export function liesOn(fit: Fit, points: Vec3[], withinMm: number): boolean {
  return points.every((point) => Math.abs(footOf(fit, point).distance) <= withinMm);
}
