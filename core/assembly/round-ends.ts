/** What lies at the ends of a peg or a hole: air, a shoulder or a floor, and any taper that leads in. */
import { range } from '../maths/collections.ts';
import { toLocal, toWorld } from '../maths/frame.ts';
import { dot, scale, type Vec2 } from '../maths/vector.ts';
import { FACET_SAG, surrounds, TOUCH_MM, type Round } from './rounds.ts';

/** 0 is the end at the lesser z of the round's frame. */
export type End = 0 | 1;

const PROBES = 6;

/** A face whose normal leans less than this towards the axis, or along it, is flat or straight. */
const LEAST_SLOPE = 0.02;

export const senseOf = (end: End): number => 2 * end - 1;

/** How far past an end the first material is, at a distance from the axis. Infinity if there is none. */
export function roomBeyond({ model, frame, spans, ends }: Round, end: End, radiusMm: number): number {
  const [from, to] = spans[end * (spans.length - 1)];
  const [start, direction] = [(from + to) / 2, scale(frame.z, senseOf(end))];
  const distances = range(radiusMm > 0 ? PROBES : 1).map((i) => {
    const angle = (2 * Math.PI * (i + 0.3)) / PROBES;
    const point = toWorld(frame, [radiusMm * Math.cos(angle), radiusMm * Math.sin(angle), start]);
    return model.surface.distanceAlong(point, direction);
  });
  return Math.min(...distances) - Math.abs(ends[end] - start);
}

/** Whether a mate can come over that end: a hole has no floor or step there, and a peg no shoulder. */
export function isOpen(round: Round, end: End, mateRadiusMm: number): boolean {
  const { isHole, radiusMm } = round;
  const probeMm = isHole ? 0.98 * Math.min(radiusMm, mateRadiusMm) : 1.02 * Math.max(radiusMm, mateRadiusMm);
  return roomBeyond(round, end, probeMm) > 2 * radiusMm;
}

export const isBlind = (hole: Round, end: End): boolean => roomBeyond(hole, end, 0) < hole.radiusMm;

/** The vertices of the round's own face in the outer half of its outermost span. */
function rimOf({ model: { surface }, index, frame, radiusMm, spans }: Round, end: End): number[] {
  const [from, to] = spans[end * (spans.length - 1)];
  const vertices = surface.trianglesOf(index).flatMap((triangle) => surface.verticesOf(triangle));
  return [...new Set(vertices)].filter((vertex) => {
    const [x, y, z] = toLocal(frame, surface.vertex(vertex));
    const inwards = senseOf(end) * ((end ? to : from) - z);
    const onFace = Math.abs(Math.hypot(x, y) - radiusMm) <= FACET_SAG * radiusMm + TOUCH_MM;
    return onFace && inwards > -TOUCH_MM && inwards < (to - from) / 2;
  });
}

/** The radial width of the chamfer, countersink, radius or point at an end, whichever feature made it. */
function measureLeadIn(round: Round, end: End): number {
  const { frame, radiusMm, isHole } = round;
  const { surface } = round.model;
  const { first, members } = surface.cornersAt;
  const toMate = isHole ? -1 : 1;
  const [reached, tried] = [new Set(rimOf(round, end)), new Set<number>()];
  const facings: Vec2[] = [];
  let widthMm = 0;
  // The set grows as it is walked: the taper is every sloping face that can be reached from the rim.
  for (const vertex of reached) {
    for (const place of members.subarray(first[vertex], first[vertex + 1])) {
      const triangle = Math.floor(place / 3);
      if (tried.has(triangle)) continue;
      tried.add(triangle);
      const [normal, corners] = [surface.normal(triangle), surface.cornersIn(frame, triangle)];
      const facing: Vec2 = [dot(normal, frame.x), dot(normal, frame.y)];
      const [x, y] = [0, 1].map((axis) => corners[0][axis] + corners[1][axis] + corners[2][axis]);
      const radial = (toMate * (facing[0] * x + facing[1] * y)) / Math.hypot(x, y);
      const setBacks = corners.map((corner) => toMate * (radiusMm - Math.hypot(corner[0], corner[1])));
      const tapers =
        radial > Math.max(LEAST_SLOPE, 0.98 * Math.hypot(...facing)) &&
        senseOf(end) * dot(normal, frame.z) > LEAST_SLOPE &&
        Math.min(...setBacks) > -FACET_SAG * radiusMm - TOUCH_MM;
      if (!tapers) continue;
      facings.push(facing);
      widthMm = Math.max(widthMm, ...setBacks);
      for (const next of surface.verticesOf(triangle)) reached.add(next);
    }
  }
  return surrounds(facings) ? widthMm : 0;
}

const leadIns = new WeakMap<Round, Vec2>();

export function leadInMm(round: Round, end: End): number {
  const widths = leadIns.get(round) ?? [measureLeadIn(round, 0), measureLeadIn(round, 1)];
  leadIns.set(round, widths);
  return widths[end];
}
