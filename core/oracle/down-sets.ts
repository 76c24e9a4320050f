/**
 * The down-sets of a graph (the sets of tasks that can have been done at some moment), level by level.
 * An order is a path from the empty set to the whole. Counting and sequencing both walk these levels.
 *
 * No table is needed to find a down-set again. Tasks are numbered in a valid order, so each down-set has one
 * "stem": itself without its highest task. A level is made by giving each down-set of the level below every ready
 * task above its own highest, which makes each new down-set once, next to the others of its stem. And if
 * T = D + v is reached from D, its other ways in are the down-sets (D − u) + v, found beside the ways into D.
 */
import type { Random } from '../maths/random.ts';
import { posetOf, type Edge, type Poset } from './poset.ts';

/** The same graph, numbered in a valid order: task i of it is `poset.order[i]`. */
export function inOrder({ size, order, children }: Poset): Poset {
  const place = new Int32Array(size);
  order.forEach((task, i) => (place[task] = i));
  return posetOf({
    size,
    edges: children.flatMap((tasks, from) => tasks.map((to): Edge => [place[from], place[to]])),
  });
}

/** A bitset of `words` words for each list of tasks. */
export function bitsetsOf(lists: number[][], words: number): Int32Array {
  const bits = new Int32Array(lists.length * words);
  lists.forEach((tasks, row) =>
    tasks.forEach((task) => (bits[row * words + (task >>> 5)] |= 1 << (task & 31))),
  );
  return bits;
}

/** The down-sets of one size. */
export class Level {
  readonly size: number;
  /** For each, a bitset of its tasks and then one of the ready tasks above its highest. */
  readonly bits: Int32Array;
  /** The ways into down-set i run from `first[i]` to `first[i + 1] − 1`. The first is from its stem. */
  readonly first: Int32Array;
  /** For each way in: a down-set of the level below, and the task done. */
  readonly sources: Int32Array;
  readonly tasks: Uint16Array;
  /** Where the down-sets that stem from each of these start, in the level above. */
  readonly offshoots: Int32Array;
  /** Enough room for the ways into the level above. */
  waysOn = 0;

  constructor(size: number, words: number, ways: number) {
    this.size = size;
    this.bits = new Int32Array(2 * words * size);
    this.first = new Int32Array(size + 1);
    this.sources = new Int32Array(ways);
    this.tasks = new Uint16Array(ways);
    this.offshoots = new Int32Array(size + 1);
  }

  get bytes(): number {
    return this.bits.byteLength + 8 * this.size + 6 * this.sources.length;
  }
}

/** Makes one level after another. A large level is made a stretch at a time. */
export class LevelWalker {
  level: Level;
  below: Level;
  /** The `offshoots` of the level two below. */
  private older: Int32Array = new Int32Array(0);
  private readonly poset: Poset;
  private readonly parents: Int32Array;
  private readonly children: Int32Array;

  /** The tasks must be numbered in a valid order. */
  constructor(poset: Poset) {
    const { words, parents, children } = (this.poset = poset);
    this.parents = bitsetsOf(parents, words);
    this.children = bitsetsOf(children, words);
    const starts = parents.flatMap(({ length }, task) => (length === 0 ? [task] : []));
    this.below = this.level = new Level(1, words, 0);
    this.level.bits.set(bitsetsOf([starts], words), words);
    this.level.waysOn = this.level.offshoots[1] = starts.length;
  }

  /** The memory that the next level will take. */
  get bytesOfNext(): number {
    return this.level.offshoots[this.level.size] * (8 * this.poset.words + 8) + 6 * this.level.waysOn;
  }

  /** Starts the next level. `fill` must then be called on the whole of `below`, in order. */
  open(): void {
    this.older = this.below.offshoots;
    this.below = this.level;
    this.level = new Level(this.below.offshoots[this.below.size], this.poset.words, this.below.waysOn);
  }

  /** Makes the down-sets whose stems are `from` to `until − 1`. */
  fill(from: number, until: number): void {
    const { words } = this.poset;
    const { older, parents, children } = this;
    const { bits, first, sources, tasks, offshoots } = this.level;
    const { bits: stemBits, first: stemFirst, sources: stemSources, tasks: stemTasks } = this.below;
    let set = this.below.offshoots[from];
    let way = first[set];
    let waysOn = this.level.waysOn;
    for (let stem = from; stem < until; stem++) {
      const stemAt = 2 * words * stem;
      for (let word = 0; word < words; word++) {
        for (let rest = stemBits[stemAt + words + word]; rest !== 0; set++) {
          const bit = rest & -rest;
          const task = 32 * word + 31 - Math.clz32(bit);
          rest ^= bit;
          sources[way] = stem;
          tasks[way++] = task;
          for (let old = stemFirst[stem]; old < stemFirst[stem + 1]; old++) {
            const other = stemTasks[old];
            if (parents[task * words + (other >>> 5)] & (1 << (other & 31))) continue;
            let source = older[stemSources[old]];
            while (stemTasks[stemFirst[source]] !== task) source++;
            sources[way] = source;
            tasks[way++] = other;
          }
          first[set + 1] = way;

          const at = 2 * words * set;
          for (let w = 0; w < words; w++) bits[at + w] = stemBits[stemAt + w];
          bits[at + word] |= bit;
          let ready = 0;
          for (let w = word; w < words; w++) {
            let next = w === word ? rest : stemBits[stemAt + words + w];
            for (let waiting = children[task * words + w]; waiting !== 0; waiting &= waiting - 1) {
              const child = 32 * w + 31 - Math.clz32(waiting & -waiting);
              let missing = 0;
              for (let x = 0; x <= w; x++) missing |= parents[child * words + x] & ~bits[at + x];
              if (missing === 0) next |= waiting & -waiting;
            }
            for (bits[at + words + w] = next; next !== 0; next &= next - 1) ready++;
          }
          offshoots[set + 1] = offshoots[set] + ready;
          waysOn += ready * (way - first[set] + 1);
        }
      }
    }
    this.level.waysOn = waysOn;
  }
}

/**
 * Knuth's estimate of the number of down-sets: decide task by task at random, weighting by the odds. A task is
 * taken the more readily, the more tasks wait for it; for a single chain that makes the estimate exact.
 */
export function estimateDownSets(poset: Poset, random: Random): number {
  const { size, order, parents, children } = poset;
  const waiting = new Float64Array(size);
  for (const task of [...order].reverse()) {
    // The ways that the tasks after this one can go, were it a tree in which they are shared among their parents.
    waiting[task] = children[task].reduce(
      (ways, child) => ways * (1 + waiting[child]) ** (1 / parents[child].length),
      1,
    );
  }
  const probes = 40;
  const done = new Uint8Array(size);
  let total = 0;
  for (let probe = 0; probe < probes; probe++) {
    let weight = 1;
    for (const task of order) {
      let free = 1;
      for (const parent of parents[task]) free &= done[parent];
      const chance = 1 - 1 / (1 + Math.min(1e6, waiting[task]));
      done[task] = Number(free && random() < chance);
      if (free) weight /= done[task] ? chance : 1 - chance;
    }
    total += weight;
  }
  return total / probes;
}
