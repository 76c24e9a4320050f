/** What the viewport draws: triangles shaded smooth across facets, and the creases as lines. */
import { groupBy, range } from '../maths/collections.ts';
import { along, normalise, type Vec3 } from '../maths/vector.ts';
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
    const position = surface.vertex(vertex);
    let smooth: Vec3 = [0, 0, 0];
    triangles.forEach((triangle, i) => {
      // A large flat face fans many triangles from one vertex; they share one answer.
      if (i === 0 || surface.cosine(triangle, triangles[i - 1]) < 1 - 1e-6) {
        const alike = triangles.filter((other) => surface.cosine(triangle, other) > CREASE_COSINE);
        smooth = normalise(
          alike.reduce<Vec3>(
            (total, other) => along(total, surface.normal(other), surface.areas[other]),
            [0, 0, 0],
          ),
        );
      }
      for (let axis = 0; axis < 3; axis++) {
        positions[3 * corners[i] + axis] = position[axis];
        normals[3 * corners[i] + axis] = smooth[axis];
      }
    });
  }
  const edges = creasesOf(surface).flatMap(({ vertices }) =>
    vertices.flatMap((vertex) => surface.vertex(vertex)),
  );
  return { positions, normals, featureOf: surface.featureOf.slice(), edges: Float32Array.from(edges) };
}
