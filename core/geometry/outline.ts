/** The sides from which a mill can cut some faces of any shape, such as the outline of a part made of several. */
import { groupBy, least, range, sum } from '../maths/collections.ts';
import { boundsOf, cornersOf, type Bounds } from '../maths/frame.ts';
import { add, along, AXES, between, dot, negate, scale, type Vec3 } from '../maths/vector.ts';
import type { PartModel } from './build.ts';

const NUDGE_MM = 0.02;

export interface OutlinePass {
  /** The side of the part that faces the tool. */
  approach: Vec3;
  features: string[];
  /** Round the faces that it cuts. */
  bounds: Bounds;
  depthMm: number;
  /** The narrowest gap between walls that the cutter must enter. */
  widthMm: number;
  areaMm2: number;
  /** The share of that area which is neither floor nor wall, and is cut in fine steps. */
  slopedMm2: number;
}

/** The faces of added and intersected shapes that do not lie on the block round the part. */
export function outlineFaces({ features, surface, body }: PartModel): number[] {
  const onBlock = (triangle: number): boolean =>
    range(3).some((axis) =>
      [body.bounds.min, body.bounds.max].some((side) =>
        surface.corners(triangle).every((corner) => Math.abs(corner[axis] - side[axis]) < 1e-3),
      ),
    );
  return features
    .flatMap(({ op, blend }, index) => (op === 'cut' || blend ? [] : surface.trianglesOf(index)))
    .filter((triangle) => !onBlock(triangle));
}

function passFrom(
  model: PartModel,
  approach: Vec3,
  faces: number[],
  reachMm: number,
): [OutlinePass, number[]] {
  const { surface } = model;
  const top = Math.max(...cornersOf(model.body.bounds).map((corner) => dot(corner, approach)));
  const pass = { approach, depthMm: 0, widthMm: Infinity, areaMm2: 0, slopedMm2: 0 };
  const reached = faces.filter((triangle) => {
    const [normal, corners] = [surface.normal(triangle), surface.corners(triangle)];
    const facing = dot(normal, approach);
    const depth = top - Math.min(...corners.map((corner) => dot(corner, approach)));
    if (facing < -1e-3 || depth > reachMm) return false;
    const centre = scale(corners.reduce(add), 1 / 3);
    const samples = corners.map((corner) => along(between(centre, corner, 0.9), normal, NUDGE_MM));
    if (samples.some((sample) => surface.distanceAlong(sample, approach) < Infinity)) return false;
    pass.depthMm = Math.max(pass.depthMm, depth);
    pass.areaMm2 += surface.areas[triangle];
    if (facing <= 1e-3) {
      const gap = surface.distanceAlong(along(centre, normal, NUDGE_MM), normal) + NUDGE_MM;
      pass.widthMm = Math.min(pass.widthMm, gap);
    } else if (facing < 1 - 1e-3) pass.slopedMm2 += surface.areas[triangle];
    return true;
  });
  const bounds = boundsOf(reached.flatMap((triangle) => surface.corners(triangle)));
  return [{ ...pass, bounds, features: featureIds(model, reached) }, reached];
}

function featureIds({ surface, features }: PartModel, triangles: number[]): string[] {
  return [...groupBy(triangles, (triangle) => features[surface.featureOf[triangle]].id).keys()];
}

/** Greedy cover: the side that finishes the most area goes first, `top` winning ties. */
export function passesOver(
  model: PartModel,
  triangles: number[],
  top: Vec3,
  reachMm: number,
): { passes: OutlinePass[]; unreached: string[] } {
  const owners = new Set(triangles.map((triangle) => model.surface.featureOf[triangle]));
  const axes = model.features.filter((_, index) => owners.has(index)).map(({ frame }) => frame.z);
  const sides = [
    top,
    negate(top),
    ...Object.values(AXES),
    ...axes.flatMap((axis) => [axis, negate(axis)]),
  ].filter((side, i, all) => all.findIndex((other) => dot(side, other) > 1 - 1e-6) === i);
  const passes: OutlinePass[] = [];
  let faces = triangles;
  while (sum(faces, (triangle) => model.surface.areas[triangle]) > 0.01) {
    const left = faces;
    const best = least(
      sides.map((side) => passFrom(model, side, left, reachMm)),
      ([pass]) => (0.7 * pass.slopedMm2 - pass.areaMm2) * (pass.approach === top ? 1.001 : 1),
    );
    if (!best || best[1].length === 0) return { passes, unreached: featureIds(model, faces) };
    const reached = new Set(best[1]);
    passes.push(best[0]);
    faces = faces.filter((triangle) => !reached.has(triangle));
  }
  return { passes, unreached: [] };
}
