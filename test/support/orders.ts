/** Random task problems, and their orders by brute force. */
import * as fc from 'fast-check';
import { before } from '../../core/oracle/constraints.ts';

export const SEED = { seed: 20, numRuns: 300 };

export function problemOf(size, edges) {
  return {
    tasks: Array.from({ length: size }, (_, i) => `t${i}`),
    constraints: edges.map(([a, b]) => before(`t${a}`, `t${b}`)),
  };
}

/** Graphs without cycles, whose numbering is not itself a valid order. */
export const graphs = (most, least = 1) =>
  fc.integer({ min: least, max: most }).chain((size) => {
    const task = fc.nat(size - 1);
    const names = fc.shuffledSubarray([...Array(size).keys()], { minLength: size });
    return fc
      .tuple(fc.array(fc.tuple(task, task), { maxLength: 3 * size, size: 'max' }), names)
      .map(([pairs, name]) => ({
        size,
        edges: pairs
          .filter(([a, b]) => a !== b)
          .map(([a, b]) => [name[Math.min(a, b)], name[Math.max(a, b)]]),
      }));
  });

export function* allOrders({ size, edges }, done: number[] = []) {
  if (done.length === size) yield done;
  for (let task = 0; task < size; task++) {
    if (!done.includes(task) && edges.every(([a, b]) => b !== task || done.includes(a)))
      yield* allOrders({ size, edges }, [...done, task]);
  }
}

/** The plainest exact count there is: over every subset of the tasks. */
export function countBySubsets({ size, edges }) {
  const needs = Array(size).fill(0);
  for (const [a, b] of edges) needs[b] |= 1 << a;
  const ways = new Map([[0, 1n]]);
  for (const [done, count] of ways) {
    for (let task = 0; task < size; task++) {
      const next = done | (1 << task);
      if (next !== done && (needs[task] & ~done) === 0) ways.set(next, (ways.get(next) ?? 0n) + count);
    }
  }
  return ways.get(2 ** size - 1) ?? 0n;
}
