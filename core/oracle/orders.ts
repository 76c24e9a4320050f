/** The orders themselves: listing them, drawing one at random, and the share in which one task precedes another. */
import { range } from '../maths/collections.ts';
import { seededRandom, type Random } from '../maths/random.ts';
import { alternativesOf, type Alternative } from './alternatives.ts';
import { before, type TaskProblem } from './constraints.ts';
import { countGraph, countOrders, type CountOptions } from './count.ts';
import { fillAtRandom, GibbsSampler, sweep } from './estimate/gibbs.ts';
import { networkOf, type Network } from './estimate/network.ts';
import { posetOf, type Poset } from './poset.ts';

/** Each step is one task, or the tasks that ≤ has merged. */
export type Order = string[][];

/** In dictionary order of the vertices' numbers. */
export function* ordersOf({ size, parents, children }: Poset): Generator<number[], void> {
  const waiting = parents.map(({ length }) => length);
  const order: number[] = [];
  for (let next = 0; ;) {
    if (order.length === size) yield [...order];
    const task = waiting.indexOf(0, next);
    const moved = task >= 0 ? task : order.pop();
    if (moved === undefined) return;
    for (const child of children[moved]) waiting[child] += task >= 0 ? -1 : 1;
    waiting[moved] = task >= 0 ? -1 : 0;
    if (task >= 0) order.push(task);
    next = task >= 0 ? 0 : moved + 1;
  }
}

const named = ({ tasks }: TaskProblem, { groups }: Alternative, order: Iterable<number>): Order =>
  Array.from(order, (vertex) => groups[vertex].map((task) => tasks[task]));

function graphsOf(problem: TaskProblem): Alternative[] {
  const alternatives = alternativesOf(problem);
  return Array.isArray(alternatives) ? alternatives : [];
}

export function listOrders(problem: TaskProblem, most: number): Order[] {
  const orders: Order[] = [];
  for (const alternative of graphsOf(problem)) {
    for (const order of ordersOf(posetOf(alternative.graph))) {
      if (orders.length === most) return orders;
      orders.push(named(problem, alternative, order));
    }
  }
  return orders;
}

/**
 * Coupling from the past (Huber's use of it on the order polytope). The earliest and the latest of all timings
 * get the same Gibbs moves, and every other timing stays between them. Once the tasks' ranges do not overlap, the
 * order is the one that a run from the infinite past would give: exactly uniform.
 */
function coupleFromThePast(network: Network, random: Random, deadline: number): number[] | undefined {
  const shares = new Float64Array(network.size);
  const seeds: number[] = [];
  while (performance.now() < deadline) {
    seeds.push(random() * 2 ** 32);
    const [earliest, latest] = [0, 1].map((time) => new Float64Array(network.size).fill(time));
    for (let epoch = seeds.length - 1; epoch >= 0; epoch--) {
      const moves = seededRandom(seeds[epoch]);
      for (let round = 0; round < 16 * 2 ** epoch; round++) {
        sweep(network, earliest, fillAtRandom(shares, moves));
        sweep(network, latest, shares);
      }
    }
    const order = range(network.size).sort((a, b) => earliest[a] - earliest[b]);
    if (order.every((task, place) => place === 0 || latest[order[place - 1]] < earliest[task])) return order;
  }
  return undefined;
}

function afterLongRun(network: Network, random: Random): Int32Array {
  const gibbs = new GibbsSampler(network, random);
  gibbs.advance(500);
  return gibbs.readOrder(new Int32Array(network.size));
}

export interface Drawn {
  order: Order;
  /** False where time ran out, and the order is only about as likely as any other. */
  uniform: boolean;
}

export function drawOrders(
  problem: TaskProblem,
  wanted: number,
  { seconds, seed = 1 }: CountOptions,
): Drawn[] {
  const random = seededRandom(seed);
  const alternatives = graphsOf(problem);
  const each = { seconds: seconds / 2 / alternatives.length, seed };
  const counts = alternatives.map(({ graph }) =>
    alternatives.length > 1 ? countGraph(graph, each) : { lnEstimate: 0, lnError: 0 },
  );
  const most = Math.max(...counts.map(({ lnEstimate }) => lnEstimate ?? 0));
  let total = 0;
  const reached = counts.map(({ lnEstimate }) => (total += Math.exp((lnEstimate ?? 0) - most)));
  const deadline = performance.now() + 500 * seconds;
  return range(alternatives.length > 0 ? wanted : 0).map(() => {
    const dart = random() * total;
    const alternative = alternatives[reached.findIndex((limit) => dart < limit)];
    const network = networkOf(posetOf(alternative.graph));
    const perfect = coupleFromThePast(network, random, deadline);
    return {
      order: named(problem, alternative, perfect ?? afterLongRun(network, random)),
      uniform: perfect !== undefined && counts.every(({ lnError }) => lnError === 0),
    };
  });
}

export interface Share {
  /** From 0 to 1. */
  share: number;
  /** A 95% interval; both ends are the share itself when it is exact. */
  low: number;
  high: number;
  /** The orders with the first task before the second, if they could be counted exactly. */
  orders: bigint | null;
}

/** Undefined when there is no order at all. */
export function shareBefore(
  problem: TaskProblem,
  first: string,
  second: string,
  options: CountOptions,
): Share | undefined {
  const half = { ...options, seconds: options.seconds / 2 };
  const all = countOrders(problem, half);
  const some = countOrders(
    { ...problem, constraints: [...problem.constraints, before(first, second)] },
    half,
  );
  if (all.lnEstimate === null) return undefined;
  const lnShare = some.lnEstimate === null ? -Infinity : some.lnEstimate - all.lnEstimate;
  const [share, low, high] = [0, -1, 1].map((side) =>
    Math.min(1, Math.exp(lnShare + side * (all.lnError + some.lnError))),
  );
  return { share, low, high, orders: some.exact };
}

export const formatOrder = (order: Order): string => order.map((tasks) => tasks.join(' + ')).join(', ');

export function describeShare({ share, low, high }: Share): string {
  const percent = (value: number): string =>
    value > 0.9995 && value < 1 ? 'over 99.9%' : `${Number((100 * value).toPrecision(3))}%`;
  return low === high ? percent(share) : `about ${percent(share)} (${percent(low)} to ${percent(high)})`;
}
