/** Posets of chains: what is left of a graph after its reductions. */
import { range, sum } from '../maths/collections.ts';
import { posetOf, type Edge, type Graph, type Poset } from './poset.ts';

/** Vertex i stands for `sizes[i]` tasks in a row. The edges are transitively reduced. */
export interface Chains {
  sizes: number[];
  edges: Edge[];
}

export const taskCount = ({ sizes }: Chains): number => sum(sizes, (size) => size);

export const posetOfChains = ({ sizes, edges }: Chains): Poset => posetOf({ size: sizes.length, edges });

/** Read backwards, the chains have just as many orders. */
export const reversed = ({ sizes, edges }: Chains): Chains => ({
  sizes,
  edges: edges.map(([from, to]) => [to, from]),
});

/** Some vertices and the edges between them, numbered in the order given. */
export function subset({ sizes, edges }: Chains, vertices: number[]): Chains {
  const numbers = new Int32Array(sizes.length).fill(-1);
  vertices.forEach((vertex, i) => (numbers[vertex] = i));
  return {
    sizes: vertices.map((vertex) => sizes[vertex]),
    edges: edges
      .filter(([from, to]) => numbers[from] >= 0 && numbers[to] >= 0)
      .map(([from, to]) => [numbers[from], numbers[to]]),
  };
}

/** Each chain written out as its tasks, which run from `first[i]` to `first[i + 1] − 1`. */
export function spelledOut({ sizes, edges }: Chains): Graph & { first: number[] } {
  const first = [0];
  for (const size of sizes) first.push(first[first.length - 1] + size);
  const within = sizes.flatMap((size, i) =>
    range(size - 1).map((step): Edge => [first[i] + step, first[i] + step + 1]),
  );
  const across = edges.map(([from, to]): Edge => [first[from + 1] - 1, first[to]]);
  return { size: first[sizes.length], edges: [...within, ...across], first };
}

/** The connected parts of some vertices, each in the order given. */
export function componentsOf({ children, parents }: Poset, vertices: number[]): number[][] {
  const partOf = new Map(vertices.map((vertex) => [vertex, -1]));
  const parts: number[][] = [];
  for (const start of vertices) {
    const queue = partOf.get(start) === -1 ? [start] : [];
    if (queue.length > 0) partOf.set(start, parts.push([]) - 1);
    for (const vertex of queue) {
      for (const next of children[vertex].concat(parents[vertex])) {
        if (partOf.get(next) !== -1) continue;
        partOf.set(next, parts.length - 1);
        queue.push(next);
      }
    }
    parts[partOf.get(start) ?? 0].push(start);
  }
  return parts;
}
