/**
 * Thin walls and floors: two faces that look away from each other with little material between them.
 *
 * Faces more than 15° from parallel make an edge and not a wall, and a patch under a square millimetre is no wall
 * either. Each wall is measured from the later of its two shapes. The sides of round cuts are left to bore.ts.
 */
import type { ResolvedFeature } from '../design/resolve.ts';
import { areaOf } from '../design/shapes/loop.ts';
import { isSimple } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { groupBy, least } from '../maths/collections.ts';
import { boundsOf, frameAlong, grown, overlap, sizeOf, toLocal, toWorld, WORLD } from '../maths/frame.ts';
import { add, along, dot, negate, scale, type Vec2, type Vec3 } from '../maths/vector.ts';
import type { Wall } from './bore.ts';
import { boundsOfShape, type PartModel } from './build.ts';
import { clipToOutline, clipToSlab } from './clip.ts';

const FACING_AWAY = Math.cos((15 * Math.PI) / 180);
const [TOUCH_MM, LEAST_AREA_MM2, TIP_MM] = [2e-3, 1, 0.01];

/** Past this many pairs of a plane and a triangle, asking the tree for each plane is quicker than looking at all. */
const MAX_PAIRS = 500_000;

/** Triangles in one plane, anticlockwise as seen from outside. */
interface Facet {
  normal: Vec3;
  triangles: Vec3[][];
  /** What each square millimetre of it counts for. */
  weight: number;
}

interface Patch extends Wall {
  areaMm2: number;
}

const isBoreSide = ({ op, shape, frame }: ResolvedFeature, normal: Vec3): boolean =>
  op === 'cut' && shape.form === 'round' && Math.abs(dot(normal, frame.z)) < 0.05;

function facetsOf({ surface, features }: PartModel, index: number): Facet[] {
  const feature = features[index];
  const { shape, frame } = feature;
  const own = surface.trianglesOf(index).filter((triangle) => !isBoreSide(feature, surface.normal(triangle)));
  if (shape.form === 'round' && shape.point > 0) {
    // A drill's point is thinnest at its very tip, however small that is.
    const tipZ = shape.length + shape.point;
    const hasTip = own.some((triangle) =>
      surface.cornersIn(frame, triangle).some(([, , z]) => z > tipZ - TOUCH_MM),
    );
    const tip = [
      [0, TIP_MM],
      [TIP_MM, 0],
      [0, 0],
    ].map(([x, y]) => toWorld(frame, [x, y, tipZ]));
    return hasTip ? [{ normal: negate(frame.z), triangles: [tip], weight: Infinity }] : [];
  }
  const planeOf = (triangle: number): string => {
    const normal = surface.normal(triangle);
    const offset = dot(normal, surface.vertex(surface.indices[3 * triangle]));
    return `${Math.round(1e3 * normal[0])} ${Math.round(1e3 * normal[1])} ${Math.round(1e3 * normal[2])} ${Math.round(100 * offset)}`;
  };
  return [...groupBy(own, planeOf).values()].map((triangles) => ({
    normal: surface.normal(triangles.sort((a, b) => surface.areas[b] - surface.areas[a])[0]),
    triangles: triangles.map((triangle) => surface.corners(triangle)),
    weight: 1,
  }));
}

/** Where the faces of earlier shapes lie close behind a facet. `near` holds all that could, if it is given. */
function patchesBehind(
  model: PartModel,
  index: number,
  facet: Facet,
  withinMm: number,
  near?: number[],
): Patch[] {
  const { surface, features } = model;
  // Its z runs into the material, from which side the facet's triangles go clockwise.
  const frame = frameAlong(facet.triangles[0][0], negate(facet.normal));
  const fronts = facet.triangles.map((corners) => {
    const local = corners.map((corner) => toLocal(frame, corner)).reverse();
    return { outline: local.map(([x, y]): Vec2 => [x, y]), bounds: grown(boundsOf(local), withinMm) };
  });
  const reach = boundsOf(fronts.flatMap(({ bounds }) => [bounds.min, bounds.max]));
  const [{ normals, featureOf }, [x, y, z]] = [surface, frame.z];
  const backs = (near ?? surface.trianglesNear(frame, reach)).filter(
    (back) =>
      x * normals[3 * back] + y * normals[3 * back + 1] + z * normals[3 * back + 2] > FACING_AWAY &&
      featureOf[back] <= index,
  );
  const patches = new Map<number, Patch>();
  for (const back of backs.sort((a, b) => surface.areas[b] - surface.areas[a])) {
    const [owner, normal] = [featureOf[back], surface.normal(back)];
    const neighbour = features[owner];
    const isSettled = (patches.get(owner)?.areaMm2 ?? 0) >= LEAST_AREA_MM2 && dot(normal, frame.z) > 1 - 1e-6;
    if (isSettled || neighbour.blend || isBoreSide(neighbour, normal)) continue;
    const close = clipToSlab(surface.cornersIn(frame, back), TOUCH_MM, withinMm);
    const bounds = boundsOf(close);
    for (const front of close.length > 0 ? fronts : []) {
      const shared = overlap(bounds, front.bounds) ? clipToOutline(close, front.outline) : [];
      const areaMm2 = Math.abs(areaOf(shared.map(([u, v]): Vec2 => [u, v])));
      if (areaMm2 < 1e-7) continue;
      const middle = scale(shared.reduce(add), 1 / shared.length);
      const thinnest =
        least([middle, ...shared], (point) => point[2] + (point === middle ? 0 : TOUCH_MM)) ?? middle;
      const to = toWorld(frame, thinnest);
      const patch = {
        thicknessMm: thinnest[2],
        from: along(to, frame.z, -thinnest[2]),
        to,
        away: facet.normal,
        neighbour,
        areaMm2: areaMm2 * facet.weight,
      };
      patches.set(owner, joined([patches.get(owner) ?? [], patch].flat()));
    }
  }
  return [...patches.values()];
}

function joined(patches: Patch[]): Patch {
  return patches.reduce((a, b) => ({
    ...(b.thicknessMm < a.thicknessMm - TOUCH_MM ? b : a),
    areaMm2: a.areaMm2 + b.areaMm2,
  }));
}

function measure(model: PartModel, index: number, withinMm: number): Wall | undefined {
  const feature = model.features[index];
  // A block or a cylinder with nothing before it is as thick as it is drawn.
  if (index === 0 && isSimple(feature) && Math.min(...sizeOf(localBounds(feature.shape))) >= withinMm)
    return undefined;
  const facets = facetsOf(model, index);
  if (facets.length === 0) return undefined;
  const near = model.surface.trianglesNear(WORLD, grown(boundsOfShape(feature), withinMm));
  const few = facets.length * near.length < MAX_PAIRS ? near : undefined;
  const patches = facets.flatMap((facet) => patchesBehind(model, index, facet, withinMm, few));
  const walls = [...groupBy(patches, ({ neighbour }) => neighbour).values()].map(joined);
  return least(
    walls.filter(({ areaMm2 }) => areaMm2 >= LEAST_AREA_MM2),
    ({ thicknessMm }) => thicknessMm,
  );
}

/** The thinnest wall between a shape and itself or an earlier one, if there is one of less than `withinMm`. */
export function thinnestBehind(model: PartModel, index: number, withinMm: number): Wall | undefined {
  const feature = model.features[index];
  if (feature.blend) return undefined;
  return model.memo.recall(`wall ${withinMm}${model.keys[index]}`, () => ({
    value: measure(model, index, withinMm),
    bounds: grown(boundsOfShape(feature), withinMm),
  }));
}
