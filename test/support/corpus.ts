/** The published graphs and their known answers. */
import { readFileSync } from 'node:fs';
import { formatOf, TASK_FORMATS } from '../../core/formats/names.ts';
import { readTaskFile } from '../../core/formats/tasks/read.ts';
import { CORPUS, corpus } from './paths.ts';

function table(...path) {
  const lines = CORPUS
    ? readFileSync(corpus('data', ...path), 'utf8')
        .trim()
        .split(/\r?\n/)
    : [];
  return lines.slice(1).map((line) => line.split('\t'));
}

export const KNOWN_COUNTS = table('precedence', 'expected.tsv').map(([file, tasks, orders, ln]) => ({
  file,
  tasks: Number(tasks),
  orders,
  ln: Number(ln),
}));
export const BEST_COSTS = table('sop', 'best-known.tsv').map(([file, cost]) => ({
  file,
  cost: Number(cost),
}));

export const pathOf = (file) => corpus('data', file.endsWith('.sop') ? 'sop' : 'precedence', file);
export const problemIn = (file) =>
  readTaskFile(formatOf(file, TASK_FORMATS) ?? 'tasks', readFileSync(pathOf(file)));
