/** From a point on a part's mesh to the faces and edges that its features name. */
import type { EdgeRef } from '../design/features/blends.ts';
import type { ResolvedFeature } from '../design/resolve.ts';
import { faceAt, facesOf } from '../design/shapes/faces.ts';
import type { FaceRef } from '../design/values.ts';
import { least } from '../maths/collections.ts';
import { toLocal, type Frame } from '../maths/frame.ts';
import { along, between, cross, dot, magnitude, normalise, subtract, type Vec3 } from '../maths/vector.ts';
import type { PartView } from './view.ts';

export interface FacePick {
  on: FaceRef;
  shape: ResolvedFeature;
  point: Vec3;
  normal: Vec3;
  flat: boolean;
  /** What positions on this face are measured from. */
  anchor: Vec3;
  /** For a round face: the point of its axis that is level with the pick, and that axis. */
  centre?: Vec3;
  axis?: Vec3;
}

export const pointAt = (numbers: Float32Array, index: number): Vec3 => [
  numbers[3 * index],
  numbers[3 * index + 1],
  numbers[3 * index + 2],
];

/** Where a shape stands among those of its feature. */
export const copyNumber = ({ shapes }: PartView, shape: ResolvedFeature): number =>
  shapes.filter(({ id }) => id === shape.id).indexOf(shape);

function referenceTo(part: PartView, shape: ResolvedFeature, face: string): FaceRef {
  const copy = copyNumber(part, shape);
  return { feature: shape.id, face, ...(copy > 0 ? { copy } : {}) };
}

export function pickFace(part: PartView, triangle: number, near: Vec3): FacePick | undefined {
  const shape = part.shapes[part.mesh.featureOf[triangle]];
  const [a, b, c] = [0, 1, 2].map((corner) => pointAt(part.mesh.positions, 3 * triangle + corner));
  const face = faceAt(shape, near, normalise(cross(subtract(b, a), subtract(c, a))));
  if (!face) return undefined;
  const { point, normal } = face.land(near);
  // A free-form face of an imported body has no name.
  if (shape.found && magnitude(subtract(point, near)) > 0.1 + shape.found.sagMm) return undefined;
  const axis = face.around?.frame;
  const centre = axis && along(axis.origin, axis.z, toLocal(axis, point)[2]);
  return {
    on: referenceTo(part, shape, face.name),
    shape,
    point,
    normal,
    flat: face.flat,
    anchor: shape.anchor,
    centre,
    axis: axis?.z,
  };
}

/** The face under a point, looking down. */
export function faceBelow(part: PartView, point: Vec3): FacePick | undefined {
  const { positions, normals, featureOf } = part.mesh;
  for (let triangle = 0; triangle < featureOf.length; triangle++) {
    if (normals[9 * triangle + 2] <= 0) continue;
    const corners = [0, 1, 2].map((corner) => pointAt(positions, 3 * triangle + corner));
    const within = corners.every(
      (from, i) => cross(subtract(corners[(i + 1) % 3], from), subtract(point, from))[2] >= -1e-6,
    );
    const face = within ? pickFace(part, triangle, point) : undefined;
    if (face && magnitude(subtract(face.point, point)) < 0.1) return face;
  }
  return undefined;
}

export interface EdgePick {
  edge: EdgeRef;
  /** The nearest point of it, and the ends of the line of the mesh that holds that point. */
  point: Vec3;
  line: [Vec3, Vec3];
  /** For a circular edge; the frame is at its centre. */
  circle?: { frame: Frame; radius: number };
}

function nearestOn([from, to]: [Vec3, Vec3], point: Vec3): Vec3 {
  const run = subtract(to, from);
  return between(from, to, Math.min(1, Math.max(0, dot(subtract(point, from), run) / (dot(run, run) || 1))));
}

export function pickEdge(part: PartView, near: Vec3, reachMm: number): EdgePick | undefined {
  const { edges, edgeFeatures } = part.mesh;
  const lineAt = (index: number): [Vec3, Vec3] => [pointAt(edges, 2 * index), pointAt(edges, 2 * index + 1)];
  let [found, nearest] = [-1, reachMm];
  for (let index = 0; index < edges.length / 6; index++) {
    const distance = magnitude(subtract(nearestOn(lineAt(index), near), near));
    if (distance < nearest) [found, nearest] = [index, distance];
  }
  if (found < 0) return undefined;
  const line = lineAt(found);
  const middle = between(...line, 0.5);
  const [left, right] = [0, 1].map((side) => {
    const shape = part.shapes[edgeFeatures[2 * found + side]];
    return facesOf(shape).map((face) => {
      const { point, normal } = face.land(middle);
      // Faces that lie in one surface are told apart by which is nearer.
      const nearness = Math.min(...face.extent.map((corner) => magnitude(subtract(corner, middle))));
      return { shape, face, normal, miss: magnitude(subtract(point, middle)) + 1e-5 * nearness };
    });
  });
  const pairs = left.flatMap((a) =>
    right.filter((b) => Math.abs(dot(a.normal, b.normal)) < 0.99).map((b) => [a, b]),
  );
  const pair = least(pairs, ([a, b]) => a.miss + b.miss);
  if (!pair) return undefined;
  const [first, second] = pair.map(({ shape, face }) => referenceTo(part, shape, face.name));
  const axis = pair
    .map(({ face }) => face.around?.frame)
    .find((frame) => frame && Math.abs(dot(frame.z, subtract(...line))) < 1e-3);
  const round = pair.find(({ face }) => axis && face.around?.frame === axis);
  const [x, y, z] = axis && round ? toLocal(axis, round.face.land(middle).point) : [0, 0, 0];
  const circle = axis && {
    frame: { ...axis, origin: along(axis.origin, axis.z, z) },
    radius: Math.hypot(x, y),
  };
  return { edge: [first, second], point: nearestOn(line, near), line, circle };
}
