/** Parts a welded mesh into its shells, each facing outwards, and closes their gaps so that they can be shown. */
import {
  areaOfMesh,
  boundsOfMesh,
  edgeRings,
  nextCorner,
  vertexOf,
  volumeOfMesh,
  type Mesh,
} from '../geometry/mesh.ts';
import { atMost } from '../input/limits.ts';
import { groupBy, least, range, sum } from '../maths/collections.ts';
import { add, cross, magnitude, scale, subtract, type Vec3 } from '../maths/vector.ts';
import { subMesh } from './weld.ts';

export interface Shell {
  /** Closed, with any hollows inside it. */
  mesh: Mesh;
  volume: number;
  /** The middle one of its triangles, in the mesh that it came from. */
  triangle: number;
  /** The rims of the gaps that it had. */
  gaps: Vec3[][];
  /** It was mostly gap: a loose face or sheet. */
  isSheet: boolean;
  /** How many solids it is made of that share no face, if it was put together. */
  pieces?: number;
}

/** Closing a box that lacks a side adds a fifth to its area; closing a single face doubles it. */
const SHEET_GROWTH = 1.6;
const LONGEST_SEAM = 1000;
const MAX_ON_EDGE = 200;

/** Where solids touch along an edge, it has more than two triangles: each goes with the nearest in the file. */
function twinOf(indices: Uint32Array, ring: Uint32Array, edge: number): number {
  if (ring[ring[edge]] === edge) return ring[edge];
  const all = [edge];
  for (let other = ring[edge]; other !== edge; other = ring[other]) all.push(other);
  atMost(all.length, MAX_ON_EDGE, 'triangles on one edge');
  all.sort((a, b) => a - b);
  const [own, opposite] = [true, false].map((same) =>
    all.filter((other) => (indices[other] === indices[edge]) === same),
  );
  return opposite.at(own.indexOf(edge)) ?? edge;
}

/** The triangles of each connected piece. Those wound against most of their piece are turned round, in place. */
function piecesOf({ indices }: Mesh): number[][] {
  const ring = edgeRings(indices);
  const sense = new Int8Array(indices.length / 3);
  const pieces: number[][] = [];
  for (let seed = 0; seed < sense.length; seed++) {
    if (sense[seed]) continue;
    const piece = [seed];
    sense[seed] = 1;
    for (const triangle of piece) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const twin = twinOf(indices, ring, edge);
        const other = Math.floor(twin / 3);
        if (sense[other]) continue;
        sense[other] = indices[twin] === indices[edge] ? -sense[triangle] : sense[triangle];
        piece.push(other);
      }
    }
    pieces.push([...Uint32Array.from(piece).sort()]);
  }
  for (const piece of pieces) {
    const most = sum(piece, (triangle) => sense[triangle]) < 0 ? -1 : 1;
    for (const triangle of piece)
      if (sense[triangle] !== most) indices.subarray(3 * triangle, 3 * triangle + 3).reverse();
  }
  return pieces;
}

/** Loops of vertices. As many open edges leave a vertex as reach it, so a walk along them always comes home. */
function rimsOf({ indices }: Mesh): number[][] {
  const ring = edgeRings(indices);
  const open: number[] = [];
  for (let edge = 0; edge < indices.length; edge++) {
    const twin = twinOf(indices, ring, edge);
    if (indices[twin] === indices[edge]) open.push(edge);
  }
  const leaving = groupBy(open, (edge) => indices[edge]);
  const rims: number[][] = [];
  for (const [start, edges] of leaving) {
    while (edges.length > 0) {
      const rim: number[] = [];
      for (let edge = edges.pop(); edge !== undefined;) {
        rim.push(indices[edge]);
        const to = indices[nextCorner(edge)];
        edge = to === start ? undefined : leaving.get(to)?.pop();
      }
      rims.push(rim);
    }
  }
  return rims;
}

/** Closes a narrow rim, always across its shortest way. */
function seamOver(mesh: Mesh, rim: number[]): number[] {
  const [left, triangles]: number[][] = [[...rim], []];
  const beside = (i: number): number[] => [
    left[(i + left.length - 1) % left.length],
    left[(i + 1) % left.length],
  ];
  const across = (i: number): number =>
    magnitude(subtract(vertexOf(mesh, beside(i)[0]), vertexOf(mesh, beside(i)[1])));
  while (left.length > 2) {
    const ear = least(left.keys(), across) ?? 0;
    const [before, after] = beside(ear);
    triangles.push(after, left[ear], before);
    left.splice(ear, 1);
  }
  return triangles;
}

/** Each gap gets a fan of triangles. One narrower than `crackMm` is only a seam, and is not counted. */
function closed(mesh: Mesh, crackMm: number): Pick<Shell, 'mesh' | 'gaps'> {
  const rims = rimsOf(mesh);
  if (rims.length === 0) return { mesh, gaps: [] };
  const [positions, indices, faces] = [[...mesh.positions], [...mesh.indices], [...(mesh.faceOf ?? [])]];
  const gaps = rims.flatMap((rim) => {
    const points = rim.map((vertex) => vertexOf(mesh, vertex));
    const middle = scale(points.reduce(add), 1 / rim.length);
    const spokes = range(rim.length).map((i) =>
      [points[i], points[(i + 1) % rim.length]].map((point) => subtract(point, middle)),
    );
    const width =
      magnitude(spokes.map(([a, b]) => cross(a, b)).reduce(add)) /
      sum(spokes, ([a, b]) => magnitude(subtract(a, b)));
    const isSeam = width <= crackMm && rim.length <= LONGEST_SEAM;
    const hub = isSeam ? 0 : positions.push(...middle) / 3 - 1;
    const patch = isSeam
      ? seamOver(mesh, rim)
      : rim.flatMap((vertex, i) => [rim[(i + 1) % rim.length], vertex, hub]);
    const face = mesh.faceOf?.[Math.floor(mesh.indices.indexOf(rim[0]) / 3)] ?? 0;
    for (let at = 0; at < patch.length; at += 3) {
      indices.push(...patch.slice(at, at + 3));
      faces.push(face);
    }
    return isSeam ? [] : [points];
  });
  return {
    mesh: {
      positions: Float32Array.from(positions),
      indices: Uint32Array.from(indices),
      faceOf: mesh.faceOf && Uint32Array.from(faces),
    },
    gaps,
  };
}

export function joinedMeshes(meshes: Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const positions = new Float32Array(sum(meshes, (mesh) => mesh.positions.length));
  const indices = new Uint32Array(sum(meshes, (mesh) => mesh.indices.length));
  const faceOf = meshes[0].faceOf && new Uint32Array(indices.length / 3);
  let [vertices, triangles] = [0, 0];
  for (const mesh of meshes) {
    const before = vertices;
    positions.set(mesh.positions, 3 * vertices);
    indices.set(
      mesh.indices.map((vertex) => before + vertex),
      3 * triangles,
    );
    faceOf?.set(mesh.faceOf ?? [], triangles);
    [vertices, triangles] = [vertices + mesh.positions.length / 3, triangles + mesh.indices.length / 3];
  }
  return { positions, indices, faceOf };
}

function turnedOver(shell: Shell): Shell {
  shell.mesh.indices.reverse();
  shell.mesh.faceOf?.reverse();
  return { ...shell, volume: -shell.volume };
}

/** A shell that faces inwards is a hollow of the smallest one round it; with none round it, it is merely inside out. */
export function shellsOf(welded: Mesh, crackMm: number): Shell[] {
  const pieces = piecesOf(welded);
  const found = pieces.map((piece): Shell => {
    const own = pieces.length > 1 ? subMesh(welded, piece) : welded;
    const { mesh, gaps } = closed(own, crackMm);
    const isSheet = gaps.length > 0 && areaOfMesh(mesh) > SHEET_GROWTH * areaOfMesh(own);
    return { mesh, gaps, isSheet, triangle: piece[piece.length >> 1], volume: volumeOfMesh(mesh) };
  });
  const isInsideOut = (least(found, ({ volume }) => -Math.abs(volume))?.volume ?? 0) < 0;
  const shells = found
    .map((shell) => (isInsideOut ? turnedOver(shell) : shell))
    .map((shell) => ({ shell, bounds: boundsOfMesh(shell.mesh) }));
  const solids = shells.filter(({ shell }) => shell.volume > 0);
  const families = groupBy(shells, ({ shell, bounds: { min, max } }) => {
    const round =
      shell.volume < 0 && shell.gaps.length === 0
        ? solids.filter(({ bounds }) =>
            min.every((low, axis) => low > bounds.min[axis] && max[axis] < bounds.max[axis]),
          )
        : [];
    return least(round, (other) => other.shell.volume)?.shell ?? shell;
  });
  return [...families].map(([outer, members]) =>
    outer.volume < 0
      ? turnedOver(outer)
      : {
          ...outer,
          mesh: joinedMeshes(members.map(({ shell }) => shell.mesh)),
          volume: sum(members, ({ shell }) => shell.volume),
        },
  );
}
