/** An imported body is replaced by a newer one. Features that still match keep their names and all that was set on them. */
import { editPart, freshName } from '../design/edits.ts';
import type { Imported } from '../design/features/imported.ts';
import type { Recognised } from '../design/features/recognised.ts';
import type { Design, Part } from '../design/schema.ts';
import { loopOf, sidesOf } from '../design/shapes/loop.ts';
import { localBounds } from '../design/shapes/space.ts';
import { surfaceKeys } from '../design/values.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import { centreOf, sizeOf, toLocal, toWorld } from '../maths/frame.ts';
import { magnitude, parallel, subtract } from '../maths/vector.ts';

const SAME_MM = 0.02;
const OWN_KEYS = [...Object.keys(surfaceKeys), 'thread', 'suppressed'];

export interface Revision {
  design: Design;
  /** Of the features that had something set on them. */
  kept: string[];
  moved: string[];
  lost: string[];
}

const settingsOf = (feature: Imported | Recognised): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(feature).filter(([key, value]) => OWN_KEYS.includes(key) && value !== undefined),
  );

/** What a tolerance is about: a depth may change with the part's thickness. */
function sizesOf({ shapes: [{ shape, blend }] }: Recognised): number[] {
  const [x, y, z] = sizeOf(localBounds(shape));
  if (!blend) return shape.form === 'turned' ? [x, z] : [x, y].sort((a, b) => a - b);
  const [{ from, to }] = sidesOf(loopOf(shape));
  return [Math.hypot(to[0] - from[0], to[1] - from[1])];
}

/** Infinite for another kind or size. Along its own axis, a feature may move a little without counting as moved. */
function distanceBetween(old: Recognised, now: Recognised): number {
  const [before, after] = [sizesOf(old), sizesOf(now)];
  const isAlike =
    old.kind === 'profile' ||
    (before.length === after.length && before.every((size, i) => Math.abs(size - after[i]) < SAME_MM));
  if (old.kind !== now.kind || !isAlike) return Infinity;
  const [a, b] = [old, now].map(({ shapes: [{ frame, shape }] }) => ({
    frame,
    middle: toWorld(frame, centreOf(localBounds(shape))),
  }));
  const [x, y, z] = subtract(toLocal(a.frame, b.middle), toLocal(a.frame, a.middle));
  return parallel(a.frame.z, b.frame.z) ? Math.hypot(x, y) + 1e-4 * Math.abs(z) : 1e3 + magnitude([x, y, z]);
}

/** The nearest pairs first. */
function matches(
  olds: Recognised[],
  news: Recognised[],
): Map<Recognised, { old: Recognised; isMoved: boolean }> {
  const pairs = olds
    .flatMap((old) =>
      news
        .map((now) => ({ old, now, distance: distanceBetween(old, now) }))
        .filter(({ distance }) => distance < Infinity),
    )
    .sort((a, b) => a.distance - b.distance);
  const [found, used] = [new Map<Recognised, { old: Recognised; isMoved: boolean }>(), new Set<Recognised>()];
  for (const { old, now, distance } of pairs) {
    if (found.has(now) || used.has(old)) continue;
    found.set(now, { old, isMoved: distance > SAME_MM });
    used.add(old);
  }
  return found;
}

/** The imported body of a part; with no id, of the only part that has one. */
export function bodyIn({ parts }: Design, partId: string | undefined): { part: Part; body: Imported } {
  const bodies = parts.flatMap((part) =>
    part.features.filter((feature) => feature.type === 'import').map((body) => ({ part, body })),
  );
  const ids = bodies.map(({ part }) => part.id);
  const found =
    partId === undefined && bodies.length === 1 ? bodies[0] : bodies.find(({ part }) => part.id === partId);
  if (found) return found;
  if (partId !== undefined)
    throw new InputError(`there is no imported part "${partId}"${didYouMean(partId, ids)}`);
  throw new InputError(
    ids.length > 0 ? `say which part is to be replaced: ${ids.join(', ')}` : 'it has no imported part',
  );
}

export function revise(design: Design, partId: string | undefined, incoming: Design): Revision {
  const { part, body } = bodyIn(design, partId);
  const source = bodyIn(incoming, incoming.parts.length === 1 ? undefined : part.id);
  const olds = part.features
    .filter((feature) => feature.type === 'recognised')
    .filter(({ of }) => of === body.id);
  const news = source.part.features.filter((feature) => feature.type === 'recognised');
  const matched = matches(olds, news);
  // A name is never given to another feature, which would inherit its references.
  const taken = part.features.map(({ id }) => id);
  const renewed = news.map((now): Recognised => {
    const { old } = matched.get(now) ?? {};
    const id = old?.id ?? freshName(now.id.replace(/\d+$/, ''), taken);
    taken.push(id);
    return { ...now, ...(old && settingsOf(old)), id, of: body.id };
  });
  const replaced = new Set<object>(olds);
  const features = part.features.flatMap((feature) =>
    feature === body
      ? [{ ...source.body, ...settingsOf(body), id: body.id }, ...renewed]
      : replaced.has(feature)
        ? []
        : [feature],
  );
  const fates = new Map([...matched.values()].map(({ old, isMoved }) => [old, isMoved]));
  const withFate = (isMoved: boolean | undefined): string[] =>
    olds
      .filter((old) => Object.keys(settingsOf(old)).length > 0 && fates.get(old) === isMoved)
      .map(({ id }) => id);
  return {
    design: editPart(design, part.id, (draft) => (draft.features = features)),
    kept: withFate(false),
    moved: withFate(true),
    lost: withFate(undefined),
  };
}

export function describeRevision({ kept, moved, lost }: Revision): string {
  return [
    'The body is replaced.',
    kept.length > 0 && `Settings are kept on ${kept.join(', ')}.`,
    moved.length > 0 &&
      `They are kept on ${moved.join(', ')}, which moved: check that these are the same features.`,
    lost.length > 0 && `Nothing matches ${lost.join(', ')}, so what was set there is gone.`,
  ]
    .filter(Boolean)
    .join(' ');
}
