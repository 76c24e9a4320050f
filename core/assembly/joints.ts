/** Cylindrical joints: a peg of one solid in a hole of another. Lengths run along the z of the hole's frame. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { coaxial } from '../geometry/bore.ts';
import type { PartModel } from '../geometry/build.ts';
import { sum } from '../maths/collections.ts';
import { toLocal, within, type Frame } from '../maths/frame.ts';
import { along, dot, type Vec2, type Vec3 } from '../maths/vector.ts';
import { isBlind, isOpen, roomBeyond, senseOf, type End } from './round-ends.ts';
import { roundsOf, TOUCH_MM, type Round } from './rounds.ts';

/** Axes within half a degree are one direction. */
const ALIGNED = Math.cos(Math.PI / 360);

/** A peg more than twice its hole's size, or less than half, is not meant for it. */
const MAX_RATIO = 2;

export interface Joint {
  hole: Round;
  peg: Round;
  /** The feature that taps the hole where the peg is. */
  tapped?: ResolvedFeature;
  /** The stretches over which both have a face. */
  engaged: Vec2[];
  /** Where the peg's own ends 0 and 1 are. */
  pegEnds: Vec2;
  /** The peg's axis in the hole's frame, where it is farthest from the hole's axis; and how far that is. */
  astray: Vec3;
  offsetMm: number;
}

/** One way of putting a joint together: the peg's `tip` goes in at the hole's `mouth`. */
export interface Entry {
  mouth: End;
  tip: End;
}

export const lengthOf = (spans: Vec2[]): number => sum(spans, ([from, to]) => to - from);

/** A tapped hole and a deeper pilot of its size share one face, which the solid may give to either. */
function tappingOf(hole: Round, peg: Round, engaged: Vec2[]): ResolvedFeature | undefined {
  if (hole.feature.thread) return hole.feature;
  if (peg.radiusMm < hole.radiusMm + TOUCH_MM) return undefined;
  return hole.model.features.find((other) => {
    const { thread, shape, frame } = other;
    if (!thread || shape.form !== 'round' || !coaxial(hole.feature, other)) return false;
    return engaged.flat().every((z) => {
      const depth = toLocal(frame, along(hole.frame.origin, hole.frame.z, z))[2];
      return depth > -TOUCH_MM && depth < shape.length + TOUCH_MM;
    });
  });
}

/** `axis` is the peg's frame in the hole's part. */
function jointOf(hole: Round, peg: Round, axis: Frame): Joint | undefined {
  const cosine = dot(axis.z, hole.frame.z);
  const ratio = peg.radiusMm / hole.radiusMm;
  if (Math.abs(cosine) < ALIGNED || ratio > MAX_RATIO || ratio < 1 / MAX_RATIO) return undefined;
  const [x, y, start] = toLocal(hole.frame, axis.origin);
  const pointAt = (z: number): Vec3 => [
    x + (dot(axis.z, hole.frame.x) * (z - start)) / cosine,
    y + (dot(axis.z, hole.frame.y) * (z - start)) / cosine,
    z,
  ];
  const offsetOf = (point: Vec3): number => Math.hypot(point[0], point[1]);
  if (offsetOf(pointAt(hole.ends[0])) > hole.radiusMm) return undefined;
  const inHole = ([from, to]: Vec2): Vec2 => [start + cosine * from, start + cosine * to];
  const engaged = hole.spans.flatMap(([from, to]) =>
    peg.spans
      .map(inHole)
      .map((span): Vec2 => [Math.max(from, Math.min(...span)), Math.min(to, Math.max(...span))])
      .filter((span) => span[1] - span[0] > 2 * TOUCH_MM),
  );
  if (engaged.length === 0) return undefined;
  const [first, last] = [Math.min(...engaged.flat()), Math.max(...engaged.flat())].map(pointAt);
  const astray = offsetOf(last) > offsetOf(first) + TOUCH_MM ? last : first;
  const tapped = tappingOf(hole, peg, engaged);
  return { hole, peg, tapped, engaged, pegEnds: inHole(peg.ends), astray, offsetMm: offsetOf(astray) };
}

/** The pegs of `guest` in the holes of `host`. `frame` places the guest in the host. */
export function jointsOf(host: PartModel, guest: PartModel, frame: Frame): Joint[] {
  return roundsOf(guest).flatMap((peg) => {
    if (peg.isHole) return [];
    const axis = within(frame, peg.frame);
    const joints: Joint[] = [];
    for (const hole of roundsOf(host)) {
      const joint = hole.isHole && jointOf(hole, peg, axis);
      if (joint) joints.push(joint);
    }
    return joints;
  });
}

/** The end of the peg that points out through an end of the hole. */
const pegEndAt = ({ pegEnds }: Joint, end: End): End =>
  senseOf(end) * (pegEnds[1] - pegEnds[0]) > 0 ? 1 : 0;

const ENDS: End[] = [0, 1];

/** None for a peg that is caught between shoulders. */
export function entriesOf(joint: Joint): Entry[] {
  const { hole, peg } = joint;
  return ENDS.map((mouth) => ({ mouth, tip: pegEndAt(joint, mouth ? 0 : 1) })).filter(
    ({ mouth, tip }) => isOpen(hole, mouth, peg.radiusMm) && isOpen(peg, tip, hole.radiusMm),
  );
}

/** In a blind hole, the room between the peg's tip and the floor; negative by as much as it is too long. */
export function floorOf(joint: Joint): { tip: End; floorZ: number; roomMm: number } | undefined {
  const { hole, peg, pegEnds } = joint;
  const end = ENDS.find((candidate) => isBlind(hole, candidate));
  if (end === undefined) return undefined;
  // Only a peg that is thinner than the hole gets any way into the drill point.
  const past = peg.radiusMm < 0.98 * hole.radiusMm ? Math.max(0, roomBeyond(hole, end, peg.radiusMm)) : 0;
  const [tip, floorZ] = [pegEndAt(joint, end), hole.ends[end] + senseOf(end) * past];
  return { tip, floorZ, roomMm: senseOf(end) * (floorZ - pegEnds[tip]) };
}
