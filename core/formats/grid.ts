/** The limits of a spreadsheet, whether it comes as CSV or as a workbook. */
import { atMost } from '../input/limits.ts';
import { MAX_FILE_BYTES } from '../input/text.ts';

const MAX_CELLS = 5_000_000;
const MAX_COLUMNS = 1000;
const MAX_ROWS = 200_000;
/** As in Excel. */
const MAX_CELL_LENGTH = 32_767;

export const limitCells = (count: number): void => atMost(count, MAX_CELLS, 'cells, empty ones included');

/** For a cell that holds something. Both numbers count from 1. */
export function limitPlace(row: number, column = 1): void {
  atMost(row, MAX_ROWS, 'rows');
  if (column > MAX_COLUMNS) atMost(column, MAX_COLUMNS, 'columns', { where: `row ${row}` });
}

/** Spreadsheets write out empty cells that were only formatted. Those beyond the limits are dropped. */
export function withinLimits<C extends string | number>(rows: C[][]): C[][] {
  let characters = 0;
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (cell === '') return;
      const length = typeof cell === 'string' ? cell.length : 0;
      limitPlace(row + 1, column + 1);
      if (length > MAX_CELL_LENGTH)
        atMost(length, MAX_CELL_LENGTH, 'characters in a cell', { where: `row ${row + 1}` });
      characters += length;
    }),
  );
  atMost(characters, MAX_FILE_BYTES, 'characters in a sheet');
  return rows
    .slice(0, MAX_ROWS)
    .map((cells) => (cells.length > MAX_COLUMNS ? cells.slice(0, MAX_COLUMNS) : cells));
}
