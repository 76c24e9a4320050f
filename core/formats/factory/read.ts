/** Any file that can be imported, as sheets. It is known by its content first, since files get renamed. */
import { InputError } from '../../input/errors.ts';
import { codePageOf, decodeText } from '../../input/text.ts';
import { readCsv, withoutFormulaGuard } from '../csv.ts';
import { formatOf } from '../names.ts';
import { entriesOf, unpack } from '../zip.ts';
import { fusionHeading, readFusionJson, readFusionRows } from './fusion.ts';
import { fieldsFound } from './headings.ts';
import { readLinuxCnc } from './linuxcnc.ts';
import { isBlank, listSome, placeOf, type Sheet } from './sheet.ts';

const ZIP = 'PK\x03\x04';
const MAX_LIBRARY_MIB = 64;

const startsWith = (bytes: Uint8Array, mark: string): boolean =>
  mark.split('').every((letter, i) => bytes[i] === letter.charCodeAt(0));

/** The JSON in a .tools file; undefined for a workbook. */
function packedLibrary(bytes: Uint8Array): Uint8Array | undefined {
  const names = entriesOf(bytes).map(({ name }) => name);
  if (names.includes('content.xml'))
    throw new InputError('this is an OpenDocument file; save it as .xlsx or .csv');
  if (names.some((name) => name.startsWith('xl/'))) return undefined;
  const json = Object.values(unpack(bytes, /^[^/]*\.json$/i, MAX_LIBRARY_MIB)).at(0);
  if (json) return json;
  throw new InputError('this archive is neither an Excel workbook nor a Fusion tool library');
}

function csvSheet(name: string, text: string): Sheet {
  const { rows, separator } = readCsv(text, (first) => fusionHeading(first) >= 0 || fieldsFound(first) >= 2);
  // Spreadsheets separate by commas only where the decimal mark is the point.
  const hasCommas = separator === ',';
  return {
    name,
    // Exports write ="007" to keep a number text.
    rows: rows.map((row) => row.map((cell) => withoutFormulaGuard(cell).replace(/^="(.*)"$/, '$1'))),
    hasCommas,
    decimal: hasCommas ? '.' : undefined,
  };
}

async function sheetsIn(file: string, bytes: Uint8Array, codePage: string | undefined): Promise<Sheet[]> {
  const name = file.replace(/\.[^.]*$/, '');
  if (startsWith(bytes, 'SQLite format 3'))
    throw new InputError('this is a database; restore it instead of importing it');
  if (startsWith(bytes, '\xd0\xcf\x11\xe0'))
    throw new InputError('this is an old .xls workbook, or one with a password; save it as a plain .xlsx');
  if (startsWith(bytes, ZIP)) {
    const library = packedLibrary(bytes);
    if (library) return [readFusionJson(name, decodeText(library))];
    const sheets = await (await import('../xlsx.ts')).readWorksheets(bytes);
    // A lone sheet is often called "Sheet1", and then the file's name says more.
    return sheets.length === 1 && /^\p{L}+ ?1$/u.test(sheets[0].name) ? [{ ...sheets[0], name }] : sheets;
  }
  const text = decodeText(bytes, codePage);
  if (!text.trim()) return [];
  if (formatOf(file, ['json', 'tools']) || /^\s*\{/.test(text)) return [readFusionJson(name, text)];
  if (formatOf(file, ['tbl']) || /^\s*T\d+ +P\d+ /i.test(text)) return [readLinuxCnc(name, text)];
  return [csvSheet(name, text)];
}

export async function readSheets(file: string, bytes: Uint8Array, codePage?: string): Promise<Sheet[]> {
  const sheets = (await sheetsIn(file, bytes, codePage)).filter(({ rows }) =>
    rows.some((row) => !row.every(isBlank)),
  );
  if (sheets.length === 0) throw new InputError('this file is empty');
  const guessed = startsWith(bytes, ZIP) ? undefined : codePageOf(bytes);
  return sheets.map((read) => {
    const sheet = fusionHeading(read.rows) < 0 ? read : readFusionRows(read);
    const garbled = sheet.rows.flatMap((row, i) =>
      row.some((cell) => String(cell).includes('\uFFFD')) ? placeOf(sheet, i) : [],
    );
    const notes = [
      ...(guessed && !codePage
        ? [
            `The file is not Unicode, and is read as ${guessed}. If its letters look wrong, name its encoding.`,
          ]
        : []),
      ...(garbled.length > 0 ? [`Some bytes are no letter, and show as \uFFFD: ${listSome(garbled)}.`] : []),
    ];
    return {
      ...sheet,
      codePage: guessed && (codePage ?? guessed),
      notes: [...notes, ...(sheet.notes ?? [])],
    };
  });
}
