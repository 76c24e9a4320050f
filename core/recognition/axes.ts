/** Faces that go round one axis, seen as lines and arcs in its (r, z) plane. */
import { ringLoop } from '../design/shapes/loop.ts';
import type { Shape } from '../design/shapes/shape.ts';
import { sweepOf } from '../geometry/sweep.ts';
import { boundsOf, frameAlong, toLocal, toWorld, type Frame } from '../maths/frame.ts';
import { along, AXES, dot, negate, type Vec2, type Vec3 } from '../maths/vector.ts';
import { senseOf } from './fitting.ts';
import { alongside, isKind, type Patch, type Solid } from './patches.ts';
import { footOf, liesOn, type Fit } from './surfaces.ts';

export interface Ring {
  patch: Patch;
  /** Its extent along the axis, and from it. */
  from: number;
  to: number;
  inner: number;
  outer: number;
}

export interface Axis {
  /** Its origin is the point of the axis nearest the world's. */
  frame: Frame;
  /** Cylinders, cones, tori and spheres, by `from`. */
  rings: Ring[];
}

/** A direction within a thousandth of an axis is that axis. */
export const snapped = (direction: Vec3): Vec3 =>
  Object.values(AXES).find((axis) => dot(axis, direction) > 1 - 5e-7) ?? direction;

/** One of a line's two directions, always the same: up, if it rises at all. */
export function upwards(line: Vec3): Vec3 {
  const leading = [line[2], line[1], line[0]].find((part) => Math.abs(part) > 0.01) ?? 1;
  return snapped(leading < 0 ? negate(line) : line);
}

export function sectionPoint(frame: Frame, point: Vec3): Vec2 {
  const [x, y, z] = toLocal(frame, point);
  return [Math.hypot(x, y), z];
}

export function ringOf(frame: Frame, patch: Patch): Ring {
  const { min, max } = boundsOf(patch.points.map((point): Vec3 => [...sectionPoint(frame, point), 0]));
  const [inner, outer] = isKind(patch, 'cylinder') ? [patch.fit.radius, patch.fit.radius] : [min[0], max[0]];
  return { patch, from: min[1], to: max[1], inner, outer };
}

export const shareOf = ({ surface }: Solid, frame: Frame, patches: Patch[]): number =>
  sweepOf(
    surface,
    patches.flatMap(({ triangles }) => triangles),
    frame,
  ).share;

export const isAcross = (patch: Patch, { z }: Frame): boolean =>
  isKind(patch, 'plane') && alongside(patch.fit.axis, z);

/** A scrap of a face is too small to show its own axis, but can be seen to be a cone on a given one. */
export function coneOn(frame: Frame, patch: Patch, withinMm: number): Fit | undefined {
  const points = patch.points.map((point) => sectionPoint(frame, point)).sort((a, b) => a[0] - b[0]);
  const [[radius, z], [outer, top]] = [points[0], points[points.length - 1]];
  if (points.length < 5 || Math.min(outer - radius, Math.abs(top - z)) < 5 * withinMm) return undefined;
  const cone: Fit = {
    kind: 'cone',
    point: toWorld(frame, [0, 0, z]),
    axis: frame.z,
    radius,
    angle: Math.atan((outer - radius) / (top - z)),
    tube: 0,
  };
  return liesOn(cone, patch.points, withinMm) && senseOf(cone, patch.samples) !== 0 ? cone : undefined;
}

export const ringShape = (inner: number, outer: number, from: number, to: number): Shape => ({
  form: 'turned',
  degrees: 360,
  loop: ringLoop(inner, outer, from, to),
});

/** Faces are moved onto the axis that they join. Cylinders come first, as they fix it best; a sphere has none of its own, and joins any through its centre. */
export function axesOf({ patches, withinMm }: Solid): Axis[] {
  const rank = (patch: Patch): number =>
    ['cylinder', 'cone', 'torus', 'sphere'].indexOf(patch.fit?.kind ?? '');
  const axes: Axis[] = [];
  for (const patch of patches
    .filter((other) => rank(other) >= 0)
    .sort((a, b) => rank(a) - rank(b) || b.area - a.area)) {
    const { fit } = patch;
    if (!fit) continue;
    const level = along(fit.point, fit.axis, footOf(fit, patch.points[0]).z);
    const middle = fit.kind === 'sphere' ? fit.point : level;
    const axis = axes.find(
      ({ frame }) =>
        (fit.kind === 'sphere' || alongside(frame.z, fit.axis)) &&
        sectionPoint(frame, middle)[0] < 3 * withinMm,
    );
    if (axis) {
      const { origin, z } = axis.frame;
      patch.fit = {
        ...fit,
        point: along(origin, z, toLocal(axis.frame, fit.point)[2]),
        axis: dot(z, fit.axis) < 0 ? negate(z) : z,
      };
      axis.rings.push(ringOf(axis.frame, patch));
    } else if (fit.kind !== 'sphere') {
      const z = upwards(fit.axis);
      const frame = frameAlong(along(middle, z, -dot(middle, z)), z);
      axes.push({ frame, rings: [ringOf(frame, patch)] });
    }
  }
  for (const { rings } of axes) rings.sort((a, b) => a.from - b.from);
  return axes;
}
