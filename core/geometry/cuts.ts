/** Holes, pockets, slots and steps as a tool finds them, measured once and kept until an edit comes in their way. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isSimple } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { boundsOf, centreOf, cornersOf, grown, toWorld, type Bounds } from '../maths/frame.ts';
import { along, dot, type Vec3 } from '../maths/vector.ts';
import { accessTo, entrySlant, firstMaterial, type Access } from './access.ts';
import type { PartModel } from './build.ts';
import { boundsIn } from './shapes.ts';
import { sweepOf } from './sweep.ts';

export interface OpenCut extends Access {
  depthMm: number;
  /** What must stick out of the holder: more than the depth, where something stands beside the way in. */
  reachMm: number;
  /** Down the middle of what is removed. */
  axis: [Vec3, Vec3];
  /** For a round cut: the entry's degrees from square, and the share of the circle that has a wall. */
  slant: number;
  wallShare: number;
}

export interface Cut {
  index: number;
  feature: ResolvedFeature;
  /** Absent where material covers every way in. */
  open?: OpenCut;
}

/** What a tool could pass through on its way to a shape, along some axes of the shape's own frame. */
export function corridorsTo(
  model: PartModel,
  { frame, shape }: ResolvedFeature,
  axes: number[],
  growMm: number,
): Bounds[] {
  const part = boundsIn(frame, model.body.bounds);
  return axes.map((axis) => {
    const { min, max } = grown(localBounds(shape), growMm + 0.1);
    [min[axis], max[axis]] = [Math.min(min[axis], part.min[axis]), Math.max(max[axis], part.max[axis])];
    return boundsOf(cornersOf({ min, max }).map((corner) => toWorld(frame, corner)));
  });
}

function wallShareOf({ surface }: PartModel, index: number, { frame }: Access): number {
  const walls = surface
    .trianglesOf(index)
    .filter((triangle) => Math.abs(dot(surface.normal(triangle), frame.z)) < 0.05);
  return sweepOf(surface, walls, frame).share;
}

function measure(model: PartModel, index: number, holderMm: number): OpenCut | undefined {
  const access = accessTo(model, index);
  if (!access) return undefined;
  const { frame, shape, extent } = access;
  const [top, bottom] = [extent.min[2], extent.max[2]];
  const isAtTop = top < boundsIn(frame, model.bounds).min[2] + 1e-3;
  const holderStop = isAtTop ? top : Math.min(top, firstMaterial(model, access, holderMm, top));
  const isRound = shape.form === 'round';
  const [x, y] = isRound ? [0, 0] : centreOf(extent);
  const entry = toWorld(frame, [x, y, top]);
  return {
    ...access,
    depthMm: bottom - top,
    reachMm: bottom - holderStop,
    axis: [entry, along(entry, frame.z, bottom - top)],
    slant: isRound ? entrySlant(model.surface, index, access) : 0,
    wallShare: isRound ? wallShareOf(model, index, access) : 1,
  };
}

/** `holderMm` is the room that a tool holder needs round a cut. */
export function cutsOf(model: PartModel, holderMm: number): Cut[] {
  const context = `cut ${holderMm} ${JSON.stringify(model.body.bounds)}`;
  return model.features.flatMap((feature, index) => {
    if (feature.op !== 'cut' || feature.blend || !isSimple(feature)) return [];
    const found = model.memo.recall(context + model.keys[index], () => ({
      value: model.surface.trianglesOf(index).length > 0 && { open: measure(model, index, holderMm) },
      bounds: corridorsTo(model, feature, feature.shape.form === 'round' ? [2] : [0, 1, 2], holderMm),
    }));
    return found ? [{ index, feature, ...found }] : [];
  });
}
