/** A graph in flat arrays, for loops that run millions of times. */
import type { Poset } from '../poset.ts';

/** The neighbours of task i are `tasks[first[i]]` to `tasks[first[i + 1] − 1]`. */
export interface Neighbours {
  first: Int32Array;
  tasks: Int32Array;
}

export interface Network {
  size: number;
  parents: Neighbours;
  children: Neighbours;
  /** A valid order. */
  order: Int32Array;
}

function flat(lists: number[][]): Neighbours {
  const first = new Int32Array(lists.length + 1);
  lists.forEach(({ length }, task) => (first[task + 1] = first[task] + length));
  return { first, tasks: Int32Array.from(lists.flat()) };
}

export function networkOf({ size, parents, children, order }: Poset): Network {
  return { size, parents: flat(parents), children: flat(children), order: Int32Array.from(order) };
}

export function backwards({ size, parents, children, order }: Network): Network {
  return { size, parents: children, children: parents, order: order.slice().reverse() };
}
