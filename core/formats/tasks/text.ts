/** `.tasks` text: a constraint on each line, `tasks:` lists, `changeover COST:` groups and comments. */
import { at, didYouMean, InputError } from '../../input/errors.ts';
import { splitLines } from '../../input/text.ts';
import { sum } from '../../maths/collections.ts';
import {
  commentOf,
  formatConstraint,
  formatName,
  parseConstraint,
  parseNames,
} from '../../oracle/constraint-text.ts';
import { tasksNamedIn, type Constraint } from '../../oracle/constraints.ts';
import type { CostedProblem } from '../../sequencing/changeovers.ts';
import { limitConstraints } from './limits.ts';

const NAMES_PER_LINE = 12;
const LIST = /^\s*(?:tasks|changeover\s+([^\s<>≤≥:]+))\s*:/i;

/** A list whose head is not quite right, as opposed to a constraint on a task of that name. */
const NEARLY_LIST = /^\s*(tasks?|changeovers?)(?:\s*[:=](?!>)|\s+[\p{L}\p{N}"])/iu;

export type TaskLine =
  | { kind: 'blank' }
  | { kind: 'tasks'; names: string[] }
  | { kind: 'changeover'; names: string[]; cost: number }
  | { kind: 'constraint'; constraint: Constraint };

const headLength = (text: string): number => LIST.exec(text)?.[0].length ?? 0;

export function parseLine(text: string): TaskLine {
  if (/^\s*(#|$)/.test(text)) return { kind: 'blank' };
  const list = LIST.exec(text);
  const nearly = !list && !/[<>≤≥]/.test(text) && NEARLY_LIST.exec(text)?.[1];
  if (nearly) {
    const form = /^t/i.test(nearly) ? 'tasks: a, b' : 'changeover 5: a, b';
    throw new InputError(`write this list as "${form}"`, { column: text.indexOf(nearly) + 1 });
  }
  if (!list) return { kind: 'constraint', constraint: parseConstraint(text) };
  const names = parseNames(text, list[0].length).map(({ name }) => name);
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
  return [text, commentOf(replaced, headLength(replaced))].filter(Boolean).join('  ');
}

const relationsIn = (constraint: Constraint): number =>
  'terms' in constraint ? sum(constraint.terms, relationsIn) : 1;

export function parseLines(text: string): TaskLine[] {
  let constraints = 0;
  return splitLines(text).map((written, i) =>
    at({ line: i + 1 }, () => {
      const line = parseLine(written);
      if (line.kind === 'constraint') limitConstraints((constraints += relationsIn(line.constraint)));
      return line;
    }),
  );
}

export function namesIn(line: TaskLine): string[] {
  return line.kind === 'constraint' ? tasksNamedIn(line.constraint) : 'names' in line ? line.names : [];
}

/** A changeover only prices tasks; the other lines make them. */
export function declaredTasks(lines: TaskLine[]): Set<string> {
  return new Set(lines.filter(({ kind }) => kind !== 'changeover').flatMap(namesIn));
}

function checkChangeovers(text: string, lines: TaskLine[]): void {
  const tasks = declaredTasks(lines);
  const index = lines.findIndex((line) => namesIn(line).some((name) => !tasks.has(name)));
  if (index < 0) return;
  const written = text.split('\n')[index];
  const [{ name, column }] = parseNames(written, headLength(written)).filter((word) => !tasks.has(word.name));
  const hint = didYouMean(name, tasks) || '; if it is a task, list it after "tasks:"';
  throw new InputError(`no constraint or list of tasks names "${name}"${hint}`, { line: index + 1, column });
}

export function readTasksText(text: string): CostedProblem {
  const lines = parseLines(text);
  checkChangeovers(text, lines);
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
