/** Chamfers and fillets: a narrow face, straight or round an axis, that stands in for the edge between two others. */
import { distance2 } from '../design/shapes/loop.ts';
import type { Corner, PlacedShape } from '../design/shapes/shape.ts';
import { sweepOf } from '../geometry/sweep.ts';
import { groupBy, least, sum } from '../maths/collections.ts';
import { frameAlong, sizeOf, toLocal, turnedBy, type Frame } from '../maths/frame.ts';
import { along, cross, dot, normalise, type Vec2, type Vec3 } from '../maths/vector.ts';
import { sectionPoint, upwards } from './axes.ts';
import { claim, type Found, type FoundShape } from './found.ts';
import {
  alongside,
  boundsIn,
  isKind,
  runsAlong,
  SMOOTH,
  type Border,
  type Fitted,
  type Patch,
  type Solid,
} from './patches.ts';

/** As shares of the part's middle size. */
const [LARGEST_CHAMFER, LARGEST_FILLET] = [0.45, 0.51];

interface Blend {
  kind: 'chamfer' | 'fillet';
  patch: Fitted;
  isInner: boolean;
  /** Along a straight blend; the axis of a round one. */
  frame: Frame;
  /** Its two edges, in its cross-section. */
  ends: [Vec2, Vec2];
  sizeMm: number;
}

const isStraight = (patch: Patch): boolean => isKind(patch, 'plane', 'cylinder');

function flattened({ patch, frame }: Pick<Blend, 'patch' | 'frame'>, point: Vec3): Vec2 {
  const [x, y] = isStraight(patch) ? toLocal(frame, point) : sectionPoint(frame, point);
  return [x, y];
}

function endsOf(patch: Fitted, frame: Frame): Blend['ends'] {
  const points = patch.points.map((point) => flattened({ patch, frame }, point));
  const furthest = (from: Vec2): Vec2 => least(points, (point) => -distance2(point, from)) ?? from;
  const first = furthest(points[0]);
  return [first, furthest(first)];
}

/** The two faces beside a flat strip are flats that would meet along it. */
function chamferFrame(patch: Fitted, sides: [Patch, Border][]): Frame | undefined {
  if (patch.fit.kind === 'cone') {
    const coaxial = sides.filter(([{ fit }]) => fit && alongside(fit.axis, patch.fit.axis));
    return coaxial.length >= 2 ? frameAlong(patch.fit.point, upwards(patch.fit.axis)) : undefined;
  }
  const flats = sides.map(([other]) => other).filter((other) => isKind(other, 'plane'));
  for (const a of flats) {
    const run = normalise(cross(a.fit.axis, patch.fit.axis));
    if (flats.some((b) => Math.abs(dot(a.fit.axis, b.fit.axis)) < 0.55 && runsAlong(b, run)))
      return frameAlong([0, 0, 0], upwards(run));
  }
  return undefined;
}

function blendOf(solid: Solid, patch: Patch): Blend | undefined {
  if (!isKind(patch, 'plane', 'cone', 'cylinder', 'torus') || patch.area === 0) return undefined;
  const { fit } = patch;
  const borders = [...patch.borders].sort(([, a], [, b]) => b.lengthMm - a.lengthMm);
  const middle = sizeOf(solid.bounds).sort((a, b) => a - b)[1];
  if (fit.kind === 'cylinder' || fit.kind === 'torus') {
    const [frame, sizeMm] = [frameAlong(fit.point, upwards(fit.axis)), fit.tube || fit.radius];
    const ends = endsOf(patch, frame);
    const tangents = borders.filter(
      ([other, { bend }]) =>
        Math.abs(bend) < SMOOTH &&
        (fit.kind === 'torus' ? isKind(other, 'plane', 'cylinder', 'cone') : runsAlong(other, fit.axis)),
    );
    const drawn = sum(borders, ([other, { bend, lengthMm }]) =>
      !other.fit && Math.abs(bend) < 2 * SMOOTH ? lengthMm : 0,
    );
    // A piece of a free-form face may pass for a cylinder.
    if (drawn > 0.25 * sum(borders, ([, { lengthMm }]) => lengthMm)) return undefined;
    const isFillet =
      tangents.length >= 2 && sizeMm <= LARGEST_FILLET * middle && distance2(...ends) < 1.9 * sizeMm;
    return isFillet ? { kind: 'fillet', patch, frame, ends, sizeMm, isInner: patch.hollow } : undefined;
  }
  for (const sense of [1, -1]) {
    const sides = borders.filter(([, { bend }]) => sense * bend > SMOOTH && sense * bend < 90 - SMOOTH);
    const frame = sides.length >= 2 ? chamferFrame(patch, sides) : undefined;
    if (!frame) continue;
    const ends = endsOf(patch, frame);
    const [width, lengthMm] = [distance2(...ends), patch.area / distance2(...ends)];
    // Each face beside it is at least as wide as it is: else it is that one which is the chamfer.
    const wider = sides.filter(
      ([other, border]) =>
        fit.kind === 'cone' || other.area > 1.05 * width * Math.min(lengthMm, border.lengthMm),
    );
    if (wider.length >= 2 && width <= Math.SQRT2 * LARGEST_CHAMFER * middle)
      return { kind: 'chamfer', patch, frame, ends, sizeMm: width / Math.SQRT2, isInner: sense < 0 };
  }
  return undefined;
}

export function isInnerBlend(solid: Solid, patch: Patch): boolean {
  return (isKind(patch, 'sphere') && patch.hollow) || blendOf(solid, patch)?.isInner === true;
}

/** The sliver between the face and the edge that it replaces. */
function shapeOf({ surface }: Solid, blend: Blend): PlacedShape {
  const { kind, patch, frame, isInner, sizeMm } = blend;
  const [a, b] = blend.ends;
  const { centre, normal } = least(patch.samples, ({ area }) => -area) ?? patch.samples[0];
  const [on, off] = [centre, along(centre, normal, isInner ? -0.01 : 0.01)].map((point) =>
    flattened(blend, point),
  );
  const right: Vec2 = [(b[1] - a[1]) / 2, (a[0] - b[0]) / 2];
  const side = Math.sign(right[0] * (off[0] - on[0]) + right[1] * (off[1] - on[1])) || 1;
  const reach = side * (kind === 'fillet' ? Math.tan(Math.asin(distance2(a, b) / (2 * sizeMm))) : 1);
  const corner: Vec2 = [(a[0] + b[0]) / 2 + reach * right[0], (a[1] + b[1]) / 2 + reach * right[1]];
  const loop: Corner[] = [
    { point: a, name: kind, radius: kind === 'fillet' ? side * sizeMm : undefined },
    { point: b, name: 'hidden' },
    { point: isStraight(patch) ? corner : [Math.max(0, corner[0]), corner[1]], name: 'hidden' },
  ];
  const common = { op: isInner ? 'add' : 'cut', detail: kind, blend: true } as const;
  if (isStraight(patch)) {
    const { min, max } = boundsIn(frame, [patch]);
    return {
      ...common,
      frame: { ...frame, origin: along(frame.origin, frame.z, min[2]) },
      shape: { form: 'prism', length: max[2] - min[2], loop },
    };
  }
  const { startDegrees, degrees } = sweepOf(surface, patch.triangles, frame);
  // A ring that a keyway or a flat interrupts is still turned whole.
  return degrees > 270
    ? { ...common, frame, shape: { form: 'turned', loop, degrees: 360 } }
    : { ...common, frame: turnedBy(frame, startDegrees), shape: { form: 'turned', loop, degrees } };
}

/** A blend that belongs to another feature, such as the fillet round the floor of a bore. */
export function claimBlend(solid: Solid, patch: Patch): FoundShape[] {
  const blend = patch.taken ? undefined : blendOf(solid, patch);
  return blend ? [claim(shapeOf(solid, blend), [patch])] : [];
}

/** Those of one kind and size are one feature. The balls and facets where they meet go with one of them. */
export function blendsOf(solid: Solid): Found[] {
  const blends = solid.patches.flatMap((patch) => (patch.taken ? [] : (blendOf(solid, patch) ?? [])));
  const shapes = new Map<Patch, FoundShape>(
    blends.map((blend) => [blend.patch, claim(shapeOf(solid, blend), [blend.patch])]),
  );
  const sizes = new Map<Patch, number>(blends.map(({ patch, sizeMm }) => [patch, sizeMm]));
  for (const patch of solid.patches.filter(({ taken }) => !taken)) {
    const beside = [...patch.borders].filter(([other]) => shapes.has(other));
    const share =
      sum(beside, ([, { lengthMm }]) => lengthMm) / sum(patch.borders.values(), ({ lengthMm }) => lengthMm);
    if (beside.length < 2 || share < 0.45 || patch.area > 4 * (sizes.get(beside[0][0]) ?? 0) ** 2) continue;
    shapes.get(beside[0][0])?.patches.push(patch);
    patch.taken = true;
  }
  return [
    ...groupBy(blends, ({ kind, sizeMm, isInner }) => `${kind} ${sizeMm.toFixed(2)} ${isInner}`).values(),
  ].map((alike) => ({
    kind: alike[0].kind,
    shapes: alike.flatMap(({ patch }) => shapes.get(patch) ?? []),
  }));
}
