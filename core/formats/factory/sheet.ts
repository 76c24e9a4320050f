/** Whatever its format, a file to import becomes sheets of cells, and a mapping says what the cells mean. */
import type { TableName } from '../../factory/schema.ts';
import type { DecimalMark } from '../../input/numbers.ts';

/** Headings are looked for in this many rows from the top. */
export const HEADING_ROWS = 40;

export type Cell = string | number;

export interface Sheet {
  name: string;
  rows: Cell[][];
  /** What the user calls each row, where that is not "row n": "line 7", "tool 3". */
  places?: string[];
  /** The table that the format is for. */
  table?: TableName;
  /** The decimal mark that the format implies, unless the cells show another. */
  decimal?: DecimalMark;
  /** Whether a comma separates the cells, so that a decimal comma without quotes splits one. */
  hasCommas?: boolean;
  /** That of a text file which is not Unicode. */
  codePage?: string;
  /** What was left out on the way. */
  notes?: string[];
}

/** Where a field's values come from. */
export interface FieldSource {
  column?: number;
  /** The unit of the numbers that have none of their own. */
  unit?: string;
  /** For the rows that have none: in the column, from their other cells, or in the factory. */
  value?: string;
}

export interface Mapping {
  /** Without one, the sheet is left out. */
  table?: TableName;
  /** The index of the row of headings; −1 for none. */
  heading: number;
  /** The indices of the first and last rows to take, if not all under the heading. */
  first?: number;
  last?: number;
  fields: Partial<Record<string, FieldSource>>;
  /** A column that gives the unit of each row's lengths. */
  unitColumn?: number;
  /** A column such as "Tool #", which tells rows of one name apart. */
  numberColumn?: number;
  /** The unit of lengths for which nothing else gives one. */
  units?: 'mm' | 'in';
  decimal?: DecimalMark;
}

export const isBlank = (cell: Cell | undefined): boolean => String(cell ?? '').trim() === '';

export const placeOf = (sheet: Sheet, row: number): string => sheet.places?.[row] ?? `row ${row + 1}`;

/** "A", … "Z", "AA". */
export const columnLetter = (column: number): string =>
  (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

/** "line 3, line 9 and 12 more" */
export function listSome(items: string[], most = 3): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
