/** Tells that two meshes are one part in two places. A file gives copies the same triangles in the same order. */
import { Euler, Matrix4, Vector3 } from 'three';
import { rounded } from '../design/units.ts';
import { boundsOfMesh, vertexOf, type Mesh } from '../geometry/mesh.ts';
import { least, range } from '../maths/collections.ts';
import { toLocal, toWorld, within, WORLD, type Frame } from '../maths/frame.ts';
import { cross, dot, magnitude, normalise, subtract, type Vec3 } from '../maths/vector.ts';

/** The frame that, put within `frame`, gives the world. */
export function inverseOf(frame: Frame): Frame {
  const [x, y, z] = [WORLD.x, WORLD.y, WORLD.z].map((axis) => toLocal({ ...frame, origin: [0, 0, 0] }, axis));
  return { origin: toLocal(frame, [0, 0, 0]), x, y, z };
}

export function sameFrames(a: Frame, b: Frame): boolean {
  return magnitude(subtract(a.origin, b.origin)) < 0.01 && dot(a.x, b.x) + dot(a.z, b.z) > 2 - 1e-8;
}

/** The motion that takes the original to the copy, if it is one. */
export function motionBetween(original: Mesh, copy: Mesh): Frame | undefined {
  if (
    original.indices.length !== copy.indices.length ||
    original.indices.some((vertex, i) => vertex !== copy.indices[i])
  )
    return undefined;
  const vertices = range(original.positions.length / 3);
  const reach = (vertex: number): Vec3 => subtract(vertexOf(original, vertex), vertexOf(original, 0));
  const far = least(vertices, (vertex) => -magnitude(reach(vertex))) ?? 0;
  const wide = least(vertices, (vertex) => -magnitude(cross(reach(far), reach(vertex)))) ?? 0;
  const [from, to] = [original, copy].map((mesh): Frame => {
    const [origin, a, b] = [0, far, wide].map((vertex) => vertexOf(mesh, vertex));
    const x = normalise(subtract(a, origin));
    const z = normalise(cross(x, subtract(b, origin)));
    return { origin, x, y: cross(z, x), z };
  });
  const motion = within(to, inverseOf(from));
  const slackMm = 1e-3 + 1e-5 * Math.max(...Object.values(boundsOfMesh(copy)).flat().map(Math.abs));
  return vertices.every(
    (vertex) =>
      magnitude(subtract(toWorld(motion, vertexOf(original, vertex)), vertexOf(copy, vertex))) < slackMm,
  )
    ? motion
    : undefined;
}

/** As an instance gives them. Angles within a thousandth of a whole degree are that degree. */
export function placeOf({ origin, x, y, z }: Frame, mmPerUnit: number): { at?: Vec3; rotate?: Vec3 } {
  const euler = new Euler().setFromRotationMatrix(
    new Matrix4().makeBasis(new Vector3(...x), new Vector3(...y), new Vector3(...z)),
    'ZYX',
  );
  const degrees = (radians: number): number => {
    const exact = (180 * radians) / Math.PI;
    return Math.abs(exact - Math.round(exact)) < 1e-3 ? Math.round(exact) + 0 : rounded(exact, 6);
  };
  const length = (mm: number): number => rounded(rounded(mm, 4) / mmPerUnit, 7);
  const [at, rotate]: Vec3[] = [
    [length(origin[0]), length(origin[1]), length(origin[2])],
    [degrees(euler.x), degrees(euler.y), degrees(euler.z)],
  ];
  return { ...(at.some(Boolean) && { at }), ...(rotate.some(Boolean) && { rotate }) };
}
