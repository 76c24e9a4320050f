/**
 * Takes a graph apart into pieces whose counts multiply.
 *
 * A module is a set of tasks to which every other task relates alike. It can be counted alone, leaving a chain
 * in its place. Unconnected parts and parts in series are the common kinds, and are found first since that is quick.
 */
import { range } from '../maths/collections.ts';
import { interleavings } from '../maths/counting.ts';
import { componentsOf, posetOfChains, reversed, subset, taskCount, type Chains } from './chains.ts';
import { coverEdges, edgeKey, posetOf, precedes, type Edge, type Poset } from './poset.ts';
import { reduceGraph } from './reductions.ts';

export interface Decomposition {
  /** The count is this times the counts of the pieces. */
  factor: bigint;
  /** None of these reduces, or has a module. */
  pieces: Chains[];
}

/** Cuts a valid order wherever all before the cut must precede all after it. */
function seriesParts(poset: Poset): number[][] {
  const { order } = poset;
  const parts: number[][] = [];
  let reach = -1;
  order.forEach((vertex, position) => {
    if (position > reach) parts.push([]);
    parts[parts.length - 1].push(vertex);
    let last = order.length - 1;
    while (last > Math.max(reach, position) && precedes(poset, vertex, order[last])) last--;
    reach = last;
  });
  return parts;
}

/**
 * A module short of the whole graph. Twins have been merged, so any module holds an edge: the least module round
 * each edge is grown by taking in every vertex that tells two members apart.
 */
function findModule(chains: Chains, poset: Poset): number[] | undefined {
  const { size, words, after, children, parents } = poset;
  const before = posetOfChains(reversed(chains)).after;
  const spanning = new Set<number>();

  function grow([seed, other]: Edge): number[] | undefined {
    const inside = new Uint32Array(words);
    const members: number[] = [];
    const has = (vertex: number): boolean => (inside[vertex >>> 5] & (1 << (vertex & 31))) !== 0;
    /** False on taking in an edge that is known to grow to the whole graph. */
    const admit = (vertex: number): boolean => {
      inside[vertex >>> 5] |= 1 << (vertex & 31);
      members.push(vertex);
      return (
        !children[vertex].some((child) => has(child) && spanning.has(edgeKey(vertex, child))) &&
        !parents[vertex].some((parent) => has(parent) && spanning.has(edgeKey(parent, vertex)))
      );
    };
    admit(seed);
    admit(other);
    for (const member of members) {
      for (let word = 0; word < words; word++) {
        const [a, b] = [member * words + word, seed * words + word];
        for (
          let bits = ((after[a] ^ after[b]) | (before[a] ^ before[b])) & ~inside[word];
          bits !== 0;
          bits &= bits - 1
        ) {
          if (!admit(32 * word + 31 - Math.clz32(bits & -bits))) return undefined;
        }
      }
    }
    return members.length < size ? members : undefined;
  }

  for (const edge of chains.edges) {
    const module = grow(edge);
    if (module) return module;
    spanning.add(edgeKey(...edge));
  }
  return undefined;
}

/** The module becomes one chain, in the place of its first member. */
function contracted(chains: Chains, module: number[]): Chains {
  const members = new Set(module);
  const rename = (vertex: number): number => (members.has(vertex) ? module[0] : vertex);
  const sizes = chains.sizes.map((size, vertex) =>
    vertex === module[0] ? taskCount(subset(chains, module)) : size,
  );
  const edges = chains.edges
    .map(([from, to]): Edge => [rename(from), rename(to)])
    .filter(([from, to]) => from !== to);
  const kept = subset(
    { sizes, edges },
    range(sizes.length).filter((vertex) => rename(vertex) === vertex),
  );
  return { sizes: kept.sizes, edges: coverEdges(posetOf({ size: kept.sizes.length, edges: kept.edges })) };
}

export function decompose(whole: Chains): Decomposition {
  const result: Decomposition = { factor: 1n, pieces: [] };
  const open = [whole];
  for (let next; (next = open.pop());) {
    if (next.sizes.length <= 1) continue;
    const { factor, rest } = reduceGraph(posetOfChains(next), next.sizes);
    result.factor *= factor;
    if (rest.sizes.length === 1) continue;
    const poset = posetOfChains(rest);
    const apart = componentsOf(poset, poset.order);
    const parts = (apart.length > 1 ? apart : seriesParts(poset)).map((vertices) => subset(rest, vertices));
    if (apart.length > 1) result.factor *= interleavings(parts.map(taskCount));
    const module = parts.length > 1 ? undefined : findModule(rest, poset);
    if (module) open.push(subset(rest, module), contracted(rest, module));
    else if (parts.length > 1) open.push(...parts);
    else result.pieces.push(parts[0]);
  }
  return result;
}
