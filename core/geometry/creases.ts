/** The edges of a solid at which its surface bends sharply. */
import { dot, subtract } from '../maths/vector.ts';
import type { Surface } from './surface.ts';

/** The cosine of the least bend that is an edge and not a facet of a curved face. */
export const CREASE_COSINE = Math.cos((20 * Math.PI) / 180);

export interface Crease {
  vertices: [number, number];
  triangles: [number, number];
  concave: boolean;
}

const known = new WeakMap<Surface, Crease[]>();

export function creasesOf(surface: Surface): Crease[] {
  const cached = known.get(surface);
  if (cached) return cached;
  const { indices } = surface;
  const vertexCount = surface.positions.length / 3;
  const waiting = new Map<number, number>();
  const creases: Crease[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const triangle = Math.floor(corner / 3);
    const from = indices[corner];
    const to = indices[3 * triangle + ((corner + 1) % 3)];
    const other = waiting.get(to * vertexCount + from);
    if (other === undefined) {
      waiting.set(from * vertexCount + to, triangle);
      continue;
    }
    const slivers = surface.cosine(triangle, triangle) * surface.cosine(other, other) === 0;
    if (slivers || surface.cosine(triangle, other) >= CREASE_COSINE) continue;
    const opposite = surface.vertex(indices[3 * triangle + ((corner + 2) % 3)]);
    const concave = dot(surface.normal(other), subtract(opposite, surface.vertex(from))) > 0;
    creases.push({ vertices: [from, to], triangles: [triangle, other], concave });
  }
  known.set(surface, creases);
  return creases;
}
