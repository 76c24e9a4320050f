/** Measuring between two picks on the model. */
import { formatLength, rounded, type Units } from '../design/units.ts';
import { directionOutOf, toWorld, type Frame } from '../maths/frame.ts';
import { along, dot, magnitude, parallel, subtract, type Vec3 } from '../maths/vector.ts';
import { pickEdge, pickFace } from './pick.ts';
import type { PartView } from './view.ts';

export interface Probe {
  /** "Corner", "Circle Ø8 mm", … */
  label: string;
  point: Vec3;
  /** Of a flat face. */
  normal?: Vec3;
  /** Of a round face, through `point`. */
  axis?: Vec3;
}

/** A circle's centre, a corner or an edge within reach; else the face. `frame` places the part. */
export function probe(
  part: PartView,
  frame: Frame,
  triangle: number,
  near: Vec3,
  reachMm: number,
  units: Units,
): Probe | undefined {
  const length = (a: Vec3, b: Vec3, times = 1): string =>
    formatLength(times * magnitude(subtract(a, b)), units);
  const placed = (label: string, point: Vec3): Probe => ({ label, point: toWorld(frame, point) });
  const edge = pickEdge(part, near, reachMm);
  if (edge?.circle)
    return placed(`Circle Ø${formatLength(2 * edge.circle.radius, units)}`, edge.circle.frame.origin);
  if (edge) {
    const corner = edge.line.find((end) => magnitude(subtract(end, near)) < 1.5 * reachMm);
    return corner ? placed('Corner', corner) : placed(`Edge ${length(...edge.line)}`, edge.point);
  }
  const face = pickFace(part, triangle, near);
  if (face?.centre && face.axis)
    return {
      ...placed(`Round face Ø${length(face.point, face.centre, 2)}`, face.centre),
      axis: directionOutOf(frame, face.axis),
    };
  return face && { ...placed('Flat face', face.point), normal: directionOutOf(frame, face.normal) };
}

/** From a flat face, the distance is taken square to it; from a round one, square to its axis. */
export function measureBetween(
  a: Probe,
  b: Probe,
  units: Units,
): { line: [Vec3, Vec3]; figure: string; detail: string } {
  if (a.normal && b.normal && !parallel(a.normal, b.normal)) {
    const degrees = 180 - (Math.acos(dot(a.normal, b.normal)) * 180) / Math.PI;
    return { line: [a.point, b.point], figure: `${rounded(degrees, 2)}°`, detail: 'between the faces' };
  }
  const [datum, other] = a.normal || (a.axis && !b.normal) ? [a, b] : [b, a];
  const offset = subtract(other.point, datum.point);
  const { normal, axis: line = [0, 0, 0] } = datum;
  const from = normal
    ? along(other.point, normal, -dot(offset, normal))
    : along(datum.point, line, dot(offset, line));
  const run = subtract(other.point, from);
  return {
    line: [from, other.point],
    figure: formatLength(magnitude(run), units),
    detail: run.map((mm, axis) => `Δ${'XYZ'[axis]} ${formatLength(Math.abs(mm), units)}`).join(', '),
  };
}
