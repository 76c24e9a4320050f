/**
 * Whether one mesh runs into another on a straight path without end. Seen along the path, it does exactly when one
 * of its leading faces covers some of a face of the other that lies ahead. No steps are taken, so nothing is too thin.
 */
import { clipToOutline } from '../geometry/clip.ts';
import { directionIn, toLocal, type Frame } from '../maths/frame.ts';
import type { Vec2, Vec3 } from '../maths/vector.ts';
import type { Mesh } from './inner-mesh.ts';

const EDGE_ON_MM2 = 1e-9;

/** With more pairs of triangles than this in a window, it is halved. */
const MAX_PAIRS = 600;
const MAX_HALVINGS = 18;

/** Least x, y and z, then greatest. */
type Box = [number, number, number, number, number, number];

interface Facet {
  box: Box;
  /** Anticlockwise, seen from ahead. */
  corners: Vec3[];
}

export interface Faces {
  facets: Facet[];
  box: Box;
}

/** A mesh in a frame whose z is the path: the faces that look ahead, and those that look back. */
export interface Shadow {
  front: Faces;
  back: Faces;
}

export function facesOf(facets: Facet[]): Faces {
  const box: Box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const facet of facets) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], facet.box[axis]);
      box[axis + 3] = Math.max(box[axis + 3], facet.box[axis + 3]);
    }
  }
  return { facets, box };
}

const twiceArea = (a: Vec3, b: Vec3, c: Vec3): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export function shadowOf({ positions, indices }: Mesh, placed: Frame, path: Frame): Shadow {
  const origin = toLocal(path, placed.origin);
  const [u, v, w] = [placed.x, placed.y, placed.z].map((axis) => directionIn(path, axis));
  const points: Vec3[] = [];
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at];
    const y = positions[at + 1];
    const z = positions[at + 2];
    points.push([
      origin[0] + x * u[0] + y * v[0] + z * w[0],
      origin[1] + x * u[1] + y * v[1] + z * w[1],
      origin[2] + x * u[2] + y * v[2] + z * w[2],
    ]);
  }
  const [front, back]: Facet[][] = [[], []];
  const { min, max } = Math;
  for (let at = 0; at < indices.length; at += 3) {
    const a = points[indices[at]];
    const b = points[indices[at + 1]];
    const c = points[indices[at + 2]];
    const area = twiceArea(a, b, c);
    if (Math.abs(area) < EDGE_ON_MM2) continue;
    const box: Box = [
      min(a[0], b[0], c[0]),
      min(a[1], b[1], c[1]),
      min(a[2], b[2], c[2]),
      max(a[0], b[0], c[0]),
      max(a[1], b[1], c[1]),
      max(a[2], b[2], c[2]),
    ];
    (area > 0 ? front : back).push({ box, corners: area > 0 ? [a, b, c] : [a, c, b] });
  }
  return { front: facesOf(front), back: facesOf(back) };
}

const mayMeet = (a: Box, b: Box, leadMm: number): boolean =>
  a[0] < b[3] && b[0] < a[3] && a[1] < b[4] && b[1] < a[4] && b[5] - a[2] > leadMm;

function covers({ corners }: Facet, { corners: [a, b, c] }: Facet, leadMm: number): boolean {
  const shared = clipToOutline(
    corners,
    [a, b, c].map(([x, y]): Vec2 => [x, y]),
  );
  const whole = twiceArea(a, b, c);
  return (
    shared.length > 2 &&
    shared.some((point) => {
      const z =
        (twiceArea(point, b, c) * a[2] + twiceArea(a, point, c) * b[2] + twiceArea(a, b, point) * c[2]) /
        whole;
      return z - point[2] > leadMm;
    })
  );
}

function meetWithin(moving: Faces, still: Faces, leadMm: number, window: Box, halvings: number): boolean {
  const sees = (box: Box): boolean => mayMeet(box, window, -Infinity);
  const own = facesOf(moving.facets.filter(({ box }) => sees(box) && mayMeet(box, still.box, leadMm)));
  const other = facesOf(still.facets.filter(({ box }) => sees(box) && mayMeet(own.box, box, leadMm)));
  const pairs = own.facets.length * other.facets.length;
  // Long thin triangles fall in both halves, and then halving gains nothing.
  const gains = halvings < 3 || pairs < 0.9 * moving.facets.length * still.facets.length;
  if (pairs <= MAX_PAIRS || halvings >= MAX_HALVINGS || !gains)
    return own.facets.some((a) =>
      other.facets.some((b) => mayMeet(a.box, b.box, leadMm) && covers(a, b, leadMm)),
    );
  const [low, high]: Box[] = [[...window], [...window]];
  for (const axis of [0, 1]) {
    low[axis] = high[axis] = Math.max(window[axis], own.box[axis], other.box[axis]);
    low[axis + 3] = high[axis + 3] = Math.min(window[axis + 3], own.box[axis + 3], other.box[axis + 3]);
  }
  const axis = Number(low[4] - low[1] > low[3] - low[0]);
  low[axis + 3] = high[axis] = (low[axis] + low[axis + 3]) / 2;
  return [low, high].some((half) => meetWithin(own, other, leadMm, half, halvings + 1));
}

/** A face that is already past the other by up to `pastMm` still meets it. */
export function meet(moving: Faces, still: Faces, pastMm = 0): boolean {
  return mayMeet(moving.box, still.box, -pastMm) && meetWithin(moving, still, -pastMm, moving.box, 0);
}
