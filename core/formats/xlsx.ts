/** The cells of an Excel workbook. */
import { unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../input/errors.ts';

const MAX_UNPACKED_BYTES = 128 * 2 ** 20;

export interface Worksheet {
  name: string;
  /** Numbers stay numbers. A date is written as 2024-01-31, and an empty cell as ''. */
  rows: (string | number)[][];
}

export async function readWorksheets(bytes: Uint8Array): Promise<Worksheet[]> {
  let unpacked = 0;
  function wanted({ name, originalSize }: { name: string; originalSize: number }): boolean {
    if (!/\.(xml|rels)$/i.test(name)) return false;
    if ((unpacked += originalSize) <= MAX_UNPACKED_BYTES) return true;
    throw new InputError(`the workbook unpacks to over ${MAX_UNPACKED_BYTES / 2 ** 20} MiB`);
  }
  try {
    // Unpacked here, under the limit. Left to itself the reader would start workers that the page's policy forbids.
    const stored = zipSync(unzipSync(bytes, { filter: wanted }), { level: 0 });
    const sheets = await readWorkbook(stored.slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) =>
        row.map((cell) => {
          if (cell instanceof Date) return cell.toISOString().slice(0, 10);
          return typeof cell === 'number' ? cell : String(cell ?? '');
        }),
      ),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('this is not an Excel workbook, or it is damaged or has a password');
  }
}

/** Rows of text, for each sheet. */
export async function readXlsx(bytes: Uint8Array): Promise<string[][][]> {
  return (await readWorksheets(bytes)).map(({ rows }) => rows.map((row) => row.map(String)));
}
