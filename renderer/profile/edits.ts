/** Edits of a profile. Each gives a new one, in which every value that did not change is as it was typed. */
import { distance2 } from '../../core/design/shapes/loop.ts';
import { rounded } from '../../core/design/units.ts';
import type { Length, Profile } from '../../core/design/values.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { headingOf, middleOf, type Sketch } from './sketch.ts';

export const MAX_CORNERS = 500;
const DECIMALS = 6;
const SAME = 1e-6;

const tidy = (value: number): number => rounded(value, DECIMALS);
const roundedUp = (value: number): number => tidy(Math.ceil(value * 1e4 - SAME) / 1e4);

function replaced<T>(list: T[], index: number, ...items: T[]): T[] {
  return [...list.slice(0, index), ...items, ...list.slice(index + 1)];
}

/** Column 2 is the radius, which a straight side goes without. */
export function setValue(profile: Profile, index: number, column: number, value: Length): Profile {
  const corner = [...profile[index]];
  corner[column] = value;
  return replaced(profile, index, corner[2] ? corner : corner.slice(0, 2));
}

/** Arcs whose ends move too far apart for a plain radius grow into half circles. */
function moveCorners({ profile, corners }: Sketch, moves: Map<number, Vec2>): Profile {
  const at = (i: number): Vec2 => moves.get(i) ?? corners[i].point;
  return profile.map((values, i) => {
    const next = (i + 1) % profile.length;
    if (!moves.has(i) && !moves.has(next)) return values;
    return values.map((value, column) => {
      if (column < 2)
        return Math.abs(at(i)[column] - corners[i].point[column]) < SAME ? value : tidy(at(i)[column]);
      const least = roundedUp(distance2(at(i), at(next)) / 2);
      return typeof value === 'number' && Math.abs(value) < least ? Math.sign(value) * least : value;
    });
  });
}

export function moveCorner(sketch: Sketch, index: number, to: Vec2): Profile {
  return moveCorners(sketch, new Map([[index, to]]));
}

/** Splits a side, at its middle unless told where. A level or upright side lends the corner its expression. */
export function insertCorner(
  { profile, sides }: Sketch,
  index: number,
  at = middleOf(sides[index]),
): Profile {
  if (profile.length >= MAX_CORNERS) return profile;
  const { from } = sides[index];
  const corner = profile[index].map((value, column) =>
    column === 2 || Math.abs(at[column] - from[column]) < SAME ? value : tidy(at[column]),
  );
  return replaced(profile, index, profile[index], corner);
}

/** Three corners bound an area, and so do two with an arc between them. */
export function mayDelete({ profile }: Sketch, index: number): boolean {
  return profile.length > 3 || (profile.length === 3 && Boolean(profile[(index + 1) % 3][2]));
}

/** The two sides that met at the corner become one straight side. */
export function deleteCorner(sketch: Sketch, index: number): Profile {
  const { profile } = sketch;
  if (!mayDelete(sketch, index)) return profile;
  return replaced(setValue(profile, (index + profile.length - 1) % profile.length, 2, 0), index);
}

/** Bends a side towards `through`, up to a half circle. Within `step` of its chord it is straight. */
export function bendSide({ profile, sides }: Sketch, index: number, through: Vec2, step: number): Profile {
  const { from, to } = sides[index];
  const [dx, dy] = headingOf(sides[index]);
  const half = distance2(from, to) / 2;
  // An arc that turns left bulges to the right of its chord.
  const bulge = (through[0] - from[0]) * dy - (through[1] - from[1]) * dx;
  const rise = Math.min(Math.abs(bulge), half);
  if (Math.abs(bulge) < step || rise < SAME) return setValue(profile, index, 2, 0);
  const radius = rise === half ? 0 : Math.round((half ** 2 + rise ** 2) / (2 * rise) / step) * step;
  return setValue(profile, index, 2, Math.sign(bulge) * Math.max(tidy(radius), roundedUp(half)));
}

/** Sets the size of an arc, which keeps to its side of the chord. A new arc bulges outwards. */
export function setRadius({ profile, corners, turn }: Sketch, index: number, size: Length): Profile {
  const left = (corners[index].radius || turn) > 0;
  return setValue(profile, index, 2, left ? size : typeof size === 'number' ? -size : `-(${size})`);
}

export function toggleArc(sketch: Sketch, index: number): Profile {
  const { from, to, arc } = sketch.sides[index];
  return arc
    ? setValue(sketch.profile, index, 2, 0)
    : setRadius(sketch, index, Number(distance2(from, to).toPrecision(2)));
}

/**
 * The corners that go with one end of a side as it is stretched: all up to the next side that is parallel to it,
 * which takes up the change. If there is none, only those joined to that end at right angles to the side.
 */
function carried({ sides }: Sketch, index: number, forwards: boolean): number[] {
  const count = sides.length;
  const [dx, dy] = headingOf(sides[index]);
  const order = sides.slice(1).map((_, k) => (index + (forwards ? k + 1 : count - k - 1)) % count);
  const cosines = order.map((i) => {
    const [x, y] = headingOf(sides[i]);
    return sides[i].arc ? NaN : Math.abs(x * dx + y * dy);
  });
  const parallel = cosines.findIndex((cosine) => cosine > 1 - SAME);
  const last = parallel >= 0 ? parallel : cosines.findIndex((cosine) => !(cosine < SAME));
  return order.slice(0, Math.max(last, 0) + 1).map((i) => (forwards ? i : (i + 1) % count));
}

/**
 * Makes a straight side `length` long. The end nearer the origin stays, and square corners stay square.
 * On a level or upright side an expression, `typed`, is written into the corners, so they follow its parameters.
 */
export function setLength(sketch: Sketch, index: number, length: number, typed: Length = length): Profile {
  const { profile, corners, sides } = sketch;
  const { from, to } = sides[index];
  const forwards = Math.hypot(...from) <= Math.hypot(...to);
  const heading = headingOf(sides[index]).map((part) => (forwards ? part : -part));
  const growth = length - distance2(from, to);
  const moving = carried(sketch, index, forwards);
  const shifted = ([x, y]: Vec2): Vec2 => [x + growth * heading[0], y + growth * heading[1]];
  const moved = moveCorners(sketch, new Map(moving.map((i) => [i, shifted(corners[i].point)])));

  const axis = heading.findIndex((part) => Math.abs(part) > 1 - 1e-12);
  if (typeof typed === 'number' || axis < 0) return moved;
  const base = profile[forwards ? index : (index + 1) % profile.length][axis];
  const term = /^[\w.]+$/.test(typed) ? typed : `(${typed})`;
  const sign = heading[axis] > 0 ? '+' : '-';
  const expression = base === 0 ? (sign === '+' ? typed : `-${term}`) : `${base} ${sign} ${term}`;
  const end = corners[moving[0]].point[axis];
  return moved.map((values, i) =>
    moving.includes(i) && Math.abs(corners[i].point[axis] - end) < SAME
      ? replaced(values, axis, expression)
      : values,
  );
}
