/** A solid as whole faces on true surfaces, each knowing its neighbours. Features claim them one by one. */
import { clipToOutline, clipToSlab } from '../geometry/clip.ts';
import { nextCorner } from '../geometry/mesh.ts';
import { outlineOf } from '../geometry/shapes.ts';
import type { Surface } from '../geometry/surface.ts';
import type { PlacedShape, SimpleShape } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import { least, sum } from '../maths/collections.ts';
import { boundsOf, toLocal, type Bounds, type Frame } from '../maths/frame.ts';
import {
  along,
  between,
  cross,
  dot,
  magnitude,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../maths/vector.ts';
import type { Sample } from './fitting.ts';
import { sampleOf, verticesIn, type Segment } from './segments.ts';
import { footOf, liesOn, type Fit } from './surfaces.ts';

/** In degrees: faces that bend less than this run into each other without an edge. */
export const SMOOTH = 8;

export interface Border {
  lengthMm: number;
  /** In degrees; positive at an outer edge. */
  bend: number;
}

export interface Patch {
  /** The faces that make it, from 0: a CAD system often splits a hole's wall in two. */
  faces: number[];
  triangles: number[];
  points: Vec3[];
  samples: Sample[];
  area: number;
  fit?: Fit;
  /** It curves round air, as the wall of a hole does. */
  hollow: boolean;
  /** How far its facets stand off the true surface. */
  sagMm: number;
  borders: Map<Patch, Border>;
  taken: boolean;
}

export interface Solid {
  surface: Surface;
  twins: Uint32Array;
  patches: Patch[];
  /** For each triangle. */
  patchOf: Patch[];
  bounds: Bounds;
  /** Lengths this close are the same. */
  withinMm: number;
}

export type Fitted = Patch & { fit: Fit };

export const isKind = (patch: Patch, ...kinds: Fit['kind'][]): patch is Fitted =>
  patch.fit !== undefined && kinds.includes(patch.fit.kind);

export const alongside = (a: Vec3, b: Vec3): boolean => Math.abs(dot(a, b)) > 1 - 2e-5;

export const boundsIn = (frame: Frame, patches: Patch[]): Bounds =>
  boundsOf(patches.flatMap(({ points }) => points.map((point) => toLocal(frame, point))));

/** Whether a face runs straight along a direction, so that the side of an end mill makes it. */
export function runsAlong({ fit, samples, area }: Patch, direction: Vec3): boolean {
  if (fit)
    return fit.kind === 'plane'
      ? Math.abs(dot(fit.axis, direction)) < 3e-3
      : fit.kind === 'cylinder' && alongside(fit.axis, direction);
  return sum(samples, (sample) => sample.area * Math.abs(dot(sample.normal, direction))) < 0.01 * area;
}

/** Whether a tool could come to some faces from a direction: most rays from them escape. */
export function isOpenTo({ surface }: Solid, { samples, sagMm }: Patch, direction: Vec3): boolean {
  const largest = [...samples].sort((a, b) => b.area - a.area).slice(0, 5);
  const escaping = largest.filter(
    ({ centre, normal }) =>
      surface.distanceAlong(along(centre, normal, 0.02 + sagMm), direction) === Infinity,
  );
  return 2 * escaping.length > largest.length;
}

/** Whether a shape holds no material, but for its skin of `skinMm` and for some faces that are expected in it. */
export function isClear(
  solid: Solid,
  { frame, shape }: PlacedShape<SimpleShape>,
  skinMm: number,
  expected: Patch[] = [],
): boolean {
  const outline = outlineOf(shape, -skinMm);
  return solid.surface.trianglesNear(frame, localBounds(shape)).every((triangle) => {
    const inside = clipToSlab(solid.surface.cornersIn(frame, triangle), 0.02, shape.length - 0.02);
    return (
      inside.length === 0 ||
      expected.includes(solid.patchOf[triangle]) ||
      clipToOutline(inside, outline).length === 0
    );
  });
}

function patchFrom(surface: Surface, faces: number[], { triangles, fit }: Segment): Patch {
  const samples = triangles.map((triangle) => sampleOf(surface, triangle)).filter(({ area }) => area > 0);
  const facing = fit
    ? sum(samples, ({ centre, normal, area }) => area * dot(footOf(fit, centre).normal, normal))
    : 0;
  let sagMm = 0;
  if (fit && fit.kind !== 'plane')
    for (const [a, b, c] of triangles.map((triangle) => surface.corners(triangle)))
      for (const middle of [between(a, b, 0.5), between(b, c, 0.5), between(c, a, 0.5)])
        sagMm = Math.max(sagMm, Math.abs(footOf(fit, middle).distance));
  const points = verticesIn(surface, triangles).map((vertex) => surface.vertex(vertex));
  return {
    faces,
    triangles,
    points,
    samples,
    fit,
    sagMm,
    area: sum(samples, ({ area }) => area),
    hollow: facing < 0,
    borders: new Map(),
    taken: false,
  };
}

function link(surface: Surface, twins: Uint32Array, patches: Patch[]): Patch[] {
  const patchOf: Patch[] = Array.from({ length: surface.triangleCount });
  for (const patch of patches) for (const triangle of patch.triangles) patchOf[triangle] = patch;
  const normalAt = (triangle: number, point: Vec3): Vec3 => {
    const { fit, hollow } = patchOf[triangle];
    return fit ? scale(footOf(fit, point).normal, hollow ? -1 : 1) : surface.normal(triangle);
  };
  twins.forEach((twin, edge) => {
    const [own, other] = [Math.floor(edge / 3), Math.floor(twin / 3)];
    if (patchOf[own] === patchOf[other]) return;
    const [from, to] = [edge, nextCorner(edge)].map((corner) => surface.vertex(surface.indices[corner]));
    const [a, b] = [own, other].map((triangle) => normalAt(triangle, between(from, to, 0.5)));
    const [run, lengthMm] = [normalise(subtract(to, from)), magnitude(subtract(to, from))];
    const bend = (Math.atan2(dot(cross(a, b), run), dot(a, b)) * 180) / Math.PI;
    const border = patchOf[own].borders.get(patchOf[other]) ?? { lengthMm: 0, bend };
    border.lengthMm += lengthMm;
    border.bend += ((bend - border.bend) * lengthMm) / (border.lengthMm || 1);
    patchOf[own].borders.set(patchOf[other], border);
  });
  return patchOf;
}

/** Each segment is a face, numbered by its place. Neighbours on one surface become one patch. */
export function solidFrom(
  surface: Surface,
  twins: Uint32Array,
  segments: Segment[],
  withinMm: number,
): Solid {
  const single = segments
    .map((segment, face) => patchFrom(surface, [face], segment))
    .filter(({ triangles }) => triangles.length > 0);
  link(surface, twins, single);
  const left = new Set(single.sort((a, b) => b.area - a.area));
  const patches: Patch[] = [];
  for (const first of left) {
    const [members, { fit }] = [[first], first];
    left.delete(first);
    for (const member of members) {
      for (const [other, { bend }] of member.borders) {
        // A sliver has no surface of its own, and goes with the first that holds it.
        const isAlike = other.area < withinMm ** 2 || (other.fit?.kind === fit?.kind && Math.abs(bend) < 1);
        if (
          fit &&
          isAlike &&
          liesOn(fit, other.points, withinMm + (other.fit ? 0 : first.sagMm)) &&
          left.delete(other)
        )
          members.push(other);
      }
    }
    const whole = { fit, triangles: members.flatMap(({ triangles }) => triangles) };
    patches.push(
      members.length > 1
        ? patchFrom(
            surface,
            members.flatMap(({ faces }) => faces),
            whole,
          )
        : { ...first, borders: new Map() },
    );
  }
  const bounds = boundsOf(patches.flatMap(({ points }) => points));
  return { surface, twins, patches, patchOf: link(surface, twins, patches), bounds, withinMm };
}

export const largestOf = <P extends Patch>(patches: P[]): P | undefined =>
  least(patches, ({ area }) => -area);
