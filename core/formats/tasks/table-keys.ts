/** What the links of a spreadsheet go by: a column of names or ids, or failing those the rows' numbers. */
import { least, sum } from '../../maths/collections.ts';
import type { TaskRows } from './table-layout.ts';
import { linkReader, type Links } from './table-links.ts';
import { cellOf, quoted, type Entry } from './table-rows.ts';

export interface KeyedEntry extends Entry {
  key: string;
  /** Its predecessors, then its successors. */
  sides: Links[];
}

export interface Keying {
  /** Undefined for row numbers. */
  column?: number;
  entries: KeyedEntry[];
  /** What the links were taken for, if no heading says so. */
  guess?: string;
}

/** A row's predecessors, then its successors. */
export function linkCells({ cells }: Entry, { predecessors, successors, last }: TaskRows): string[] {
  return [predecessors, successors].map((columns) =>
    cells
      .filter((_, column) => columns.includes(Math.min(column, last)))
      .join('\n')
      .trim(),
  );
}

const tally = ({ entries }: Keying, count: (side: Links, key: string) => number): number =>
  sum(entries, ({ sides, key }) => sum(sides, (side) => count(side, key)));
const unknowns = (keying: Keying): number => tally(keying, ({ unknown }) => unknown.length);
const found = (keying: Keying): number => tally(keying, ({ links }) => links.length);
const loops = (keying: Keying): number =>
  tally(keying, ({ links }, own) => links.filter(({ key }) => key === own).length);

export function keyingOf(rows: Entry[], layout: TaskRows): Keying {
  function keyed(keyOf: (entry: Entry) => string): KeyedEntry[] {
    const read = linkReader(rows.map(keyOf));
    return rows.map((entry) => ({ ...entry, key: keyOf(entry), sides: linkCells(entry, layout).map(read) }));
  }
  const byColumn = (column: number): Keying => ({ column, entries: keyed((entry) => cellOf(entry, column)) });
  // Where two columns fit the links alike, the one that tells more rows apart is taken, but no outline before an id.
  const sameness = ({ column, entries }: Keying): number =>
    column !== undefined && layout.outlineNumbers.includes(column) && layout.ids[0] !== column
      ? 0.9
      : 0.5 * (1 - new Set(entries.map(({ key }) => key).filter(Boolean)).size / (rows.length + 1));
  const headed = layout.keys.map(byColumn);
  const best = least(headed, (keying) => unknowns(keying) + sameness(keying)) ?? headed[0];

  const numbered = layout.keys.some(
    (column) =>
      !layout.outlineNumbers.includes(column) && rows.some((entry) => /^\d+$/.test(cellOf(entry, column))),
  );
  if (unknowns(best) <= found(best) || numbered) return best;
  const distinct = (column: number): boolean => {
    const values = rows.map((entry) => cellOf(entry, column)).filter(Boolean);
    return new Set(values).size === values.length;
  };
  const guesses: Keying[] = [
    ...layout.spare.filter(distinct).map((column) => ({
      ...byColumn(column),
      guess: `the values in column ${layout.titles[column] ? quoted(layout.titles[column]) : column + 1}`,
    })),
    {
      entries: keyed(({ row }) => String(row - rows[0].row + 1)),
      guess: `row numbers, with row ${rows[0].row} as 1`,
    },
    { entries: keyed(({ row }) => String(row)), guess: "the sheet's own row numbers" },
  ];
  const guess = least(guesses, (keying) => unknowns(keying) + loops(keying));
  return guess && unknowns(guess) < unknowns(best) ? guess : best;
}
