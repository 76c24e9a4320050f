/**
 * From a schedule's links to "this before that". Tasks are done one at a time, so one that may not start until
 * another has started, or finish until it has finished, comes after it.
 */
import { didYouMean } from '../../input/errors.ts';
import type { KeyedEntry } from './table-keys.ts';
import { limitConstraints } from './limits.ts';
import { rangeReader, type Link } from './table-links.ts';
import { quoted, rowsOf, type Fault } from './table-rows.ts';

const ROLES = ['predecessor', 'successor'];
/** Each hint looks at every task. */
const MAX_HINTS = 20;

/** `label` gives what to call a row. */
export function unknownLinks(entries: KeyedEntry[], label: (entry: KeyedEntry) => string): Fault[] {
  const keys = entries.map(({ key }) => key);
  const strays = entries.flatMap((entry) =>
    entry.sides.flatMap(({ unknown }, side) => unknown.slice(0, 1).map((text) => ({ entry, text, side }))),
  );
  const hint = (text: string, i: number): string => {
    if (/^\d{4}-\d\d-\d\d$/.test(text))
      return '; the spreadsheet has made it a date, so format the column as text';
    const slip = i < MAX_HINTS && !/^\d+$/.test(text) ? didYouMean(text, keys) : '';
    return slip || (i === 0 ? '; every task needs a row of its own' : '');
  };
  return strays.map(({ entry, text, side }, i) => ({
    row: entry.row,
    reason: `the ${ROLES[side]} ${quoted(text)} of ${quoted(label(entry))} is not a task${hint(text, i)}`,
  }));
}

/** Why a link does not put all of `froms` before all of `tos`, if it does not. */
function objectionTo({ kind, lag }: Link, froms: string[], tos: string[]): string | undefined {
  const remedy = 'so it does not say which comes first; make it FS or delete it';
  if (kind === 'SF') return `is a start-to-finish link, ${remedy}`;
  if (kind !== 'FS' && lag < 0) return `is an ${kind} link with a negative lag, ${remedy}`;
  if (kind === 'SS' && froms.length > 1)
    return 'waits for the start of a summary; link the subtask that starts it';
  if (kind === 'FF' && tos.length > 1)
    return 'holds back the finish of a summary; link the subtask that ends it';
  return undefined;
}

function notesOn(entries: KeyedEntry[]): string[] {
  const kinds: [(link: Link) => boolean, string][] = [
    [
      ({ kind }) => kind !== 'FS',
      'SS and FF links are read as "comes after", since tasks are done one at a time',
    ],
    [({ lag }) => lag !== 0, 'Lags are not used'],
    [({ through }) => through !== undefined, 'A range is read as every ID from one end to the other'],
  ];
  return kinds.flatMap(([fits, note]) => {
    const rows = entries.filter(({ sides }) => sides.some(({ links }) => links.some(fits)));
    return rows.length > 0 ? `${note}: ${rowsOf(rows)}.` : [];
  });
}

/** Pairs of keys. A link to or from a summary is one to or from each of its `subtasks`. */
export function arrowsOf(
  entries: KeyedEntry[],
  subtasks: Map<string, string[]>,
): { arrows: [string, string][]; faults: Fault[]; notes: string[] } {
  const keysIn = rangeReader(entries.map(({ key }) => key));
  const arrows: [string, string][] = [];
  const faults: Fault[] = [];
  let count = 0;
  function join(ends: string[], link: Link): string | undefined {
    const [froms, tos] = ends.map((key) => subtasks.get(key) ?? [key]);
    limitConstraints((count += froms.length * tos.length));
    const nested =
      ends.some((key) => subtasks.has(key)) && (froms.includes(tos[0]) || tos.includes(froms[0]));
    const objection = nested ? 'links a summary with its own subtask' : objectionTo(link, froms, tos);
    if (!objection) for (const from of froms) for (const to of tos) arrows.push([from, to]);
    return objection;
  }
  for (const { row, key, sides } of entries)
    for (const [side, { links }] of sides.entries())
      for (const link of links)
        for (const other of keysIn(link)) {
          const objection = join(side === 0 ? [other, key] : [key, other], link);
          if (objection && faults.at(-1)?.row !== row)
            faults.push({ row, reason: `${quoted(link.text)} ${objection}` });
        }
  return { arrows, faults, notes: notesOn(entries) };
}
