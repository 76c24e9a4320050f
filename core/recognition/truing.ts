/** A file's rounding leaves faces a little rough, which a planner would take for slopes. Vertices go back onto their surfaces. */
import { vertexOf, type Mesh } from '../geometry/mesh.ts';
import { least } from '../maths/collections.ts';
import { along, AXES, dot, type Vec3 } from '../maths/vector.ts';
import type { Segment } from './segments.ts';
import { footOf, type Fit } from './surfaces.ts';

/** A vertex on several surfaces is moved onto each in turn, this many times. */
const ROUNDS = 3;

/** Square to the axes, if that keeps it on its points. */
function squared(fit: Fit, points: Vec3[], withinMm: number): Fit {
  const axis = least(Object.values(AXES), (way) => -dot(way, fit.axis)) ?? fit.axis;
  const square = { ...fit, axis };
  const moves = (point: Vec3): boolean =>
    Math.abs(footOf(square, point).distance - footOf(fit, point).distance) > withinMm;
  return dot(axis, fit.axis) < 0.9999 || points.some(moves) ? fit : square;
}

export function trued<M extends Mesh>(
  given: M,
  segments: Segment[],
  withinMm: number,
): { mesh: M; segments: Segment[] } {
  const mesh = { ...given, positions: given.positions.slice() };
  const faces = segments.map(({ triangles, fit }) => {
    const vertices = fit
      ? [
          ...new Set(
            triangles.flatMap((triangle) => [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)]),
          ),
        ]
      : [];
    return {
      triangles,
      vertices,
      fit:
        fit &&
        squared(
          fit,
          vertices.map((vertex) => vertexOf(mesh, vertex)),
          withinMm,
        ),
    };
  });
  // Flats have the last word.
  const inTurn = [...faces].sort((a, b) => Number(a.fit?.kind === 'plane') - Number(b.fit?.kind === 'plane'));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { vertices, fit } of inTurn) {
      for (const vertex of vertices) {
        const point = vertexOf(mesh, vertex);
        const foot = fit && footOf(fit, point);
        if (foot && Math.abs(foot.distance) <= withinMm)
          mesh.positions.set(along(point, foot.normal, -foot.distance), 3 * vertex);
      }
    }
  }
  return { mesh, segments: faces.map(({ triangles, fit }) => ({ triangles, fit })) };
}
