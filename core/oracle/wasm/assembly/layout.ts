/** AssemblyScript: how the walk's tables lie in memory. `../heap.ts` writes these records, field by field. */

/** The down-sets of one size. Fields of type `usize` are the addresses of arrays. */
@unmanaged
export class Level {
  size: i32 = 0;
  /** For each down-set, a bitset of its tasks and then one of the ready tasks above its highest. */
  bits: usize = 0;
  /** The ways into down-set i run from `first[i]` to `first[i + 1] − 1`. The first is from its stem. */
  first: usize = 0;
  /** For each way in: a down-set of the level below, and the task done. */
  sources: usize = 0;
  tasks: usize = 0;
  /** Where the down-sets that stem from each of these start, in the level above. */
  offshoots: usize = 0;
}

/** For each down-set of a level: the tasks done outside the pool, and its rows of values, from `start`. */
@unmanaged
export class Tally {
  done: usize = 0;
  start: usize = 0;
}

export function get(array: usize, index: i32): i32 {
  return load<i32>(array + <usize>(4 * index));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + <usize>(4 * index), value);
}
