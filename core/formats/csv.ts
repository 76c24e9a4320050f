/** CSV for spreadsheets. */
import Papa from 'papaparse';
import { InputError } from '../input/errors.ts';
import { limitCells, withinLimits } from './grid.ts';

const PREVIEW = 200;

/** The byte-order mark makes Excel read UTF-8. Text that a spreadsheet would run as a formula gets a leading '. */
export function writeCsv(rows: (string | number)[][]): Uint8Array {
  const text = Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\r\n' });
  return new TextEncoder().encode(`\uFEFF${text}\r\n`);
}

/** Separators within quotes count too: this is only to refuse a file before its cells fill the memory. */
function countCells(text: string, separators: string[]): number {
  let count = 0;
  for (const mark of ['\n', ...separators])
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

/** The top left corner of the table, under some separator. */
function previewOf(text: string, delimiter: string): string[][] {
  const { data } = Papa.parse<string[]>(text, { delimiter, preview: PREVIEW });
  return data.map((cells) => cells.slice(0, PREVIEW));
}

/** Rows of cells, under whichever separator gives rows that `makesSense` accepts; else under the likeliest. */
export function readCsv(
  text: string,
  makesSense: (rows: string[][]) => boolean,
): { rows: string[][]; separator: string } {
  // Excel may name the separator on a line of its own. It is left as an empty row, to keep the rows' numbers.
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(text);
  // So are the fences round a table that was copied from Markdown.
  const body = text.slice(declared?.[0].length).replace(/^```\w*$/gm, '');
  const separators = declared ? [declared[1]] : [',', ';', '\t', '|'];
  limitCells(countCells(body, separators));
  const { data, errors, meta } = Papa.parse<string[]>(body, {
    delimiter: declared?.[1] ?? separators.find((separator) => makesSense(previewOf(body, separator))),
    delimitersToGuess: separators,
    newline: '\n',
  });
  const unclosed = errors.find(({ type }) => type === 'Quotes');
  if (unclosed)
    throw new InputError('a quotation is not closed where its cell ends', {
      where: `row ${(unclosed.row ?? 0) + 1}`,
    });
  return { rows: withinLimits(data), separator: meta.delimiter };
}

/** Takes off the mark that `writeCsv` puts before text which a spreadsheet would run. */
export const withoutFormulaGuard = (cell: string): string => cell.replace(/^'(?=[=+\-@])/, '');
