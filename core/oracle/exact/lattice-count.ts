/**
 * Counts by dynamic programming over the down-sets of a graph's core.
 *
 * A down-set D has a value for each number i of pooled tasks that are done. With q tasks done in all and j pooled
 * ones waiting, it holds (ways to get there) ÷ (q! j!), times the factorials of the chains set aside so far. In
 * those units slipping in an opener and pooling a closer change nothing, so a move of the core is a plain addition,
 * and the rest is done once for each down-set:
 *
 *   value[i] = (sum of the values of the down-sets before it [i] + (j + 1) · value[i − 1]) ÷ q
 */
import { range } from '../../maths/collections.ts';
import { factorial, product } from '../../maths/counting.ts';
import { bitsetsOf, LevelWalker, type Level } from '../down-sets.ts';
import { sizeOfEnds, type Core } from './core.ts';
import { lanesOf, primesFor, recombine, ROUNDER, type Lanes } from './residues.ts';
import { MEMORY_BYTES, OutOfReach, type Work } from './work.ts';

const BATCH = 2048;

/** For each down-set of a level: the tasks done outside the pool, and its values, lane by lane from `start`. */
interface Tally {
  done: Int32Array;
  start: Int32Array;
  values: Int32Array;
}

const taskCountOf = ({ poset, openers, closers }: Core): number =>
  poset.size + sizeOfEnds(openers) + sizeOfEnds(closers);

/** Small enough that a sum of n residues, times another, is exact; and that the sum fits in 32 bits. */
export const primesToWalk = (core: Core, upper: bigint): number[] => {
  const most = taskCountOf(core) + 2;
  return primesFor(upper, Math.min(Math.sqrt(2 ** 54 / most), 2 ** 31 / most));
};

/** The ends in flat arrays. Those tied to a task run from `first[task]` to `first[task + 1] − 1`. */
interface Ties {
  first: Int32Array;
  /** Negative for an opener. */
  sizes: Int32Array;
  bits: Int32Array;
}

function tiesOf({ poset, openers, closers }: Core): Ties {
  const ends = [...openers.map(({ size, ties }) => ({ size: -size, ties })), ...closers];
  const byTask = range(poset.size).map((task) => ends.filter(({ ties }) => ties.includes(task)));
  const first = new Int32Array(poset.size + 1);
  byTask.forEach(({ length }, task) => (first[task + 1] = first[task] + length));
  const all = byTask.flat();
  return {
    first,
    sizes: Int32Array.from(all, ({ size }) => size),
    bits: bitsetsOf(
      all.map(({ ties }) => ties),
      poset.words,
    ),
  };
}

/** Sizes a level's tally, from the stem of each down-set. */
function layOut(
  before: Tally,
  { level, below }: LevelWalker,
  ties: Ties,
  words: number,
  lanes: number,
): Omit<Tally, 'values'> {
  const { size, first, sources, tasks, bits } = level;
  const done = new Int32Array(size);
  const start = new Int32Array(size + 1);
  for (let set = 0; set < size; set++) {
    const stem = sources[first[set]];
    const task = tasks[first[set]];
    let outside = before.done[stem] + 1;
    let length = before.start[stem + 1] - before.start[stem];
    for (let tie = ties.first[task]; tie < ties.first[task + 1]; tie++) {
      // An opener goes in with the first of its ties, and a closer is freed by the last.
      const opener = ties.sizes[tie] < 0;
      let against = 0;
      for (let word = 0; word < words; word++) {
        against |=
          ties.bits[tie * words + word] &
          (opener ? below.bits[2 * words * stem + word] : ~bits[2 * words * set + word]);
      }
      if (against !== 0) continue;
      if (opener) outside -= ties.sizes[tie];
      else length += ties.sizes[tie] * lanes;
    }
    done[set] = outside;
    start[set + 1] = Math.min(start[set] + length, MEMORY_BYTES);
  }
  return { done, start };
}

function gather(
  before: Tally,
  tally: Tally,
  { first, sources }: Level,
  lanes: Lanes,
  from: number,
  until: number,
): void {
  const { start: oldStart, values: oldValues } = before;
  const { done, start, values } = tally;
  const { count, primes, reciprocals, inverses } = lanes;
  for (let set = from; set < until; set++) {
    const base = start[set];
    const end = start[set + 1];
    for (let way = first[set]; way < first[set + 1]; way++) {
      const last = oldStart[sources[way] + 1];
      for (let source = oldStart[sources[way]], at = base; source < last; source++, at++)
        values[at] += oldValues[source];
    }
    let waiting = (end - base) / count;
    for (let at = base, row = done[set] * count; at < end; row += count, waiting--) {
      const carried = at > base ? waiting : 0;
      const back = at > base ? count : 0;
      for (let lane = 0; lane < count; lane++, at++) {
        const total = (values[at] + carried * values[at - back]) * inverses[row + lane];
        values[at] = total - (total * reciprocals[lane] + ROUNDER - ROUNDER) * primes[lane];
      }
    }
  }
}

function* walk(core: Core, primes: number[]): Work<number[]> {
  const { poset } = core;
  const lanes = lanesOf(primes, taskCountOf(core));
  const ties = tiesOf(core);
  const walker = new LevelWalker(poset);
  let tally: Tally = {
    done: Int32Array.of(0),
    start: Int32Array.of(0, lanes.count),
    values: new Int32Array(lanes.count).fill(1),
  };
  const claim = (bytes: number): void => {
    if (bytes + walker.level.bytes + tally.values.byteLength > MEMORY_BYTES) throw new OutOfReach();
  };
  for (let size = 0; size < poset.size; size++) {
    claim(walker.bytesOfNext);
    walker.open();
    const { below, level } = walker;
    for (let from = 0; from < below.size; from += BATCH)
      yield walker.fill(from, Math.min(below.size, from + BATCH));
    const { done, start } = layOut(tally, walker, ties, poset.words, lanes.count);
    claim(below.bytes + 4 * start[level.size]);
    const next = { done, start, values: new Int32Array(start[level.size]) };
    for (let from = 0; from < level.size; from += BATCH)
      yield gather(tally, next, level, lanes, from, Math.min(level.size, from + BATCH));
    tally = next;
  }
  return [...tally.values.subarray(-lanes.count)];
}

/** Values take most of the memory, so a large walk is made several times with a few lanes each. */
export function* countByDownSets(core: Core, expectedDownSets: number, primes: number[]): Work<bigint> {
  // The two widest levels hold about a third of the down-sets.
  const bytesPerLane = (4 * expectedDownSets * (1 + sizeOfEnds(core.closers) / 2)) / 3;
  const lanes = Math.max(1, Math.floor(MEMORY_BYTES / 3 / bytesPerLane));
  const residues: number[] = [];
  while (residues.length < primes.length)
    residues.push(...(yield* walk(core, primes.slice(residues.length, residues.length + lanes))));
  const setAside = product([...core.openers, ...core.closers].map(({ size }) => factorial(size)));
  return recombine(primes, residues, factorial(taskCountOf(core)) / setAside);
}
