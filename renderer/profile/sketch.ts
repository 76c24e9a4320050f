/** A profile read for drawing: its numbers, in the design's units, and what is wrong with it. */
import type { Evaluate } from '../../core/design/parameters.ts';
import { areaOf, faultOf, onCircle, pointsOf, sideOf, type Side } from '../../core/design/shapes/loop.ts';
import type { Corner } from '../../core/design/shapes/shape.ts';
import type { Length, Profile } from '../../core/design/values.ts';
import { messageOf } from '../../core/input/errors.ts';
import type { Vec2 } from '../../core/maths/vector.ts';

export const COLUMNS = ['X', 'Y', 'Arc radius'];
const LARGEST = 100_000;

export interface Sketch {
  profile: Profile;
  corners: Corner[];
  /** Side i runs from corner i to the next, even where it has no length. */
  sides: Side[];
  polygon: Vec2[];
  /** 1 for an anticlockwise outline and -1 for a clockwise one: the sign of a radius that bulges outwards. */
  turn: number;
  fault?: string;
}

/** A value that cannot be read stands at zero, so that the rest can still be drawn. */
export function resultOf(value: Length, evaluate: Evaluate): { number: number; fault?: string } {
  try {
    const number = evaluate(value);
    return Math.abs(number) <= LARGEST ? { number } : { number: 0, fault: 'it is too large' };
  } catch (error) {
    return { number: 0, fault: messageOf(error) };
  }
}

export function sketchOf(profile: Profile, evaluate: Evaluate, revolved = false): Sketch {
  const unread: string[] = [];
  const corners = profile.map((values, i): Corner => {
    const [x, y, radius] = values.map((value, column) => {
      const { number, fault } = resultOf(value, evaluate);
      if (fault) unread.push(`${COLUMNS[column]} of corner ${i + 1}: ${fault}`);
      return number;
    });
    return { point: [x, y], name: `side ${i + 1}`, radius };
  });
  const sides = corners.map((corner, i) => sideOf(corner, corners[(i + 1) % corners.length].point));
  const polygon = sides.flatMap((side) => pointsOf(side));
  const acrossAxis = revolved && polygon.some(([radius]) => radius < -1e-9);
  const fault =
    unread.at(0) ??
    faultOf(corners) ??
    (acrossAxis ? 'it crosses the axis: no radius may be negative' : undefined);
  return { profile, corners, sides, polygon, turn: areaOf(polygon) < 0 ? -1 : 1, fault };
}

export function middleOf({ from, to, arc }: Side): Vec2 {
  return arc
    ? onCircle(arc.centre, arc.radius, arc.start + arc.sweep / 2)
    : [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}

/** The unit vector from a side's start to its end; along x if it has no length. */
export function headingOf({ from, to }: Side): Vec2 {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  return [Math.cos(angle), Math.sin(angle)];
}

/** The point of a side that is closest to `point`. */
export function nearestOn(side: Side, [x, y]: Vec2): Vec2 {
  const { from, arc } = side;
  if (arc) return onCircle(arc.centre, arc.radius, Math.atan2(y - arc.centre[1], x - arc.centre[0]));
  const [dx, dy] = headingOf(side);
  const along = (x - from[0]) * dx + (y - from[1]) * dy;
  return [from[0] + along * dx, from[1] + along * dy];
}
