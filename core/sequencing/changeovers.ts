/** What it costs to go from one task to the next. */
import { range } from '../maths/collections.ts';
import type { TaskProblem } from '../oracle/constraints.ts';

/** Tasks that share a tool, a setup or a machine. Coming to one of them from any other task costs `cost`. */
export interface ChangeoverGroup {
  cost: number;
  tasks: string[];
}

/** A cost for each pair, row by row, such as travel. A task that it does not name adds nothing. */
export interface ChangeoverMatrix {
  tasks: string[];
  costs: Float64Array;
}

export interface CostedProblem extends TaskProblem {
  groups?: ChangeoverGroup[];
  matrix?: ChangeoverMatrix;
}

/** By task number; `from` is −1 for the first task. */
export type Changeover = (from: number, to: number) => number;

export function changeoverOf({ tasks, groups = [], matrix }: CostedProblem): Changeover {
  const numbers = new Map(tasks.map((name, task) => [name, task]));
  const groupsOf = range(tasks.length + 1).map((): number[] => []);
  groups.forEach((group, index) =>
    new Set(group.tasks).forEach((name) => groupsOf[(numbers.get(name) ?? -2) + 1]?.push(index)),
  );
  const rowNumbers = new Map(matrix?.tasks.map((name, row) => [name, row]));
  const rows = [-1, ...tasks.map((name) => rowNumbers.get(name) ?? -1)];
  return (from, to) => {
    const known = matrix && rows[from + 1] >= 0 && rows[to + 1] >= 0;
    let cost = known ? matrix.costs[rows[from + 1] * matrix.tasks.length + rows[to + 1]] : 0;
    for (const group of groupsOf[to + 1]) if (!groupsOf[from + 1].includes(group)) cost += groups[group].cost;
    return cost;
  };
}
