/** FIND cut: what the solid says about making one cut. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { CIRCLE_FACETS } from '../../design/shapes/loop.ts';
import { contains, sectionOf } from '../../design/shapes/space.ts';
import { inUnits } from '../../design/units.ts';
import { settingOf } from '../../factory/lookup.ts';
import { accessTo, coverOf, entrySlant, firstMaterial, type Access } from '../../geometry/access.ts';
import { boreOf, coaxial } from '../../geometry/bore.ts';
import { centreOf, sizeOf, toLocal, toWorld, type Frame } from '../../maths/frame.ts';
import { directionName, dot, negate, parallel, type Vec3 } from '../../maths/vector.ts';
import type { Finder } from '../../rules/firing.ts';
import { thinWall } from '../bore-wall.ts';
import { turnedOnCentre } from '../chucking.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { depthsOf } from './depth.ts';
import { disturbedBy } from './roughing.ts';

export type Facts = Exclude<ReturnType<Finder>, string>;

/** "X15 Y15": the centre of the entry in the design's coordinates, leaving out the axis that the tool is on. */
export function location(frame: Frame, local: Vec3, job: Job): string {
  const entry = toWorld(frame, local);
  return ['X', 'Y', 'Z']
    .flatMap((name, axis) =>
      Math.abs(frame.z[axis]) > 1 - 1e-6 ? [] : `${name}${inUnits(entry[axis], job.units)}`,
    )
    .join(' ');
}

/** A thin wall is made by whatever cuts its far side. Between two holes, neither goes first. */
function wallOf(job: Job, index: number): Facts {
  const bore = boreOf(job.model, index);
  const wall = bore && thinWall(job, bore);
  if (!wall) return {};
  const { op, shape, id } = wall.neighbour;
  const atEnd = job.blank.kind === 'block' && Math.abs(dot(wall.away, job.blank.axes[0])) > 0.7;
  const makers =
    op !== 'cut'
      ? ['sides', 'outline', ...(atEnd ? ['ends'] : [])]
      : shape.form === 'block'
        ? [featureTag(id)]
        : [];
  // A pocket can be milled after the hole that it opens. Any other break leaves a drill with air on one side.
  const open = wall.breaksOut && (op !== 'cut' || shape.form === 'round');
  return { thin_wall: Math.max(0, wall.thicknessMm), wall_made_by: makers, breaks_out: open ? 1 : undefined };
}

/** A cut that ends in another has no floor, but it is not "through": the other may not have been made yet. */
function endsInside({ model }: Job, { frame, shape }: Access): boolean {
  const beyond = toWorld(frame, [0, 0, shape.length + 0.02]);
  return model.features.some((other) => other.op === 'add' && contains(other, beyond));
}

/** A cone that is cut on a hole's axis is its countersink, and comes after it. */
const isMouthOf = (cone: ResolvedFeature, hole: ResolvedFeature): boolean =>
  cone.type === 'cone' && cone.op === 'cut' && coaxial(cone, hole);

/** Where the tool meets material: above the cut's own wall, if its lip is chamfered or rounded afterwards. */
function mouthOf({ model: { features, surface } }: Job, index: number, { frame, extent }: Access): number {
  const verticesOf = (shape: number): number[] =>
    surface.trianglesOf(shape).flatMap((triangle) => surface.verticesOf(triangle));
  const heightOf = (vertex: number): number => toLocal(frame, surface.vertex(vertex))[2];
  const lip = new Set(verticesOf(index).filter((vertex) => heightOf(vertex) < extent.min[2] + 1e-3));
  let top = extent.min[2];
  for (const [other, { op, blend, id }] of features.entries()) {
    const isOwnCone =
      id === features[index].id && other === index + 1 && features[other].shape.form === 'turned';
    const breaksEdge =
      isMouthOf(features[other], features[index]) || (other > index && op === 'cut' && (blend ?? isOwnCone));
    const vertices = breaksEdge ? verticesOf(other) : [];
    if (vertices.some((vertex) => lip.has(vertex)))
      for (const vertex of vertices) top = Math.min(top, Math.max(0, heightOf(vertex)));
  }
  return top;
}

/** A cut that is seated on a round face starts there, though the facets of the solid lie a little lower. */
function startsOnRound({ model }: Job, { frame }: Access, top: number): boolean {
  return model.features.some(({ shape, frame: own }) => {
    if (
      shape.form !== 'round' ||
      Math.abs(top) > shape.radius * (1 - Math.cos(Math.PI / CIRCLE_FACETS)) + 1e-4
    )
      return false;
    const [x, y] = toLocal(own, frame.origin);
    return Math.abs(Math.hypot(x, y) - shape.radius) < 1e-3;
  });
}

function lieOf({ blank }: Job, { frame, shape }: Access): string {
  if (shape.form !== 'block' || frame.x.some((part) => Math.abs(part) >= 0.9999)) return '';
  const isAcross =
    blank.kind === 'bar' && !parallel(frame.z, blank.top) && Math.abs(dot(frame.x, blank.top)) < 1e-3;
  return isAcross ? ', lying across the axis' : `, lying along ${directionName(frame.x)}`;
}

export function sideOf({ blank }: Job, approach: Vec3): 'top' | 'bottom' | 'side' {
  const facing = dot(approach, blank.top);
  return facing > 0.999 ? 'top' : facing < -0.999 ? 'bottom' : 'side';
}

export const isTurned = ({ blank }: Job, feature: ResolvedFeature): boolean =>
  blank.kind === 'bar' && coaxial(feature, blank.sections[0].feature);

/** A hole on the axis takes the centre hole away, so it waits for the turning that needs the tailstock. */
function centreWork(job: Job, feature: ResolvedFeature, side: ReturnType<typeof sideOf>): string[] {
  if (job.blank.kind !== 'bar' || side === 'side' || !isTurned(job, feature)) return [];
  const turned = turnedOnCentre(job, job.blank, side);
  return [`centred ${side}`, ...turned.map((section) => `turned ${section.feature.source}`)];
}

function describe(job: Job, index: number, access: Access): Facts {
  const { model } = job;
  const feature = model.features[index];
  const { frame, shape, extent, floor } = access;
  const [x, y] = sizeOf(extent);
  // A slot's fit is written after its width, which is the gap between its walls.
  const [length, width] = feature.type === 'slot' && Math.abs(x - access.widthMm) < 1e-3 ? [y, x] : [x, y];
  const through = floor === 'none' && (feature.through === true || !endsInside(job, access));
  const bottom = through ? extent.max[2] : shape.length;
  // A hole is drilled before its counterbore or countersink, and so from the surface.
  const next = model.features.at(index + 1);
  const mouth =
    next?.id === feature.id && next.detail && !feature.detail && feature.entered
      ? 0
      : mouthOf(job, index, access);
  const top = feature.entered && mouth !== 0 && startsOnRound(job, access, mouth) ? 0 : mouth;
  const depth = bottom - top;
  const { radius } = sectionOf(shape);
  const cornered = access.closedCorners.length > 0 && radius > 0;
  const gap = Math.min(access.widthMm, Number.MAX_SAFE_INTEGER);
  const side = sideOf(job, negate(frame.z));
  const holderStop = firstMaterial(model, access, settingOf(job.factory, 'holderClearanceMm'), extent.min[2]);
  const cover = coverOf(model, index, access);
  const over = cover === 'outline' ? [] : cover.filter((other) => !isMouthOf(other, feature));
  const covers = cover === 'outline' ? ['outline'] : over.map(({ id }) => featureTag(id));
  const under = [...new Set(over.map(({ source }) => source))];
  const area = Math.max(0, length * width - (4 - Math.PI) * Math.min(radius, length / 2, width / 2) ** 2);
  // A turned part leaves the lathe once, with both ends faced.
  const offLathe = job.blank.kind === 'bar' && !isTurned(job, feature);
  return {
    approach: directionName(negate(frame.z)),
    side,
    station: isTurned(job, feature) ? 'lathe' : 'mill',
    location: location(
      frame,
      shape.form === 'round' ? [0, 0, top] : [centreOf(extent)[0], centreOf(extent)[1], top],
      job,
    ),
    length,
    width,
    depth,
    ...depthsOf(job, { frame, top, bottom, isThrough: through, isLate: offLathe, under }),
    reach: bottom - Math.min(top, holderStop),
    floor,
    area,
    disturbs: disturbedBy(job, area * depth),
    gap,
    max_cutter: cornered ? Math.min(gap, 2 * radius) : gap,
    corners: (cornered ? `, R${inUnits(radius, job.units)} corners` : '') + lieOf(job, access),
    slant: shape.form === 'round' ? entrySlant(model.surface, index, access) : 0,
    opened_by: [
      ...covers,
      ...(side === 'side' ? ['outline'] : []),
      ...(offLathe ? ['bottom'] : []),
      ...centreWork(job, feature, side),
    ],
    ...wallOf(job, index),
  };
}

export function describeCut(job: Job, index: number): Facts | string {
  const access = accessTo(job.model, index);
  return access ? describe(job, index, access) : 'no tool can reach it: material covers every way in';
}
