/** Dragging a feature over its face: where it snaps, and how far it is from the edges round it. */
import { FEATURE_TYPES, type Feature } from '../design/features/index.ts';
import { findFace } from '../design/resolve.ts';
import { faceSchema } from '../design/values.ts';
import { least } from '../maths/collections.ts';
import { frameAlong, toLocal, toWorld, type Frame } from '../maths/frame.ts';
import { along, dot, subtract, type Vec2, type Vec3 } from '../maths/vector.ts';
import { middleOf } from './site.ts';
import type { PartView } from './view.ts';

export interface Handle {
  /** At the feature's position, in the plane that it moves in. */
  frame: Frame;
  /** What its typed position is measured from. */
  zero: Vec3;
}

export function handleOf(part: PartView, feature: Feature): Handle | undefined {
  const shape = part.shapes.find(({ id }) => id === feature.id);
  if (!shape || FEATURE_TYPES[feature.type].needs !== 'face' || feature.type === 'step') return undefined;
  const on = faceSchema.safeParse(feature.on).data;
  const under = part.shapes.filter(({ id }) => id === on?.feature);
  if (!on)
    return shape === part.shapes[0]
      ? undefined
      : { frame: frameAlong(shape.anchor, shape.frame.z), zero: [0, 0, 0] };
  try {
    const { face, shape: host } = findFace(under, on);
    return { frame: frameAlong(shape.anchor, face.land(shape.anchor).normal), zero: host.anchor };
  } catch {
    // The view is still that of an earlier design.
    return undefined;
  }
}

/** In line with the part's middle or another feature if one is within reach; else on the grid. Guides lead to those. */
export function snap(
  part: PartView,
  featureId: string,
  { frame, zero }: Handle,
  wanted: Vec3,
  gridMm: number,
  reachMm: number,
): { point: Vec3; guides: Vec3[] } {
  const others = part.shapes.filter(
    ({ id, source, blend }, i) => i > 0 && id !== featureId && source !== featureId && !blend,
  );
  const marks = [middleOf(part), ...others.map(({ anchor }) => anchor)].map((point) => toLocal(frame, point));
  const [local, origin] = [toLocal(frame, wanted), toLocal(frame, zero)];
  const guides: Vec3[] = [];
  const [x, y] = [0, 1].map((axis) => {
    const miss = (mark: Vec3): number => Math.abs(mark[axis] - local[axis]);
    const mark = least(marks, (other) => miss(other) + 1e-6 * Math.abs(other[1 - axis] - local[1 - axis]));
    if (!mark || miss(mark) > reachMm)
      return origin[axis] + gridMm * Math.round((local[axis] - origin[axis]) / gridMm);
    guides.push(toWorld(frame, [mark[0], mark[1], 0]));
    return mark[axis];
  });
  return { point: toWorld(frame, [x, y, 0]), guides };
}

/** Along each of the plane's two axes, the nearest edge of the face that is not the feature's own. */
export function nearestEdges(
  { mesh: { edges, edgeFeatures }, shapes }: PartView,
  featureId: string,
  frame: Frame,
): Vec3[] {
  const own = shapes.map(({ id }) => id === featureId);
  const axes = [frame.x, frame.y, frame.z];
  const rows = Float64Array.from(axes.flatMap((axis) => [...axis, dot(axis, frame.origin)]));
  const coordinate = (end: number, axis: number): number =>
    rows[4 * axis] * edges[3 * end] +
    rows[4 * axis + 1] * edges[3 * end + 1] +
    rows[4 * axis + 2] * edges[3 * end + 2] -
    rows[4 * axis + 3];
  const nearest: Vec2 = [Infinity, Infinity];
  for (let end = 0; end < edgeFeatures.length; end += 2) {
    if (own[edgeFeatures[end]] || own[edgeFeatures[end + 1]]) continue;
    if (Math.abs(coordinate(end, 2)) > 0.01 || Math.abs(coordinate(end + 1, 2)) > 0.01) continue;
    for (let axis = 0; axis < 2; axis++) {
      const a = coordinate(end, 1 - axis);
      const b = coordinate(end + 1, 1 - axis);
      if (a * b > 1e-8 || Math.abs(a - b) < 1e-6) continue;
      const distance =
        coordinate(end, axis) + ((coordinate(end + 1, axis) - coordinate(end, axis)) * a) / (a - b);
      if (Math.abs(distance) < Math.abs(nearest[axis])) nearest[axis] = distance;
    }
  }
  return nearest.flatMap((distance, axis) =>
    Number.isFinite(distance) ? [along(frame.origin, axes[axis], distance)] : [],
  );
}

/** The position to type for a point, in mm. */
export const typedPosition = ({ zero }: Handle, point: Vec3): Vec3 => subtract(point, zero);
