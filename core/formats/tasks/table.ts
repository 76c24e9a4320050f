/** A spreadsheet with a row for each task and its predecessors or successors, or for each pair of tasks. */
import { listOf } from '../../maths/words.ts';
import { layoutOf } from './table-layout.ts';
import { readPairs } from './table-pairs.ts';
import { cleaned, quoted, type Entry, type NotedProblem } from './table-rows.ts';
import { readTasks } from './table-tasks.ts';

const REMARK = /^# /;
const MAX_UNUSED = 12;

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

export function readTable(cells: string[][]): NotedProblem {
  const rows = cells.map((row) => row.map(cleaned));
  const layout = layoutOf(rows);
  const entries = entriesOf(rows, layout.heading);
  const indentOf = (row: number, column: number): number =>
    Math.max(0, cells[row - 1][column]?.search(/\S/) ?? 0);
  const { used, notes, ...problem } =
    'keys' in layout
      ? readTasks(entries, layout, indentOf)
      : { ...readPairs(entries, layout), notes: [], used: [layout.earlier, layout.later] };
  const read = new Set(used);
  const unused = (rows[layout.heading] ?? [])
    .filter((title, column) => title && !read.has(column))
    .map(quoted);
  return {
    ...problem,
    notes: unused.length > 0 ? [...notes, `Columns not used: ${listOf(unused, MAX_UNUSED)}.`] : notes,
  };
}
