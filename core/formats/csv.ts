/** CSV for spreadsheets. */
import Papa from 'papaparse';

/** The byte-order mark makes Excel read UTF-8. Text that a spreadsheet would run as a formula gets a leading '. */
export function writeCsv(rows: (string | number)[][]): Uint8Array {
  const text = Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\r\n' });
  return new TextEncoder().encode(`\uFEFF${text}\r\n`);
}
