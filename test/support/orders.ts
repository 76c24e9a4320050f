/** Random task problems, and their orders by brute force. */
import * as fc from 'fast-check';
import { seededRandom } from '../../core/maths/random.ts';
import { before, relationsIn } from '../../core/oracle/constraints.ts';
import { coverEdges, posetOf } from '../../core/oracle/poset.ts';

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

/** The model of the literature: each pair, in a hidden order, is joined with the chance that gives this mean degree. */
export function randomGraph(size, degree, seed) {
  const random = seededRandom(seed);
  const edges: [number, number][] = [];
  for (let a = 0; a < size; a++)
    for (let b = a + 1; b < size; b++) if (random() < degree / (size - 1)) edges.push([a, b]);
  return { size, edges };
}

export const chainsOf = (graph) => ({ sizes: Array(graph.size).fill(1), edges: coverEdges(posetOf(graph)) });

/** Runs a computation that pauses to its end. */
export function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Problems with AND, OR and ≤ nested at random, cycles and all. */
export const formulas = (most) =>
  fc.integer({ min: 2, max: most }).chain((size) => {
    const { tasks } = problemOf(size, []);
    const pair = fc.shuffledSubarray(tasks, { minLength: 2, maxLength: 2 });
    const relation = fc
      .tuple(fc.constantFrom('before', 'before', 'notAfter'), pair)
      .map(([kind, [from, to]]) => ({ kind, from, to }));
    const joined = (term) =>
      fc.record(
        { kind: fc.constantFrom('or', 'or', 'and'), terms: fc.array(term, { minLength: 2, maxLength: 3 }) },
        { noNullPrototype: true },
      );
    const constraint = fc.oneof(relation, joined(relation), joined(fc.oneof(relation, joined(relation))));
    return fc.array(constraint, { maxLength: 4 }).map((constraints) => ({ tasks, constraints }));
  });

/** Every way of sorting the tasks into steps that meets the constraints, where a step is held together by ≤ pairs. */
export function outcomesOf({ tasks, constraints }) {
  const mergeable = constraints.flatMap(relationsIn).filter(({ kind }) => kind === 'notAfter');
  const heldTogether = (step) => {
    const joined = new Set([step[0]]);
    for (const task of joined) {
      for (const { from, to } of mergeable)
        if (step.includes(from) && step.includes(to) && [from, to].includes(task)) joined.add(from).add(to);
    }
    return joined.size === step.length;
  };
  function* sortings(left) {
    if (left.length === 0) yield [];
    for (let mask = 1; mask < 1 << left.length; mask++) {
      const step = left.filter((_, i) => mask & (1 << i));
      if (heldTogether(step))
        for (const rest of sortings(left.filter((task) => !step.includes(task)))) yield [step, ...rest];
    }
  }
  return [...sortings(tasks)].filter((steps) => {
    const when = (task) => steps.findIndex((step) => step.includes(task));
    const holds = (c) =>
      c.terms
        ? c.terms[c.kind === 'or' ? 'some' : 'every'](holds)
        : when(c.from) < when(c.to) + Number(c.kind === 'notAfter');
    return constraints.every(holds);
  });
}
