/**
 * The assignment bound. Giving every task one successor and one predecessor, cycles allowed, can cost no more
 * than any order. Its dual prices leave each move a reduced cost that is never negative, and an order costs the
 * bound plus the reduced costs of its moves: a far better guide to a search than the costs themselves.
 */
import { precedes } from '../oracle/poset.ts';
import type { Instance, Search } from './instance.ts';

/** The Hungarian method is cubic; larger problems get the cheapest move into each task as their prices. */
const MAX_HUNGARIAN = 600;

/** Moves that no valid order can make become infinite. */
function possibleMoves({ poset, costs }: Instance): Float64Array {
  const { size, parents, children } = poset;
  const side = size + 1;
  const possible = new Float64Array(costs.length).fill(Infinity);
  const allow = (from: number, to: number): void =>
    void (possible[from * side + to] = costs[from * side + to]);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++)
      if (from !== to && !precedes(poset, from, to) && !precedes(poset, to, from)) allow(from, to);
    for (const child of children[from]) allow(from, child);
    if (parents[from].length === 0) allow(size, from);
    if (children[from].length === 0) allow(from, size);
  }
  return possible;
}

/** Matches one more row along a shortest augmenting path, keeping every reduced cost non-negative. */
function augment(
  costs: Float64Array,
  start: number,
  rowPrices: Float64Array,
  prices: Float64Array,
  rowOf: Int32Array,
): number {
  const side = prices.length;
  const distances = new Float64Array(side).fill(Infinity);
  const cameFrom = new Int32Array(side).fill(-1);
  const settled = new Uint8Array(side);
  let [column, reached, steps] = [-1, 0, 0];
  for (let row = start; row >= 0; row = rowOf[column], steps += side) {
    let nearest = -1;
    for (let to = 0; to < side; to++) {
      if (settled[to]) continue;
      const distance = reached + costs[row * side + to] - rowPrices[row] - prices[to];
      if (distance < distances[to]) [distances[to], cameFrom[to]] = [distance, column];
      const nearer = nearest < 0 || distances[to] < distances[nearest];
      if (nearer || (distances[to] === distances[nearest] && rowOf[to] < 0)) nearest = to;
    }
    settled[(column = nearest)] = 1;
    reached = distances[column];
  }
  rowPrices[start] += reached;
  for (let to = 0; to < side; to++) {
    if (!settled[to] || to === column) continue;
    prices[to] -= reached - distances[to];
    rowPrices[rowOf[to]] += reached - distances[to];
  }
  for (; column >= 0; column = cameFrom[column])
    rowOf[column] = cameFrom[column] < 0 ? start : rowOf[cameFrom[column]];
  return steps;
}

export function* reduceCosts(instance: Instance): Search<{ bound: number; reduced: Instance }> {
  const side = instance.poset.size + 1;
  const costs = possibleMoves(instance);
  const [rowPrices, prices] = [new Float64Array(side), new Float64Array(side).fill(Infinity)];
  for (let at = 0; at < costs.length; at++) prices[at % side] = Math.min(prices[at % side], costs[at]);
  const rowOf = new Int32Array(side).fill(-1);
  for (let row = 0; row < side && side <= MAX_HUNGARIAN; row++)
    yield 2 * augment(costs, row, rowPrices, prices, rowOf);
  for (let at = 0; at < costs.length; at++)
    costs[at] = Math.max(0, costs[at] - rowPrices[Math.floor(at / side)] - prices[at % side]);
  yield 10 * costs.length;
  return {
    bound: [...rowPrices, ...prices].reduce((a, b) => a + b),
    reduced: { poset: instance.poset, costs },
  };
}
