/**
 * Pockets, slots and steps: a flat floor and the walls that rise square from it. A wall can pass for a floor, so
 * every flat is tried, and those that a tool can come down on and that have the most walls are taken first.
 * A pocket that goes right through has no floor, and is a ring of walls that face inwards.
 */
import { areaOf } from '../design/shapes/loop.ts';
import { nextCorner } from '../geometry/mesh.ts';
import { least, range, sum } from '../maths/collections.ts';
import { frameAlong, sizeOf, toLocal } from '../maths/frame.ts';
import { along, AXES, between, dot, negate, type Vec2, type Vec3 } from '../maths/vector.ts';
import { snapped, upwards } from './axes.ts';
import { isInnerBlend } from './blends.ts';
import { claim, type Found } from './found.ts';
import {
  alongside,
  boundsIn,
  isKind,
  isOpenTo,
  runsAlong,
  SMOOTH,
  type Fitted,
  type Patch,
  type Solid,
} from './patches.ts';
import { loopsOf, prismOf, rectangleOf, rimOf, type Recess, type Rectangle } from './recesses.ts';

interface Candidate {
  floor: Fitted;
  recess: Recess;
  rectangle?: Rectangle;
  isOpen: boolean;
}

const heightsOf = (down: Vec3, patches: Patch[]): Vec2 => {
  const { min, max } = boundsIn(frameAlong([0, 0, 0], down), patches);
  return [min[2], max[2]];
};

/** None where something that slopes rises from the floor. Bosses stand on it, and are no walls. */
function recessOn(solid: Solid, floor: Fitted, bosses: Set<Patch>): Recess | undefined {
  const down = snapped(negate(floor.fit.axis));
  const [bottom, near] = [dot(floor.fit.point, down), 3 * solid.withinMm];
  const [walls, blends] = [new Set<Patch>(), new Set<Patch>()];
  const rises = (patch: Patch): boolean =>
    runsAlong(patch, down) && heightsOf(down, [patch])[0] < bottom - near;
  for (const [patch, { bend }] of floor.borders) {
    if (bend > SMOOTH || patch.area === 0) continue;
    if (runsAlong(patch, down)) walls.add(patch);
    else if (isInnerBlend(solid, patch)) {
      blends.add(patch);
      for (const [other, border] of patch.borders) if (border.bend < SMOOTH && rises(other)) walls.add(other);
    } else if (bend < -SMOOTH && !patch.taken) return undefined;
  }
  const own = [...walls].filter((wall) => !bosses.has(wall));
  if (own.every((wall) => wall.taken && !isKind(wall, 'plane'))) return undefined;
  // The mitres and balls in the corners of filleted floors.
  for (const blend of Array.from(blends))
    for (const other of blend.borders.keys())
      if (!walls.has(other) && other !== floor && isInnerBlend(solid, other)) blends.add(other);
  const within = own.filter((wall) => heightsOf(down, [wall])[1] < bottom + near && !wall.taken);
  const top = heightsOf(down, within.length > 0 ? within : own)[0];
  return top < bottom - near
    ? { down, top, bottom, walls: own, blends: [...blends], spanned: [floor, ...within] }
    : undefined;
}

/** The axis across a plate, if the part is one. */
function thinAxis({ bounds }: Solid): number | undefined {
  const size = sizeOf(bounds);
  const [thin, middle] = range(3).sort((a, b) => size[a] - size[b]);
  return size[thin] < 0.4 * size[middle] ? thin : undefined;
}

/** A notch in the edge of a plate, right through it, is cut with the plate's outline. */
function isInOutline(solid: Solid, { floor, recess, rectangle }: Candidate): boolean {
  const axis = thinAxis(solid);
  if (axis === undefined || (rectangle && rectangle.kind !== 'step')) return false;
  const across: Vec3 = [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
  return [floor, ...recess.walls].every((patch) => runsAlong(patch, across));
}

function foundOf(solid: Solid, recess: Recess, { kind, holds, placed }: Rectangle, through?: true): Found {
  const near = new Set(
    [...recess.spanned, ...recess.walls]
      .flatMap((patch) => [patch, ...patch.borders.keys()])
      .flatMap((patch) => [patch, ...(patch.taken ? patch.borders.keys() : [])]),
  );
  const others = solid.patches.length < 500 ? solid.patches : [...near];
  return {
    kind,
    shapes: [
      claim({ ...placed, through }, [
        ...recess.spanned,
        ...others.filter((patch) => !patch.taken && patch.fit && patch.area > 0 && holds(patch)),
      ]),
    ],
  };
}

function take(solid: Solid, candidate: Candidate): Found[] {
  const { floor, recess, rectangle } = candidate;
  if (recess.spanned.some(({ taken }) => taken) || isInOutline(solid, candidate)) return [];
  if (rectangle) return [foundOf(solid, recess, rectangle)];
  const frame = frameAlong(along([0, 0, 0], recess.down, recess.top), recess.down);
  const rim = rimOf(solid, [floor], frame);
  const borders = [...floor.borders];
  const walled = sum(borders, ([, { bend, lengthMm }]) => (bend < SMOOTH ? lengthMm : 0));
  const open = sum(borders, ([patch, { bend, lengthMm }]) =>
    bend < SMOOTH || (patch.taken && patch.hollow) ? 0 : lengthMm,
  );
  const kind = walled > 2 * open ? 'pocket' : 'step';
  return rim
    ? [{ kind, shapes: [claim(prismOf(frame, rim, recess.bottom - recess.top, kind), recess.spanned)] }]
    : [];
}

/** Where some walls cross a level, with the material on the left of each loop as seen along `down`. */
function sectionThrough({ surface }: Solid, walls: Patch[], down: Vec3, level: number): Vec2[][] {
  const frame = frameAlong(along([0, 0, 0], down, level), down);
  const links = walls
    .flatMap(({ triangles }) => triangles)
    .flatMap((triangle) => {
      const crossings = range(3).flatMap((corner) => {
        const ends = [3 * triangle + corner, nextCorner(3 * triangle + corner)].map(
          (at) => surface.indices[at],
        );
        const [a, b] = ends.map((vertex) => toLocal(frame, surface.vertex(vertex)));
        const [x, y] = between(a, b, a[2] / (a[2] - b[2]));
        return a[2] < 0 === b[2] < 0
          ? []
          : { key: ends.sort((i, j) => i - j).join(), rises: a[2] < 0, point: [x, y] satisfies Vec2 };
      });
      const [from, to] = crossings.sort((a, b) => Number(a.rises) - Number(b.rises));
      return crossings.length === 2 ? { from: from.key, to: to.key, point: from.point } : [];
    });
  return loopsOf(links);
}

function windowsAlong(solid: Solid, up: Vec3): Found[] {
  const left = new Set(
    solid.patches.filter((patch) => !patch.taken && patch.area > 0 && runsAlong(patch, up)),
  );
  const found: Found[] = [];
  for (const start of left) {
    const walls = [start];
    left.delete(start);
    for (const wall of walls)
      for (const other of wall.borders.keys()) if (left.delete(other)) walls.push(other);
    const [down] = [negate(up), up].filter((way, i) => i === 1 || isOpenTo(solid, start, negate(way)));
    const [top, bottom] = heightsOf(down, walls);
    const loops = [0.47, 0.11, 0.91].flatMap((share) =>
      sectionThrough(solid, walls, down, top + share * (bottom - top)),
    );
    const rim = least(loops, (loop) => -Math.abs(areaOf(loop)));
    const hasFloor = walls.some(({ borders }) =>
      [...borders].some(
        ([other, { bend }]) =>
          !other.taken && !walls.includes(other) && (bend < -SMOOTH || isInnerBlend(solid, other)),
      ),
    );
    if (!rim || areaOf(rim) > 0 || hasFloor) continue;
    const recess = { down, top, bottom, walls, spanned: walls, blends: [] };
    const rectangle = rectangleOf(solid, recess);
    const frame = frameAlong(along([0, 0, 0], down, top), down);
    found.push(
      rectangle
        ? foundOf(solid, recess, rectangle, true)
        : { kind: 'pocket', shapes: [claim(prismOf(frame, rim, bottom - top, 'pocket'), walls)] },
    );
  }
  return found;
}

/** The axes, and the normals of the largest flats that are askew to them. */
function directionsOf({ patches }: Solid): Vec3[] {
  const directions = [AXES['+Z'], AXES['+Y'], AXES['+X']];
  for (const { fit } of patches.filter((patch) => isKind(patch, 'plane')))
    if (directions.length < 12 && !directions.some((other) => alongside(other, fit.axis)))
      directions.push(upwards(fit.axis));
  return directions;
}

export function pocketsOf(solid: Solid, bosses: Set<Patch>): Found[] {
  const candidates = solid.patches.flatMap((floor): Candidate[] => {
    if (floor.taken || !isKind(floor, 'plane')) return [];
    const recess = recessOn(solid, floor, bosses);
    return recess
      ? [
          {
            floor,
            recess,
            rectangle: rectangleOf(solid, recess),
            isOpen: isOpenTo(solid, floor, floor.fit.axis),
          },
        ]
      : [];
  });
  const rank = ({ rectangle, recess }: Candidate): number =>
    (rectangle?.sides ?? Math.min(3.5, recess.walls.length)) - 0.01 * Math.min(10, recess.blends.length);
  const depth = ({ recess }: Candidate): number =>
    (recess.bottom - recess.top) / (recess.down[2] < -0.99 ? 3 : 1);
  candidates.sort((a, b) => rank(b) - rank(a) || depth(a) - depth(b));
  return [
    ...directionsOf(solid).flatMap((up) => windowsAlong(solid, up)),
    ...candidates.filter(({ isOpen }) => isOpen).flatMap((candidate) => take(solid, candidate)),
    ...candidates
      .filter(({ isOpen, rectangle }) => !isOpen && (rectangle?.sides ?? 0) > 2)
      .flatMap((candidate) => take(solid, candidate)),
  ];
}
