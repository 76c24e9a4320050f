/** Holes as places for fasteners: where they seat, and which of the factory's suit them. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { Material } from '../design/shapes/space.ts';
import type { Factory, Row } from '../factory/schema.ts';
import { parseThread } from '../factory/threads.ts';
import { InputError } from '../input/errors.ts';
import { least, range } from '../maths/collections.ts';
import { toWorld } from '../maths/frame.ts';
import { along, magnitude, negate, subtract } from '../maths/vector.ts';
import type { Datum } from './mates.ts';

const SCAN_STEPS = 400;

export const isBore = ({ op, shape, detail }: ResolvedFeature): boolean =>
  op === 'cut' && shape.form === 'round' && (!detail || detail === 'bore');

/** The two seating faces, each with the way in. `shapes` are its feature's, and `all` the whole part's. */
export function holeEnds(
  shapes: ResolvedFeature[],
  copy: number,
  all: ResolvedFeature[],
): Record<'entry' | 'far', Datum> {
  // A counterbore or a countersink follows its hole; a tube's bore follows its outside.
  const upTo = copy < shapes.length ? shapes.slice(0, copy + 1) : [];
  const bore = shapes[copy]?.op === 'cut' ? upTo.reverse().find(isBore) : shapes.slice(copy).find(isBore);
  if (bore?.shape.form !== 'round') throw new InputError(`${shapes[0].id} has no such hole`);
  const { frame, shape } = bore;
  const head = shapes[shapes.indexOf(bore) + 1];
  const seat = head?.detail === 'counterbore' && head.shape.form === 'round' ? head.shape.length : 0;

  // The far end is the last material just beside the hole.
  const material = new Material();
  for (const other of all) if (!other.blend && (other.id !== bore.id || !other.detail)) material.take(other);
  const walled = (z: number): boolean => material.has(toWorld(frame, [shape.radius + 0.05, 0, z]));
  const step = shape.length / SCAN_STEPS;
  let far =
    step *
    (range(SCAN_STEPS)
      .reverse()
      .find((i) => walled(i * step)) ?? SCAN_STEPS);
  for (let half = step / 2; half > 1e-6; half /= 2) if (walled(far + half)) far += half;
  return {
    entry: { point: along(frame.origin, frame.z, seat), direction: frame.z },
    far: { point: along(frame.origin, frame.z, Math.round(far * 1e4) / 1e4), direction: negate(frame.z) },
  };
}

export const gripOf = ({ entry, far }: ReturnType<typeof holeEnds>): number =>
  magnitude(subtract(far.point, entry.point));

/** Of the stocked fasteners of a type, the one for this hole: by its thread, else the largest that passes. */
export function stockedFor(
  factory: Factory,
  type: string,
  bore: ResolvedFeature,
  gripMm: number,
): Row<'fasteners'> | undefined {
  const thread = bore.thread ?? bore.clears;
  const opening = bore.shape.form === 'round' ? 2 * bore.shape.radius : 0;
  const suits = (row: Row<'fasteners'>): boolean =>
    thread && row.thread
      ? parseThread(row.thread).name === thread.name
      : row.diameterMm <= opening + 1e-3 && row.diameterMm > 0.75 * opening;
  // Through a plain hole it must reach on into the next part or a nut; in a thread it must not bottom.
  const passesOn = !bore.thread && bore.through;
  const wanted = (diameter: number): number =>
    passesOn ? gripMm + (type === 'rivet' ? 1 : 1.5) * diameter : gripMm - (bore.thread ? 2 : 0);
  const miss = ({ lengthMm, diameterMm }: Row<'fasteners'>): number => {
    const over = lengthMm === null ? 0 : lengthMm - wanted(diameterMm);
    return Math.abs(over) * (over > 0 && !passesOn ? 100 : 1) - 1e4 * diameterMm;
  };
  return least(
    factory.fasteners.filter((row) => row.type === type && suits(row)),
    miss,
  );
}
