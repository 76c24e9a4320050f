/** A turned profile as a turner reads it: each diameter, taper and arc, with its distances from the face. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { distance2, loopOf, onCircle, pointsOf, sidesOf, type Side } from '../../design/shapes/loop.ts';
import { inUnits } from '../../design/units.ts';
import { range } from '../../maths/collections.ts';
import { toLocal } from '../../maths/frame.ts';
import { dot, type Vec2 } from '../../maths/vector.ts';
import { endOf, type Bar, type End } from '../chucking.ts';
import type { Job } from '../job.ts';

/** More would not fit in one row of a route sheet. */
const MAX_STEPS = 24;
const TOUCH_MM = 2e-3;

const shareAlong = ([x, y]: Vec2, from: Vec2, to: Vec2): number =>
  ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / distance2(from, to) ** 2;

const between = (from: Vec2, to: Vec2, share: number): Vec2 => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

const offLine = (point: Vec2, from: Vec2, to: Vec2): number =>
  distance2(point, between(from, to, Math.min(1, Math.max(0, shareAlong(point, from, to)))));

/** Straight sides that run on in one line are one. */
function joined(sides: Side[]): Side[] {
  const all: Side[] = [];
  for (const side of sides) {
    const last = all.at(-1);
    if (last && !last.arc && !side.arc && offLine(side.from, last.from, side.to) < TOUCH_MM)
      all[all.length - 1] = { ...last, to: side.to };
    else all.push(side);
  }
  return all;
}

/** A cut is drawn on out into the air. These are the stretches of its sides that are faces of the part. */
function inMaterial(
  { model: { surface } }: Job,
  index: number,
  { frame }: ResolvedFeature,
  sides: Side[],
): Side[] {
  const faces = surface.trianglesOf(index).map((triangle) =>
    surface
      .corners(triangle)
      .map((corner) => toLocal(frame, corner))
      .map(([x, y, z]): Vec2 => [Math.hypot(x, y), z]),
  );
  return sides.flatMap((side) => {
    const { from, to, arc } = side;
    const path = [...pointsOf(side), to];
    const isOn = (point: Vec2): boolean =>
      range(path.length - 1).some((i) => offLine(point, path[i], path[i + 1]) < TOUCH_MM * (1 + point[0]));
    const shares = faces
      .filter((face) => face.every(isOn))
      .flatMap((face) => face.map((point) => shareAlong(point, from, to)))
      .sort((a, b) => a - b);
    if (shares.length === 0) return [];
    return arc
      ? side
      : { ...side, from: between(from, to, shares[0]), to: between(from, to, shares[shares.length - 1]) };
  });
}

/** ": Ø25 from 0 to 18; taper Ø25 to Ø30 from 18 to 24". Shoulders follow from these, and are not listed. */
export function profileSteps(job: Job, bar: Bar, index: number, end: End): string {
  const feature = job.model.features[index];
  const { frame, shape, op } = feature;
  const length = (mm: number): number => inUnits(mm, job.units);
  const depthOf = ([, z]: Vec2): number =>
    Math.abs(dot(frame.origin, bar.top) + z * dot(frame.z, bar.top) - endOf(bar, end));
  const drawn = joined(sidesOf(loopOf(shape))).filter(
    ({ from, to, arc }) => arc ?? (Math.abs(from[1] - to[1]) > TOUCH_MM && from[0] + to[0] > TOUCH_MM),
  );
  if (drawn.length > MAX_STEPS) return `: ${drawn.length} steps, to the model`;
  const steps = (op === 'cut' ? inMaterial(job, index, feature, drawn) : drawn)
    .map(({ from, to, arc }) => ({ arc, ends: [from, to].sort((a, b) => depthOf(a) - depthOf(b)) }))
    .sort((a, b) => depthOf(a.ends[0]) - depthOf(b.ends[0]))
    .map(({ arc, ends: [near, far] }) => {
      const [first, last] = [near, far].map(([radius]) => `Ø${length(2 * radius)}`);
      const size = arc
        ? `R${length(arc.radius)} arc ${first} through Ø${length(2 * onCircle(arc.centre, arc.radius, arc.start + arc.sweep / 2)[0])} to ${last}`
        : first === last
          ? first
          : `taper ${first} to ${last}`;
      return `${size} from ${length(depthOf(near))} to ${length(depthOf(far))}`;
    });
  return steps.length > 0 ? `: ${steps.join('; ')}` : '';
}
