/** Counts the orders of a task problem. */
import { range } from '../maths/collections.ts';
import { binomial, ln } from '../maths/counting.ts';
import { alternativesOf, type NoOrder } from './alternatives.ts';
import type { TaskProblem } from './constraints.ts';
import { posetOf } from './poset.ts';
import { reduceGraph, type Chains } from './reductions.ts';

export interface Count {
  tasks: number;
  /** Null while only bounds and an estimate are known. */
  exact: bigint | null;
  lower: bigint;
  upper: bigint;
  /** Null when there is no order. */
  lnEstimate: number | null;
  /** Half the width of the 95% interval round `lnEstimate`; 0 if exact. */
  lnError: number;
  method: string;
  noOrder?: NoOrder;
}

export interface CountOptions {
  seconds: number;
}

/** Counts the paths through the down-sets, level by level. A down-set is how far along each chain is. */
function countDownSets({ sizes, edges }: Chains, deadline: number): bigint | undefined {
  const parents = sizes.map((_, chain) => edges.filter(([, to]) => to === chain).map(([from]) => from));
  let level = new Map([['', { done: sizes.map(() => 0), paths: 1n }]]);
  for (let left = sizes.reduce((a, b) => a + b, 0); left > 0; left--) {
    const next: typeof level = new Map();
    for (const { done, paths } of level.values()) {
      if (performance.now() > deadline) return undefined;
      for (const chain of range(sizes.length)) {
        if (done[chain] === sizes[chain] || parents[chain].some((parent) => done[parent] < sizes[parent]))
          continue;
        const further = done.map((count, i) => count + Number(i === chain));
        const key = further.join();
        next.set(key, { done: further, paths: paths + (next.get(key)?.paths ?? 0n) });
      }
    }
    level = next;
  }
  return [...level.values()][0].paths;
}

function interleavings({ sizes }: Chains): bigint {
  let total = 0;
  return sizes.reduce((product, size) => product * binomial((total += size), size), 1n);
}

export function countOrders(problem: TaskProblem, { seconds }: CountOptions): Count {
  const deadline = performance.now() + 1000 * seconds;
  const tasks = problem.tasks.length;
  const alternatives = alternativesOf(problem);
  if (!Array.isArray(alternatives)) {
    return {
      tasks,
      exact: 0n,
      lower: 0n,
      upper: 0n,
      lnEstimate: null,
      lnError: 0,
      method: 'none',
      noOrder: alternatives,
    };
  }
  let [lower, upper, method] = [0n, 0n, 'reductions'];
  for (const { graph } of alternatives) {
    const { factor, rest } = reduceGraph(posetOf(graph));
    const orders = countDownSets(rest, deadline);
    if (rest.sizes.length > 1) method = 'reductions, down-sets';
    lower += factor * (orders ?? 1n);
    upper += factor * (orders ?? interleavings(rest));
  }
  const [low, high] = [ln(lower), ln(upper)];
  const exact = lower === upper ? lower : null;
  return {
    tasks,
    exact,
    lower,
    upper,
    lnEstimate: (low + high) / 2,
    lnError: (high - low) / 2,
    method: exact ? method : 'bounds',
  };
}
