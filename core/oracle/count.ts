/**
 * Counts the orders of a task problem, giving better answers as it goes: true bounds at once, then the exact
 * count if that is in reach, and meanwhile an estimate.
 *
 * The count is a sum over the graphs that OR and ≤ give, each a known factor times the counts of its pieces.
 */
import { lastOf, sum } from '../maths/collections.ts';
import { ln, lnSum, product } from '../maths/counting.ts';
import { seededRandom, type Random } from '../maths/random.ts';
import { alternativesOf, type NoOrder } from './alternatives.ts';
import { boundsOf, type Bounds } from './bounds.ts';
import type { Chains } from './chains.ts';
import type { TaskProblem } from './constraints.ts';
import type { Interval } from './estimate/bridge.ts';
import { estimate } from './estimate/index.ts';
import { countExactly } from './exact/index.ts';
import type { Work } from './exact/work.ts';
import { decompose, type Decomposition } from './modules.ts';
import { posetOf, type Graph } from './poset.ts';
import { reduceGraph, type Reduced } from './reductions.ts';

export interface Count extends Bounds {
  tasks: number;
  /** Null while only bounds and an estimate are known. */
  exact: bigint | null;
  /** Null when there is no order. */
  lnEstimate: number | null;
  /** Half the width of the 95% interval round `lnEstimate`; 0 if exact. */
  lnError: number;
  method: string;
  /** The graphs that OR and ≤ gave. */
  graphs: number;
  noOrder?: NoOrder;
}

export interface CountOptions {
  seconds: number;
  seed?: number;
  /** Leaves out the exact methods, or the estimate. */
  only?: 'estimate' | 'exact';
}

/** With more vertices left than this, bounds are given before modules are looked for. */
const LARGE_REST = 100;

const SLICE_MS = 5;
const REPORT_MS = 100;

/** Most exact counts are done within this time, so sampling waits for it. */
const HEAD_START_MS = 250;

/** Beside an exact method, sampling gets half the time until the estimate is this good, and then a tenth. */
const GOOD_LN_ERROR = 0.04;

/** Further pieces stay at their bounds, as each estimate holds its own tables. */
const MAX_ESTIMATES = 64;

interface Piece extends Bounds {
  chains: Chains;
  interval?: Interval;
}

interface Term {
  factor: bigint;
  pieces: Piece[];
}

const isOpen = ({ lower, upper }: Bounds): boolean => lower !== upper;

class Tally {
  readonly methods = new Set(['reductions']);
  private readonly terms: Term[];
  /** Graphs that differ in one choice share most of their pieces. */
  private readonly pieces = new Map<string, Piece>();

  /** `split` takes apart what the reductions leave of a graph. */
  constructor(graphs: Reduced[], split: (rest: Chains) => Decomposition) {
    this.terms = graphs.map((reduced) => {
      const { factor, pieces } = split(reduced.rest);
      if (pieces.length > 0 && pieces[0].sizes.length < reduced.rest.sizes.length)
        this.methods.add('modules');
      return { factor: reduced.factor * factor, pieces: pieces.map((chains) => this.pieceFor(chains)) };
    });
  }

  /** Smallest first. */
  open(): Piece[] {
    return [...this.pieces.values()]
      .filter(isOpen)
      .sort((a, b) => a.chains.sizes.length - b.chains.sizes.length);
  }

  /** The pieces' intervals are joined end to end, which errs on the wide side. */
  count(tasks: number): Count {
    const total = (side: keyof Bounds): bigint =>
      this.terms.reduce(
        (all, { factor, pieces }) => all + factor * product(pieces.map((piece) => piece[side])),
        0n,
      );
    const end = (side: keyof Interval, bound: keyof Bounds): number => {
      const lnOf = ({ interval, ...piece }: Piece): number =>
        Math.min(ln(piece.upper), Math.max(ln(piece.lower), interval?.[side] ?? ln(piece[bound])));
      return lnSum(this.terms.map(({ factor, pieces }) => ln(factor) + sum(pieces, lnOf)));
    };
    const known = { tasks, lower: total('lower'), upper: total('upper'), graphs: this.terms.length };
    if (!isOpen(known))
      return {
        ...known,
        exact: known.lower,
        lnEstimate: ln(known.lower),
        lnError: 0,
        method: [...this.methods].join(', '),
      };
    const [low, high] = [end('low', 'lower'), end('high', 'upper')];
    const method = this.open().some(({ interval }) => interval) ? 'sampling' : 'bounds';
    return {
      ...known,
      exact: null,
      lnEstimate: (low + high) / 2,
      lnError: Math.max((high - low) / 2, 1e-12),
      method,
    };
  }

  private pieceFor(chains: Chains): Piece {
    const key = JSON.stringify(chains);
    const piece = this.pieces.get(key) ?? { chains, ...boundsOf(chains) };
    this.pieces.set(key, piece);
    return piece;
  }
}

function* solveExactly(tally: Tally, random: Random, msLeft: () => number): Work<void> {
  for (const piece of tally.open()) {
    const found = yield* countExactly(piece.chains, piece.upper, random, msLeft);
    if (!found) continue;
    piece.lower = piece.upper = found.orders;
    tally.methods.add(found.method);
  }
}

function* sample(tally: Tally, random: Random): Work<void> {
  const running = new Map(
    tally
      .open()
      .slice(-MAX_ESTIMATES)
      .map((piece) => [piece, estimate(piece.chains, random)]),
  );
  const width = ({ low, high }: Interval): number => high - low;
  while (running.size > 0) {
    for (const [piece, samples] of running) {
      const { done, value } = samples.next();
      if (done || !isOpen(piece)) running.delete(piece);
      // A new round of training starts on few samples; the last answer stands until the new one is nearly as good.
      else if (value && !(piece.interval && width(value) > 1.3 * width(piece.interval)))
        piece.interval = value;
      yield;
    }
  }
}

/** One line of work, and the time that it has had. */
class Share {
  ms = 0;
  work: Work<void> | undefined;

  constructor(work: Work<void> | undefined) {
    this.work = work;
  }

  run(weight: number): void {
    const start = performance.now();
    let now = start;
    for (; this.work && now - start < SLICE_MS; now = performance.now())
      if (this.work.next().done) this.work = undefined;
    this.ms += (now - start) * weight;
  }
}

/** The last answer is the best. Stop asking at any time. */
export function* countProgressively(problem: TaskProblem, options: CountOptions): Generator<Count, void> {
  const start = performance.now();
  const tasks = problem.tasks.length;
  const alternatives = alternativesOf(problem);
  if (!Array.isArray(alternatives)) {
    yield {
      tasks,
      exact: 0n,
      lower: 0n,
      upper: 0n,
      lnEstimate: null,
      lnError: 0,
      method: 'none',
      graphs: 0,
      noOrder: alternatives,
    };
    return;
  }
  yield* countGraphs(
    alternatives.map(({ graph }) => graph),
    tasks,
    options,
    start,
  );
}

function* countGraphs(
  graphs: Graph[],
  tasks: number,
  { seconds, seed = 1, only }: CountOptions,
  start: number,
): Generator<Count, void> {
  const msLeft = (): number => start + 1000 * seconds - performance.now();
  const reduced = graphs.map((graph) => reduceGraph(posetOf(graph)));
  if (reduced.some(({ rest }) => rest.sizes.length > LARGE_REST)) {
    yield new Tally(reduced, (rest) => ({ factor: 1n, pieces: [rest] })).count(tasks);
    if (msLeft() <= 0) return;
  }
  const tally = new Tally(reduced, decompose);
  const exact = new Share(only === 'estimate' ? undefined : solveExactly(tally, seededRandom(seed), msLeft));
  const sampling = new Share(only === 'exact' ? undefined : sample(tally, seededRandom(seed + 1)));
  sampling.ms = Math.min(HEAD_START_MS, 300 * seconds);
  const busy = (): boolean => Boolean(exact.work ?? sampling.work) && msLeft() > 0 && tally.open().length > 0;
  for (;;) {
    const count = tally.count(tasks);
    yield count;
    if (!busy()) return;
    for (const until = performance.now() + REPORT_MS; busy() && performance.now() < until;) {
      if (exact.work && (!sampling.work || exact.ms <= sampling.ms)) exact.run(1);
      else sampling.run(count.lnError > GOOD_LN_ERROR ? 1 : 9);
    }
  }
}

export function countOrders(problem: TaskProblem, options: CountOptions): Count {
  return lastOf(countProgressively(problem, options));
}

/** For one graph without cycles. With no seconds, this gives the bounds. */
export function countGraph(graph: Graph, options: CountOptions): Count {
  return lastOf(countGraphs([graph], graph.size, options, performance.now()));
}
