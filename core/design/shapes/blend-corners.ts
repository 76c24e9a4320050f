/** Where two straight blends part at a corner, as round the foot of a block, the same section is swung from one to the other. */
import { toLocal, toWorld, type Frame } from '../../maths/frame.ts';
import { along, cross, dot, magnitude, negate, normalise, subtract, type Vec3 } from '../../maths/vector.ts';
import { areaOf } from './loop.ts';
import type { Corner, PlacedShape } from './shape.ts';

const MEET_MM = 1e-3;

/** One end of a straight blend. The first two of its points are where the blend meets its faces. */
interface End {
  blend: PlacedShape;
  loop: Corner[];
  points: Vec3[];
  outwards: Vec3;
}

function endsOf(blend: PlacedShape): End[] {
  const { frame, shape } = blend;
  if (shape.form !== 'prism') return [];
  return [0, shape.length].map((z) => ({
    blend,
    loop: shape.loop,
    points: shape.loop.map(({ point }) => toWorld(frame, [...point, z])),
    outwards: z > 0 ? frame.z : negate(frame.z),
  }));
}

function cornerBetween(from: End, to: End): PlacedShape[] {
  const meets = (i: number, j: number): boolean =>
    magnitude(subtract(from.points[i], to.points[j])) < MEET_MM;
  const [i, j] =
    [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ].find((pair) => meets(pair[0], pair[1])) ?? [];
  if (i === undefined || from.blend.op !== to.blend.op) return [];
  const origin = from.points[i];
  const [first, last] = [subtract(from.points[1 - i], origin), subtract(to.points[1 - j], origin)];
  if (dot(last, from.outwards) < MEET_MM) return [];
  const z = normalise(cross(from.outwards, negate(to.outwards)));
  const x = normalise(along(first, z, -dot(first, z)));
  const frame: Frame = { origin, x, y: cross(z, x), z };
  const [endX, endY, endZ] = toLocal(frame, to.points[1 - j]);
  if (Math.hypot(Math.hypot(endX, endY) - dot(first, x), endZ - dot(first, z)) > MEET_MM || endY < MEET_MM)
    return [];

  const section = from.points
    .map((point) => toLocal(frame, point))
    .map(([radius, , height]): Corner['point'] => [radius, height]);
  const hand = Math.sign(areaOf(section) * areaOf(from.loop.map(({ point }) => point)));
  const loop = from.loop.map(({ name, radius }, k): Corner => ({
    name,
    radius: radius && hand * radius,
    point: [section[k][0] < MEET_MM ? 0 : section[k][0], section[k][1]],
  }));
  const degrees = (Math.atan2(endY, endX) * 180) / Math.PI;
  return [{ ...from.blend, frame, shape: { form: 'turned', loop, degrees } }];
}

export function blendCorners(blends: PlacedShape[]): PlacedShape[] {
  const ends = blends.flatMap(endsOf);
  return ends.flatMap((from, i) => ends.slice(i + 1).flatMap((to) => cornerBetween(from, to)));
}
