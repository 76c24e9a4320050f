/**
 * What the rules plan, one by one. A feature is usually one subject. The copies of a pattern that are cut in just
 * the same way are one subject too, planned once and done at each place.
 */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isSimple } from '../design/shapes/shape.ts';
import { isBody } from '../geometry/build.ts';
import { groupBy } from '../maths/collections.ts';
import { listOf } from '../rules/firing.ts';
import { describeCut, type Facts } from './finders/cut.ts';
import { describeFormed } from './finders/formed.ts';
import type { Job } from './job.ts';

/** More would not fit in one row of a route sheet. */
const MAX_PLACES = 24;

export interface Subject {
  /** Unique in the part: `bolt`, `bolt-counterbore`, `bolt-2`. */
  name: string;
  /** Of the first of its shapes. */
  index: number;
  shapes: number[];
  features: string[];
  /** The features that its shapes are, or are copies of: several, where like ones of an imported body are pooled. */
  sources: string[];
  /** For a cut or a blend: what FIND cut gives. */
  facts?: Facts | string;
}

interface Item {
  index: number;
  facts?: Facts | string;
}

/** "groove circlip", but "groove1": a name that says what the feature is needs no more. */
export function titleOf({ source, detail, type }: ResolvedFeature): string {
  const kind = detail ?? type;
  return source.toLowerCase().includes(kind) ? source : `${kind} ${source}`;
}

function itemsOf(job: Job, index: number): Item[] {
  const feature = job.model.features[index];
  // The part that this one is made from is one subject, for which its first shape stands.
  if (feature.isInherited) return index === 0 ? [{ index }] : [];
  if (isBody(feature)) return [{ index }];
  if (job.model.surface.trianglesOf(index).length === 0) return [];
  return (isSimple(feature) ? [describeCut(job, index)] : describeFormed(job, index)).map((facts) => ({
    index,
    facts,
  }));
}

function likeness(job: Job, { index, facts }: Item): string {
  const { source, detail, found } = job.model.features[index];
  // Like ring grooves are one row, though each may lie round a hole of its own.
  const isRing = typeof facts === 'object' && facts.ring !== undefined;
  const plain = (key: string, value: unknown): unknown =>
    key === 'location' || (isRing && key === 'opened_by') || value === `drilled ${source}`
      ? ''
      : typeof value === 'number'
        ? value.toFixed(2)
        : value;
  return JSON.stringify([found?.like ?? source, detail, facts ?? index], plain);
}

/** Everything but the place is the same for all the items. */
function pooled(items: Item[], features: string[]): Facts | string | undefined {
  const [{ facts }] = items;
  if (typeof facts !== 'object') return facts;
  const places = items.map((item) => (typeof item.facts === 'object' ? String(item.facts.location) : ''));
  return {
    ...facts,
    ...(facts.ring !== undefined && {
      opened_by: [
        ...new Set(
          items.flatMap((item) => (typeof item.facts === 'object' ? listOf(item.facts.opened_by ?? []) : [])),
        ),
      ],
    }),
    features,
    count: items.length,
    places: items.length > 1 ? `, ${items.length} places` : '',
    location: places.join('; '),
  };
}

/** A cut that has left no face is left out: there is nothing to make. */
export function subjectsOf(job: Job): Subject[] {
  const { features } = job.model;
  const items = features.flatMap((_, index) => itemsOf(job, index));
  const taken = new Set<string>();
  const subjects: Subject[] = [];
  for (const alike of groupBy(items, (item) => likeness(job, item)).values()) {
    for (let start = 0; start < alike.length; start += MAX_PLACES) {
      const some = alike.slice(start, start + MAX_PLACES);
      const { source, detail, type } = features[some[0].index];
      const stem = detail && detail !== type ? `${source}-${detail}` : source;
      let name = stem;
      for (let n = 2; taken.has(name) || (name !== source && features.some(({ id }) => id === name)); n++)
        name = `${stem}-${n}`;
      taken.add(name);
      const ids = [...new Set([source, ...some.map(({ index }) => features[index].id)])];
      subjects.push({
        name,
        index: some[0].index,
        shapes: some.map(({ index }) => index),
        features: ids,
        sources: [...new Set(some.map(({ index }) => features[index].source))],
        facts: pooled(some, ids),
      });
    }
  }
  return subjects.sort((a, b) => a.index - b.index);
}
