/** The cells of an Excel workbook. */
import { strFromU8, strToU8, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { at, InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import { counted } from '../maths/words.ts';
import { limitCells, limitPlace, withinLimits } from './grid.ts';
import { eachTag } from './xml-tags.ts';
import { unpack } from './zip.ts';

/** Not drawings, nor the data that other programs keep in a workbook. */
const WANTED = /^xl\/(?!drawings\/|charts\/|pivotCache\/).*\.(xml|rels)$/i;

const MAX_UNPACKED_MIB = 128;
const MAX_SHEETS = 200;
/** The reader's time grows with the square of the distance from one tag to the next. */
const MAX_TAG = 100_000;
const LONG_TAG = new RegExp(`<[^<]{${MAX_TAG}}`);

export interface Worksheet {
  name: string;
  /** Numbers stay numbers. A date is written as 2024-01-31, and an empty cell as ''. */
  rows: (string | number)[][];
}

const damaged = (): InputError =>
  new InputError('this is not an Excel workbook, or it is damaged or has a password');

/** "AB12" is in column 28. */
function columnOf(letters: string): number {
  return letters.split('').reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);
}

/** The reader fills in every cell up to the furthest one, so a single far address would take all the memory. */
function checkExtents(files: Record<string, Uint8Array>): void {
  let [sheets, cells] = [0, 0];
  for (const [name, bytes] of Object.entries(files)) {
    const xml = strFromU8(bytes);
    if (LONG_TAG.test(xml))
      throw new InputError(`a tag and its text may have at most ${counted(MAX_TAG, 'character')}`, {
        where: name,
      });
    if (!/[<:]sheet(s|Data)\b/.test(xml)) continue;
    let [rows, height, width, column] = [0, 0, 0, 0];
    at({ where: name }, () =>
      eachTag(xml, (tag, { r: address }) => {
        if (tag === 'sheet') atMost(++sheets, MAX_SHEETS, 'sheets');
        else if (tag === 'row') rows = Math.max(rows + 1, Number(address) || 0);
        else if (tag === 'c') {
          const [, letters = '', row = 0] = /^(\D*)(.*)$/s.exec(address ?? '') ?? [];
          [rows, column] = [Math.max(rows, Number(row) || 0), columnOf(letters)];
        } else if (column > 0 && (tag === 'v' || tag === 'is')) {
          [height, width] = [rows, Math.max(width, column)];
          limitPlace(rows, column);
        }
      }),
    );
    limitCells((cells += Math.max(rows, height * width)));
  }
}

/** The reader takes #REF! and its like for empty cells, which would hide them. */
function withErrorsAsText(file: Uint8Array): Uint8Array {
  const xml = strFromU8(file);
  return xml.includes(' t="e"') ? strToU8(xml.replace(/(<(?:\w+:)?c [^<>]*?\bt=)"e"/g, '$1"str"')) : file;
}

function valueOf(cell: unknown): string | number {
  if (cell instanceof Date) return cell.toISOString().slice(0, 10);
  if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
  return typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean'
    ? String(cell)
    : '';
}

export async function readWorksheets(bytes: Uint8Array): Promise<Worksheet[]> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw damaged();
  const files = unpack(bytes, WANTED, MAX_UNPACKED_MIB);
  checkExtents(files);
  for (const name of Object.keys(files)) files[name] = withErrorsAsText(files[name]);
  try {
    // Given packed files, the reader would start workers that the page's policy forbids.
    const sheets = await readWorkbook(zipSync(files, { level: 0 }).slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: withinLimits(data.map((row) => row.map(valueOf))),
    }));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
}
