/** The named faces of a shape, as true planes, cylinders, cones and tori. Normals point out of the material. */
import { least } from '../../maths/collections.ts';
import { cornersOf, frameAlong, toLocal, toWorld, turnedBy, type Frame } from '../../maths/frame.ts';
import { along, dot, magnitude, scale, subtract, type Vec2, type Vec3 } from '../../maths/vector.ts';
import { areaOf, loopOf, onCircle, pointsOf, polygonOf, sidesOf, type Side } from './loop.ts';
import type { Flat, PlacedShape } from './shape.ts';

export interface Landing {
  point: Vec3;
  normal: Vec3;
}

export interface Face {
  name: string;
  /** The nearest point of the face's whole surface, beyond its edges too. */
  land(point: Vec3): Landing;
  flat: boolean;
  /** Points that span it. */
  extent: Vec3[];
  /** For a face that goes round an axis: a frame on it, the degrees from that frame's x, and a point of the face. */
  around?: { frame: Frame; degrees: number; facets?: number; sample: Vec3 };
}

/** `outwards` is 1 where the material is on the left of the side. */
function landOnSide({ from, to, arc }: Side, [x, y]: Vec2, outwards: number): [Vec2, Vec2] {
  if (arc) {
    const angle = Math.atan2(y - arc.centre[1], x - arc.centre[0]);
    return [
      onCircle(arc.centre, arc.radius, angle),
      onCircle([0, 0], outwards * Math.sign(arc.sweep), angle),
    ];
  }
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const normal: Vec2 = [(outwards * (to[1] - from[1])) / length, (outwards * (from[0] - to[0])) / length];
  const off = (x - from[0]) * normal[0] + (y - from[1]) * normal[1];
  return [[x - off * normal[0], y - off * normal[1]], normal];
}

const directionIn = (frame: Frame, local: Vec3): Vec3 => toWorld({ ...frame, origin: [0, 0, 0] }, local);

function turnedFace({ frame, shape }: PlacedShape, side: Side, outwards: number): Face {
  const { from, to, arc, name } = side;
  const flat = !arc && Math.abs(from[1] - to[1]) < 1e-9;
  const ring = ([radius, z]: Vec2): Vec3[] =>
    [0, 1, 2, 3].map((quarter) => toWorld(frame, [...onCircle([0, 0], radius, (quarter * Math.PI) / 2), z]));
  const { degrees, facets } = shape.form === 'turned' ? shape : { degrees: 360, facets: undefined };
  const middle = landOnSide(side, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], outwards)[0];
  return {
    name,
    flat,
    extent: [...ring(from), ...ring(to)],
    around: flat ? undefined : { frame, degrees, facets, sample: ring(middle)[0] },
    land(point) {
      const [x, y, z] = toLocal(frame, point);
      const angle = Math.atan2(y, x);
      const [on, normal] = landOnSide(side, [Math.hypot(x, y), z], outwards);
      return {
        point: toWorld(frame, [...onCircle([0, 0], on[0], angle), on[1]]),
        normal: directionIn(frame, [...onCircle([0, 0], normal[0], angle), normal[1]]),
      };
    },
  };
}

function wallFace({ frame, shape }: PlacedShape, length: number, side: Side, outwards: number): Face {
  const { arc } = side;
  const degrees = arc && (Math.abs(arc.sweep) * 180) / Math.PI;
  const first = arc && (arc.sweep > 0 ? side.from : side.to);
  return {
    name: side.name,
    flat: !arc,
    extent: [side.from, side.to].flatMap((end) => [0, length].map((z) => toWorld(frame, [...end, z]))),
    around:
      arc && first && degrees
        ? {
            frame: turnedBy(
              { ...frame, origin: toWorld(frame, [...arc.centre, 0]) },
              (Math.min(arc.start, arc.start + arc.sweep) * 180) / Math.PI,
            ),
            degrees,
            facets: shape.form === 'block' ? undefined : 128,
            sample: toWorld(frame, [...first, length / 2]),
          }
        : undefined,
    land(point) {
      const [x, y, z] = toLocal(frame, point);
      const [on, normal] = landOnSide(side, [x, y], outwards);
      return { point: toWorld(frame, [...on, z]), normal: directionIn(frame, [...normal, 0]) };
    },
  };
}

function capFace({ frame, shape }: PlacedShape, name: string, z: number, outwards: number): Face {
  return {
    name,
    flat: true,
    extent: polygonOf(shape).map((point) => toWorld(frame, [...point, z])),
    land(point) {
      const [x, y] = toLocal(frame, point);
      return { point: toWorld(frame, [x, y, z]), normal: scale(frame.z, outwards) };
    },
  };
}

function flatFace({ face, normal, bounds }: Flat): Face {
  const frame = frameAlong([0, 0, 0], normal);
  return {
    name: `face${face}`,
    flat: true,
    extent: cornersOf(bounds)
      .slice(0, 4)
      .map((corner) => toWorld(frame, corner)),
    land: (point) => ({ point: along(point, normal, bounds.min[2] - dot(point, normal)), normal }),
  };
}

export function facesOf(placed: PlacedShape): Face[] {
  const { shape, op, names } = placed;
  const sides = sidesOf(loopOf(shape));
  const solid = op === 'cut' ? -1 : 1;
  const outwards = solid * Math.sign(areaOf(sides.flatMap((side) => pointsOf(side, 16))));
  const faces =
    shape.form === 'round' || shape.form === 'turned'
      ? sides
          .filter(({ from, to, arc }) => arc ?? from[0] + to[0] > 1e-9)
          .map((side) => turnedFace(placed, side, outwards))
      : [
          capFace(placed, 'start', 0, -solid),
          capFace(placed, 'end', shape.length, solid),
          ...sides.map((side) => wallFace(placed, shape.length, side, outwards)),
        ];
  const named = faces.map((face) => ({ ...face, name: names?.[face.name] ?? face.name }));
  return [...named, ...(placed.found?.flats ?? []).map(flatFace)];
}

/** The face of a shape on which a point of the built solid lies, given the solid's normal there. */
export function faceAt(placed: PlacedShape, point: Vec3, normal: Vec3): Face | undefined {
  return least(facesOf(placed), (face) => {
    const landing = face.land(point);
    // Faces that lie in one surface are told apart by which is nearer.
    const nearness = Math.min(...face.extent.map((corner) => magnitude(subtract(corner, point))));
    return (
      magnitude(subtract(landing.point, point)) + 2 * (1 - dot(landing.normal, normal)) + 1e-5 * nearness
    );
  });
}
