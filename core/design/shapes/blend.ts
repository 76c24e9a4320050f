/**
 * Chamfers and fillets. The edge between two faces is straight or circular, so in a cross-section it is a corner
 * between two lines. The blend is drawn there, and swept along the edge: cut from an outer edge, added to an inner.
 */
import { InputError } from '../../input/errors.ts';
import { range } from '../../maths/collections.ts';
import { toLocal, toWorld, turnedBy, type Frame } from '../../maths/frame.ts';
import {
  along,
  cross,
  dot,
  magnitude,
  normalise,
  parallel,
  type Vec2,
  type Vec3,
} from '../../maths/vector.ts';
import type { Face } from './faces.ts';
import type { Corner, PlacedShape } from './shape.ts';

const PROBE_MM = 0.02;
const OVERLAP_MM = 0.05;
/** How far the facets of a profile's arc fall short of it, as a share of its radius. */
const FACET_SHARE = 4e-4;
const SAMPLES = 64;
const STATIONS = [0.5, 0.27, 0.73, 0.11, 0.89, 0.39, 0.61, 0.03, 0.97];

export interface Blend {
  kind: 'chamfer' | 'fillet';
  /** How far a chamfer reaches along each face; a fillet's radius. */
  sizeMm: number;
}

interface Edge {
  corner: Vec2;
  normals: [Vec2, Vec2];
  /** A point of the cross-section, at a share of the way along the edge. */
  pointAt(point: Vec2, share: number): Vec3;
  lengthMm: number;
  /** The loop swept between two shares of the way. */
  sweep(loop: Corner[], from: number, to: number): Pick<PlacedShape, 'frame' | 'shape'>;
}

const step = (from: Vec2, direction: Vec2, distance: number): Vec2 => [
  from[0] + distance * direction[0],
  from[1] + distance * direction[1],
];
const turn = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0];

/** Where two lines cross, each given by a point and a normal. */
function crossing([p, q]: Vec2[], [m, n]: Vec2[]): Vec2 {
  if (Math.abs(turn(m, n)) < 0.02) throw new InputError('the two faces do not meet in an edge');
  const [a, b] = [p[0] * m[0] + p[1] * m[1], q[0] * n[0] + q[1] * n[1]];
  return [(a * n[1] - b * m[1]) / turn(m, n), (b * m[0] - a * n[0]) / turn(m, n)];
}

function straightEdge(faces: Face[]): Edge {
  const [first, second] = faces.map((face) => face.land(face.extent[0]));
  const z = normalise(cross(first.normal, second.normal));
  const start = Math.max(...faces.map(({ extent }) => Math.min(...extent.map((point) => dot(point, z)))));
  const length =
    Math.min(...faces.map(({ extent }) => Math.max(...extent.map((point) => dot(point, z))))) - start;
  const frame: Frame = { origin: along([0, 0, 0], z, start), x: first.normal, y: cross(z, first.normal), z };
  const flatten = (vector: Vec3): Vec2 => [dot(vector, frame.x), dot(vector, frame.y)];
  const normals: Edge['normals'] = [flatten(first.normal), flatten(second.normal)];
  if (magnitude(z) < 0.5 || length < PROBE_MM) throw new InputError('the two faces do not meet in an edge');
  return {
    normals,
    lengthMm: length,
    corner: crossing([flatten(first.point), flatten(second.point)], normals),
    pointAt: (point, share) => toWorld(frame, [...point, share * length]),
    sweep: (loop, from, to) => ({
      frame: { ...frame, origin: along(frame.origin, z, from * length) },
      shape: { form: 'prism', length: (to - from) * length, loop },
    }),
  };
}

function circularEdge(faces: Face[], { frame, degrees, facets, sample }: NonNullable<Face['around']>): Edge {
  const landings = faces.map((face) =>
    face.land(face.around ? toWorld(frame, inSection(frame, face.around.sample)) : sample),
  );
  const shareAxis = faces.every(({ around }, i) =>
    around
      ? parallel(around.frame.z, frame.z) &&
        Math.hypot(...toLocal(frame, around.frame.origin).slice(0, 2)) < 1e-3
      : parallel(landings[i].normal, frame.z),
  );
  if (!shareAxis) throw new InputError('this edge is neither straight nor circular');
  const flatten = (vector: Vec3): Vec2 => [dot(vector, frame.x), dot(vector, frame.z)];
  const normals: Edge['normals'] = [flatten(landings[0].normal), flatten(landings[1].normal)];
  const points = landings.map(({ point }): Vec2 => [toLocal(frame, point)[0], toLocal(frame, point)[2]]);
  const corner = crossing(points, normals);
  return {
    normals,
    corner,
    lengthMm: (Math.abs(corner[0]) * degrees * Math.PI) / 180,
    pointAt: ([radius, z], share) => toWorld(turnedBy(frame, share * degrees), [radius, 0, z]),
    sweep: (loop, from, to) => ({
      frame: turnedBy(frame, from * degrees),
      shape: {
        form: 'turned',
        degrees: (to - from) * degrees,
        facets,
        loop: loop.map((side) => ({ ...side, point: [Math.max(0, side.point[0]), side.point[1]] })),
      },
    }),
  };
}

/** The stretches of an edge, as shares of its length, in which a test holds. */
function stretchesWhere(holds: (share: number) => boolean, lengthMm: number): Vec2[] {
  const margin = Math.min(PROBE_MM / lengthMm, 0.25 / SAMPLES);
  const shares = [margin, ...range(SAMPLES).map((i) => (i + 0.5) / SAMPLES), 1 - margin];
  const held = shares.map(holds);
  const ends = held[0] ? [0] : [];
  for (let i = 1; i < shares.length; i++) {
    if (held[i] === held[i - 1]) continue;
    let [before, after] = [shares[i - 1], shares[i]];
    while ((after - before) * lengthMm > 1e-5) {
      const middle = (before + after) / 2;
      if (holds(middle) === held[i]) after = middle;
      else before = middle;
    }
    ends.push(Math.round(after * lengthMm * 1e4) / 1e4 / lengthMm);
  }
  return range(Math.ceil(ends.length / 2))
    .map((i): Vec2 => [ends[2 * i], ends[2 * i + 1] ?? 1])
    .filter(([from, to]) => (to - from) * lengthMm > PROBE_MM);
}

/** The point turned about the frame's z into its x–z plane. */
function inSection(frame: Frame, point: Vec3): Vec3 {
  const [x, y, z] = toLocal(frame, point);
  return [Math.hypot(x, y), 0, z];
}

/** A shape for each stretch of the edge. `tooLarge` is called with the largest size that would fit. */
export function blendOf(
  faces: Face[],
  { kind, sizeMm }: Blend,
  solidAt: (point: Vec3) => boolean,
  tooLarge: (fitsMm: number) => never,
): PlacedShape[] {
  const around = faces[0].around ?? faces[1].around;
  const edge = around ? circularEdge(faces, around) : straightEdge(faces);
  const { corner, normals } = edge;
  // Along each face, towards the material behind the other one: that is away from an outer edge.
  const inwards = normals.map((normal, i): Vec2 =>
    step([0, 0], [-normal[1], normal[0]], -Math.sign(turn(normal, normals[1 - i]))),
  );
  const faceIsAt = (i: number, distance: number, share: number): boolean => {
    const on = step(corner, inwards[i], distance);
    return (
      solidAt(edge.pointAt(step(on, normals[i], -PROBE_MM), share)) &&
      !solidAt(edge.pointAt(step(on, normals[i], PROBE_MM), share))
    );
  };
  const stations = STATIONS.flatMap((share) => [1, -1].map((sense) => ({ share, sense })));
  const found = stations.filter(({ share, sense }) =>
    [0, 1].every((i) => faceIsAt(i, 4 * sense * PROBE_MM, share)),
  );
  if (found.length === 0) throw new InputError('the two faces do not meet in an edge');
  const [{ sense }] = found;

  const cosine = inwards[0][0] * inwards[1][0] + inwards[0][1] * inwards[1][1];
  const setBack = kind === 'chamfer' ? 1 : Math.sqrt((1 + cosine) / (1 - cosine));
  const fits = (size: number): boolean =>
    found.some(({ share }) => [0, 1].every((i) => faceIsAt(i, sense * (size * setBack - 1e-4), share)));
  if (!fits(sizeMm)) {
    let [good, bad] = [0, sizeMm];
    while (bad - good > 1e-3)
      [good, bad] = fits((good + bad) / 2) ? [(good + bad) / 2, bad] : [good, (good + bad) / 2];
    tooLarge(good);
  }

  // The shape reaches a little past both faces, into air or material, so that only its own face is left.
  const [a, b] = inwards.map((direction) => step(corner, direction, sense * sizeMm * setBack));
  const beyond = [step(a, normals[0], sense * OVERLAP_MM), step(b, normals[1], sense * OVERLAP_MM)];
  const radius = kind === 'fillet' ? -Math.sign(turn(inwards[0], inwards[1])) * sizeMm : undefined;
  const hidden = [b, beyond[1], crossing(beyond, normals), beyond[0]].map((point) => ({
    point,
    name: 'hidden',
  }));

  // A cut runs on through air, and stops where material stands on a face. An added blend does the opposite.
  const clearMm = PROBE_MM + (around ? FACET_SHARE * Math.abs(corner[0]) : 0);
  const isClear = (share: number): boolean =>
    [0, 1].every((i) => {
      const on = step(corner, inwards[i], 4 * sense * PROBE_MM);
      return solidAt(edge.pointAt(step(on, normals[i], sense * clearMm), share)) !== sense > 0;
    });
  const stretches = stretchesWhere(isClear, edge.lengthMm).filter(([from, to]) =>
    STATIONS.some((share) =>
      [0, 1].every((i) => faceIsAt(i, 4 * sense * PROBE_MM, from + share * (to - from))),
    ),
  );
  if (stretches.length === 0) throw new InputError('the two faces do not meet in an edge');
  return stretches.map(([from, to]) => ({
    op: sense > 0 ? 'cut' : 'add',
    ...edge.sweep([{ point: a, name: kind, radius }, ...hidden], from, to),
    detail: kind,
    blend: true,
  }));
}
