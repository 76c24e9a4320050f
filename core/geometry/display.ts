/** What the viewport draws: triangles shaded smooth across facets, and the creases as lines. */
import { CREASE_COSINE, creasesOf } from './creases.ts';
import type { Surface } from './surface.ts';

export interface DisplayMesh {
  /** Nine numbers a triangle. */
  positions: Float32Array;
  normals: Float32Array;
  /** For each triangle, an index into the built part's features. */
  featureOf: Uint32Array;
  /** Six numbers a line, and the features on its two sides. */
  edges: Float32Array;
  edgeFeatures: Uint32Array;
}

/** A corner's normal is the mean, by area, of the triangles round its vertex that no crease parts from it. */
function smoothNormals(surface: Surface): Float32Array {
  const { normals: flat, areas } = surface;
  const { first, members } = surface.cornersAt;
  const normals = new Float32Array(3 * members.length);
  for (let vertex = 0; vertex + 1 < first.length; vertex++) {
    let [x, y, z, shared] = [0, 0, 0, -1];
    for (let at = first[vertex]; at < first[vertex + 1]; at++) {
      const triangle = (members[at] / 3) | 0;
      // A large flat face fans many triangles from one vertex; they share one answer.
      if (shared < 0 || surface.cosine(triangle, shared) < 1 - 1e-6) {
        x = y = z = 0;
        shared = triangle;
        for (let near = first[vertex]; near < first[vertex + 1]; near++) {
          const other = (members[near] / 3) | 0;
          if (surface.cosine(triangle, other) <= CREASE_COSINE) continue;
          x += areas[other] * flat[3 * other];
          y += areas[other] * flat[3 * other + 1];
          z += areas[other] * flat[3 * other + 2];
        }
        const size = Math.sqrt(x * x + y * y + z * z) || 1;
        x /= size;
        y /= size;
        z /= size;
      }
      normals[3 * members[at]] = x;
      normals[3 * members[at] + 1] = y;
      normals[3 * members[at] + 2] = z;
    }
  }
  return normals;
}

export function displayMesh(surface: Surface): DisplayMesh {
  const { indices, positions: vertices, featureOf } = surface;
  const positions = new Float32Array(3 * indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    for (let axis = 0; axis < 3; axis++) positions[3 * corner + axis] = vertices[3 * indices[corner] + axis];
  }
  const { all } = creasesOf(surface);
  const [edges, edgeFeatures] = [new Float32Array((6 * all.length) / 4), new Uint32Array(all.length / 2)];
  for (let end = 0; end < edgeFeatures.length; end++) {
    const at = 4 * (end >> 1) + (end & 1);
    for (let axis = 0; axis < 3; axis++) edges[3 * end + axis] = vertices[3 * all[at] + axis];
    edgeFeatures[end] = featureOf[all[at + 2]];
  }
  return { positions, normals: smoothNormals(surface), featureOf: featureOf.slice(), edges, edgeFeatures };
}
