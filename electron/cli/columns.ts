/** Rows of text in aligned columns, for a terminal. */
export function inColumns(rows: string[][]): string[] {
  const widths = (rows.at(0) ?? []).map((_, i) =>
    rows.reduce((most, row) => Math.max(most, row[i].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, i) => cell.replace(/\p{Cc}/gu, ' ').padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}
