export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];
export const worst = (values) => Math.max(...values);

/** The result and the milliseconds that it took. */
export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, ms: performance.now() - start };
}

/** A Markdown table, ready for docs/benchmarks.md. */
export function printTable(title, rows) {
  const cell = (value) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  const columns = Object.keys(rows[0]);
  const lines = [columns, columns.map(() => '---'), ...rows.map((row) => Object.values(row).map(cell))];
  console.log(`\n## ${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}
