/** Edits of `.tasks` text. Only the lines concerned are written again, so comments and layout stay as they are. */
import { formatConstraint } from '../../oracle/constraint-text.ts';
import { conjuncts, renameTasks, type Constraint } from '../../oracle/constraints.ts';
import { declaredTasks, formatLine, namesIn, parseLine, parseLines, type TaskLine } from './text.ts';

export const allOf = (terms: Constraint[]): Constraint =>
  terms.length > 1 ? { kind: 'and', terms } : terms[0];

export function appendLine(text: string, line: TaskLine): string {
  return `${text}${text === '' || text.endsWith('\n') ? '' : '\n'}${formatLine(line)}\n`;
}

/** `change` gives undefined for a line that it leaves alone. */
export function rewrite(text: string, change: (line: TaskLine) => TaskLine | undefined): string {
  const rewritten = text.split('\n').flatMap((old) => {
    const line = change(parseLine(old));
    return line ? formatLine(line, old) || [] : old;
  });
  return rewritten.join('\n');
}

/** Lists the tasks that an edit has left unnamed, so that they do not vanish with their constraints. */
export function keepTasks(text: string, tasks: string[]): string {
  const named = declaredTasks(parseLines(text));
  const names = tasks.filter((name) => !named.has(name));
  return names.length > 0 ? appendLine(text, { kind: 'tasks', names }) : text;
}

/** Drops some of the constraints that must each hold. An OR goes or stays whole. */
function without(constraint: Constraint, unwanted: (term: Constraint) => boolean): TaskLine | undefined {
  const all = conjuncts([constraint]);
  const terms = all.filter((term) => !unwanted(term));
  if (terms.length === all.length) return undefined;
  return terms.length === 0 ? { kind: 'blank' } : { kind: 'constraint', constraint: allOf(terms) };
}

export function removeConstraint(text: string, constraint: Constraint): string {
  const unwanted = formatConstraint(constraint);
  return rewrite(text, (line) =>
    line.kind === 'constraint'
      ? without(line.constraint, (term) => formatConstraint(term) === unwanted)
      : undefined,
  );
}

export function renameTask(text: string, from: string, to: string): string {
  const rename = (name: string): string => (name === from ? to : name);
  return rewrite(text, (line) => {
    if (line.kind === 'blank' || !namesIn(line).includes(from)) return undefined;
    return line.kind === 'constraint'
      ? { ...line, constraint: renameTasks(line.constraint, rename) }
      : { ...line, names: line.names.map(rename) };
  });
}
