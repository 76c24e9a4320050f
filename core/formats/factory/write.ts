/** The factory's tables as CSV or as a workbook, under headings that an import reads back. */
import { MM_PER, type Units } from '../../design/units.ts';
import type { Values } from '../../factory/changes.ts';
import type { TableName } from '../../factory/schema.ts';
import { columnsOf, headingOf, TABLE_FACTS } from '../../tables/columns.ts';
import { LENGTH } from '../../tables/measures.ts';
import { writeCsv } from '../csv.ts';
import type { TableExport } from '../names.ts';
import { writeWorkbook } from '../workbook.ts';
import type { Cell } from './sheet.ts';

export interface ExportedTable {
  table: TableName;
  rows: readonly Values[];
}

/** The headings, and then the rows. */
function cellsOf({ table, rows }: ExportedTable, units: Units): Cell[][] {
  const columns = columnsOf(table);
  const cells = rows.map((row) =>
    columns.map(({ field, measure }) => {
      const value = row[field] ?? '';
      return typeof value === 'number' && measure === LENGTH
        ? Number((value / MM_PER[units]).toPrecision(12))
        : value;
    }),
  );
  return [columns.map((column) => headingOf(column, units)), ...cells];
}

/** A CSV file holds the first of the tables. */
export async function writeTables(
  format: TableExport,
  tables: ExportedTable[],
  units: Units,
): Promise<Uint8Array> {
  if (format === 'csv') return writeCsv(cellsOf(tables[0], units));
  return writeWorkbook((workbook) => {
    for (const exported of tables) {
      const cells = cellsOf(exported, units);
      const sheet = workbook.addWorksheet(TABLE_FACTS[exported.table].label, {
        views: [{ state: 'frozen', xSplit: 1, ySplit: 1 }],
      });
      for (const row of cells) sheet.addRow(row.map((cell) => (cell === '' ? null : cell)));
      sheet.getRow(1).font = { bold: true };
      sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: cells[0].length } };
      columnsOf(exported.table).forEach(({ type }, i) => {
        const widest = Math.max(...cells.slice(0, 500).map((row) => String(row[i]).length));
        const column = sheet.getColumn(i + 1);
        column.width = Math.min(50, widest + 4);
        // Or else a thread typed in as 10-32 becomes a date.
        if (type === 'text') column.numFmt = '@';
      });
    }
  });
}
