/** The orders themselves: listing them, drawing one at random, and the share in which one task precedes another. */
import { range } from '../maths/collections.ts';
import { seededRandom, type Random } from '../maths/random.ts';
import { alternativesOf, type Alternative } from './alternatives.ts';
import { before, type TaskProblem } from './constraints.ts';
import { countGraph, countOrders, type Count, type CountOptions } from './count.ts';
import { fillAtRandom, GibbsSampler, sweep } from './estimate/gibbs.ts';
import { networkOf, type Network } from './estimate/network.ts';
import { posetOf, precedes, type Poset } from './poset.ts';

/** Rounds of the Gibbs sampler before its first order, and between one and the next. */
const [FIRST_ROUNDS, NEXT_ROUNDS] = [500, 20];

/** An estimate of a share is given only if its interval spans less than this factor. */
const MAX_SHARE_SPREAD = 3;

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
        if (round % 16 === 15 && performance.now() > deadline) return undefined;
        sweep(network, earliest, fillAtRandom(shares, moves));
        sweep(network, latest, shares);
      }
    }
    const order = range(network.size).sort((a, b) => earliest[a] - earliest[b]);
    if (order.every((task, place) => place === 0 || latest[order[place - 1]] < earliest[task])) return order;
  }
  return undefined;
}

/** Draws the orders of one graph. */
class Urn {
  private readonly network: Network;
  private readonly random: Random;
  private gibbs: GibbsSampler | undefined;

  constructor({ graph }: Alternative, random: Random) {
    [this.network, this.random] = [networkOf(posetOf(graph)), random];
  }

  perfect(deadline: number): number[] | undefined {
    return coupleFromThePast(this.network, this.random, deadline);
  }

  rough(deadline: number): Int32Array | undefined {
    const rounds = this.gibbs ? NEXT_ROUNDS : FIRST_ROUNDS;
    this.gibbs ??= new GibbsSampler(this.network, this.random);
    for (let round = 0; round < rounds; round++) {
      if (performance.now() > deadline) return undefined;
      this.gibbs.advance(1);
    }
    return this.gibbs.readOrder(new Int32Array(this.network.size));
  }
}

export interface Drawn {
  order: Order;
  /** False where time ran out, and the order is only about as likely as any other. */
  uniform: boolean;
}

/** Fewer than are wanted if time runs out, but at least one if there is an order. */
export function drawOrders(
  problem: TaskProblem,
  wanted: number,
  { seconds, seed = 1 }: CountOptions,
): Drawn[] {
  const deadline = performance.now() + 1000 * seconds;
  const random = seededRandom(seed);
  const alternatives = graphsOf(problem);
  const each = { seconds: seconds / 2 / alternatives.length, seed };
  const counts = alternatives.map(({ graph }) =>
    alternatives.length > 1 ? countGraph(graph, each) : { lnEstimate: 0, lnError: 0 },
  );
  const most = Math.max(...counts.map(({ lnEstimate }) => lnEstimate ?? 0));
  let total = 0;
  const reached = counts.map(({ lnEstimate }) => (total += Math.exp((lnEstimate ?? 0) - most)));
  const weighed = counts.every(({ lnError }) => lnError === 0);
  const half = (deadline - performance.now()) / 2;
  const urns: Urn[] = [];
  const drawn: Drawn[] = [];
  while (alternatives.length > 0 && drawn.length < wanted) {
    const dart = random() * total;
    const index = reached.findIndex((limit) => dart < limit);
    const urn = (urns[index] ??= new Urn(alternatives[index], random));
    // Perfect draws get the first half of the time, and the rest for as long as they keep pace.
    const perfect = urn.perfect(deadline - half * (1 - drawn.length / wanted));
    const order = perfect ?? urn.rough(drawn.length > 0 ? deadline : Infinity);
    if (!order) break;
    drawn.push({
      order: named(problem, alternatives[index], order),
      uniform: weighed && perfect !== undefined,
    });
  }
  return drawn;
}

export interface Share {
  /** From 0 to 1; null if the counts are too rough to give a figure. */
  share: number | null;
  /** Bounds, or a 95% interval; both ends are the share itself when it is exact. */
  low: number;
  high: number;
  /** The orders with the first task before the second, if they could be counted exactly. */
  orders: bigint | null;
}

function alwaysBefore(problem: TaskProblem, first: string, second: string): boolean {
  const tasks = [first, second].map((name) => problem.tasks.indexOf(name));
  return graphsOf(problem).every(({ graph, groups }) => {
    const [a, b] = tasks.map((task) => groups.findIndex((group) => group.includes(task)));
    return precedes(posetOf(graph), a, b);
  });
}

/** Undefined when there is no order at all. `counted` is the problem's own count, if that is at hand. */
export function shareBefore(
  problem: TaskProblem,
  first: string,
  second: string,
  options: CountOptions,
  counted?: Count,
): Share | undefined {
  const deadline = performance.now() + 1000 * options.seconds;
  const all = counted ?? countOrders(problem, { ...options, seconds: options.seconds / 2 });
  if (all.lnEstimate === null) return undefined;
  if (alwaysBefore(problem, first, second)) return { share: 1, low: 1, high: 1, orders: all.exact };
  const some = countOrders(
    { ...problem, constraints: [...problem.constraints, before(first, second)] },
    { ...options, seconds: Math.max(0, deadline - performance.now()) / 1000 },
  );
  if (some.lnEstimate === null) return { share: 0, low: 0, high: 0, orders: 0n };
  const [lnShare, lnError] = [some.lnEstimate - all.lnEstimate, all.lnError + some.lnError];
  const [share, low, high] = [0, -1, 1].map((side) => Math.min(1, Math.exp(lnShare + side * lnError)));
  const rough = [all.method, some.method].includes('bounds') || 2 * lnError > Math.log(MAX_SHARE_SPREAD);
  return { share: rough ? null : share, low, high, orders: some.exact };
}

export const formatOrder = (order: Order): string => order.map((tasks) => tasks.join(' + ')).join(', ');

/** To follow "a comes before b in". */
export function describeShare({ share, low, high }: Share): string {
  const percent = (value: number): string =>
    value > 0.9995 && value < 1 ? 'over 99.9%' : `${Number((100 * value).toPrecision(3))}%`;
  if (share !== null) {
    const figure =
      low === high ? percent(share) : `about ${percent(share)} (${percent(low)} to ${percent(high)})`;
    return `${figure} of the orders`;
  }
  const [from, to] = [Math.floor(100 * low), Math.max(1, Math.ceil(100 * high))];
  const known = from === 0 && to === 100 ? 'an unknown share' : `between ${from}% and ${to}%`;
  return `${known} of the orders: there was no time to count them closely`;
}
