/** The edges of a solid at which its surface bends sharply. */
import { nextCorner } from './mesh.ts';
import type { Surface } from './surface.ts';

/** The cosine of the least bend that is an edge and not a facet of a curved face. */
export const CREASE_COSINE = Math.cos((20 * Math.PI) / 180);

export interface Crease {
  vertices: [number, number];
  triangles: [number, number];
}

/** Four numbers for each crease: its two vertices and its two triangles. */
interface Creases {
  all: Uint32Array;
  concave: Crease[];
}

const known = new WeakMap<Surface, Creases>();

export function creasesOf(surface: Surface): Creases {
  const cached = known.get(surface);
  if (cached) return cached;
  const { indices, positions, normals } = surface;
  const { first, members } = surface.cornersAt;
  const all = new Uint32Array(2 * indices.length);
  const concave: Crease[] = [];
  let count = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    // Each edge is taken once: from the side that has the fewer triangles to search for its twin.
    const extra = first[to + 1] - first[to] - (first[from + 1] - first[from]);
    if (extra > 0 || (extra === 0 && from > to)) continue;
    let at = first[to];
    while (at < first[to + 1] - 1 && indices[nextCorner(members[at])] !== from) at++;
    const triangle = (corner / 3) | 0;
    const other = (members[at] / 3) | 0;
    if (
      surface.cosine(triangle, other) >= CREASE_COSINE ||
      surface.inOneFace(triangle, other) ||
      surface.cosine(triangle, triangle) * surface.cosine(other, other) === 0
    )
      continue;
    all[count++] = from;
    all[count++] = to;
    all[count++] = triangle;
    all[count++] = other;
    const opposite = indices[nextCorner(nextCorner(corner))];
    let rise = 0;
    for (let axis = 0; axis < 3; axis++)
      rise += normals[3 * other + axis] * (positions[3 * opposite + axis] - positions[3 * from + axis]);
    if (rise > 0) concave.push({ vertices: [from, to], triangles: [triangle, other] });
  }
  const creases = { all: all.subarray(0, count), concave };
  known.set(surface, creases);
  return creases;
}
