/**
 * Miller's bounds: change a graph until it reduces, and count that.
 *
 * Dropping a constraint that no others imply frees at least one order, and adding one between two unordered
 * tasks forbids at least one. So a bound may be tightened by one for each such change.
 */
import { least, range, sum } from '../maths/collections.ts';
import { factorial, interleavings, product } from '../maths/counting.ts';
import { componentsOf, posetOfChains, reversed, taskCount, type Chains } from './chains.ts';
import { precedes, type Poset } from './poset.ts';

export interface Bounds {
  lower: bigint;
  upper: bigint;
}

/** A forest has n! orders, divided by the number of tasks in the subtree of each task. */
function forestOrders(chains: Chains, subtrees: number[]): bigint {
  const hooks = chains.sizes.flatMap((size, vertex) => range(size).map((step) => subtrees[vertex] - step));
  return factorial(taskCount(chains)) / product(hooks);
}

/** The tasks on the longest path that ends with each vertex. */
function depthsOf({ sizes }: Chains, { order, parents }: Poset): number[] {
  const depths = [...sizes];
  for (const vertex of order)
    depths[vertex] += parents[vertex].reduce((most, parent) => Math.max(most, depths[parent]), 0);
  return depths;
}

/** Each vertex keeps only its deepest parent. */
function loosened(chains: Chains, poset: Poset): bigint {
  const depths = depthsOf(chains, poset);
  const subtrees = [...chains.sizes];
  for (const vertex of [...poset.order].reverse()) {
    const kept = least(poset.parents[vertex], (parent) => -depths[parent]);
    if (kept !== undefined) subtrees[kept] += subtrees[vertex];
  }
  return forestOrders(chains, subtrees) - BigInt(sum(poset.parents, ({ length }) => Math.max(0, length - 1)));
}

/** Each vertex is put before all that is still connected to it when its turn comes. That makes a forest too. */
function peeled(chains: Chains, poset: Poset, order: number[]): bigint {
  const leader = range(poset.size);
  const subtrees = [...chains.sizes];
  let added = 0;
  for (const vertex of [...order].reverse()) {
    let tightened = false;
    for (let top of poset.children[vertex]) {
      while (leader[top] !== top) top = leader[top] = leader[leader[top]];
      if (top === vertex) continue;
      tightened ||= !precedes(poset, vertex, top);
      subtrees[vertex] += subtrees[top];
      leader[top] = vertex;
    }
    added += Number(tightened);
  }
  return forestOrders(chains, subtrees) + BigInt(added);
}

/** The earlier half of each connected part is put before the later half, until the parts are single vertices. */
function halved({ sizes }: Chains, poset: Poset, order: number[]): bigint {
  const factors: bigint[] = [];
  const open = [order];
  let added = 0;
  for (let vertices; (vertices = open.pop());) {
    const parts = componentsOf(poset, vertices);
    factors.push(interleavings(parts.map((part) => sum(part, (vertex) => sizes[vertex]))));
    for (const part of parts.filter(({ length }) => length > 1)) {
      const [early, late] = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
      added += Number(early.some((a) => late.some((b) => !precedes(poset, a, b))));
      open.push(early, late);
    }
  }
  return product(factors) + BigInt(added);
}

export function boundsOf(chains: Chains): Bounds {
  const backwards = reversed(chains);
  const [forward, backward] = [posetOfChains(chains), posetOfChains(backwards)];
  const [depths, heights] = [depthsOf(chains, forward), depthsOf(backwards, backward)];
  // Roughly when each vertex happens, as a share of the longest path through it. It grows along every edge.
  const time = (vertex: number): number =>
    (depths[vertex] - chains.sizes[vertex] / 2) / (depths[vertex] + heights[vertex] - chains.sizes[vertex]);
  const order = range(forward.size).sort((a, b) => time(a) - time(b));
  const lowers = [
    peeled(chains, forward, order),
    peeled(backwards, backward, [...order].reverse()),
    halved(chains, forward, order),
  ];
  const uppers = [loosened(chains, forward), loosened(backwards, backward)];
  return { lower: lowers.reduce((a, b) => (a > b ? a : b)), upper: uppers.reduce((a, b) => (a < b ? a : b)) };
}
