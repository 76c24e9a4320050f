/** The summaries of a schedule: rows that stand for the subtasks beneath them. */
import { atMost } from '../../input/limits.ts';
import { groupBy } from '../../maths/collections.ts';
import type { KeyedEntry } from './table-keys.ts';
import type { TaskRows } from './table-layout.ts';
import { cellOf, quoted, rowsOf, type Fault } from './table-rows.ts';

const MAX_DEPTH = 100;

interface Nesting {
  /** By key, the summary that a row is directly under. */
  parents: Map<string, string>;
  /** The column that says so. */
  column?: number;
  faults?: Fault[];
  notes?: string[];
}

export interface Outline extends Omit<Nesting, 'parents'> {
  /** By a summary's key, the tasks beneath it at any depth. */
  subtasks: Map<string, string[]>;
}

function parentsByLevel(entries: KeyedEntry[], levels: number[]): Map<string, string> {
  const parents = new Map<string, string>();
  const open: number[] = [];
  entries.forEach(({ key }, i) => {
    while (open.length > 0 && levels[open[open.length - 1]] >= levels[i]) open.pop();
    if (open.length > 0) parents.set(key, entries[open[open.length - 1]].key);
    atMost(open.push(i), MAX_DEPTH, 'levels in an outline');
  });
  return parents;
}

function byLevel(entries: KeyedEntry[], column: number): Nesting {
  const levels = entries.map((entry) => cellOf(entry, column));
  const faults = entries.flatMap(({ row }, i) =>
    /^\d+(\.0*)?$/.test(levels[i])
      ? []
      : { row, reason: `an outline level is a whole number, not ${quoted(levels[i])}` },
  );
  return {
    column,
    faults,
    parents: faults.length > 0 ? new Map() : parentsByLevel(entries, levels.map(Number)),
  };
}

/** 1.2.3 is under 1.2, or failing that under 1, which may be written 1.0. */
function byNumber(entries: KeyedEntry[], column: number): Nesting {
  const holders = groupBy(entries, (entry) => {
    const parts = cellOf(entry, column).split('.', MAX_DEPTH);
    while (parts.length > 1 && /^0?$/.test(parts[parts.length - 1])) parts.pop();
    return parts.join('.');
  });
  const parents = new Map<string, string>();
  const shared = new Set<KeyedEntry[]>();
  for (const [code, members] of holders) {
    let above: KeyedEntry[] | undefined;
    for (let end = code.lastIndexOf('.'); end > 0 && !above; end = code.lastIndexOf('.', end - 1))
      above = holders.get(code.slice(0, end));
    if (above?.length === 1) for (const { key } of members) parents.set(key, above[0].key);
    else if (above) shared.add(above);
  }
  const note = `Rows that share an outline number are read as tasks, not as summaries: ${rowsOf([...shared].flat())}.`;
  return { column, parents, notes: shared.size > 0 ? [note] : [] };
}

/** Rows copied out of a scheduler keep their outline only as spaces before the names, so many to a level. */
function byIndent(entries: KeyedEntry[], indents: number[]): Nesting | undefined {
  const steps = indents.map((indent) => indent - indents[0]);
  const step = steps.find(Boolean) ?? 0;
  if (step < 2 || steps.some((other) => other < 0 || other % step !== 0)) return undefined;
  return { parents: parentsByLevel(entries, steps), notes: ['Indented names are taken for subtasks.'] };
}

function nestingOf(entries: KeyedEntry[], layout: TaskRows, indents: number[]): Nesting {
  const filled = (column: number): boolean => entries.some((entry) => cellOf(entry, column));
  const [level, number] = [layout.outlineLevels, layout.outlineNumbers].map((columns) =>
    columns.find(filled),
  );
  if (level !== undefined) return byLevel(entries, level);
  if (number !== undefined) return byNumber(entries, number);
  // Operation 10.1 may as well be one that was put in after operation 10.
  const dotted = layout.ids.find((column) => byNumber(entries, column).parents.size > 0);
  const notes = (dotted === undefined ? [] : [dotted]).map(
    (column) =>
      `Every row is read as a task. If ${quoted(layout.titles[column])} holds outline numbers, with summaries, head it "WBS".`,
  );
  return byIndent(entries, indents) ?? { parents: new Map(), notes };
}

/** `entries` has one row for each key, and `indents` the spaces before each one's name. */
export function outlineOf(entries: KeyedEntry[], layout: TaskRows, indents: number[]): Outline {
  const { parents, column, notes, faults = [] } = nestingOf(entries, layout, indents);
  const subtasks = new Map([...parents.values()].map((key): [string, string[]] => [key, []]));
  for (const { key } of entries) {
    if (subtasks.has(key)) continue;
    for (let above = parents.get(key); above !== undefined; above = parents.get(above))
      subtasks.get(above)?.push(key);
  }
  const marked = (entry: KeyedEntry): boolean =>
    layout.summaryMarks.some((mark) => /^(yes|true)$/i.test(cellOf(entry, mark)));
  const reason = 'this is marked as a summary, but no "Outline Level" or "WBS" puts a task beneath it';
  const empty = faults.length > 0 ? [] : entries.filter((entry) => marked(entry) && !subtasks.has(entry.key));
  return { subtasks, column, notes, faults: [...faults, ...empty.map(({ row }) => ({ row, reason }))] };
}
