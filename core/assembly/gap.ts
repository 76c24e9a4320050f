/** How near two placed solids come. */
import type { PartModel } from '../geometry/build.ts';
import { scoped } from '../geometry/kernel.ts';
import { least } from '../maths/collections.ts';
import { centreOf, cornersOf, toWorld, WORLD, type Frame } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';
import { keepApart } from './envelopes.ts';
import { placedSolid, Standing, type Solids } from './placed-solid.ts';

const BOUNCES = 4;

export interface Gap {
  distanceMm: number;
  line: [Vec3, Vec3];
}

/** Going to the nearest point of each in turn never widens the gap, and ends where it is locally least. */
function bounce(a: Standing, b: Standing, start: Vec3): Gap {
  let gap: Gap = { distanceMm: Infinity, line: [start, start] };
  for (let step = 0; step < BOUNCES && gap.distanceMm > 1e-4; step++) {
    const onB = b.nearest(gap.line[0]).point;
    const { point, distance } = a.nearest(onB);
    gap = { distanceMm: distance, line: [point, onB] };
  }
  return gap;
}

const startsOf = ({ model: { bounds }, frame }: Standing): Vec3[] =>
  [centreOf(bounds), ...cornersOf(bounds)].map((point) => toWorld(frame, point));

/** The narrowest gap found from the middle and the corners of each. Between hollow parts there may be a narrower. */
export function gapBetween(a: Standing, b: Standing): Gap {
  const gaps = [...startsOf(a), ...startsOf(b)].map((start) => bounce(a, b, start));
  return least(gaps, ({ distanceMm }) => distanceMm) ?? gaps[0];
}

/** Exact. `frame` places the second in the first. */
export function comeWithin(
  [first, second]: PartModel[],
  frame: Frame,
  gapMm: number,
  solids: Solids,
): boolean {
  if (keepApart([first, second], frame, [[], []], gapMm)) return false;
  const [a, b] = [new Standing(first, WORLD), new Standing(second, frame)];
  return (
    startsOf(b).some((start) => bounce(b, a, start).distanceMm <= gapMm) ||
    scoped((keep) => solids(first).minGap(keep(placedSolid(solids(second), frame)), 2 * gapMm) <= gapMm)
  );
}
