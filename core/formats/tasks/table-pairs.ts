/** A spreadsheet with a row for each pair of tasks. */
import { groupBy, sum } from '../../maths/collections.ts';
import { before } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { limitConstraints } from './limits.ts';
import { NONE, type PairRows } from './table-layout.ts';
import { cleaned, likeness, quoted, refuseRows, type Entry } from './table-rows.ts';

/** Every name in a list of pairs makes a task, so a second spelling of one would make two. */
function checkSpellings(uses: { name: string; row: number }[]): void {
  const alike = groupBy(uses, ({ name }) => likeness(name));
  refuseRows(
    [...alike.values()].flatMap(([first, ...others]) =>
      others
        .filter(({ name }) => name !== first.name)
        .map(({ name, row }) => ({
          row,
          reason: `${quoted(name)} is ${quoted(first.name)} in row ${first.row}; spell them alike, or name two tasks apart`,
        })),
    ),
  );
}

/** A cell is a list if some part of it stands alone in another cell; else it is one name, commas and all. */
export function readPairs(entries: Entry[], { earlier, later }: PairRows): CostedProblem {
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
