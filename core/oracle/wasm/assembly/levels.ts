/** AssemblyScript: makes a level of down-sets from the one below. `../../down-sets.ts` explains the method. */
import { get, Level, put } from './layout';

/** Writes the ways into `stem + task` from position `way` on, and gives the position after them. */
function addWays(
  level: Level,
  below: Level,
  older: usize,
  parents: usize,
  stem: i32,
  task: i32,
  way: i32,
): i32 {
  const sources = level.sources;
  const tasks = level.tasks;
  const stemFirst = below.first;
  const stemTasks = below.tasks;
  put(sources, way, stem);
  put(tasks, way++, task);
  for (let old = get(stemFirst, stem), end = get(stemFirst, stem + 1); old < end; old++) {
    const other = get(stemTasks, old);
    if (get(parents, other >>> 5) & (1 << (other & 31))) continue;
    let source = get(older, get(below.sources, old));
    while (get(stemTasks, get(stemFirst, source)) !== task) source++;
    put(sources, way, source);
    put(tasks, way++, other);
  }
  return way;
}

/** Writes the two bitsets of `stem + task`, and gives the number of ready tasks above `task`. */
function addBits(bits: usize, stemBits: usize, words: i32, parents: usize, children: usize, task: i32): i32 {
  const own = task >>> 5;
  for (let word = 0; word < words; word++)
    put(bits, word, get(stemBits, word) | (word === own ? 1 << (task & 31) : 0));
  let count = 0;
  for (let word = 0; word < words; word++) {
    let ready = word < own ? 0 : get(stemBits, words + word) & (word === own ? -2 << (task & 31) : -1);
    for (let waiting = get(children, task * words + word); waiting !== 0; waiting &= waiting - 1) {
      const child = 32 * word + ctz(waiting);
      let missing = 0;
      for (let lower = 0; lower <= word; lower++)
        missing |= get(parents, child * words + lower) & ~get(bits, lower);
      if (missing === 0) ready |= waiting & -waiting;
    }
    put(bits, words + word, ready);
    count += popcnt(ready);
  }
  return count;
}

/**
 * Makes the down-sets whose stems are `from` to `until − 1`. `older` is the `offshoots` of the level two below;
 * `parents` and `children` hold a bitset for each task. Gives enough room for the ways on from these down-sets.
 */
export function fill(
  level: Level,
  below: Level,
  older: usize,
  words: i32,
  parents: usize,
  children: usize,
  from: i32,
  until: i32,
): f64 {
  const stride = <usize>(8 * words);
  let set = get(below.offshoots, from);
  let waysOn: i64 = 0;
  for (let stem = from; stem < until; stem++) {
    const stemBits = below.bits + stride * <usize>stem;
    for (let word = 0; word < words; word++) {
      for (let rest = get(stemBits, words + word); rest !== 0; rest &= rest - 1, set++) {
        const task = 32 * word + ctz(rest);
        const start = get(level.first, set);
        const end = addWays(level, below, older, parents + <usize>(4 * task * words), stem, task, start);
        const ready = addBits(level.bits + stride * <usize>set, stemBits, words, parents, children, task);
        put(level.first, set + 1, end);
        put(level.offshoots, set + 1, get(level.offshoots, set) + ready);
        waysOn += ready * (end - start + 1);
      }
    }
  }
  return <f64>waysOn;
}
