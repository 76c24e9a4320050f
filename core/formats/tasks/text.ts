/** `.tasks` text: a constraint on each line, `tasks:` lists, `changeover COST:` groups and comments. */
import { at, InputError } from '../../input/errors.ts';
import {
  commentOf,
  formatConstraint,
  formatName,
  parseConstraint,
  parseNames,
} from '../../oracle/constraint-text.ts';
import { tasksNamedIn, type Constraint } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';

const NAMES_PER_LINE = 12;

export type TaskLine =
  | { kind: 'blank' }
  | { kind: 'tasks'; names: string[] }
  | { kind: 'changeover'; names: string[]; cost: number }
  | { kind: 'constraint'; constraint: Constraint };

export function parseLine(text: string): TaskLine {
  if (/^\s*(#|$)/.test(text)) return { kind: 'blank' };
  const list = /^\s*(?:tasks|changeover\s+([^\s<>≤≥:]+))\s*:/i.exec(text);
  if (!list) return { kind: 'constraint', constraint: parseConstraint(text) };
  const names = parseNames(text, list[0].length);
  if (list[1] === undefined) return { kind: 'tasks', names };
  const cost = Number(list[1]);
  if (cost >= 0 && cost <= 1e12) return { kind: 'changeover', names, cost };
  throw new InputError(`a changeover's cost is a number, zero or more, not "${list[1]}"`, {
    column: text.indexOf(list[1]) + 1,
  });
}

/** The line as text, with the comment of the text that it replaces. */
export function formatLine(line: TaskLine, replaced = ''): string {
  const names = 'names' in line ? line.names.map(formatName).join(', ') : '';
  const text =
    line.kind === 'constraint'
      ? formatConstraint(line.constraint)
      : names && `${line.kind === 'changeover' ? `changeover ${line.cost}` : 'tasks'}: ${names}`;
  return [text, commentOf(replaced)].filter(Boolean).join('  ');
}

export function parseLines(text: string): TaskLine[] {
  return text.split('\n').map((line, i) => at({ line: i + 1 }, () => parseLine(line)));
}

export function namesIn(line: TaskLine): string[] {
  return line.kind === 'constraint' ? tasksNamedIn(line.constraint) : 'names' in line ? line.names : [];
}

export function readTasksText(text: string): CostedProblem {
  const lines = parseLines(text);
  return {
    tasks: [...new Set(lines.flatMap(namesIn))],
    constraints: lines.flatMap((line) => (line.kind === 'constraint' ? [line.constraint] : [])),
    groups: lines.flatMap((line) =>
      line.kind === 'changeover' ? [{ cost: line.cost, tasks: line.names }] : [],
    ),
  };
}

/** Every task is listed first, which keeps their order. A matrix of costs has no place in this format. */
export function writeTasksText({ tasks, constraints, groups = [] }: CostedProblem): string {
  const lines: TaskLine[] = [];
  for (let from = 0; from < tasks.length; from += NAMES_PER_LINE)
    lines.push({ kind: 'tasks', names: tasks.slice(from, from + NAMES_PER_LINE) });
  for (const constraint of constraints) lines.push({ kind: 'constraint', constraint });
  for (const { cost, tasks: names } of groups)
    lines.push({ kind: 'changeover', cost: Number(cost.toPrecision(9)), names });
  return lines.map((line) => `${formatLine(line)}\n`).join('');
}
