/**
 * Loose faces of solids that touch cannot be told apart by their edges. But a file lists them solid by solid, and over
 * a closed surface ∮ x nᵀ dA = V·I, so running sums show where each solid ends.
 */
import { vertexOf, type Mesh } from '../geometry/mesh.ts';
import { range } from '../maths/collections.ts';
import { add, cross, scale, subtract, type Vec3 } from '../maths/vector.ts';
import { subMesh } from './weld.ts';

/** Faces that are faceted apart close to within about this share. */
const SLACK = 0.02;

/** `closes` has the last word, as a solid that lacks only a small face passes the sums too. */
export function faceRuns(mesh: Mesh, closes: (run: Mesh) => boolean): Mesh[] {
  const { faceOf, indices } = mesh;
  if (!faceOf) return [mesh];
  const runs: Mesh[] = [];
  let [start, moments] = [0, range(9).map(() => 0)];
  const runTo = (end: number): Mesh =>
    subMesh(
      mesh,
      range(end - start).map((i) => start + i),
    );
  for (let triangle = 0; triangle < faceOf.length; triangle++) {
    const [a, b, c] = range(3).map((corner) =>
      subtract(vertexOf(mesh, indices[3 * triangle + corner]), vertexOf(mesh, indices[3 * start])),
    );
    const [area, centre]: Vec3[] = [
      scale(cross(subtract(b, a), subtract(c, a)), 1 / 2),
      scale(add(add(a, b), c), 1 / 3),
    ];
    moments = moments.map((moment, i) => moment + centre[i % 3] * area[Math.floor(i / 3)]);
    if (faceOf[triangle + 1] === faceOf[triangle]) continue;
    const volume = (moments[0] + moments[4] + moments[8]) / 3;
    const isEven = moments.every(
      (moment, i) => Math.abs(moment - (i % 4 === 0 ? volume : 0)) < SLACK * Math.abs(volume),
    );
    const run = isEven && runTo(triangle + 1);
    if (!run || !closes(run)) continue;
    runs.push(run);
    [start, moments] = [triangle + 1, moments.map(() => 0)];
  }
  return start < faceOf.length ? [...runs, runTo(faceOf.length)] : runs;
}
