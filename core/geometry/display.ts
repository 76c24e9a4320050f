/** What the viewport draws: triangles shaded smooth across facets, and the creases as lines. */
import { groupBy, range } from '../maths/collections.ts';
import { along, dot, normalise, type Vec3 } from '../maths/vector.ts';
import { CREASE_COSINE, creasesOf } from './creases.ts';
import type { Surface } from './surface.ts';

export interface DisplayMesh {
  /** Nine numbers a triangle. */
  positions: Float32Array;
  normals: Float32Array;
  /** For each triangle, an index into the built part's features. */
  featureOf: Uint32Array;
  /** Six numbers a line. */
  edges: Float32Array;
}

export function displayMesh(surface: Surface): DisplayMesh {
  const { indices } = surface;
  const positions = new Float32Array(3 * indices.length);
  const normals = new Float32Array(3 * indices.length);
  for (const [vertex, corners] of groupBy(range(indices.length), (corner) => indices[corner])) {
    const triangles = corners.map((corner) => Math.floor(corner / 3));
    const around = triangles.map((triangle) => surface.normal(triangle));
    let shared: [Vec3, Vec3] | undefined;
    corners.forEach((corner, i) => {
      // A large flat face fans many triangles from one vertex; they share one answer.
      if (!shared || dot(shared[0], around[i]) < 1 - 1e-7) {
        const smooth = around.reduce<Vec3>(
          (total, other, j) =>
            dot(other, around[i]) > CREASE_COSINE ? along(total, other, surface.areas[triangles[j]]) : total,
          [0, 0, 0],
        );
        shared = [around[i], normalise(smooth)];
      }
      positions.set(surface.vertex(vertex), 3 * corner);
      normals.set(shared[1], 3 * corner);
    });
  }
  const edges = creasesOf(surface).flatMap(({ vertices }) =>
    vertices.flatMap((vertex) => surface.vertex(vertex)),
  );
  return { positions, normals, featureOf: surface.featureOf.slice(), edges: Float32Array.from(edges) };
}
