/** From which side a tool can make a cut, and what it finds there. Judged on the finished solid. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isSimple, UNRECOGNISED, type PlacedShape, type SimpleShape } from '../design/shapes/shape.ts';
import { contains, sectionOf } from '../design/shapes/space.ts';
import { least, range } from '../maths/collections.ts';
import { boundsOf, sizeOf, toWorld, type Bounds } from '../maths/frame.ts';
import { along, cross, dot, negate, scale, type Vec3 } from '../maths/vector.ts';
import type { PartModel } from './build.ts';
import { clipToOutline, clipToSlab } from './clip.ts';
import { boundsIn, outlineOf } from './shapes.ts';
import type { Surface } from './surface.ts';
import { arcOf } from './sweep.ts';

const NUDGE_MM = 0.02;

type View = PlacedShape<SimpleShape>;

/** A cut as a tool sees it: `frame.z` is the way the tool goes in. */
export interface Access extends View {
  /** What is removed, in the frame. `min[2]` is where the tool first meets material. */
  extent: Bounds;
  floor: 'none' | 'flat' | 'point';
  /** Where the cross-section has a corner with material on both sides of it. */
  closedCorners: Vec3[];
  /** The least distance between opposite walls; Infinity for a step. */
  widthMm: number;
}

/** The same cut from each side that its shape allows, the designer's own first. */
function views(feature: View): View[] {
  const { frame, shape } = feature;
  const centre = along(frame.origin, frame.z, shape.length / 2);
  const farEnd = along(frame.origin, frame.z, shape.length);
  const reverse = {
    op: feature.op,
    frame: { origin: farEnd, x: frame.x, y: negate(frame.y), z: negate(frame.z) },
    shape,
  };
  const ends = feature.entered ? [feature, reverse] : [reverse, feature];
  if (shape.form === 'round' || shape.cornerRadius > 0) return ends;
  const sides = [frame.x, negate(frame.x), frame.y, negate(frame.y)].map((z, i): View => {
    const [length, width] = i < 2 ? shape.size : [shape.size[1], shape.size[0]];
    const side = { origin: along(centre, z, -length / 2), x: frame.z, y: cross(z, frame.z), z };
    return { op: feature.op, frame: side, shape: { ...shape, length, size: [shape.length, width] } };
  });
  return [...ends, ...sides];
}

/** The least z, up to `toZ`, at which the solid has a face within the cross-section grown by `growMm`. */
export function firstMaterial(model: PartModel, view: View, growMm: number, toZ: number): number {
  const outline = outlineOf(view.shape, growMm);
  const [x, y] = sectionOf(view.shape).half.map((half) => half + growMm);
  const fromZ = Math.min(toZ, boundsIn(view.frame, model.bounds).min[2]) - 1;
  let first = Infinity;
  for (const triangle of model.surface.trianglesNear(view.frame, {
    min: [-x, -y, fromZ],
    max: [x, y, toZ],
  })) {
    // An inner blend is what the cutter leaves standing, and so is not in its way.
    const { blend, op } = model.features[model.surface.featureOf[triangle]];
    if (blend && op === 'add') continue;
    const corners = model.surface.cornersIn(view.frame, triangle);
    if (corners.every((corner) => corner[2] >= first)) continue;
    for (const point of clipToOutline(clipToSlab(corners, fromZ, toZ), outline))
      first = Math.min(first, point[2]);
  }
  return first;
}

function closedCorners({ surface }: PartModel, { frame, shape }: View, extent: Bounds): Vec3[] {
  if (shape.form === 'round') return [];
  const { half, radius } = sectionOf(shape);
  const heights = [extent.max[2] - NUDGE_MM, (extent.min[2] + extent.max[2]) / 2, extent.min[2] + NUDGE_MM];
  return range(4).flatMap((corner) => {
    const [sx, sy] = [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1];
    const [x, y] = [sx * (half[0] - radius - NUDGE_MM), sy * (half[1] - radius - NUDGE_MM)];
    const walled = (z: number): boolean =>
      [scale(frame.x, sx), scale(frame.y, sy)].every(
        (outwards) => surface.distanceAlong(toWorld(frame, [x, y, z]), outwards) < radius + 3 * NUDGE_MM,
      );
    const z = heights.find(walled);
    const onArc = radius * Math.SQRT1_2;
    return z === undefined ? [] : [toWorld(frame, [x + sx * onArc, y + sy * onArc, z])];
  });
}

function widthOf(shape: SimpleShape, facing: (axis: 'x' | 'y', sign: number) => boolean): number {
  if (shape.form === 'round') return 2 * shape.radius;
  const gap = (axis: 'x' | 'y', size: number): number =>
    facing(axis, 1) && facing(axis, -1) ? size : Infinity;
  return Math.min(gap('x', shape.size[0]), gap('y', shape.size[1]));
}

function accessFrom(model: PartModel, index: number, view: View): Access | undefined {
  const { surface } = model;
  const { frame, shape } = view;
  const own = surface.trianglesOf(index);
  const slope = (triangle: number): number => dot(surface.normal(triangle), frame.z);
  if (own.some((triangle) => slope(triangle) > 0.05)) return undefined;
  const walls = own.filter((triangle) => slope(triangle) > -0.05);
  const body = boundsIn(frame, model.body.bounds);
  const { min, max } = boundsOf(walls.flatMap((triangle) => surface.cornersIn(frame, triangle)));
  const [top, bottom] = walls.length > 0 ? [min[2], max[2]] : [Math.max(0, body.min[2]), shape.length];
  const { half } = sectionOf(shape);
  const shrink = Math.min(NUDGE_MM + (model.features[index].found?.sagMm ?? 0), half[0] / 2, half[1] / 2);
  if (firstMaterial(model, view, -shrink, bottom - shrink) < Infinity) return undefined;
  const extent: Bounds = {
    min: [Math.max(-half[0], body.min[0]), Math.max(-half[1], body.min[1]), top],
    max: [Math.min(half[0], body.max[0]), Math.min(half[1], body.max[1]), bottom],
  };
  const pointed = shape.form === 'round' && shape.point > 0;
  return {
    ...view,
    extent,
    floor: walls.length === own.length ? 'none' : pointed ? 'point' : 'flat',
    closedCorners: closedCorners(model, view, extent),
    widthMm: widthOf(shape, (axis, sign) =>
      walls.some((wall) => sign * dot(surface.normal(wall), frame[axis]) > 0.99),
    ),
  };
}

/**
 * The best open side: a hole's or a pocket's own where that is open; else the one with the fewest corners to
 * leave round, and then the shallowest, the top counting as a third of its depth since it saves a setup.
 */
export function accessTo(model: PartModel, index: number): Access | undefined {
  const feature = model.features[index];
  if (!isSimple(feature)) return undefined;
  const open: Access[] = [];
  for (const view of views(feature)) {
    const access = accessFrom(model, index, view);
    if (access && view === feature && feature.entered) return access;
    if (access) open.push(access);
  }
  return least(
    open,
    ({ closedCorners: corners, extent, frame }) =>
      1e6 * corners.length + sizeOf(extent)[2] / (frame.z[2] < -0.99 ? 3 : 1),
  );
}

/** How far a bore's entry is from square to it, in degrees: the slope between the rim's highest and lowest points. */
export function entrySlant(surface: Surface, index: number, { frame, widthMm }: Access): number {
  const rim = new Map<number, number>();
  for (const triangle of surface.trianglesOf(index)) {
    const normal = surface.normal(triangle);
    if (Math.abs(dot(normal, frame.z)) > 0.05) continue;
    const corners = surface.cornersIn(frame, triangle);
    const z = Math.min(...corners.map((corner) => corner[2]));
    // Each of 64 lines down the wall meets the rim in its highest triangle, however the wall is divided.
    const [from, to] = arcOf(corners).map((radians) => (32 * radians) / Math.PI - 0.5);
    for (let line = Math.ceil(from); line <= to; line++)
      rim.set(line & 63, Math.min(rim.get(line & 63) ?? z, z));
  }
  const rise = rim.size > 0 ? Math.max(...rim.values()) - Math.min(...rim.values()) : 0;
  return (Math.atan2(rise, widthMm) * 180) / Math.PI;
}

/** What takes away the material over a cut's entry: other cuts, the shaping of the outline, or nothing. */
export function coverOf(
  model: PartModel,
  index: number,
  { frame, extent }: Access,
): ResolvedFeature[] | 'outline' {
  const above = toWorld(frame, [0, 0, extent.min[2] - NUDGE_MM]);
  const { min, max } = model.body.bounds;
  if (above.some((value, axis) => value < min[axis] || value > max[axis])) return [];
  const cuts = model.features.filter(
    (other) =>
      other.id !== model.features[index].id &&
      other.op === 'cut' &&
      other.detail !== UNRECOGNISED &&
      contains(other, above),
  );
  return cuts.length > 0 ? cuts : 'outline';
}
