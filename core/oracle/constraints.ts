/** Tasks by name, and what may be said about their order. */
import type { Edge, Graph } from './poset.ts';

/** `notAfter` is ≤: before, or at the same time as one task. */
export interface Relation {
  kind: 'before' | 'notAfter';
  from: string;
  to: string;
}

export type Constraint = Relation | { kind: 'and' | 'or'; terms: Constraint[] };

export interface TaskProblem {
  tasks: string[];
  constraints: Constraint[];
}

export const before = (from: string, to: string): Relation => ({ kind: 'before', from, to });

export function relationsIn(constraint: Constraint): Relation[] {
  return 'terms' in constraint ? constraint.terms.flatMap(relationsIn) : [constraint];
}

export function tasksNamedIn(constraint: Constraint): string[] {
  return relationsIn(constraint).flatMap(({ from, to }) => [from, to]);
}

/** The constraints that must each hold, with every outer AND opened. */
export function conjuncts(constraints: Constraint[]): Constraint[] {
  return constraints.flatMap((constraint) =>
    constraint.kind === 'and' ? conjuncts(constraint.terms) : [constraint],
  );
}

export function renameTasks(constraint: Constraint, rename: (name: string) => string): Constraint {
  return 'terms' in constraint
    ? { kind: constraint.kind, terms: constraint.terms.map((term) => renameTasks(term, rename)) }
    : { kind: constraint.kind, from: rename(constraint.from), to: rename(constraint.to) };
}

export function taskNumbers({ tasks }: TaskProblem): (name: string) => number {
  const numbers = new Map(tasks.map((name, i) => [name, i]));
  return (name) => {
    const number = numbers.get(name);
    if (number === undefined) throw new Error(`A constraint names "${name}", which is not a task`);
    return number;
  };
}

/** The plain "before" constraints as a graph, and the constraints that leave a choice. */
export function splitConstraints(problem: TaskProblem): { graph: Graph; choices: Constraint[] } {
  const numberOf = taskNumbers(problem);
  const edges: Edge[] = [];
  const choices: Constraint[] = [];
  for (const constraint of conjuncts(problem.constraints)) {
    if (constraint.kind === 'before') edges.push([numberOf(constraint.from), numberOf(constraint.to)]);
    else choices.push(constraint);
  }
  return { graph: { size: problem.tasks.length, edges }, choices };
}
