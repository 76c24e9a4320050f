/** FIND cut, for shapes that are not plain holes or pockets: countersinks, grooves, blends and drawn profiles. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { loopOf, polygonOf } from '../../design/shapes/loop.ts';
import { UNRECOGNISED } from '../../design/shapes/shape.ts';
import { contains, localBounds, volumeOf } from '../../design/shapes/space.ts';
import { describeBounds, inUnits } from '../../design/units.ts';
import { longestOfEachSize, longestReach, smallestTool } from '../../factory/lookup.ts';
import type { Factory } from '../../factory/schema.ts';
import { coaxial } from '../../geometry/bore.ts';
import { boundsOfShape } from '../../geometry/build.ts';
import { depthAmid, passesOver } from '../../geometry/outline.ts';
import { boundsIn } from '../../geometry/shapes.ts';
import { least, sum } from '../../maths/collections.ts';
import { frameAlong, overlap, sizeOf, toWorld, type Bounds } from '../../maths/frame.ts';
import { along, directionName, dot, negate, parallel, type Vec3 } from '../../maths/vector.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { isTurned, location, sideOf, type Facts } from './cut.ts';
import { depthsOf } from './depth.ts';
import { describeRing } from './ring.ts';
import { disturbedBy } from './roughing.ts';
import { describeUnrecognised } from './unrecognised.ts';

const BLEND_CUTTER_MM = 6;
/** Stands in for a holder whose size the shop has not given: an ER32 nut. */
const USUAL_HOLDER_MM = 50;

/** The earlier cuts that a shape touches, and the outer walls. */
function madeAfter({ model }: Job, index: number): string[] {
  const [own, bounds] = [model.features[index], boundsOfShape(model.features[index])];
  const cuts = model.features
    .slice(0, index)
    .filter(
      (other) =>
        other.op === 'cut' &&
        other.detail !== UNRECOGNISED &&
        (other.id !== own.id || (own.blend && !other.blend)) &&
        overlap(bounds, boundsOfShape(other)),
    );
  return [...new Set(cuts.map(({ id }) => featureTag(id))), 'sides', 'ends', 'outline'];
}

const from = (job: Job, approach: Vec3): Facts => ({
  approach: directionName(approach),
  side: sideOf(job, approach),
});

/** An inner fillet takes a cutter of its own radius. A sloping blend is stepped down with a small one that reaches. */
function cutterFor(
  { factory }: Job,
  { blend, op, shape }: ResolvedFeature,
  sloped: boolean,
  depthMm: number,
): number {
  const finestMm = smallestTool(factory, 'endmill', depthMm)?.diameterMm ?? 0;
  const radius = blend && op === 'add' ? loopOf(shape)[0].radius : undefined;
  // A hollow with sloping sides has no wall to measure a gap between, so its own width stands for that.
  if (!blend && sloped) return Math.max(Math.min(...sizeOf(localBounds(shape)).slice(0, 2)) / 2, finestMm);
  if (!blend || !sloped) return radius ? 2 * Math.abs(radius) : Number.MAX_SAFE_INTEGER;
  return Math.max(radius ? 2 * Math.abs(radius) : BLEND_CUTTER_MM, finestMm);
}

/** The most that the holder of an end mill that fits a gap stands out beyond the cut. */
export const holderRoomMm = (factory: Factory, gapMm = Infinity): number =>
  longestOfEachSize(factory, 'endmill', gapMm).reduce(
    (most, { diameterMm, holderDiameterMm }) =>
      Math.max(most, ((holderDiameterMm ?? USUAL_HOLDER_MM) - diameterMm) / 2),
    0,
  );

/** The ends of a straight blend lie in other faces, and are cut with those. */
function facesToMill({ model: { features, surface } }: Job, index: number): number[] {
  const { blend, shape, frame } = features[index];
  const all = surface.trianglesOf(index);
  const sides = all.filter((triangle) => Math.abs(dot(surface.normal(triangle), frame.z)) < 0.5);
  return blend && shape.form === 'prism' && sides.length > 0 ? sides : all;
}

/** A hole's own cone, or a cone that is cut at the open mouth of a hole and narrows down to it. */
function countersinkOf(job: Job, feature: ResolvedFeature): Facts | undefined {
  const { frame, shape, type } = feature;
  if (type !== 'cone' && !(type === 'hole' && ['countersink', 'chamfer'].includes(feature.detail ?? '')))
    return undefined;
  const corners = polygonOf(shape);
  const [radius, z] = least(corners, ([r]) => -r) ?? [0, 0];
  const mouth: Vec3 = [0, 0, type === 'hole' ? 0 : z];
  const approach = type === 'cone' && z > 0 ? frame.z : negate(frame.z);
  const narrowest = Math.max(0, ...corners.filter(([, other]) => other !== z).map(([r]) => r));
  const hole = job.model.features.find(
    (other) =>
      other.op === 'cut' &&
      other.shape.form === 'round' &&
      other.shape.radius > narrowest - 1e-3 &&
      coaxial(other, feature),
  );
  const isOpen = (): boolean =>
    job.model.surface.distanceAlong(toWorld(frame, [0.999 * radius, 0, z]), approach) === Infinity &&
    job.model.surface.distanceAlong(along(toWorld(frame, mouth), approach, 0.02), frame.x) > radius + 0.01;
  if (type === 'cone' && !(hole && isOpen())) return undefined;
  const above = along(toWorld(frame, mouth), approach, 0.02);
  const recesses = job.model.features.filter(
    (other) =>
      other.op === 'cut' &&
      other.id !== feature.id &&
      (type === 'hole' || other !== hole) &&
      other.detail !== UNRECOGNISED &&
      contains(other, above),
  );
  return {
    ...from(job, approach),
    kind: 'countersink',
    station: isTurned(job, feature) ? 'lathe' : 'mill',
    diameter: 2 * radius,
    location: location(frame, mouth, job),
    opened_by: [
      `drilled ${type === 'cone' ? hole?.source : feature.source}`,
      ...recesses.map(({ id }) => featureTag(id)),
    ],
  };
}

/** A 45° chamfer on an edge that lies square to the tool is one pass of a chamfer mill. */
function chamferOf({ detail, op, shape, frame }: ResolvedFeature, approach: Vec3, slopedMm2: number): Facts {
  const face = detail === 'chamfer' && op === 'cut' ? loopOf(shape) : [];
  const at = face.findIndex(({ name }) => name === 'chamfer');
  if (at < 0 || slopedMm2 === 0) return {};
  const [[x0, y0], [x1, y1]] = [face[at].point, face[(at + 1) % face.length].point];
  const across = Math.hypot(x1 - x0, y1 - y0);
  const drop =
    shape.form === 'turned'
      ? Math.abs((y1 - y0) * dot(frame.z, approach))
      : Math.abs((x1 - x0) * dot(frame.x, approach) + (y1 - y0) * dot(frame.y, approach));
  const isLevel = shape.form === 'turned' || Math.abs(dot(frame.z, approach)) < 1e-3;
  return isLevel && Math.abs(drop / across - Math.SQRT1_2) < 1e-3
    ? { chamfer: drop, edge_length: slopedMm2 / across }
    : {};
}

/** A square groove in a face is given by its two diameters, its depth and its centre. */
function faceGrooveOf(
  job: Job,
  { detail, shape, frame }: ResolvedFeature,
  approach: Vec3,
  faces: Bounds,
): Facts {
  if (detail !== 'groove' || shape.form !== 'turned' || !parallel(frame.z, approach)) return {};
  const radii = shape.loop.map(({ point }) => point[0]);
  const [outer, inner] = [Math.max(...radii), Math.min(...radii)].map((mm) => inUnits(2 * mm, job.units));
  const view = frameAlong(frame.origin, negate(approach));
  const { min, max } = boundsIn(view, faces);
  const { extent } = depthsOf(job, { frame: view, top: min[2], bottom: max[2], isThrough: false, under: [] });
  return {
    ring: `Ø${outer} outside, Ø${inner} inside`,
    extent,
    location: location(view, [0, 0, min[2]], job),
  };
}

/** One set of facts for each side from which it must be cut, and a reason for any of it that cannot be. */
export function describeFormed(job: Job, index: number): (Facts | string)[] {
  const { model, blank, factory, units } = job;
  const feature = model.features[index];
  const { shape } = feature;
  if (feature.detail === UNRECOGNISED) return describeUnrecognised(job, index);
  const countersink = countersinkOf(job, feature);
  if (countersink) return [countersink];
  if (blank.kind === 'bar' && isTurned(job, feature)) return [describeRing(job, blank, index)];
  const { passes, unreached } = passesOver(
    model,
    facesToMill(job, index),
    blank.top,
    longestReach(factory, 'endmill'),
    // A blend is small: stepping down it costs less than another setup.
    feature.blend ? 1 : undefined,
  );
  const area = sum(passes, ({ areaMm2 }) => areaMm2);
  const amid = passes.map((pass) => ({
    ...pass,
    depthMm: depthAmid(model, pass, holderRoomMm(factory, pass.widthMm)),
  }));
  const facts = amid.map(({ approach, bounds, depthMm, widthMm, areaMm2, slopedMm2 }): Facts => ({
    ...from(job, approach),
    kind: 'milled',
    station: 'mill',
    location: describeBounds(bounds, units),
    depth: depthMm,
    max_cutter: Math.min(widthMm, cutterFor(job, feature, slopedMm2 > 0, depthMm)),
    gap: Math.min(widthMm, Number.MAX_SAFE_INTEGER),
    area: areaMm2,
    sloped_area: slopedMm2,
    ...chamferOf(feature, approach, slopedMm2),
    volume: feature.blend ? 0 : (volumeOf(shape) * areaMm2) / area,
    disturbs: disturbedBy(job, feature.blend ? 0 : volumeOf(shape)),
    opened_by: madeAfter(job, index),
    ...(passes.length === 1 && slopedMm2 === 0 && faceGrooveOf(job, feature, approach, bounds)),
  }));
  return unreached.length > 0 ? [...facts, 'no end mill reaches some of its faces'] : facts;
}
