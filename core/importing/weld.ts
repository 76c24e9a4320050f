/** Joins loose triangles into a surface: first the corners that are the same, then the cracks between faces. */
import { bisector } from 'd3';
import { edgeRings, nextCorner, vertexOf, type Mesh } from '../geometry/mesh.ts';
import { groupBy } from '../maths/collections.ts';
import { between, dot, magnitude, subtract, type Vec3 } from '../maths/vector.ts';

/** With more open edges than this, a mesh is in shreds, and comparing them all would take minutes. */
const MAX_STITCHED = 100_000;

/** Vertices are sorted along a direction that no usual face is square to. */
const SKEW: Vec3 = [0.3711, 0.5297, 0.7627];

/** Some triangles of a mesh, with its vertices renamed. Those that collapse go, and so do vertices left unused. */
export function subMesh(
  mesh: Mesh,
  triangles: Iterable<number>,
  rename = (vertex: number): number => vertex,
): Mesh {
  const [positions, indices, faces]: number[][] = [[], [], []];
  const numbers = new Map<number, number>();
  for (const triangle of triangles) {
    const corners = [0, 1, 2].map((corner) => rename(mesh.indices[3 * triangle + corner]));
    if (corners[0] === corners[1] || corners[1] === corners[2] || corners[2] === corners[0]) continue;
    for (const vertex of corners) {
      let number = numbers.get(vertex);
      if (number === undefined)
        numbers.set(vertex, (number = positions.push(...vertexOf(mesh, vertex)) / 3 - 1));
      indices.push(number);
    }
    if (mesh.faceOf) faces.push(mesh.faceOf[triangle]);
  }
  return {
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
    faceOf: mesh.faceOf && Uint32Array.from(faces),
  };
}

const trianglesOf = ({ indices }: Mesh): Iterable<number> => indices.subarray(0, indices.length / 3).keys();

function weldSame(mesh: Mesh): Mesh {
  // Adding zero makes one number of 0 and −0.
  const bits = new Uint32Array(mesh.positions.map((value) => value + 0).buffer);
  const mask = 2 ** Math.ceil(Math.log2(bits.length / 3 + 2) + 0.5) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const first = new Uint32Array(bits.length / 3).map((_, vertex) => {
    const [x, y, z] = [bits[3 * vertex], bits[3 * vertex + 1], bits[3 * vertex + 2]];
    const mixed =
      Math.imul(x ^ (x >>> 16), 0x9e3779b1) ^
      Math.imul(y ^ (y >>> 16), 0x85ebca6b) ^
      Math.imul(z ^ (z >>> 16), 0xc2b2ae35);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    for (; table[slot] >= 0; slot = (slot + 1) & mask) {
      const other = 3 * table[slot];
      if (bits[other] === x && bits[other + 1] === y && bits[other + 2] === z) return table[slot];
    }
    return (table[slot] = vertex);
  });
  return subMesh(mesh, trianglesOf(mesh), (vertex) => first[vertex]);
}

function openEdges({ indices }: Mesh): number[] {
  const open: number[] = [];
  edgeRings(indices).forEach((next, edge) => next === edge && open.push(edge));
  return open;
}

const endsOf = ({ indices }: Mesh, edge: number): number[] => [indices[edge], indices[nextCorner(edge)]];

function weldNear(mesh: Mesh, open: number[], withinMm: number): Mesh {
  const cellOf = (point: Vec3, shift = 0): string =>
    point.map((value, axis) => Math.floor(value / (2 * withinMm) + ((shift >> axis) & 1) - 0.5)).join();
  const cells = new Map<string, number[]>();
  const same = new Map<number, number>();
  for (const vertex of new Set(open.flatMap((edge) => endsOf(mesh, edge)))) {
    const point = vertexOf(mesh, vertex);
    const near = cells.get(point.map((value) => Math.floor(value / (2 * withinMm))).join());
    const twin = near?.find((other) => magnitude(subtract(vertexOf(mesh, other), point)) <= withinMm);
    if (twin !== undefined) same.set(vertex, twin);
    else
      for (let shift = 0; shift < 8; shift++)
        cells.set(cellOf(point, shift), [...(cells.get(cellOf(point, shift)) ?? []), vertex]);
  }
  return subMesh(mesh, trianglesOf(mesh), (vertex) => same.get(vertex) ?? vertex);
}

/** Where two faces divide their common edge differently, each open edge takes in the other side's vertices along it. */
function stitch(mesh: Mesh, open: number[], withinMm: number): Mesh {
  const edges = open.map((edge) => {
    const [from, to] = endsOf(mesh, edge).map((vertex) => vertexOf(mesh, vertex));
    const run = subtract(to, from);
    // A chord stands off its curve by a share of its length.
    return {
      edge,
      from,
      to,
      run,
      square: dot(run, run),
      reach: withinMm + (mesh.faceOf ? 0.05 * magnitude(run) : 0),
    };
  });
  const ends = edges.flatMap((own) => endsOf(mesh, own.edge).map((vertex) => ({ vertex, own })));
  const faceAt = (edge: number): number => mesh.faceOf?.[Math.floor(edge / 3)] ?? Math.floor(edge / 3);
  const corners = [...groupBy(ends, ({ vertex }) => vertex)]
    .map(([vertex, meeting]) => ({
      vertex,
      meeting,
      point: vertexOf(mesh, vertex),
      level: dot(vertexOf(mesh, vertex), SKEW),
    }))
    .sort((a, b) => a.level - b.level);
  const byLevel = bisector(({ level }: (typeof corners)[number]) => level);
  const nearest = new Map<number, { edge: number; vertex: number; share: number; miss: number }>();
  for (const { edge, from, to, run, square, reach } of edges) {
    const levels = [dot(from, SKEW), dot(to, SKEW)];
    const own = [edge, nextCorner(edge), nextCorner(nextCorner(edge))].map((corner) => mesh.indices[corner]);
    const near = corners.slice(
      byLevel.left(corners, Math.min(...levels) - reach),
      byLevel.right(corners, Math.max(...levels) + reach),
    );
    for (const { vertex, meeting, point } of near) {
      const share = dot(subtract(point, from), run) / square;
      if (share <= 0 || share >= 1 || own.includes(vertex)) continue;
      const miss = magnitude(subtract(between(from, to, share), point));
      // Either way round, as loose faces may look in or out.
      const runsBeside = ({ own: other }: (typeof ends)[number]): boolean =>
        faceAt(other.edge) !== faceAt(edge) && dot(other.run, run) ** 2 > 0.8 * other.square * square;
      if (miss <= reach && miss < (nearest.get(vertex)?.miss ?? Infinity) && meeting.some(runsBeside))
        nearest.set(vertex, { edge, vertex, share, miss });
    }
  }
  const [indices, faces] = [[...mesh.indices], [...(mesh.faceOf ?? [])]];
  const split = new Set<number>();
  for (const [edge, taken] of groupBy(nearest.values(), (landing) => landing.edge)) {
    // One edge of a triangle at a time: the next round takes the others.
    const triangle = Math.floor(edge / 3);
    if (split.has(triangle)) continue;
    split.add(triangle);
    const apex = indices[nextCorner(nextCorner(edge))];
    const chain = [
      ...taken.sort((a, b) => a.share - b.share).map(({ vertex }) => vertex),
      indices[nextCorner(edge)],
    ];
    indices[nextCorner(edge)] = chain[0];
    for (let i = 1; i < chain.length; i++) {
      indices.push(chain[i - 1], chain[i], apex);
      faces.push(faces[triangle]);
    }
  }
  return { ...mesh, indices: Uint32Array.from(indices), faceOf: mesh.faceOf && Uint32Array.from(faces) };
}

/** Corners within `withinMm` of each other are joined only at open edges, so a sound mesh keeps every detail. */
export function weld(loose: Mesh, withinMm: number): Mesh {
  let mesh = weldSame(loose);
  let open = openEdges(mesh);
  if (open.length > 0) open = openEdges((mesh = weldNear(mesh, open, withinMm)));
  for (let round = 0; round < 4 && open.length > 0 && open.length < MAX_STITCHED; round++)
    open = openEdges((mesh = stitch(mesh, open, withinMm)));
  return mesh;
}
