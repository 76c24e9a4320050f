/**
 * Joints by the motions that they allow. A contact at p with normal n forbids every motion (v, ω) but those with
 * n·v + (p × n)·ω = 0, so the freedoms of any set of contacts are what the rank of those rows leaves of six.
 */
import type { PartModel } from '../geometry/build.ts';
import { clipToOutline, clipToSlab } from '../geometry/clip.ts';
import { least, range } from '../maths/collections.ts';
import {
  boundsOf,
  centreOf,
  directionOutOf,
  grown,
  seenFrom,
  sizeOf,
  toWorld,
  WORLD,
  type Frame,
} from '../maths/frame.ts';
import { add, along, between, cross, magnitude, scale, subtract, type Vec3 } from '../maths/vector.ts';
import type { Meeting } from './contacts.ts';
import { axisOf, isGuide } from './couplings.ts';
import { Standing } from './placed-solid.ts';
import type { Liaison } from './product.ts';

/** Of the faces of one solid that are near the other, the largest are tried, and as many again spread over the rest. */
const TRIED = 20;
const BEHIND_MM = 0.3;
const PARALLEL_MM = 5e-4;
const GRAZING_MM = 0.012;

/** Curved faces that touch over less than this meet at a point. */
const SPOT_MM = 8;

/** What is left of a row, below which it is put down to faceting. */
const NOISE = 0.2;

export interface Touch {
  point: Vec3;
  normal: Vec3;
  /** Of the face that it stands for; nothing for a round one. */
  areaMm2: number;
  /** The two faces are parallel there. */
  isFlat: boolean;
}

export interface Freedom {
  slides: number;
  turns: number;
}

const KINDS = [
  ['fixed', 'revolute', 'universal', 'spherical'],
  ['prismatic', 'cylindrical', 'slot', 'slot'],
  ['sliding', 'planar', 'line', 'point'],
  ['point', 'point', 'point', 'point'],
];

export const kindOf = ({ slides, turns }: Freedom): string => KINDS[slides][turns];

/** `frame` places the other in the own; the touches are in the own. */
function touchesOn({ surface }: PartModel, other: PartModel, frame: Frame, gapMm: number): Touch[] {
  const box = grown(other.bounds, gapMm);
  const { min, max } = box;
  const faces = surface.trianglesNear(frame, box).flatMap((triangle) => {
    const polygon = clipToOutline(clipToSlab(surface.cornersIn(frame, triangle), min[2], max[2]), [
      [min[0], min[1]],
      [max[0], min[1]],
      [max[0], max[1]],
      [min[0], max[1]],
    ]);
    const sides = polygon.map((corner, i) => cross(corner, polygon[(i + 1) % polygon.length]));
    const areaMm2 = polygon.length < 3 ? 0 : magnitude(sides.reduce(add)) / 2;
    return areaMm2 > 1e-6 && surface.cosine(triangle, triangle) > 0 ? { triangle, polygon, areaMm2 } : [];
  });
  faces.sort((a, b) => b.areaMm2 - a.areaMm2);
  const stride = Math.ceil(faces.length / TRIED);
  const mate = new Standing(other, frame);
  const samples = faces
    .filter((_, i) => i < TRIED || i % stride === 0)
    .flatMap(({ triangle, polygon, areaMm2 }) => {
      const [middle, normal] = [scale(polygon.reduce(add), 1 / polygon.length), surface.normal(triangle)];
      const near = polygon
        .map((corner) => toWorld(frame, between(corner, middle, 0.4)))
        .map((point) => ({
          point,
          mm: mate.distanceAlong(along(point, normal, -BEHIND_MM), normal) - BEHIND_MM,
        }))
        .filter(({ mm }) => mm <= gapMm);
      const isFlat = near.length > 1 && near.every(({ mm }) => Math.abs(mm - near[0].mm) < PARALLEL_MM);
      return near.map(({ point, mm }) => ({
        mm,
        touch: { point, normal, isFlat, areaMm2: areaMm2 / polygon.length },
      }));
    });
  // A curved face is near its mate for some way round where it touches.
  const nearestMm = Math.max(0, Math.min(...samples.map(({ mm }) => mm)));
  return samples.flatMap(({ mm, touch }) => (touch.isFlat || mm < nearestMm + GRAZING_MM ? touch : []));
}

const moved = (frame: Frame, { point, normal, ...rest }: Touch): Touch => ({
  point: toWorld(frame, point),
  normal: directionOutOf(frame, normal),
  ...rest,
});

const sampled = new WeakMap<Meeting, Touch[]>();

/** In the product, with normals out of the first member. A peg in a hole is taken at its word, and the rest is sampled. */
export function touchesOf({ members: [first, second], pair, couplings }: Liaison, gapMm: number): Touch[] {
  if (!pair) return [];
  const frame = seenFrom(first.frame, second.frame);
  const reachMm = Math.min(gapMm, 0.1);
  const flats = sampled.get(pair.meeting) ?? [
    // The faces of the smaller are enough where it is a fastener, and there are many of those.
    ...(second.fastener ? [] : touchesOn(first.model, second.model, frame, reachMm)),
    ...touchesOn(second.model, first.model, seenFrom(frame, WORLD), reachMm).map((touch) =>
      moved(frame, { ...touch, normal: scale(touch.normal, -1) }),
    ),
  ];
  sampled.set(pair.meeting, flats);
  const rounds = couplings.filter(isGuide).flatMap((coupling) => {
    const { engaged, peg } = coupling.joint;
    const [middle, axis] = [(engaged[0][0] + engaged[0][1]) / 2, axisOf(coupling)];
    const halfMm = Math.max(2 * peg.radiusMm, middle - engaged[0][0]);
    return [-halfMm, halfMm].flatMap((z) =>
      [axis.x, axis.y].map((normal) => ({
        point: toWorld(axis, [0, 0, middle + z]),
        normal,
        areaMm2: 0,
        isFlat: true,
      })),
    );
  });
  return [...flats.map((touch) => moved(first.frame, touch)), ...rounds];
}

/** Gram and Schmidt, always taking the row that adds most. Gives the places of the rows taken. */
export function spanning(rows: number[][]): number[] {
  const rest = rows.map((row) => [...row]);
  const taken: number[] = [];
  for (;;) {
    const place = least(range(rest.length), (i) => -Math.hypot(...rest[i]));
    const size = place === undefined ? 0 : Math.hypot(...rest[place]);
    if (place === undefined || size < NOISE) return taken;
    const unit = rest[place].map((value) => value / size);
    for (const row of rest) {
      const share = row.reduce((total, value, i) => total + value * unit[i], 0);
      unit.forEach((value, i) => (row[i] -= share * value));
    }
    taken.push(place);
  }
}

function rowsOf(touches: Touch[]): number[][] {
  const bounds = boundsOf(touches.map(({ point }) => point));
  const [centre, reachMm] = [
    centreOf(bounds),
    Math.max(touches.some(({ isFlat }) => isFlat) ? 1 : SPOT_MM, magnitude(sizeOf(bounds)) / 2),
  ];
  return touches.map(({ point, normal }) => [
    ...normal,
    ...cross(scale(subtract(point, centre), 1 / reachMm), normal),
  ]);
}

/** The few that say all that the others do. */
export const essential = (touches: Touch[]): Touch[] =>
  [...new Set([...spanning(rowsOf(touches)), ...spanning(touches.map(({ normal }) => normal))])].map(
    (place) => touches[place],
  );

/** Of several joints together, it is the intersection of their freedoms. */
export function freedomOf(touches: Touch[]): Freedom {
  const slides = 3 - spanning(touches.map(({ normal }) => normal)).length;
  return { slides, turns: Math.max(0, Math.min(3, 6 - spanning(rowsOf(touches)).length - slides)) };
}
