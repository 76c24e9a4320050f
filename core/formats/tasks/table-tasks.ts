/** A spreadsheet with a row for each task. Columns for machine, setup and tool make each change cost 1. */
import { groupBy, sum } from '../../maths/collections.ts';
import { listOf } from '../../maths/words.ts';
import { checkTaskCount } from '../../oracle/alternatives.ts';
import { before } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { limitConstraints } from './limits.ts';
import { arrowsOf, unknownLinks } from './table-arrows.ts';
import { keyingOf, linkCells, type KeyedEntry } from './table-keys.ts';
import type { TaskRows } from './table-layout.ts';
import { outlineOf } from './table-outline.ts';
import {
  cellOf,
  likeness,
  MAX_NAMED,
  quoted,
  refuseRows,
  rowsOf,
  type Entry,
  type Fault,
} from './table-rows.ts';
import { sectionNotes, withoutSections } from './table-sections.ts';

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt):?$/i;

/** Tasks go by their names, even where ids link them. A name that several share gets the id too. */
function namesByKey(keys: string[], labels: string[]): Map<string, string> {
  const labelOf = new Map<string, string>();
  keys.forEach((key, i) => labelOf.set(key, labelOf.get(key) || labels[i]));
  const sharing = groupBy(labelOf.keys(), (key) => labelOf.get(key) || key);
  const taken = new Set(sharing.keys());
  const names = new Map<string, string>();
  for (const key of labelOf.keys()) {
    let name = labelOf.get(key) || key;
    if (sharing.get(name)?.length !== 1) while (taken.has(name)) name = `${name} (${key})`;
    taken.add(name);
    names.set(key, name);
  }
  return names;
}

function taskRows(all: Entry[], layout: TaskRows): Entry[] {
  const linksOf = (entry: Entry): string[] => linkCells(entry, layout).filter(Boolean);
  const naming = [...layout.names, ...layout.keys];
  const entries = all.filter(
    (entry) => linksOf(entry).length > 0 || naming.some((column) => entry.cells[column]),
  );
  limitConstraints(sum(entries.flatMap(linksOf), (cell) => cell.split(/[,;|\n]/).length));
  const last = entries.at(-1);
  if (last && linksOf(last).length === 0 && last.cells.some((cell) => TOTAL.test(cell))) entries.pop();
  return entries;
}

/** The rows of one task that differ, in a column, from the first of them to fill it. */
function differences(rows: KeyedEntry[], column: number): [KeyedEntry, KeyedEntry][] {
  const [first, ...others] = rows.filter((entry) => cellOf(entry, column));
  return others
    .filter((other) => likeness(cellOf(other, column)) !== likeness(cellOf(first, column)))
    .map((other) => [first, other]);
}

/** A task may have a row for each of its links. Under two names, though, its rows are two tasks with one id. */
function clashesIn(rows: KeyedEntry[], layout: TaskRows): Fault[] {
  const numbered = !Number.isNaN(Number(rows[0].key));
  // Beside a task's name, a description may be that of the link; beside a number, it is the name.
  return [...layout.names, ...(numbered && layout.ids.length === 0 ? layout.descriptions : [])].flatMap(
    (column) =>
      differences(rows, column).flatMap((pair) => {
        const [first, other] = pair;
        const names = pair.map((entry) => cellOf(entry, column));
        // A column such as Step may just number the rows.
        if (!numbered && names.every((name) => /^\d+$/.test(name))) return [];
        const [one, another] = names.map(quoted);
        const reason = `${another} has the ID ${quoted(other.key)}, as has ${one} in row ${first.row}; give each task its own`;
        return { row: other.row, reason };
      }),
  );
}

function mergerNotes(repeated: KeyedEntry[][], { titles, predecessors, successors }: TaskRows): string[] {
  const details = [...titles.keys()].filter(
    (column) => titles[column] && ![...predecessors, ...successors].includes(column),
  );
  const mergers = repeated
    .filter((rows) => details.some((column) => differences(rows, column).length > 0))
    .map((rows) => `${quoted(rows[0].key)} (${rowsOf(rows)})`);
  return mergers.length > 0
    ? [`Read as one task, though its rows differ: ${listOf(mergers, MAX_NAMED)}.`]
    : [];
}

/** `indentOf` gives the spaces that stood before a cell's text. `used` are the columns that were read. */
export function readTasks(
  all: Entry[],
  layout: TaskRows,
  indentOf: (row: number, column: number) => number,
): CostedProblem & { notes: string[]; used: (number | undefined)[] } {
  const keying = keyingOf(taskRows(all, layout), layout);
  const { entries, ...sections } = withoutSections(keying, layout);
  const nameColumn = layout.names[0] ?? layout.keys[0];
  const label = (entry: KeyedEntry): string => cellOf(entry, nameColumn) || entry.key;
  const byKey = [...groupBy(entries, ({ key }) => key).values()].filter(([{ key }]) => key);
  checkTaskCount(byKey.length);
  const firsts = byKey.map(([first]) => first);
  const repeated = byKey.filter((rows) => rows.length > 1);
  const outline = outlineOf(
    firsts,
    layout,
    firsts.map(({ row }) => indentOf(row, nameColumn)),
  );
  const { arrows, faults, notes: linkNotes } = arrowsOf(entries, outline.subtasks);
  const lacking = `this row has no ${keying.column === nameColumn ? 'task' : 'ID'}`;
  refuseRows([
    ...entries.filter(({ key }) => !key).map(({ row }) => ({ row, reason: lacking })),
    ...repeated.flatMap((rows) => clashesIn(rows, layout)),
    ...(outline.faults ?? []),
    ...unknownLinks(entries, label),
    ...faults,
  ]);

  const tasks = entries.filter(({ key }) => !outline.subtasks.has(key));
  const summaries = firsts
    .filter(({ key }) => outline.subtasks.has(key))
    .map((entry) => quoted(label(entry)));
  const names = namesByKey(
    tasks.map(({ key }) => key),
    tasks.map((entry) => cellOf(entry, nameColumn)),
  );
  const name = (key: string): string => names.get(key) ?? key;
  return {
    tasks: [...names.values()],
    // A sheet with both columns gives each constraint twice.
    constraints: [
      ...new Map(arrows.map(([from, to]) => [`${from}\n${to}`, before(name(from), name(to))])).values(),
    ],
    groups: layout.changes.flatMap((column) =>
      [...groupBy(tasks, (entry) => likeness(cellOf(entry, column)))]
        .filter(([value]) => value)
        .map(([, members]) => ({ cost: 1, tasks: members.map(({ key }) => name(key)) })),
    ),
    notes: [
      keying.guess
        ? `No column of IDs fits the links, so they are taken for ${keying.guess}. This is a guess: check the arrows.`
        : [],
      outline.notes ?? [],
      summaries.length > 0
        ? `Summaries are not tasks, and their links apply to their subtasks: ${listOf(summaries, MAX_NAMED)}.`
        : [],
      sectionNotes(
        sections.leftOut,
        sections.doubtful.filter(({ key }) => names.has(key)),
      ),
      mergerNotes(repeated, layout),
      linkNotes,
    ].flat(),
    used: [
      nameColumn,
      keying.column,
      outline.column,
      ...layout.predecessors,
      ...layout.successors,
      ...layout.changes,
    ],
  };
}
