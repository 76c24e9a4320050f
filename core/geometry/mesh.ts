/** Bare triangle meshes: their edges, their volume, and the packed form in which a design stores them. */
import { deflateSync, inflateSync } from 'fflate';
import type { Manifold } from 'manifold-3d';
import { fromBase64, toBase64 } from '../input/base64.ts';
import { InputError } from '../input/errors.ts';
import { range } from '../maths/collections.ts';
import { boundsOf, type Bounds } from '../maths/frame.ts';
import { cross, dot, magnitude, subtract, type Vec3 } from '../maths/vector.ts';
import type { Kernel } from './kernel.ts';

export interface Mesh {
  positions: Float32Array;
  indices: Uint32Array;
  /** For each triangle, its face, from 0. */
  faceOf?: Uint32Array;
}

const LINE_LENGTH = 4000;
const MAX_WORDS = 2 ** 25;

export const vertexOf = ({ positions }: Mesh, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];

function* verticesOf(mesh: Mesh): Generator<Vec3> {
  for (let vertex = 0; 3 * vertex < mesh.positions.length; vertex++) yield vertexOf(mesh, vertex);
}

export const boundsOfMesh = (mesh: Mesh): Bounds => boundsOf(verticesOf(mesh));

export function movedMesh(mesh: Mesh, move: (point: Vec3) => Vec3): Mesh {
  const positions = new Float32Array(mesh.positions.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++)
    positions.set(move(vertexOf(mesh, vertex)), 3 * vertex);
  return { ...mesh, positions };
}

/** Negative for a closed mesh that is inside out. */
export function volumeOfMesh(mesh: Mesh): number {
  const corner = (at: number): Vec3 => subtract(vertexOf(mesh, mesh.indices[at]), vertexOf(mesh, 0));
  let volume = 0;
  for (let at = 0; at < mesh.indices.length; at += 3)
    volume += dot(corner(at), cross(corner(at + 1), corner(at + 2)));
  return volume / 6;
}

export function areaOfMesh(mesh: Mesh): number {
  let area = 0;
  for (let at = 0; at < mesh.indices.length; at += 3) {
    const [a, b, c] = [at, at + 1, at + 2].map((corner) => vertexOf(mesh, mesh.indices[corner]));
    area += magnitude(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  return area;
}

/** A half-edge is a place in `indices`, and runs from that corner to the next of its triangle. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** For each half-edge, the next of those that join the same two vertices: itself at a gap, and its twin in a solid. */
export function edgeRings(indices: Uint32Array): Uint32Array {
  const mask = 2 ** Math.ceil(Math.log2(indices.length + 2) + 0.3) - 1;
  const [table, ring] = [new Int32Array(mask + 1).fill(-1), new Uint32Array(indices.length)];
  const low = (edge: number): number => Math.min(indices[edge], indices[nextCorner(edge)]);
  const high = (edge: number): number => Math.max(indices[edge], indices[nextCorner(edge)]);
  for (let edge = 0; edge < indices.length; edge++) {
    const a = low(edge);
    const b = high(edge);
    const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    while (table[slot] >= 0 && (low(table[slot]) !== a || high(table[slot]) !== b)) slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = ring[edge] = edge;
    else [ring[edge], ring[table[slot]]] = [ring[table[slot]], edge];
  }
  return ring;
}

/** The caller frees it. Its triangles carry `id`, and their faces, through every Boolean. */
export function solidOfMesh(
  { Manifold, Mesh }: Kernel,
  { positions, indices, faceOf }: Mesh,
  id = Manifold.reserveIDs(1),
): Manifold {
  const runs = { runIndex: Uint32Array.of(0, indices.length), runOriginalID: Uint32Array.of(id) };
  try {
    return Manifold.ofMesh(
      new Mesh({ numProp: 3, vertProperties: positions, triVerts: indices, faceID: faceOf, ...runs }),
    );
  } catch {
    throw new InputError('its triangles do not close round a solid');
  }
}

/**
 * Lines of base64 of deflated 32-bit words: the counts of vertices and of triangles, the coordinates, and then the
 * vertex numbers and the face numbers, each less the one before. The words' first bytes come first, as that packs best.
 */
export function packMesh({ positions, indices, faceOf }: Required<Mesh>): string[] {
  const words = new Uint32Array(2 + positions.length + indices.length + faceOf.length);
  words.set([positions.length / 3, faceOf.length]);
  words.set(new Uint32Array(positions.slice().buffer), 2);
  words.set(indices, 2 + positions.length);
  words.set(faceOf, 2 + positions.length + indices.length);
  for (let at = words.length - 1; at > 2 + positions.length; at--) words[at] -= words[at - 1];
  const bytes = new Uint8Array(4 * words.length);
  for (let byte = 0; byte < 4; byte++)
    for (let at = 0; at < words.length; at++) bytes[byte * words.length + at] = words[at] >>> (8 * byte);
  const text = toBase64(deflateSync(bytes));
  return range(Math.ceil(text.length / LINE_LENGTH)).map((line) =>
    text.slice(line * LINE_LENGTH, (line + 1) * LINE_LENGTH),
  );
}

/** `triangles` is how many the design says that there are, which bounds what is unpacked. */
export function unpackMesh(lines: string[], triangles: number): Required<Mesh> {
  const damaged = new InputError('the stored mesh is damaged; replace it from its file');
  let bytes: Uint8Array;
  try {
    bytes = inflateSync(fromBase64(lines.join('')), {
      out: new Uint8Array(4 * Math.min(MAX_WORDS, 2 + 13 * triangles)),
    });
  } catch {
    throw damaged;
  }
  const words = new Uint32Array(bytes.length >> 2);
  for (let byte = 0; byte < 4; byte++)
    for (let at = 0; at < words.length; at++) words[at] |= bytes[byte * words.length + at] << (8 * byte);
  const start = 2 + 3 * words[0];
  if (words[1] !== triangles || words.length !== start + 4 * triangles) throw damaged;
  for (let at = start + 1; at < words.length; at++) words[at] += words[at - 1];
  return {
    positions: new Float32Array(words.slice(2, start).buffer),
    indices: words.slice(start, start + 3 * triangles),
    faceOf: words.slice(start + 3 * triangles),
  };
}
