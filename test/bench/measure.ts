import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { writeTasksText } from '../../core/formats/tasks/text.ts';
import { CDE, CORPUS, scratchFolder } from '../support/paths.ts';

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

export const geometricMean = (values) =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

export function skipWithoutCorpus(title) {
  if (!CORPUS) console.log(`\n${title}: skipped, as CDE_CORPUS is not set.`);
  return !CORPUS;
}

/** The JSON of a `cde` command run in a new process, with its peak memory. */
export function inNewProcess(...args) {
  const reportMemory =
    'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', reportMemory, CDE, ...args, '--json'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { ...JSON.parse(stdout), megabytes: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024) };
}

const scratch = scratchFolder();
process.on('exit', scratch.remove);

export function writeScratch(name, text) {
  writeFileSync(scratch.file(name), text);
  return scratch.file(name);
}

export const taskFileOf = (problem) => writeScratch('graph.tasks', writeTasksText(problem));
