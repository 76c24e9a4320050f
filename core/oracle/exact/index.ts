/** Counts one piece exactly, by whichever method is forecast to be quicker. */
import type { Random } from '../../maths/random.ts';
import { spelledOut, type Chains } from '../chains.ts';
import { estimateDownSets } from '../down-sets.ts';
import { posetOf } from '../poset.ts';
import { coreOf, sizeOfEnds } from './core.ts';
import { searchOrders } from './elimination-order.ts';
import { countByElimination, primesToEliminate } from './elimination.ts';
import { countByDownSets, primesToWalk } from './lattice-count.ts';
import { OutOfReach, type Work } from './work.ts';

export interface ExactCount {
  orders: bigint;
  method: 'down-sets' | 'elimination';
}

interface Attempt {
  method: ExactCount['method'];
  forecastMs: number;
  run(): Work<bigint>;
}

/** No order of elimination is looked for unless the walk would take longer than this, or the piece is larger. */
const QUICK_MS = 30;
const MAX_TASKS = 2000;

/** The search for an order may take this share of the best forecast so far, or of the time left. */
const SEARCH_SHARE = 0.25;

/** Forecasts can be out by this much, so a method is tried even if it seems this many times too slow. */
const DOUBT = 4;

/** Beyond this many terms in one factor, not even two lanes fit in memory. */
const MAX_TERMS = 2e7;

function downSetAttempt(piece: Chains, upper: bigint, random: Random): Attempt {
  const core = coreOf(piece);
  const downSets = estimateDownSets(core.poset, random);
  const primes = primesToWalk(core, upper);
  const values = primes.length * (1 + sizeOfEnds(core.closers) / 2);
  const moves = Math.log2(downSets + 1) / 3;
  const forecastMs = downSets > 1e8 ? Infinity : 1e-6 * downSets * (moves * (10 + values) + 3 * values);
  return { method: 'down-sets', forecastMs, run: () => countByDownSets(core, downSets, primes) };
}

function* eliminationAttempt(
  piece: Chains,
  upper: bigint,
  random: Random,
  patienceMs: number,
): Work<Attempt> {
  const poset = posetOf(spelledOut(piece));
  const primes = primesToEliminate(upper);
  const msPerTerm = 1e-6 * (30 + 3 * primes.length);
  let attempt: Attempt | undefined;
  let spentMs = 0;
  let since = performance.now();
  // Annealing seldom gains more than a factor of ten thousand on a greedy order.
  for (const { order, cost, peak } of searchOrders(poset, random, (1e4 * patienceMs) / msPerTerm)) {
    const forecastMs = peak > MAX_TERMS ? Infinity : cost * msPerTerm;
    attempt = {
      method: 'elimination',
      forecastMs,
      run: () => countByElimination(poset, order, peak, primes),
    };
    spentMs += performance.now() - since;
    if (spentMs > SEARCH_SHARE * Math.min(forecastMs, patienceMs)) break;
    yield;
    since = performance.now();
  }
  if (!attempt) throw new Error('The search gave no order');
  return attempt;
}

/** Undefined if the piece is out of reach in the memory, and in the time that `msLeft` gives. */
export function* countExactly(
  piece: Chains,
  upper: bigint,
  random: Random,
  msLeft: () => number,
): Work<ExactCount | undefined> {
  if (piece.sizes.length > MAX_TASKS) return undefined;
  const attempts = [downSetAttempt(piece, upper, random)];
  if (attempts[0].forecastMs > QUICK_MS) {
    yield;
    attempts.push(
      yield* eliminationAttempt(piece, upper, random, Math.min(attempts[0].forecastMs, msLeft())),
    );
  }
  for (const { method, forecastMs, run } of attempts.sort((a, b) => a.forecastMs - b.forecastMs)) {
    if (!(forecastMs < DOUBT * msLeft())) break;
    try {
      return { orders: yield* run(), method };
    } catch (error) {
      if (!(error instanceof OutOfReach)) throw error;
    }
  }
  return undefined;
}
