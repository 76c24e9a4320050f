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
import { BATCH, bitsetsOf, LevelWalker } from '../down-sets.ts';
import { Heap } from '../wasm/heap.ts';
import { sizeOfEnds, type Core } from './core.ts';
import { lanesOf, primesFor, recombine } from './residues.ts';
import { MEMORY_BYTES, type Work } from './work.ts';

/** The lanes in one vector. */
const VECTOR = 4;

const taskCountOf = ({ poset, openers, closers }: Core): number =>
  poset.size + sizeOfEnds(openers) + sizeOfEnds(closers);

/** Small enough that a sum of n residues, times another, is exact; and that the sum fits in 32 bits. */
export function primesToWalk(core: Core, upper: bigint): number[] {
  const most = taskCountOf(core) + 2;
  return primesFor(upper, Math.min(Math.sqrt(2 ** 54 / most), 2 ** 31 / most));
}

/** The ends that are tied to each task, as the three arrays that `layOut` takes. */
function holdTies({ poset, openers, closers }: Core, heap: Heap): number[] {
  const ends = [...openers.map(({ size, ties }) => ({ size: -size, ties })), ...closers];
  const byTask = range(poset.size).map((task) => ends.filter(({ ties }) => ties.includes(task)));
  const first = [0];
  for (const { length } of byTask) first.push(first[first.length - 1] + length);
  const all = byTask.flat();
  return [
    first,
    all.map(({ size }) => size),
    bitsetsOf(
      all.map(({ ties }) => ties),
      poset.words,
    ),
  ].map((array) => heap.hold(array));
}

function holdTables(core: Core, primes: number[], heap: Heap): number {
  const { count, reciprocals, inverses } = lanesOf(primes, taskCountOf(core));
  const tables = new Float64Array(2 * count + inverses.length);
  [primes, reciprocals, inverses].forEach((table, row) => tables.set(table, row * count));
  return heap.hold(new Int32Array(tables.buffer));
}

function* walk(core: Core, wanted: number[], heap: Heap): Work<number[]> {
  const { size, words } = core.poset;
  const lanes = VECTOR * Math.ceil(wanted.length / VECTOR);
  const tables = holdTables(
    core,
    range(lanes).map((lane) => wanted[lane] ?? wanted[0]),
    heap,
  );
  const ties = holdTies(core, heap);
  const walker = new LevelWalker(core.poset, heap);
  let arrays = [heap.hold([0]), heap.hold([0, 1])];
  let [tally, values, rows] = [heap.hold(arrays), heap.hold(range(lanes).fill(1)), 1];
  for (let done = 0; done < size; done++) {
    yield* walker.advance();
    const { level, below } = walker;
    const [oldArrays, before, oldValues] = [arrays, tally, values];
    arrays = [heap.take(level.size), heap.take(level.size + 1)];
    tally = heap.hold(arrays);
    rows = heap.loops.layOut(tally, before, level.record, below.record, words, ...ties);
    values = heap.take(rows * lanes);
    for (let from = 0; from < level.size; from += BATCH) {
      heap.loops.gather(
        tally,
        values,
        before,
        oldValues,
        level.record,
        lanes,
        tables,
        from,
        Math.min(level.size, from + BATCH),
      );
      yield;
    }
    heap.free(before, oldValues, ...oldArrays);
  }
  return [...heap.view(values, rows * lanes).subarray(-lanes)].slice(0, wanted.length);
}

/** Values take most of the memory, so a large walk is made several times with a few lanes each. */
export function* countByDownSets(core: Core, expectedDownSets: number, primes: number[]): Work<bigint> {
  // The two widest levels hold about a third of the down-sets.
  const bytesPerLane = (4 * expectedDownSets * (1 + sizeOfEnds(core.closers) / 2)) / 3;
  const lanes = VECTOR * Math.max(1, Math.floor(MEMORY_BYTES / 2 / bytesPerLane / VECTOR));
  const residues: number[] = [];
  const heap = Heap.borrow();
  while (residues.length < primes.length) {
    heap.clear();
    residues.push(...(yield* walk(core, primes.slice(residues.length, residues.length + lanes), heap)));
  }
  heap.giveBack();
  const setAside = product([...core.openers, ...core.closers].map(({ size }) => factorial(size)));
  return recombine(primes, residues, factorial(taskCountOf(core)) / setAside);
}
