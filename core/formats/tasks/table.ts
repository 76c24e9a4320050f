/**
 * A spreadsheet with a row for each task and its predecessors or successors, by name or by id; or with a row for
 * each pair of tasks. Columns for machine, setup and tool make each change cost 1.
 */
import { didYouMean, InputError } from '../../input/errors.ts';
import { groupBy, least, sum } from '../../maths/collections.ts';
import { checkTaskCount } from '../../oracle/alternatives.ts';
import { before } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { withoutFormulaGuard } from '../csv.ts';
import { limitConstraints } from './limits.ts';
import { layoutOf, NONE, type PairRows, type TaskRows } from './table-layout.ts';

const REMARK = /^# /;
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt):?$/i;

/** Microsoft Project writes the usual kind of link as "3FS", perhaps with a lag. */
const FINISH_TO_START = /^(\d+)\s*FS(\s*[+-].*)?$/i;

const cleaned = (cell: string): string =>
  withoutFormulaGuard(cell)
    .replace(/[^\S\n]+/g, ' ')
    .trim()
    .normalize();

/** The same for spellings that differ only in case, in width or by a full stop. */
const likeness = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\.$/, '');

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
}

function entriesOf(rows: string[][], heading: number): Entry[] {
  return rows
    .map((cells, index) => ({ row: index + 1, cells }))
    .filter(
      ({ row, cells }) =>
        row > heading + 1 &&
        cells.some(Boolean) &&
        !(cells.length === 1 && REMARK.test(cells[0])) &&
        cells.join() !== rows[heading]?.join(),
    );
}

/** Every name in a list of pairs makes a task, so a second spelling of one would make two. */
function checkSpellings(uses: { name: string; row: number }[]): void {
  const alike = groupBy(uses, ({ name }) => likeness(name));
  for (const [first, ...others] of alike.values()) {
    const other = others.find(({ name }) => name !== first.name);
    if (!other) continue;
    throw new InputError(
      `"${other.name}" is "${first.name}" in row ${first.row}; spell them alike, or name two tasks apart`,
      { where: `row ${other.row}` },
    );
  }
}

/** A cell is a list if some part of it stands alone in another cell; else it is one name, commas and all. */
function readPairs(entries: Entry[], { earlier, later }: PairRows): CostedProblem {
  const cells = entries.map((entry) => [earlier, later].map((column) => entry.cells[column] ?? ''));
  const whole = new Set(cells.flat());
  const namesIn = (cell: string): string[] => {
    const parts = cell
      .split(/[,;|\n]/)
      .map(cleaned)
      .filter(Boolean);
    const names = parts.some((part) => whole.has(part)) ? parts : [cell.replaceAll('\n', ' ')];
    // With no column of tasks to say otherwise, 0 is a task: such lists often count from it.
    return names.filter((name) => name === '0' || !NONE.test(name));
  };
  const pairs = cells.map((pair) => pair.map(namesIn));
  limitConstraints(sum(pairs, ([froms, tos]) => froms.length * tos.length));
  checkSpellings(pairs.flatMap((pair, i) => pair.flat().map((name) => ({ name, row: entries[i].row }))));
  return {
    tasks: [...new Set(pairs.flat(2))],
    constraints: pairs.flatMap(([froms, tos]) => froms.flatMap((from) => tos.map((to) => before(from, to)))),
  };
}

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

function readTasks(all: Entry[], layout: TaskRows): CostedProblem {
  const linksOf = ({ cells }: Entry): string[] =>
    [layout.predecessors, layout.successors].map((columns) =>
      cells
        .filter((_, column) => columns.includes(Math.min(column, layout.last)))
        .join('\n')
        .trim(),
    );
  const linked = (entry: Entry): boolean => linksOf(entry).some(Boolean);
  const entries = all.filter((entry) => linked(entry) || layout.keys.some((column) => entry.cells[column]));
  limitConstraints(sum(entries.flatMap(linksOf), (cell) => (cell ? cell.split(/[,;|\n]/).length : 0)));
  const last = entries.at(-1);
  if (last && !linked(last) && last.cells.some((cell) => TOTAL.test(cell))) entries.pop();
  const columnOf = (column: number): string[] =>
    entries.map((entry) => entry.cells[column]?.replaceAll('\n', ' ') ?? '');

  const readings = layout.keys.map((column) => {
    const keys = columnOf(column);
    const find = finder(keys.filter(Boolean));
    return { keys, links: entries.map((entry) => linksOf(entry).map((cell) => splitCell(cell, find))) };
  });
  const faults = ({ keys, links }: (typeof readings)[number]): number =>
    sum(links.flat(), ({ unknown }) => unknown.length) +
    (1 - new Set(keys.filter(Boolean)).size / (keys.length + 1));
  const { keys, links } = least(readings, faults) ?? readings[0];
  checkTaskCount(new Set(keys).size);
  entries.forEach(({ row }, i) => {
    if (!keys[i]) throw new InputError('this row has no task', { where: `row ${row}` });
    ['predecessor', 'successor'].forEach((role, side) => {
      const [unknown] = links[i][side].unknown;
      if (unknown === undefined) return;
      const hint = didYouMean(unknown, keys) || '; every task needs a row of its own';
      throw new InputError(`the ${role} "${unknown}" of "${keys[i]}" is not a task${hint}`, {
        where: `row ${row}`,
      });
    });
  });

  const names = namesByKey(keys, columnOf(layout.keys[0]));
  const name = (key: string): string => names.get(key) ?? key;
  const constraints = links.flatMap(([predecessors, successors], i) => [
    ...predecessors.keys.map((key) => before(name(key), name(keys[i]))),
    ...successors.keys.map((key) => before(name(keys[i]), name(key))),
  ]);
  return {
    tasks: [...names.values()],
    // A sheet with both columns gives each constraint twice.
    constraints: [...new Map(constraints.map((link) => [`${link.from}\n${link.to}`, link])).values()],
    groups: layout.changes.flatMap((column) => {
      const values = columnOf(column);
      const sharing = groupBy(keys.keys(), (i) => likeness(values[i]));
      return [...sharing]
        .filter(([value]) => value)
        .map(([, members]) => ({ cost: 1, tasks: members.map((i) => name(keys[i])) }));
    }),
  };
}

export function readTable(cells: string[][]): CostedProblem {
  const rows = cells.map((row) => row.map(cleaned));
  const layout = layoutOf(rows);
  const entries = entriesOf(rows, layout.heading);
  return 'keys' in layout ? readTasks(entries, layout) : readPairs(entries, layout);
}
