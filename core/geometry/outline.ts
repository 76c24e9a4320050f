/** The sides from which a mill can cut some faces of any shape, such as the outline of a part made of several. */
import { groupBy, range, sum } from '../maths/collections.ts';
import { boundsOf, cornersOf, frameAlong, grown, type Bounds } from '../maths/frame.ts';
import { along, AXES, between, dot, negate, type Vec3 } from '../maths/vector.ts';
import { isBody, type PartModel } from './build.ts';
import { clipToOutline } from './clip.ts';
import { boundsIn } from './shapes.ts';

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
    .flatMap((feature, index) => (isBody(feature) ? surface.trianglesOf(index) : []))
    .filter((triangle) => !onBlock(triangle));
}

/** What a cutter from one side makes of each face. Rays are dear, so each is cast only when it is needed, and once. */
class Side {
  readonly approach: Vec3;
  private readonly model: PartModel;
  private readonly top: number;
  private readonly open = new Map<number, boolean>();

  constructor(model: PartModel, approach: Vec3) {
    [this.model, this.approach] = [model, approach];
    this.top = Math.max(...cornersOf(model.body.bounds).map((corner) => dot(corner, approach)));
  }

  facing(triangle: number): number {
    return dot(this.model.surface.normal(triangle), this.approach);
  }

  isSloped(triangle: number): boolean {
    const facing = this.facing(triangle);
    return facing > 1e-3 && facing < 1 - 1e-3;
  }

  depthOf(triangle: number): number {
    return (
      this.top - Math.min(...this.model.surface.corners(triangle).map((corner) => dot(corner, this.approach)))
    );
  }

  /** False only where a ray has already been stopped. */
  mayBeOpen(triangle: number): boolean {
    return this.open.get(triangle) ?? this.facing(triangle) >= -1e-3;
  }

  reaches(triangle: number, reachMm: number): boolean {
    const known = this.open.get(triangle);
    if (known !== undefined) return known;
    const { surface } = this.model;
    const [normal, corners] = [surface.normal(triangle), surface.corners(triangle)];
    const centre = surface.centre(triangle);
    const escapes = (corner: Vec3): boolean =>
      surface.distanceAlong(along(between(centre, corner, 0.9), normal, NUDGE_MM), this.approach) ===
      Infinity;
    const open = this.mayBeOpen(triangle) && this.depthOf(triangle) <= reachMm && corners.every(escapes);
    this.open.set(triangle, open);
    return open;
  }
}

function passFrom(model: PartModel, side: Side, reached: number[]): OutlinePass {
  const { surface } = model;
  const pass = { approach: side.approach, depthMm: 0, widthMm: Infinity, areaMm2: 0, slopedMm2: 0 };
  for (const triangle of reached) {
    pass.depthMm = Math.max(pass.depthMm, side.depthOf(triangle));
    pass.areaMm2 += surface.areas[triangle];
    if (side.isSloped(triangle)) pass.slopedMm2 += surface.areas[triangle];
    if (side.facing(triangle) > 1e-3) continue;
    const [normal, centre] = [surface.normal(triangle), surface.centre(triangle)];
    const gap = surface.distanceAlong(along(centre, normal, NUDGE_MM), normal) + NUDGE_MM;
    pass.widthMm = Math.min(pass.widthMm, gap);
  }
  const bounds = boundsOf(reached.flatMap((triangle) => surface.corners(triangle)));
  return { ...pass, bounds, features: featureIds(model, reached) };
}

function featureIds({ surface, features }: PartModel, triangles: number[]): string[] {
  return [...groupBy(triangles, (triangle) => features[surface.featureOf[triangle]].id).keys()];
}

/** Greedy cover: the side that finishes the most area goes first, `top` winning ties. Sloped faces count for less. */
export function passesOver(
  model: PartModel,
  triangles: number[],
  top: Vec3,
  reachMm: number,
  slopeWorth = 0.3,
): { passes: OutlinePass[]; unreached: string[] } {
  const owners = new Set(triangles.map((triangle) => model.surface.featureOf[triangle]));
  const axes = model.features.filter((_, index) => owners.has(index)).map(({ frame }) => frame.z);
  const sides = [top, negate(top), ...Object.values(AXES), ...axes.flatMap((axis) => [axis, negate(axis)])]
    .filter((side, i, all) => all.findIndex((other) => dot(side, other) > 1 - 1e-6) === i)
    .map((approach) => new Side(model, approach));
  const worth = (side: Side, some: number[]): number =>
    sum(some, (triangle) => model.surface.areas[triangle] * (side.isSloped(triangle) ? slopeWorth : 1)) *
    (side.approach === top ? 1.001 : 1);
  const passes: OutlinePass[] = [];
  let faces = triangles;
  while (sum(faces, (triangle) => model.surface.areas[triangle]) > 0.01) {
    const left = faces;
    const hopes = sides.map((side) => ({
      side,
      most: worth(
        side,
        left.filter((face) => side.mayBeOpen(face)),
      ),
    }));
    let best = { side: sides[0], reached: left.slice(0, 0), value: 0 };
    for (const { side, most } of hopes.sort((a, b) => b.most - a.most)) {
      if (most <= best.value) break;
      const reached = left.filter((face) => side.reaches(face, reachMm));
      const value = worth(side, reached);
      if (value > best.value) best = { side, reached, value };
    }
    if (best.reached.length === 0) return { passes, unreached: featureIds(model, faces) };
    const reached = new Set(best.reached);
    passes.push(passFrom(model, best.side, best.reached));
    faces = faces.filter((triangle) => !reached.has(triangle));
  }
  return { passes, unreached: [] };
}

/** A pass's depth below the highest material within `roomMm` of it, which is what a tool's holder must clear. */
export function depthAmid(
  { surface, body }: PartModel,
  { approach, bounds, depthMm }: OutlinePass,
  roomMm: number,
): number {
  const frame = frameAlong([0, 0, 0], approach);
  const [own, top] = [boundsIn(frame, bounds), boundsIn(frame, body.bounds).max[2]];
  if (own.max[2] > top - 1e-3) return depthMm;
  const { min, max } = grown(own, roomMm);
  const outline: [number, number][] = [
    [min[0], min[1]],
    [max[0], min[1]],
    [max[0], max[1]],
    [min[0], max[1]],
  ];
  let highest = own.max[2];
  for (const triangle of surface.trianglesNear(frame, {
    min: [min[0], min[1], highest],
    max: [max[0], max[1], top],
  }))
    for (const point of clipToOutline(surface.cornersIn(frame, triangle), outline))
      highest = Math.max(highest, point[2]);
  return depthMm - Math.max(0, top - highest);
}
