/** The edits of the Oracle workspace. Each is one undo step, and one that would close a cycle is refused. */
import { freshName } from '../../core/design/edits.ts';
import { removeTask } from '../../core/formats/tasks/remove-task.ts';
import { appendLine, keepTasks, removeConstraint, renameTask } from '../../core/formats/tasks/text-edits.ts';
import { checkTaskCount } from '../../core/oracle/alternatives.ts';
import { formatConstraint } from '../../core/oracle/constraint-text.ts';
import {
  before,
  splitConstraints,
  type Constraint,
  type TaskProblem,
} from '../../core/oracle/constraints.ts';
import { findCycle, findPath } from '../../core/oracle/poset.ts';
import { tell } from '../store/messages.ts';
import { select } from '../store/studio.ts';
import { preview, priceArrow, useAnswers, type Picked } from './answers.ts';
import type { Board } from './board.ts';

const MAX_LISTED = 4;

function cycleIn(problem: TaskProblem): string[] | undefined {
  return findCycle(splitConstraints(problem).graph)?.map((task) => problem.tasks[task]);
}

/** The cycle that putting one task before another would close, starting with that step. */
function cycleClosedBy({ problem }: Board, from: string, to: string): string[] | undefined {
  const { tasks } = problem;
  const back =
    from === to
      ? [tasks.indexOf(to)]
      : findPath(splitConstraints(problem).graph, tasks.indexOf(to), tasks.indexOf(from));
  return back && [from, ...back.map((task) => tasks[task])];
}

export function aimAt(board: Board, from: string, to: string | undefined): void {
  preview(board, to === undefined ? undefined : { from, to, cycle: cycleClosedBy(board, from, to) });
}

export function link(board: Board, from: string, to: string): void {
  const constraint = before(from, to);
  const text = formatConstraint(constraint);
  const cycle = cycleClosedBy(board, from, to);
  if (cycle) useAnswers.setState({ refusal: { text, cycle } });
  else if (board.own.some((other) => formatConstraint(other) === text)) pick(board, { from, to });
  else board.change(`Add ${text}`, appendLine(board.text, { kind: 'constraint', constraint }));
}

/** Throws an InputError for text that cannot be read. False if it is refused for a new cycle. */
export function replaceText(board: Board, text: string): boolean {
  const problem = board.problemFor(text);
  checkTaskCount(problem.tasks.length);
  const cycle = cycleIn(problem);
  const refused = cycle && !cycleIn(board.problem);
  useAnswers.setState({ refusal: refused ? { text: 'This text', cycle } : undefined });
  if (!refused && text !== board.text) board.change('Edit the text', text);
  return !refused;
}

const keepingTasks = (board: Board, text: string, gone?: string): string =>
  keepTasks(
    text,
    board.problem.tasks.filter((name) => name !== gone && !board.planned.has(name)),
  );

export function unlink(board: Board, constraint: Constraint): void {
  board.change(
    `Delete ${formatConstraint(constraint)}`,
    keepingTasks(board, removeConstraint(board.text, constraint)),
  );
  useAnswers.setState({ picked: undefined });
}

export function addTask(board: Board): void {
  const task = freshName('task', board.problem.tasks);
  board.change(`Add ${task}`, appendLine(board.text, { kind: 'tasks', names: [task] }));
  useAnswers.setState({ picked: { task, naming: true } });
}

export function stopNaming(task: string): void {
  useAnswers.setState(({ picked }) =>
    picked && 'task' in picked && picked.task === task ? { picked: { task } } : {},
  );
}

export function rename(board: Board, from: string, to: string): void {
  board.change(`Rename ${from}`, renameTask(board.text, from, to), (name) => (name === from ? to : name));
  useAnswers.setState({ picked: { task: to } });
}

export function ownArrow(board: Board, from: string, to: string): Constraint | undefined {
  return board.own.find(
    (constraint) => constraint.kind === 'before' && constraint.from === from && constraint.to === to,
  );
}

function listed(constraints: Constraint[]): string {
  const more = constraints.length - MAX_LISTED;
  return (
    constraints.slice(0, MAX_LISTED).map(formatConstraint).join('; ') + (more > 0 ? `; and ${more} more` : '')
  );
}

function deleteTask(board: Board, task: string): void {
  const { text, kept, dropped } = removeTask(board.text, task, board.problem);
  board.change(`Delete ${task}`, keepingTasks(board, text, task));
  useAnswers.setState({ picked: undefined });
  const news = [
    ...(kept.length > 0 ? [`The order through it is kept as: ${listed(kept)}.`] : []),
    ...(dropped.length > 0 ? [`Dropped with it: ${listed(dropped)}.`] : []),
  ];
  if (news.length > 0) tell(dropped.length > 0 ? 'warning' : 'done', `Deleted ${task}. ${news.join(' ')}`);
}

export function deletePicked(board: Board): void {
  const { picked } = useAnswers.getState();
  if (picked && 'task' in picked) {
    if (board.planned.has(picked.task)) return;
    deleteTask(board, picked.task);
  } else {
    const constraint = picked && ownArrow(board, picked.from, picked.to);
    if (constraint) unlink(board, constraint);
  }
}

export function pick(board: Board, picked: Picked | undefined): void {
  useAnswers.setState({ picked, refusal: undefined });
  if (picked && 'from' in picked) priceArrow(board, picked.from, picked.to);
  if (board.part !== undefined)
    select(board.part, picked && 'task' in picked ? board.planned.get(picked.task)?.features[0] : undefined);
}
