/** CSV for spreadsheets. */
import Papa from 'papaparse';
import { InputError } from '../input/errors.ts';

/** The byte-order mark makes Excel read UTF-8. Text that a spreadsheet would run as a formula gets a leading '. */
export function writeCsv(rows: (string | number)[][]): Uint8Array {
  const text = Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\r\n' });
  return new TextEncoder().encode(`\uFEFF${text}\r\n`);
}

/** Rows of cells, under whichever separator gives rows that `makesSense` accepts; else under the likeliest. */
export function readCsv(
  text: string,
  makesSense: (rows: string[][], separator: string) => boolean,
): string[][] {
  // Excel may name the separator on a line of its own. It is left as an empty row, to keep the rows' numbers.
  const declared = /^"?sep=(.)"?$/im.exec(text.slice(0, text.indexOf('\n')));
  const body = declared ? text.slice(declared[0].length) : text;
  const separators = declared ? [declared[1]] : [',', ';', '\t', '|'];
  const delimiter = separators.find((separator) =>
    makesSense(Papa.parse<string[]>(body, { delimiter: separator, preview: 100 }).data, separator),
  );
  const { data, errors } = Papa.parse<string[]>(body, {
    delimiter: delimiter ?? declared?.[1],
    newline: '\n',
  });
  const unclosed = errors.find(({ type }) => type === 'Quotes');
  if (unclosed)
    throw new InputError('a quotation is not closed where its cell ends', {
      where: `row ${(unclosed.row ?? 0) + 1}`,
    });
  return data;
}
