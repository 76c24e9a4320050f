/** An order with cheap changeovers: always on to the task that costs least to change to. */
import { least, range } from '../maths/collections.ts';
import { alternativesOf, type Alternative, type NoOrder } from '../oracle/alternatives.ts';
import type { TaskProblem } from '../oracle/constraints.ts';
import { posetOf } from '../oracle/poset.ts';

/** The cost of going on to a task; `from` is undefined for the first. */
export type Changeover = (from: number | undefined, to: number) => number;

export interface Sequence {
  order: number[];
  cost: number;
}

function nearestFirst({ graph, groups }: Alternative, changeover: Changeover): Sequence {
  const { parents, children } = posetOf(graph);
  const waiting = parents.map(({ length }) => length);
  const ready = new Set(range(graph.size).filter((vertex) => waiting[vertex] === 0));
  const sequence: Sequence = { order: [], cost: 0 };
  for (
    let next;
    (next = least(ready, (vertex) => changeover(sequence.order.at(-1), groups[vertex][0]))) !== undefined;
  ) {
    ready.delete(next);
    for (const task of groups[next]) {
      sequence.cost += changeover(sequence.order.at(-1), task);
      sequence.order.push(task);
    }
    for (const child of children[next]) if (--waiting[child] === 0) ready.add(child);
  }
  return sequence;
}

export function cheapestOrder(problem: TaskProblem, changeover: Changeover): Sequence | NoOrder {
  const alternatives = alternativesOf(problem);
  if (!Array.isArray(alternatives)) return alternatives;
  return alternatives
    .map((alternative) => nearestFirst(alternative, changeover))
    .reduce((a, b) => (b.cost < a.cost ? b : a));
}
