/** Counts one piece exactly, by whichever method is forecast to be quicker. */
import { least, sum } from '../../maths/collections.ts';
import type { Random } from '../../maths/random.ts';
import { reversed, spelledOut, type Chains } from '../chains.ts';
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
const SEARCH_SHARE = 0.2;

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
  const forecastMs = downSets > 1e8 ? Infinity : 1e-6 * downSets * (moves * (8 + values / 8) + values);
  return { method: 'down-sets', forecastMs, run: () => countByDownSets(core, downSets, primes) };
}

/**
 * Powers are of the time since the start, which suits some graphs far better than their mirror images. So both
 * are searched, and the one that is ahead gets most of the time.
 */
function* eliminationAttempt(
  piece: Chains,
  upper: bigint,
  random: Random,
  patienceMs: number,
): Work<Attempt> {
  const primes = primesToEliminate(upper);
  const msPerTerm = 1e-6 * (30 + 3 * primes.length);
  const ends = [piece, reversed(piece)].map((chains) => {
    const poset = posetOf(spelledOut(chains));
    // Annealing seldom gains more than a factor of ten thousand on a greedy order.
    const search = searchOrders(poset, random, (1e4 * patienceMs) / msPerTerm);
    return {
      poset,
      search,
      best: { order: poset.order, cost: Infinity, peak: Infinity },
      spentMs: 0,
      ended: false,
    };
  });
  const leader = (): (typeof ends)[number] => ends[Number(ends[1].best.cost < ends[0].best.cost)];
  const forecastMs = (): number =>
    leader().best.peak > MAX_TERMS ? Infinity : leader().best.cost * msPerTerm;
  while (sum(ends, ({ spentMs }) => spentMs) <= SEARCH_SHARE * Math.min(forecastMs(), patienceMs)) {
    const end = least(
      ends.filter(({ ended }) => !ended),
      (other) => other.spentMs * (other === leader() ? 1 : 4),
    );
    if (!end) break;
    const start = performance.now();
    const { done, value } = end.search.next();
    [end.best, end.ended] = [value ?? end.best, Boolean(done)];
    end.spentMs += performance.now() - start;
    yield;
  }
  const { poset, best } = leader();
  return {
    method: 'elimination',
    forecastMs: forecastMs(),
    run: () => countByElimination(poset, best.order, best.peak, primes),
  };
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
