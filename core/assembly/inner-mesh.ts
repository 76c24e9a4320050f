/**
 * A mesh that lies wholly inside the true solid. The facets of a hollow curved face stand out into the air, which is
 * why the meshes of mating parts overlap; here each face is moved in by that sag and a margin, and they do not.
 */
import { nextCorner } from '../geometry/mesh.ts';
import type { Surface } from '../geometry/surface.ts';
import { cross, dot, magnitude, subtract } from '../maths/vector.ts';

export const MARGIN_MM = 0.01;

/** Facets that meet at less than 35° are taken to be one curved face. */
const SMOOTH = Math.cos((35 * Math.PI) / 180);
const MAX_SAG_MM = 0.5;
const PROJECTIONS = 12;

/** A sharp point would have to move without limit. */
const MAX_STRETCH = 4;

interface Seam {
  triangles: [number, number];
  sagMm: number;
}

/** An arc that turns by θ over a chord of length w stands wθ/8 from it. */
function seamOf(surface: Surface, places: [number, number]): Seam | undefined {
  const [a, b] = places.map((place) => Math.floor(place / 3));
  if (surface.cosine(a, b) < SMOOTH) return undefined;
  const corner = (triangle: number, place: number): number => surface.indices[3 * triangle + (place % 3)];
  const from = surface.vertex(corner(a, places[0]));
  const lengthMm = magnitude(subtract(surface.vertex(corner(a, places[0] + 1)), from));
  const isHollow = dot(surface.normal(a), subtract(surface.vertex(corner(b, places[1] + 1)), from)) > 0;
  const widthMm = (2 * Math.min(surface.areas[a], surface.areas[b])) / lengthMm;
  const turn = Math.asin(Math.min(1, magnitude(cross(surface.normal(a), surface.normal(b)))));
  return { triangles: [a, b], sagMm: isHollow ? Math.min(MAX_SAG_MM, (widthMm * turn) / 8) : 0 };
}

function seamsOf(surface: Surface): Seam[] {
  const { indices, cornersAt } = surface;
  const seams: Seam[] = [];
  indices.forEach((vertex, place) => {
    const next = indices[nextCorner(place)];
    if (next < vertex) return;
    for (let at = cornersAt.first[vertex]; at < cornersAt.first[vertex + 1]; at++) {
      const other = cornersAt.members[at];
      const seam = indices[nextCorner(nextCorner(other))] === next && seamOf(surface, [place, other]);
      if (seam) seams.push(seam);
    }
  });
  return seams;
}

const sags = new WeakMap<Surface, Float32Array>();

/** For each triangle, how far it may stand out from the true face. */
export function sagsOf(surface: Surface): Float32Array {
  const known = sags.get(surface);
  if (known) return known;
  const seams = seamsOf(surface);
  let own = new Float32Array(surface.triangleCount);
  for (const { triangles, sagMm } of seams) for (const one of triangles) own[one] = Math.max(own[one], sagMm);
  // Where a Boolean has cut a facet up, its pieces take the sag of their neighbours.
  for (let ring = 0; ring < 2; ring++) {
    const spread = own.slice();
    for (const { triangles } of seams)
      for (const one of triangles) spread[one] = Math.max(spread[one], own[triangles[0]], own[triangles[1]]);
    own = spread;
  }
  sags.set(surface, own);
  return own;
}

/** Each vertex takes a short step that puts it behind all of its faces, found by projecting onto each in turn. */
function shrink(surface: Surface, extraMm: number): Float64Array {
  const { normals, cornersAt } = surface;
  const [positions, sag] = [Float64Array.from(surface.positions), sagsOf(surface)];
  for (let vertex = 0; vertex + 1 < cornersAt.first.length; vertex++) {
    let [x, y, z, deepest] = [0, 0, 0, 0];
    for (let round = 0, moved = true; moved && round < PROJECTIONS; round++) {
      moved = false;
      for (let at = cornersAt.first[vertex]; at < cornersAt.first[vertex + 1]; at++) {
        const n = cornersAt.members[at] - (cornersAt.members[at] % 3);
        const depth = sag[n / 3] + MARGIN_MM + extraMm;
        const short = depth + x * normals[n] + y * normals[n + 1] + z * normals[n + 2];
        if (short < 1e-4 || surface.cosine(n / 3, n / 3) === 0) continue;
        x -= short * normals[n];
        y -= short * normals[n + 1];
        z -= short * normals[n + 2];
        deepest = Math.max(deepest, depth);
        moved = true;
      }
    }
    const share = Math.min(1, (MAX_STRETCH * deepest) / (Math.hypot(x, y, z) || 1));
    positions[3 * vertex] += share * x;
    positions[3 * vertex + 1] += share * y;
    positions[3 * vertex + 2] += share * z;
  }
  return positions;
}

export interface Mesh {
  positions: Float64Array;
  indices: Uint32Array;
}

const MAX_KEPT = 8;
const shrunk = new WeakMap<Surface, Map<number, Mesh>>();

export function innerMesh(surface: Surface, extraMm = 0): Mesh {
  const known = shrunk.get(surface) ?? new Map<number, Mesh>();
  const mesh = known.get(extraMm) ?? { positions: shrink(surface, extraMm), indices: surface.indices };
  if (known.size >= MAX_KEPT) known.clear();
  shrunk.set(surface, known.set(extraMm, mesh));
  return mesh;
}
