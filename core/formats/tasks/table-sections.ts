/** Rows within a table of tasks that are no tasks: headings of sections, and remarks. */
import { listOf } from '../../maths/words.ts';
import type { KeyedEntry, Keying } from './table-keys.ts';
import type { TaskRows } from './table-layout.ts';
import { cellOf, MAX_NAMED, quoted } from './table-rows.ts';

const SECTION = /^(phase|stage|section|notes?)\b|:$/i;

const named = (entries: KeyedEntry[]): string =>
  listOf(
    entries.map(({ row, cells }) => `${quoted(cells.find(Boolean) ?? '')} (row ${row})`),
    MAX_NAMED,
  );

/**
 * Such a row has one cell, and no link names it. Where tasks have both an id and a name, that settles it. Elsewhere
 * it may be a task that is free to come anywhere, so it is kept, as `doubtful` if it looks out of place.
 */
export function withoutSections(
  { entries, column }: Keying,
  layout: TaskRows,
): Record<'entries' | 'leftOut' | 'doubtful', KeyedEntry[]> {
  const linked = new Set(
    entries.flatMap(({ sides }) =>
      sides.flatMap(({ links }) => links.flatMap(({ key, through }) => [key, through])),
    ),
  );
  const alone = ({ cells, key, sides }: KeyedEntry): boolean =>
    cells.filter(Boolean).length === 1 &&
    !linked.has(key) &&
    sides.every(({ links, unknown }) => links.length + unknown.length === 0);
  const [lone, others] = [entries.filter(alone), entries.filter((entry) => !alone(entry))];
  if (lone.length === 0 || others.length === 0) return { entries, leftOut: [], doubtful: [] };

  const usual = (at: number): boolean =>
    2 * others.filter((entry) => cellOf(entry, at)).length > others.length;
  const identifying = new Set([
    ...layout.names.slice(0, 1),
    ...layout.ids,
    ...(column === undefined ? [] : [column]),
  ]);
  if ([...identifying].filter(usual).length > 1) return { entries: others, leftOut: lone, doubtful: [] };

  const known = new Set([...layout.keys, ...layout.predecessors, ...layout.successors]);
  const detailed = others.every(({ cells }) =>
    cells.some((cell, at) => cell && !known.has(Math.min(at, layout.last))),
  );
  const doubtful = lone.filter(({ cells }) => detailed || SECTION.test(cells.find(Boolean) ?? ''));
  return { entries, leftOut: [], doubtful };
}

export function sectionNotes(leftOut: KeyedEntry[], doubtful: KeyedEntry[]): string[] {
  return [
    leftOut.length > 0
      ? `Left out as headings or remarks, for want of an ID or a name: ${named(leftOut)}.`
      : [],
    doubtful.length > 0
      ? `Read as tasks, with nothing but a name; delete any that is a heading: ${named(doubtful)}.`
      : [],
  ].flat();
}
