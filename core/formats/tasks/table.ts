/**
 * A spreadsheet with a column of tasks and a column of their predecessors, wherever in the sheet its heading is.
 * Predecessors may be given by name or by id. Columns for machine, setup and tool make each change cost 1.
 */
import { didYouMean, InputError } from '../../input/errors.ts';
import { groupBy, least, sum } from '../../maths/collections.ts';
import { checkTaskCount } from '../../oracle/alternatives.ts';
import { before } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';

const HEADING_ROWS = 100;
const NAME =
  /^(tasks?|activit(y|ies)|operations?|steps?|jobs?|op|element|vorgang|aufgabe|tache|tarea)?( ?name)?$/;
const ID = /^((task|activity|operation|op|step|job) ?)?(id|no|nr|number|code|#)$/;
const PREDECESSORS =
  /\b(preds?|predeces|prerequisite|depend|preceded|precedence|preceding|after\b|follows|requires|vorganger)/;
const CHANGES = /^(machine|setup|tool)$/;
const REMARK = /^(# |```)/;
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt):?$/i;
const NONE = /^(|[-–—]+|none|nil|n\/?a|0)$/i;

/** Microsoft Project writes the usual kind of link as "3FS", perhaps with a lag. */
const FINISH_TO_START = /^(\d+)\s*FS(\s*[+-].*)?$/i;

interface Layout {
  /** The index of the heading's row; −1 for none. */
  heading: number;
  keys: number[];
  predecessors: number[];
  changes: number[];
  /** In a CSV, an unquoted list in the last column spills into further cells, from here. */
  spill: number;
}

const plain = (heading: string): string =>
  heading
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}|\(.*?\)|[.:*]/gu, '')
    .replace(/[\s_-]+/g, ' ')
    .trim();

/** An apostrophe before a formula's sign is only there to keep it text. */
const cleaned = (cell: string): string =>
  cell
    .replace(/^'(?=[=+\-@])/, '')
    .replace(/[^\S\n]+/g, ' ')
    .trim()
    .normalize();

function layoutOf(rows: string[][]): Layout | undefined {
  for (const [heading, row] of rows.slice(0, HEADING_ROWS).entries()) {
    const titles = row.map(plain);
    const columns = (pattern: RegExp): number[] =>
      titles.flatMap((title, column) => (title && pattern.test(title) ? [column] : []));
    const predecessors = columns(PREDECESSORS);
    const keys = [...columns(NAME), ...columns(ID)];
    if (keys.length === 0 || predecessors.length === 0) continue;
    const last = titles.reduce((end, title, column) => (title ? column : end), 0);
    return {
      heading,
      keys,
      predecessors,
      changes: columns(CHANGES),
      spill: predecessors.includes(last) ? last + 1 : Infinity,
    };
  }
  return undefined;
}

export const hasHeading = (rows: string[][]): boolean => layoutOf(rows) !== undefined;

/** Finds a task by its exact key; else in any letter case, or as the same number, if only one fits. */
function finder(keys: string[]): (text: string) => string | undefined {
  const loose = (text: string): string =>
    /^\d+(\.0*)?$/.test(text) ? String(Number(text)) : text.toLowerCase();
  const exact = new Set(keys);
  const similar = groupBy(exact, loose);
  return (text) => {
    const others = similar.get(loose(FINISH_TO_START.exec(text)?.[1] ?? text));
    return exact.has(text) ? text : others?.length === 1 ? others[0] : undefined;
  };
}

/** Splits a cell into keys. A name may itself hold a separator, so the longest run that is a key is taken first. */
function splitCell(
  cell: string,
  find: (text: string) => string | undefined,
): { keys: string[]; unknown: string[] } {
  const pieces = cell.split(/([,;|\n])/);
  const found: ReturnType<typeof splitCell> = { keys: [], unknown: [] };
  for (let from = 0, until = 0; from < pieces.length; from = until + 2) {
    const run = (): string =>
      cleaned(
        pieces
          .slice(from, until + 1)
          .join('')
          .replaceAll('\n', ' '),
      );
    for (until = Math.min(pieces.length - 1, from + 8); until > from && find(run()) === undefined;)
      until -= 2;
    const words = (find(run()) === undefined ? run().split(/ (?:and |& )?/) : [run()]).map(find);
    if (words.every((key) => key !== undefined)) found.keys.push(...words);
    else if (!NONE.test(run())) found.unknown.push(run());
  }
  return found;
}

interface Entry {
  row: number;
  cells: string[];
  predecessors: string;
}

function entriesOf(rows: string[][], { heading, predecessors, spill }: Layout): Entry[] {
  return rows
    .map((cells, index) => ({ row: index + 1, cells }))
    .filter(
      ({ row, cells }) =>
        row > heading + 1 &&
        cells.some(Boolean) &&
        !(cells.length === 1 && REMARK.test(cells[0])) &&
        cells.join() !== rows[heading]?.join(),
    )
    .map((entry) => ({
      ...entry,
      predecessors: entry.cells
        .filter((_, column) => predecessors.includes(column) || column >= spill)
        .join('\n'),
    }));
}

/** Without a heading, the first two columns are taken, provided that the first task has no predecessor. */
function bareLayout(rows: string[][]): Layout {
  const [first] = rows.filter((cells) => cells.some(Boolean));
  if (
    first &&
    NONE.test(first[1] ?? '') &&
    rows.some((cells) => cells[1]) &&
    rows.every((cells) => !cells[2])
  ) {
    return { heading: -1, keys: [0], predecessors: [1], changes: [], spill: Infinity };
  }
  throw new InputError(first ? 'no row has the headings "Task" and "Predecessors"' : 'there are no rows');
}

export function readTable(cells: string[][]): CostedProblem {
  const rows = cells.map((row) => row.map(cleaned));
  const layout = layoutOf(rows) ?? bareLayout(rows);
  const entries = entriesOf(rows, layout).filter(
    (entry) => entry.predecessors.trim() || layout.keys.some((column) => entry.cells[column]),
  );
  const last = entries.at(-1);
  if (last && !last.predecessors.trim() && last.cells.some((cell) => TOTAL.test(cell))) entries.pop();
  const columnOf = (column: number): string[] =>
    entries.map((entry) => entry.cells[column]?.replaceAll('\n', ' ') ?? '');

  const readings = layout.keys.map((column) => {
    const keys = columnOf(column);
    const find = finder(keys.filter(Boolean));
    return { keys, links: entries.map((entry) => splitCell(entry.predecessors, find)) };
  });
  const faults = ({ keys, links }: (typeof readings)[number]): number =>
    sum(links, ({ unknown }) => unknown.length) +
    (1 - new Set(keys.filter(Boolean)).size / (keys.length + 1));
  const { keys, links } = least(readings, faults) ?? readings[0];
  checkTaskCount(new Set(keys).size);
  entries.forEach(({ row }, i) => {
    const [unknown] = links[i].unknown;
    if (!keys[i]) throw new InputError('this row has no task', { where: `row ${row}` });
    if (unknown === undefined) return;
    throw new InputError(
      `the predecessor "${unknown}" of "${keys[i]}" is not a task${didYouMean(unknown, keys)}`,
      { where: `row ${row}` },
    );
  });

  // Tasks go by their names, even where ids link them, as long as the names tell them apart.
  const labels = columnOf(layout.keys[0]);
  const nameOf = new Map(keys.map((key, i) => [key, labels[i]]));
  const distinct = new Set([...nameOf.values()].filter(Boolean)).size === nameOf.size;
  const name = (key: string): string => (distinct && nameOf.get(key)) || key;
  return {
    tasks: [...nameOf.keys()].map(name),
    constraints: links.flatMap((link, i) => link.keys.map((key) => before(name(key), name(keys[i])))),
    groups: layout.changes.flatMap((column) => {
      const values = columnOf(column);
      const sharing = groupBy(keys.keys(), (i) => values[i].toLowerCase());
      return [...sharing]
        .filter(([value]) => value)
        .map(([, members]) => ({ cost: 1, tasks: members.map((i) => name(keys[i])) }));
    }),
  };
}
