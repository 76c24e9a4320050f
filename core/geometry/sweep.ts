/** How far some faces go round an axis. */
import { least, sum } from '../maths/collections.ts';
import type { Frame } from '../maths/frame.ts';
import type { Vec2, Vec3 } from '../maths/vector.ts';
import type { Surface } from './surface.ts';

const TURN = 2 * Math.PI;

export interface Sweep {
  /** Of the whole circle, that has a face. */
  share: number;
  /** The shortest arc that holds them all, from the frame's x. */
  startDegrees: number;
  degrees: number;
}

/** The angles about z between which some points lie, the first within one turn. They span less than half a turn. */
export function arcOf(points: Vec3[]): Vec2 {
  const [first, ...others] = points.map(([x, y]) => Math.atan2(y, x));
  const angles = [first, ...others.map((angle) => angle - TURN * Math.round((angle - first) / TURN))];
  const from = (Math.min(...angles) + 2 * TURN) % TURN;
  return [from, from + Math.max(...angles) - Math.min(...angles)];
}

export function sweepOf(surface: Surface, triangles: number[], frame: Frame): Sweep {
  const arcs = triangles.flatMap((triangle) => {
    const corners = surface.cornersIn(frame, triangle).filter(([x, y]) => Math.hypot(x, y) > 1e-3);
    if (corners.length === 0) return [];
    const [from, to] = arcOf(corners);
    return to > TURN
      ? [
          [from, TURN],
          [0, to - TURN],
        ]
      : [[from, to]];
  });
  if (arcs.length === 0) return { share: 0, startDegrees: 0, degrees: 0 };
  const gaps: number[][] = [];
  let reached = arcs.sort((a, b) => a[0] - b[0])[0][0];
  for (const [from, to] of [...arcs, [reached + TURN, 0]]) {
    if (from > reached + 1e-3) gaps.push([from, from - reached]);
    reached = Math.max(reached, to);
  }
  const [start, widest] = least(gaps, ([, width]) => -width) ?? [0, 0];
  return {
    share: 1 - sum(gaps, ([, width]) => width) / TURN,
    startDegrees: (360 * start) / TURN,
    degrees: 360 * (1 - widest / TURN),
  };
}
