/** The pegs and holes of a part: true cylinders from its features, over the lengths where the finished solid has them. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { CIRCLE_FACETS, loopOf, sidesOf } from '../design/shapes/loop.ts';
import { boundsOfShape, type PartModel } from '../geometry/build.ts';
import { joinedSpans, lastOf } from '../maths/collections.ts';
import { toWorld, type Frame } from '../maths/frame.ts';
import { dot, type Vec2 } from '../maths/vector.ts';

export const TOUCH_MM = 4e-3;

/** How far the facets of a circle fall short of it, as a share of its radius. */
export const FACET_SAG = 1 - Math.cos(Math.PI / CIRCLE_FACETS);

/** A cylinder with more than this missing, in radians, is a seat or a corner: things can leave it sideways. */
const WIDEST_GAP = 0.95 * Math.PI;

interface Cylinder {
  /** On the axis, in the part. */
  frame: Frame;
  radiusMm: number;
}

interface Wall extends Cylinder {
  isHole: boolean;
  /** The stretches of the frame's z that have a face, in order. Grooves and cavities leave gaps. */
  spans: Vec2[];
}

export interface Round extends Wall {
  model: PartModel;
  index: number;
  feature: ResolvedFeature;
  /** Where the first span starts and the last one ends. */
  ends: Vec2;
}

/** Whether directions across an axis leave no side open. */
export function surrounds(directions: Vec2[]): boolean {
  const angles = directions.map(([x, y]) => Math.atan2(y, x)).sort((a, b) => a - b);
  return (
    angles.length > 0 &&
    angles.every((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle < WIDEST_GAP)
  );
}

function cylindersOf({ frame, shape, blend }: ResolvedFeature): Cylinder[] {
  if (blend) return [];
  const circles = sidesOf(loopOf(shape)).flatMap(({ from, to, arc }): number[][] => {
    if (shape.form === 'block' || shape.form === 'prism') return arc ? [[...arc.centre, arc.radius]] : [];
    return !arc && from[0] > TOUCH_MM && Math.abs(from[0] - to[0]) < 1e-6 ? [[0, 0, from[0]]] : [];
  });
  const distinct = new Map(
    circles.map((circle) => [circle.map((mm) => Math.round(mm * 1e3)).join(), circle]),
  );
  return [...distinct.values()].map(([x, y, radiusMm]) => ({
    frame: { ...frame, origin: toWorld(frame, [x, y, 0]) },
    radiusMm,
  }));
}

function wallsOn({ surface }: PartModel, index: number, { frame, radiusMm }: Cylinder): Wall[] {
  const facets = surface.trianglesOf(index).flatMap((triangle) => {
    const normal = surface.normal(triangle);
    if (Math.abs(dot(normal, frame.z)) > 0.01) return [];
    const corners = surface.cornersIn(frame, triangle);
    if (corners.some(([x, y]) => Math.abs(Math.hypot(x, y) - radiusMm) > FACET_SAG * radiusMm + TOUCH_MM))
      return [];
    const facing: Vec2 = [dot(normal, frame.x), dot(normal, frame.y)];
    const outwards = (facing[0] * corners[0][0] + facing[1] * corners[0][1]) / radiusMm;
    const heights = corners.map((corner) => corner[2]);
    const stretch: Vec2 = [Math.min(...heights), Math.max(...heights)];
    return Math.abs(outwards) > 0.99 ? { facing, isHole: outwards < 0, stretch } : [];
  });
  return [true, false].flatMap((isHole) => {
    const own = facets.filter((facet) => facet.isHole === isHole);
    return surrounds(own.map(({ facing }) => facing))
      ? {
          frame,
          radiusMm,
          isHole,
          spans: joinedSpans(
            own.map(({ stretch }) => stretch),
            TOUCH_MM,
          ),
        }
      : [];
  });
}

/** A collar makes two pegs of one cylinder, as nothing slides past it. A groove does not. */
function splitAtCollars({ surface }: PartModel, wall: Wall): Wall[] {
  const { frame, radiusMm, spans } = wall;
  const runs: Vec2[][] = [];
  spans.forEach((span, i) => {
    const before = i > 0 ? (spans[i - 1][0] + spans[i - 1][1]) / 2 : undefined;
    const slides =
      before !== undefined &&
      (wall.isHole ||
        surface.distanceAlong(toWorld(frame, [1.01 * radiusMm, 0, before]), frame.z) > span[1] - before);
    if (slides) lastOf(runs).push(span);
    else runs.push([span]);
  });
  return runs.map((run) => ({ ...wall, spans: run }));
}

const known = new WeakMap<PartModel, Round[]>();

export function roundsOf(model: PartModel): Round[] {
  const rounds =
    known.get(model) ??
    model.features.flatMap((feature, index) =>
      model.memo
        .recall(`rounds${model.keys[index]}`, () => ({
          value: cylindersOf(feature).flatMap((cylinder) => wallsOn(model, index, cylinder)),
          bounds: boundsOfShape(feature),
        }))
        .flatMap((wall) => splitAtCollars(model, wall))
        .map((wall): Round => ({
          ...wall,
          model,
          index,
          feature,
          ends: [wall.spans[0][0], lastOf(wall.spans)[1]],
        })),
    );
  known.set(model, rounds);
  return rounds;
}
