/** Precedence graphs over tasks 0 to size − 1: cycles, closure and transitive reduction. */
import { range } from '../maths/collections.ts';

export type Edge = readonly [from: number, to: number];

export interface Graph {
  size: number;
  edges: readonly Edge[];
}

/** A graph without cycles, reduced to the edges that no path implies. */
export interface Poset {
  size: number;
  children: number[][];
  parents: number[][];
  /** A valid order. */
  order: number[];
  /** Row `a`, of `words` 32-bit words, has a bit for every task that comes after `a`. */
  after: Uint32Array;
  words: number;
}

export const edgeKey = (from: number, to: number): number => from * 2 ** 20 + to;

export function precedes({ after, words }: Poset, a: number, b: number): boolean {
  return (after[a * words + (b >>> 5)] & (1 << (b & 31))) !== 0;
}

function successorsOf({ size, edges }: Graph): number[][] {
  const successors = range(size).map((): number[] => []);
  for (const [from, to] of edges) successors[from].push(to);
  return successors;
}

/** As many tasks as can be put in order; the rest are on or after a cycle. */
function topologicalOrder(successors: number[][]): number[] {
  const waiting = new Int32Array(successors.length);
  for (const tasks of successors) for (const task of tasks) waiting[task]++;
  const order = range(successors.length).filter((task) => waiting[task] === 0);
  for (const task of order) for (const next of successors[task]) if (--waiting[next] === 0) order.push(next);
  return order;
}

/** A shortest path of one edge or more, with both its ends; undefined if there is none. */
export function findPath(graph: Graph, from: number, to: number): number[] | undefined {
  const successors = successorsOf(graph);
  const cameFrom = new Map(successors[from].map((next) => [next, from]));
  for (const [task] of cameFrom)
    for (const next of successors[task]) if (!cameFrom.has(next)) cameFrom.set(next, task);
  if (!cameFrom.has(to)) return undefined;
  const path = [to];
  do path.push(cameFrom.get(path[path.length - 1]) ?? from);
  while (path[path.length - 1] !== from);
  return path.reverse();
}

/** The tasks round a cycle, the first repeated last; undefined if there is none. */
export function findCycle(graph: Graph): number[] | undefined {
  const ordered = new Set(topologicalOrder(successorsOf(graph)));
  if (ordered.size === graph.size) return undefined;
  // Every task left has a predecessor that is left too, so walking back must come round.
  const back = new Map(graph.edges.filter(([from]) => !ordered.has(from)).map(([from, to]) => [to, from]));
  let [task] = back.keys();
  for (let step = 0; step < graph.size; step++) task = back.get(task) ?? task;
  const cycle = findPath(graph, task, task) ?? [task];
  const first = cycle.reduce((a, b) => Math.min(a, b));
  return findPath(graph, first, first);
}

export function posetOf(graph: Graph): Poset {
  const { size } = graph;
  const successors = successorsOf(graph);
  const order = topologicalOrder(successors);
  if (order.length < size) throw new Error('A graph with a cycle has no order');
  const rank = new Int32Array(size);
  order.forEach((task, position) => (rank[task] = position));
  const words = Math.ceil(size / 32);
  const [children, parents] = [0, 1].map(() => range(size).map((): number[] => []));
  const poset = { size, children, parents, order, after: new Uint32Array(size * words), words };
  const { after } = poset;
  for (let position = size - 1; position >= 0; position--) {
    const task = order[position];
    // Nearest first: a successor that an earlier one already reaches is implied.
    for (const next of successors[task].sort((a, b) => rank[a] - rank[b])) {
      if (precedes(poset, task, next)) continue;
      children[task].push(next);
      parents[next].push(task);
      after[task * words + (next >>> 5)] |= 1 << (next & 31);
      for (let word = 0; word < words; word++) after[task * words + word] |= after[next * words + word];
    }
  }
  return poset;
}

export function coverEdges({ children }: Pick<Poset, 'children'>): Edge[] {
  return children.flatMap((tasks, from) => tasks.map((to): Edge => [from, to]));
}
