/**
 * Counts by elimination along a tree decomposition.
 *
 * Give each task a time between 0 and 1. The times that respect the graph fill a volume of (orders ÷ n!), which is
 * integrated one task at a time. Eliminating a task multiplies the factors that mention it and leaves one factor
 * on its neighbours: the bags of the decomposition. The cost depends on the bags, not on the graph's width.
 */
import { sum } from '../../maths/collections.ts';
import { factorial } from '../../maths/counting.ts';
import type { Poset } from '../poset.ts';
import { bytesOf, integrate, multiply, one, termsOf, type Factor, type Field } from './factor.ts';
import { Remaining } from './remaining.ts';
import { lanesOf, primesFor, recombine } from './residues.ts';
import { MEMORY_BYTES, OutOfReach, type Work } from './work.ts';

const PRIME_LIMIT = 2 ** 27;

/** The volume modulo each prime, and the most memory that was held. */
function* volume(
  poset: Poset,
  order: number[],
  primes: number[],
): Work<{ residues: number[]; peakBytes: number }> {
  const remaining = new Remaining(poset);
  let [heldBytes, peakBytes] = [0, 0];
  const field: Field = {
    poset,
    lanes: lanesOf(primes, poset.size),
    claim(bytes) {
      peakBytes = Math.max(peakBytes, heldBytes + bytes);
      if (peakBytes > MEMORY_BYTES) throw new OutOfReach();
    },
  };
  let waiting: Factor[] = [];
  for (const task of order) {
    const bucket = waiting
      .filter(({ scope }) => scope.includes(task))
      .sort((a, b) => termsOf(b) - termsOf(a));
    waiting = waiting.filter((factor) => !bucket.includes(factor));
    let joined = one(field, [task, ...remaining.below[task], ...remaining.above[task]]);
    const hold = (): number => (heldBytes = sum([...waiting, ...bucket, joined], bytesOf));
    while (bucket.length > 0) {
      hold();
      const [small, large] = [joined, ...bucket.splice(-1)].sort((a, b) => termsOf(a) - termsOf(b));
      joined = yield* multiply(field, small, large);
    }
    hold();
    waiting.push(yield* integrate(field, joined, task));
    remaining.remove(task);
  }
  let total = one(field, []);
  for (const constant of waiting) total = yield* multiply(field, total, constant);
  return {
    residues: primes.map((_, lane) => sum(total.pieces, ({ polynomial }) => polynomial.coefficients[lane])),
    peakBytes,
  };
}

export const primesToEliminate = (upper: bigint): number[] => primesFor(upper, PRIME_LIMIT);

/** When all the lanes would not fit in memory together, they are run a few at a time. */
export function* countByElimination(
  poset: Poset,
  order: number[],
  expectedTerms: number,
  primes: number[],
): Work<bigint> {
  const residues: number[] = [];
  // A term takes about as much as four lanes, besides its lanes. The forecast may be well short.
  let lanes = Math.max(2, Math.floor(MEMORY_BYTES / (100 * expectedTerms)) - 4);
  while (residues.length < primes.length) {
    const batch = primes.slice(residues.length, residues.length + lanes);
    const pass = yield* volume(poset, order, batch);
    residues.push(...pass.residues);
    lanes = Math.max(lanes, Math.floor((batch.length * MEMORY_BYTES) / pass.peakBytes));
  }
  return recombine(primes, residues, factorial(poset.size));
}
