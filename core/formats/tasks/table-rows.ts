/** The rows of a spreadsheet of tasks, and how they are named to the user. */
import { InputError } from '../../input/errors.ts';
import { groupBy } from '../../maths/collections.ts';
import { listOf } from '../../maths/words.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { withoutFormulaGuard } from '../csv.ts';

const MAX_FAULTS = 20;
/** The room in an error's message for causes. The rows that do not fit are given by number alone. */
const MAX_CAUSES = 680;
const MAX_QUOTED = 60;
export const MAX_NAMED = 6;

export interface Entry {
  /** As the spreadsheet numbers it. */
  row: number;
  cells: string[];
}

export interface Fault {
  row: number;
  reason: string;
}

export interface NotedProblem extends CostedProblem {
  /** What was assumed or left out in reading it, as sentences for the user. */
  notes?: string[];
}

export const cleaned = (cell: string): string =>
  withoutFormulaGuard(cell)
    .replace(/[^\S\n]+/g, ' ')
    .trim()
    .normalize();

/** The same for spellings that differ only in case, in width or by a full stop. */
export const likeness = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\.$/, '');

export const cellOf = ({ cells }: Entry, column: number): string =>
  cells[column]?.replaceAll('\n', ' ') ?? '';

export const quoted = (text: string): string =>
  `"${(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text).replace(/\s/g, ' ')}"`;

/** "row 3", "rows 3, 5 and 8". */
export function rowsOf(places: { row: number }[], most = MAX_NAMED): string {
  const rows = [...new Set(places.map(({ row }) => String(row)))];
  return `${rows.length > 1 ? 'rows' : 'row'} ${listOf(rows, most)}`;
}

/** One error for all the bad rows, each with its first fault, so that they can be mended at one go. */
export function refuseRows(faults: Fault[]): void {
  const [first, ...others] = [...groupBy(faults, ({ row }) => row).values()]
    .map(([fault]) => fault)
    .sort((a, b) => a.row - b.row);
  if (!first) return;
  const lines = [first.reason];
  for (const { row, reason } of others.slice(0, MAX_FAULTS - 1)) {
    if (lines.join().length + reason.length > MAX_CAUSES) break;
    lines.push(`Row ${row}: ${reason}`);
  }
  const rest = others.slice(lines.length - 1);
  if (rest.length > 0) lines.push(`Also at fault: ${rowsOf(rest, Math.max(1, MAX_FAULTS - lines.length))}`);
  const sentences = lines.map((line) => (lines.length === 1 || line.endsWith('?') ? line : `${line}.`));
  throw new InputError(sentences.join('\n'), { where: `row ${first.row}` });
}
