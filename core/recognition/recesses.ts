/** The shape of a milled recess from its walls: a rectangle with round corners where they allow it, else any outline. */
import { areaOf, loopThrough } from '../design/shapes/loop.ts';
import type { PlacedShape, SimpleShape } from '../design/shapes/shape.ts';
import type { RecognisedKind } from '../design/features/recognised.ts';
import { nextCorner } from '../geometry/mesh.ts';
import { groupBy, least } from '../maths/collections.ts';
import { frameAlong, sizeOf, toLocal, toWorld, turnedBy, type Frame } from '../maths/frame.ts';
import { along, cross, dot, normalise, subtract, type Vec2, type Vec3 } from '../maths/vector.ts';
import { snapped } from './axes.ts';
import {
  alongside,
  boundsIn,
  isClear,
  isKind,
  largestOf,
  type Fitted,
  type Patch,
  type Solid,
} from './patches.ts';

const MAX_CORNERS = 400;

export interface Recess {
  /** The way that the tool goes in, and where the recess starts and stops along it. */
  down: Vec3;
  top: number;
  bottom: number;
  walls: Patch[];
  /** The faces that give its extent across. */
  spanned: Patch[];
  /** Fillets and chamfers in its inner edges. */
  blends: Patch[];
}

export interface Rectangle {
  placed: PlacedShape<SimpleShape>;
  kind: RecognisedKind;
  sides: number;
  /** Whether a face lies wholly in the walls or the floor. */
  holds(patch: Patch): boolean;
}

/** Along the largest flat wall, or from the centre of one round wall to another's. */
function frameOf({ down, walls, top, spanned }: Recess): Frame {
  const level = frameAlong(along([0, 0, 0], down, top), down);
  const flat = largestOf(walls.filter((wall) => isKind(wall, 'plane')));
  const [a, b] = walls.filter((wall) => isKind(wall, 'cylinder'));
  const across = flat?.fit.axis ?? (b ? cross(down, subtract(a.fit.point, b.fit.point)) : level.y);
  const way = snapped(normalise(cross(across, down)));
  const x =
    least(
      [way, cross(down, way)].flatMap((axis) => [axis, along([0, 0, 0], axis, -1)]),
      (axis) => -dot(axis, level.x),
    ) ?? level.x;
  const frame = { ...level, x, y: cross(down, x) };
  const [length, width] = sizeOf(boundsIn(frame, spanned));
  // One that lies askew is described by the way that it runs.
  return width > length && !alongside(x, level.x) ? turnedBy(frame, 90) : frame;
}

export function rectangleOf(solid: Solid, recess: Recess): Rectangle | undefined {
  const { walls, blends } = recess;
  const [frame, near, length] = [frameOf(recess), 3 * solid.withinMm, recess.bottom - recess.top];
  const rounds = walls.filter((wall) => isKind(wall, 'cylinder'));
  const radius = rounds.at(0)?.fit.radius ?? 0;
  if (
    walls.some(({ fit }) => !fit) ||
    rounds.some(({ hollow, fit }) => !hollow || Math.abs(fit.radius - radius) > near)
  )
    return undefined;
  const { min, max } = boundsIn(frame, recess.spanned);
  let sides = 0;
  const walled = [0, 1].map((axis) =>
    [-1, 1].map((sign) => {
      const inwards = ({ samples }: Patch): boolean =>
        samples.some(({ normal }) => -sign * dot(normal, axis ? frame.y : frame.x) > 0.96);
      const [ends, facing] = [sign < 0 ? min : max, walls.filter(inwards)];
      // The facets of a round end stop short of it.
      for (const { fit } of rounds.filter(inwards))
        ends[axis] = sign * Math.max(sign * ends[axis], sign * toLocal(frame, fit.point)[axis] + radius);
      if (facing.length === 0) ends[axis] += sign * radius;
      sides += Number(facing.length > 0);
      return facing.length > 0;
    }),
  );
  const size: Vec2 = [max[0] - min[0], max[1] - min[1]];
  if (Math.min(...size) < Math.max(near, 2 * radius - near)) return undefined;
  const cornerRadius = Math.min(radius, size[0] / 2, size[1] / 2);
  const placed = {
    op: 'cut',
    frame: { ...frame, origin: toWorld(frame, [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, 0]) },
    shape: { form: 'block', length, size, cornerRadius },
    names: { end: 'floor' },
    entered: true,
  } satisfies PlacedShape<SimpleShape>;
  const beyond = (point: Vec3): number => {
    const [x, y] = toLocal(placed.frame, point).map(
      (value, axis) => Math.abs(value) - size[axis] / 2 + cornerRadius,
    );
    return Math.hypot(Math.max(x, 0), Math.max(y, 0)) + Math.min(0, Math.max(x, y)) - cornerRadius;
  };
  const skin = 0.02 + near + Math.max(...walls.map(({ sagMm }) => sagMm));
  if (!isClear(solid, placed, Math.min(skin, size[0] / 4, size[1] / 4), blends)) return undefined;
  const isInPlace = ({ fit }: Fitted): boolean => {
    const [x, y] = toLocal(placed.frame, fit.point).map((value, axis) =>
      Math.abs(Math.abs(value) - size[axis] / 2 + cornerRadius),
    );
    return Math.max(x, y) < 2 * near;
  };
  const isSquare = (wall: Patch): boolean =>
    !isKind(wall, 'plane') || [frame.x, frame.y].some((axis) => alongside(axis, wall.fit.axis));
  if (!rounds.every(isInPlace) || !walls.every(isSquare)) return undefined;
  const holds = ({ points, samples, sagMm }: Patch): boolean => {
    const heights = points.map((point) => toLocal(frame, point)[2]);
    const isFloor = heights.every((z) => Math.abs(z - length) < near);
    return (
      heights.every((z) => z > -near && z < length + near) &&
      points.every((point) => (isFloor ? beyond(point) : Math.abs(beyond(point))) < near + sagMm) &&
      samples.every(({ centre, normal }) =>
        isFloor ? dot(normal, frame.z) < 0 : beyond(along(centre, normal, 0.05)) < beyond(centre) - 0.02,
      )
    );
  };
  if (!recess.spanned.every((patch) => !walls.includes(patch) || holds(patch))) return undefined;
  const pairs = walled.map(([low, high]) => low && high);
  const width = Math.min(...size.filter((_, axis) => pairs[axis]));
  const isSlot =
    sides === 2 || Math.abs(2 * radius - width) < near || (sides === 3 && Math.max(...size) > 2 * width);
  return { placed, sides, holds, kind: !pairs.includes(true) ? 'step' : isSlot ? 'slot' : 'pocket' };
}

/** Closed chains of links, each from one key to another. Two links, as along a sliver, enclose nothing. */
export function loopsOf(links: { from: string | number; to: string | number; point: Vec2 }[]): Vec2[][] {
  const leaving = groupBy(links, ({ from }) => from);
  const loops: Vec2[][] = [];
  for (const [start, own] of leaving) {
    const loop: Vec2[] = [];
    for (let link = own.pop(); link; link = leaving.get(link.to)?.pop()) {
      loop.push(link.point);
      if (link.to !== start) continue;
      if (loop.length >= 3) loops.push(loop);
      break;
    }
  }
  return loops;
}

/** The outer rim of some faces, seen along a frame's z. */
export function rimOf(
  { surface, twins, patchOf }: Solid,
  patches: Patch[],
  frame: Frame,
): Vec2[] | undefined {
  const edges = patches.flatMap(({ triangles }) =>
    triangles.flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]),
  );
  const links = edges
    .filter((edge) => !patches.includes(patchOf[Math.floor(twins[edge] / 3)]))
    .map((edge) => {
      const [x, y] = toLocal(frame, surface.vertex(surface.indices[edge]));
      return {
        from: surface.indices[edge],
        to: surface.indices[nextCorner(edge)],
        point: [x, y] satisfies Vec2,
      };
    });
  return least(loopsOf(links), (loop) => -Math.abs(areaOf(loop)));
}

export function prismOf(frame: Frame, rim: Vec2[], length: number, detail: string): PlacedShape {
  const bent = rim.filter(([x, y], i) => {
    const [before, after] = [rim[(i + rim.length - 1) % rim.length], rim[(i + 1) % rim.length]];
    return (
      Math.abs(areaOf([before, [x, y], after])) >
      1e-5 * Math.hypot(after[0] - before[0], after[1] - before[1])
    );
  });
  const corners = (bent.length < 3 ? rim : bent).filter(
    (_, i, all) => i % Math.ceil(all.length / MAX_CORNERS) === 0,
  );
  const loop = loopThrough(
    corners,
    corners.map((_, i) => `side${i + 1}`),
  );
  return { op: 'cut', frame, shape: { form: 'prism', length, loop }, names: { end: 'floor' }, detail };
}
