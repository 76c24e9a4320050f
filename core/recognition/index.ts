/** From a closed mesh to the features that a designer would have modelled. Each recogniser takes what the earlier left. */
import { boundsOfMesh, edgeRings, movedMesh, type Mesh } from '../geometry/mesh.ts';
import { Surface } from '../geometry/surface.ts';
import { groupBy, range } from '../maths/collections.ts';
import { centreOf, sizeOf, toLocal, WORLD, type Frame } from '../maths/frame.ts';
import { AXES, dot, magnitude, type Vec3 } from '../maths/vector.ts';
import { axesOf } from './axes.ts';
import { blendsOf } from './blends.ts';
import { claim, type Found, type FoundShape } from './found.ts';
import { groovesOf } from './grooves.ts';
import { holesOf } from './holes.ts';
import { isKind, isOpenTo, runsAlong, solidFrom, type Patch, type Solid } from './patches.ts';
import { pocketsOf } from './pockets.ts';
import { fitFace, segmentsOf, type Segment } from './segments.ts';
import { trued } from './truing.ts';
import { bossesOf, turnedOf, turningAxis } from './turned.ts';

export interface Faceted {
  mesh: Required<Mesh>;
  segments: Segment[];
  solid: Solid;
}

export interface Recognised {
  /** The block round the part, or the largest diameter of a turned one. */
  body: FoundShape;
  found: Found[];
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
    ? range(1 + Math.max(...faces.keys()))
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

function blockOf({ bounds, patches, withinMm }: Solid): FoundShape {
  const [[x, y], [length, width, height]] = [centreOf(bounds), sizeOf(bounds)];
  const onBlock = ({ points }: Patch): boolean =>
    range(3).some((axis) =>
      [bounds.min, bounds.max].some((side) =>
        points.every((point) => Math.abs(point[axis] - side[axis]) < 3 * withinMm),
      ),
    );
  return claim(
    {
      op: 'add',
      frame: { ...WORLD, origin: [x, y, bounds.min[2]] },
      shape: { form: 'block', length: height, size: [length, width], cornerRadius: 0 },
      names: { start: 'bottom', end: 'top' },
    },
    patches.filter(onBlock),
  );
}

/** The faces that are left and that the side or the end of a mill makes, from one of the block's six sides. */
function outlineOf(solid: Solid, block: FoundShape): Found[] {
  const free = solid.patches.filter(({ taken, area }) => !taken && area > 0);
  const isSquareTo = (patch: Patch, way: Vec3): boolean =>
    runsAlong(patch, way) || (isKind(patch, 'plane') && dot(way, patch.fit.axis) > 0.9999);
  const faces = free.filter((patch) =>
    Object.values(AXES).some((way) => isSquareTo(patch, way) && isOpenTo(solid, patch, way)),
  );
  return faces.length > 0 ? [{ kind: 'profile', shapes: [claim(block, faces)] }] : [];
}

/** The features come in the order in which they would be modelled. */
export function recognise(solid: Solid): Recognised {
  const axes = axesOf(solid);
  const axis = turningAxis(solid, axes);
  const grooves = groovesOf(solid, axes);
  const holes = holesOf(solid, axes);
  const turned = axis && turnedOf(solid, axis);
  const body = turned?.body ?? blockOf(solid);
  const added = turned?.found ?? bossesOf(solid, axes);
  const standing = new Set(
    [body, ...added.flatMap(({ shapes }) => shapes)]
      .flatMap(({ patches }) => patches)
      .filter((patch) => isKind(patch, 'cylinder')),
  );
  const pockets = pocketsOf(solid, standing);
  const blends = blendsOf(solid);
  const outline = turned ? [] : outlineOf(solid, body);
  return { body, found: [...added, ...outline, ...pockets, ...holes, ...grooves, ...blends] };
}
