/** AssemblyScript: the arithmetic of `../../exact/lattice-count.ts`, four lanes at a time. A row is one value in every lane. */
import { get, Level, put, Tally } from './layout';

/** Adding this to a double rounds it to a whole number, which then stands in its low 32 bits. */
const ROUNDER: f64 = 6755399441055744.0;

/**
 * Fills in a level's tally from the stem of each down-set, and gives its number of rows. The ends tied to a task
 * run from `ties[task]` to `ties[task + 1] − 1`; each has a size, negative for an opener, and a bitset of its ties.
 */
export function layOut(
  tally: Tally,
  before: Tally,
  level: Level,
  below: Level,
  words: i32,
  ties: usize,
  sizes: usize,
  tieBits: usize,
): f64 {
  let total: i64 = 0;
  for (let set = 0; set < level.size; set++) {
    const way = get(level.first, set);
    const stem = get(level.sources, way);
    const task = get(level.tasks, way);
    let outside = get(before.done, stem) + 1;
    let rows = get(before.start, stem + 1) - get(before.start, stem);
    for (let tie = get(ties, task); tie < get(ties, task + 1); tie++) {
      // An opener goes in with the first of its ties, and a closer is freed by the last.
      const size = get(sizes, tie);
      let against = 0;
      for (let word = 0; word < words; word++) {
        const held =
          size < 0 ? get(below.bits, 2 * words * stem + word) : ~get(level.bits, 2 * words * set + word);
        against |= get(tieBits, tie * words + word) & held;
      }
      if (against === 0 && size < 0) outside -= size;
      else if (against === 0) rows += size;
    }
    put(tally.done, set, outside);
    put(tally.start, set + 1, <i32>(total += rows));
  }
  return <f64>total;
}

/** The two low lanes times their inverses, modulo their primes; the results are in the low half of each double. */
function divided(sums: v128, inverses: usize, primes: usize, reciprocals: usize): v128 {
  const rounder = f64x2.splat(ROUNDER);
  const total = f64x2.mul(f64x2.convert_low_i32x4_s(sums), v128.load(inverses));
  const quotient = f64x2.sub(f64x2.add(f64x2.mul(total, v128.load(reciprocals)), rounder), rounder);
  return f64x2.add(f64x2.sub(total, f64x2.mul(quotient, v128.load(primes))), rounder);
}

/** Works out the values of down-sets `from` to `until − 1`. `tables` is the primes, their reciprocals, then the inverses. */
export function gather(
  tally: Tally,
  values: usize,
  before: Tally,
  oldValues: usize,
  level: Level,
  lanes: i32,
  tables: usize,
  from: i32,
  until: i32,
): void {
  const rowBytes = <usize>(4 * lanes);
  const oldStart = before.start;
  for (let set = from; set < until; set++) {
    const base = values + rowBytes * <usize>get(tally.start, set);
    const rows = get(tally.start, set + 1) - get(tally.start, set);
    for (let at = base, end = base + rowBytes * <usize>rows; at < end; at += 16)
      v128.store(at, i32x4.splat(0));
    for (let way = get(level.first, set), last = get(level.first, set + 1); way < last; way++) {
      const source = get(level.sources, way);
      const end = oldValues + rowBytes * <usize>get(oldStart, source + 1);
      for (
        let old = oldValues + rowBytes * <usize>get(oldStart, source), at = base;
        old < end;
        old += 16, at += 16
      ) {
        v128.store(at, i32x4.add(v128.load(at), v128.load(old)));
      }
    }
    for (let lane: usize = 0; lane < rowBytes; lane += 16) {
      const primes = tables + 2 * lane;
      const reciprocals = primes + 2 * rowBytes;
      let inverses = primes + rowBytes * <usize>(4 + 2 * get(tally.done, set));
      let previous = i32x4.splat(0);
      for (
        let waiting = rows, at = base + lane;
        waiting > 0;
        waiting--, at += rowBytes, inverses += 2 * rowBytes
      ) {
        const sums = i32x4.add(v128.load(at), i32x4.mul(previous, i32x4.splat(waiting)));
        const low = divided(sums, inverses, primes, reciprocals);
        const high = divided(
          i32x4.shuffle(sums, sums, 2, 3, 2, 3),
          inverses + 16,
          primes + 16,
          reciprocals + 16,
        );
        previous = i32x4.shuffle(low, high, 0, 2, 4, 6);
        v128.store(at, previous);
      }
    }
  }
}
