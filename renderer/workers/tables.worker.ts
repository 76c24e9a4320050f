/** Importing and exporting the factory's tables. A file stays here while it is mapped; the page sees only its start. */
import './no-eval.ts';
import { expose } from 'comlink';
import type { Change, StoredFactory } from '../../core/factory/changes.ts';
import type { TableName } from '../../core/factory/schema.ts';
import { guessMapping } from '../../core/formats/factory/headings.ts';
import { describeImport, planImport, type SheetImport } from '../../core/formats/factory/import.ts';
import { readSheets } from '../../core/formats/factory/read.ts';
import type { Mapping, Sheet } from '../../core/formats/factory/sheet.ts';
import { writeTables } from '../../core/formats/factory/write.ts';
import { readingAt } from '../../core/input/errors.ts';

const SHOWN_ROWS = 100;

/** `rows` are only the first; `length` counts them all. */
export interface SheetStart extends Pick<Sheet, 'name' | 'rows' | 'table' | 'codePage'> {
  length: number;
}

export interface Preview {
  /** Each with its first rows, the faulty ones first, and with the number of them all. */
  sheets: (SheetImport & { rowCount: number; problemCount: number })[];
  summary: string;
  changeCount: number;
}

let sheets: Sheet[] = [];
let factory: StoredFactory;
let changes: Change[] = [];

const api = {
  write: writeTables,
  /** A lone sheet whose headings say nothing is taken to be of the table that is on show. */
  async open(
    file: string,
    bytes: Uint8Array,
    onShow: TableName,
    codePage?: string,
  ): Promise<{ starts: SheetStart[]; mappings: Mapping[] }> {
    sheets = await readingAt({ file }, readSheets(file, bytes, codePage));
    const mappings = sheets.map((sheet) => guessMapping(sheet));
    return {
      starts: sheets.map(({ rows, ...sheet }) => ({
        ...sheet,
        places: undefined,
        rows: rows.slice(0, SHOWN_ROWS),
        length: rows.length,
      })),
      mappings:
        sheets.length === 1 && !mappings[0].table ? [guessMapping(sheets[0], { table: onShow })] : mappings,
    };
  },
  guess: (sheet: number, given: { table?: TableName; heading?: number }): Mapping =>
    guessMapping(sheets[sheet], given),
  prepare(snapshot: StoredFactory): void {
    factory = snapshot;
  },
  preview(mappings: Mapping[], replace: boolean, skipFaulty: boolean): Preview {
    const planned = planImport(factory, sheets, mappings, replace, skipFaulty);
    ({ changes } = planned);
    return {
      sheets: planned.sheets.map(({ rows, notes, problems, skipped }) => ({
        notes,
        skipped:
          skipped.length > SHOWN_ROWS
            ? [...skipped.slice(0, SHOWN_ROWS), `… and ${skipped.length - SHOWN_ROWS} more`]
            : skipped,
        rows: [
          ...rows.filter(({ faults }) => faults.length > 0),
          ...rows.filter(({ faults }) => faults.length === 0),
        ].slice(0, SHOWN_ROWS),
        problems: problems.slice(0, SHOWN_ROWS),
        rowCount: rows.length,
        problemCount: problems.length,
      })),
      summary: describeImport(planned),
      changeCount: changes.length,
    };
  },
  /** Those of the last preview. */
  changes: (): Change[] => changes,
};

export type TablesApi = typeof api;
expose(api);
