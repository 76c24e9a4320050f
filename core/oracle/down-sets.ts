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
import type { Work } from './exact/work.ts';
import { posetOf, type Edge, type Poset } from './poset.ts';
import type { Heap } from './wasm/heap.ts';

/** Down-sets handled between two chances to pause. */
export const BATCH = 2048;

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

/** The addresses of a level's arrays, and of the record that lists them. `assembly/layout.ts` describes each. */
export interface Level {
  size: number;
  record: number;
  bits: number;
  first: number;
  sources: number;
  tasks: number;
  offshoots: number;
}

/** Makes one level after another in a heap, keeping the latest two. */
export class LevelWalker {
  level: Level;
  below: Level;
  /** Enough room for the ways into the next level. */
  waysOn: number;
  private readonly heap: Heap;
  private readonly words: number;
  private readonly parents: number;
  private readonly children: number;

  /** The tasks must be numbered in a valid order. */
  constructor({ words, parents, children }: Poset, heap: Heap) {
    [this.heap, this.words] = [heap, words];
    this.parents = heap.hold(bitsetsOf(parents, words));
    this.children = heap.hold(bitsetsOf(children, words));
    const starts = parents.flatMap(({ length }, task) => (length === 0 ? [task] : []));
    this.waysOn = starts.length;
    this.below = this.allocate(0, 0);
    this.level = this.allocate(1, 0);
    heap.view(this.level.bits, 2 * words).set(bitsetsOf([[], starts], words));
    heap.view(this.level.first, 2)[1] = 0;
    heap.view(this.level.offshoots, 2)[1] = starts.length;
  }

  *advance(): Work<void> {
    const { heap, below: older, level: below } = this;
    heap.free(older.record, older.bits, older.first, older.sources, older.tasks);
    const level = this.allocate(heap.view(below.offshoots, below.size + 1)[below.size], this.waysOn);
    [this.level, this.below, this.waysOn] = [level, below, 0];
    for (let from = 0; from < below.size; from += BATCH) {
      const until = Math.min(below.size, from + BATCH);
      this.waysOn += heap.loops.fill(
        level.record,
        below.record,
        older.offshoots,
        this.words,
        this.parents,
        this.children,
        from,
        until,
      );
      yield;
    }
    heap.free(older.offshoots);
  }

  private allocate(size: number, ways: number): Level {
    const addresses = [2 * this.words * size, size + 1, ways, ways, size + 1].map((numbers) =>
      this.heap.take(numbers),
    );
    const [bits, first, sources, tasks, offshoots] = addresses;
    return { size, record: this.heap.hold([size, ...addresses]), bits, first, sources, tasks, offshoots };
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
