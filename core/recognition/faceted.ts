/** A closed mesh parted into faces, each on its true surface: what the recognisers start from. */
import { boundsOfMesh, edgeRings, movedMesh, type Mesh } from '../geometry/mesh.ts';
import { Surface } from '../geometry/surface.ts';
import { groupBy, range } from '../maths/collections.ts';
import { sizeOf, toLocal, type Frame } from '../maths/frame.ts';
import { magnitude, type Vec3 } from '../maths/vector.ts';
import { solidFrom, type Solid } from './patches.ts';
import { fitFace, segmentsOf, type Segment } from './segments.ts';
import { trued } from './truing.ts';

export interface Faceted {
  mesh: Required<Mesh>;
  segments: Segment[];
  solid: Solid;
}

/** How far a vertex may be from where it was meant: single precision, and the decimals or the digits that a text file kept. */
export function noiseOf(mesh: Mesh, mmPerUnit: number): number {
  const { min, max } = boundsOfMesh(mesh);
  const reach = Math.max(...[...min, ...max].map(Math.abs));
  const isOnGrid = (step: number): boolean =>
    step > 1e-6 * reach &&
    mesh.positions.every((mm) => Math.abs(mm - step * Math.round(mm / step)) < 2e-7 * reach);
  const step = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6].map((units) => units * mmPerUnit).find(isOnGrid) ?? 0;
  const hasDigits = (digits: number): boolean =>
    mesh.positions.every(
      (mm) => Math.abs(mm - mmPerUnit * Number((mm / mmPerUnit).toPrecision(digits))) <= 2e-7 * Math.abs(mm),
    );
  const digits = [5, 6].find(hasDigits) ?? Infinity;
  const lastDigit = mmPerUnit * 10 ** (Math.floor(Math.log10(reach / mmPerUnit)) + 1 - digits);
  return (
    3e-6 * magnitude(sizeOf({ min, max })) +
    1e-6 * reach +
    Math.min(1.5 * Math.max(step, lastDigit), 2e-4 * reach)
  );
}

const surfaceOf = ({ positions, indices }: Mesh): Surface =>
  new Surface(positions, indices, new Uint32Array(indices.length / 3));

/** A mesh without faces is given them. */
export function facesOfMesh(mesh: Mesh, noiseMm: number): Faceted {
  const [surface, twins, { faceOf: given }] = [surfaceOf(mesh), edgeRings(mesh.indices), mesh];
  const faces = given && groupBy(given.keys(), (triangle) => given[triangle]);
  const segments = faces
    ? range(1 + given.reduce((last, face) => Math.max(last, face), 0))
        .map((face) => faces.get(face) ?? [])
        .map((triangles) => ({ triangles, fit: fitFace(surface, triangles, 3 * noiseMm) }))
    : segmentsOf(surface, twins, noiseMm);
  const faceOf = new Uint32Array(surface.triangleCount);
  segments.forEach(({ triangles }, face) => triangles.forEach((triangle) => (faceOf[triangle] = face)));
  return {
    mesh: { ...mesh, faceOf },
    segments,
    solid: solidFrom(surface, twins, segments, Math.max(1e-3, 3 * noiseMm)),
  };
}

/** The same in the coordinates of a frame, and trued up there. */
export function facetedIn(
  frame: Frame,
  { mesh: given, segments: found, solid: { twins, withinMm } }: Faceted,
): Faceted {
  const turned = (way: Vec3): Vec3 => toLocal({ ...frame, origin: [0, 0, 0] }, way);
  const { mesh, segments } = trued(
    { ...movedMesh(given, (point) => toLocal(frame, point)), faceOf: given.faceOf },
    found.map(({ triangles, fit }) => ({
      triangles,
      fit: fit && { ...fit, point: toLocal(frame, fit.point), axis: turned(fit.axis) },
    })),
    withinMm / 2,
  );
  return { mesh, segments, solid: solidFrom(surfaceOf(mesh), twins, segments, withinMm) };
}
