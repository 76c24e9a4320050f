/**
 * Dynamic programming over (down-set, last task), which is one way into a down-set. It gives the cheapest way of
 * reaching each; the best orders are then read off backwards, best first.
 */
import { BATCH, LevelWalker } from '../oracle/down-sets.ts';
import { Heap } from '../oracle/wasm/heap.ts';
import type { Instance, Podium, Search } from './instance.ts';

/** Enough for twenty free tasks; about 300 MB. */
export const MAX_WAYS = 1.4e7;

/** The ways into one level's down-sets, and the cheapest start of an order that takes each. */
interface Stage {
  first: Int32Array;
  sources: Int32Array;
  tasks: Uint16Array;
  cheapest: Float64Array;
}

/** The end of an order: this way in, and then `rest`. */
interface Tail {
  depth: number;
  way: number;
  /** Of the moves after this task; and of the cheapest whole order that ends so. */
  after: number;
  whole: number;
  rest?: Tail;
}

function relax({ poset, costs }: Instance, below: Stage, stage: Stage, from: number, until: number): number {
  const side = poset.size + 1;
  const { first, tasks: lastTasks, cheapest: reached } = below;
  const { sources, tasks, cheapest } = stage;
  let steps = 0;
  for (let way = from; way < until; way++) {
    let best = Infinity;
    const end = first[sources[way] + 1];
    for (let old = first[sources[way]]; old < end; old++, steps++) {
      const cost = reached[old] + costs[lastTasks[old] * side + tasks[way]];
      if (cost < best) best = cost;
    }
    cheapest[way] = best;
  }
  return steps;
}

function readBest({ poset: { size }, costs }: Instance, stages: Stage[], podium: Podium): void {
  let open: Tail[] = [];
  const extend = (depth: number, set: number, next: number, rest?: Tail): void => {
    const { first, tasks, cheapest } = stages[depth];
    const tails: Tail[] = [];
    for (let way = first[set]; way < first[set + 1]; way++) {
      const after = (rest?.after ?? 0) + costs[tasks[way] * (size + 1) + next];
      tails.push({ depth, way, after, whole: after + cheapest[way], rest });
    }
    // Each tail is sure to complete at its cost, so no more are kept than there are places. Ties keep the newest.
    open = [...tails, ...open].sort((a, b) => Math.round(1e9 * (a.whole - b.whole))).slice(0, podium.size);
  };
  extend(size, 0, size);
  for (let tail, found = 0; found < podium.size && (tail = open.shift());) {
    const { sources, tasks } = stages[tail.depth];
    if (tail.depth > 1) extend(tail.depth - 1, sources[tail.way], tasks[tail.way], tail);
    else {
      const order: number[] = [];
      for (let link: Tail | undefined = tail; link; link = link.rest)
        order.push(stages[link.depth].tasks[link.way]);
      podium.offer(order, tail.whole);
      found++;
    }
  }
}

/** The tasks must be numbered in a valid order. False if the down-sets do not fit in memory. */
export function* solveDynamically(instance: Instance, podium: Podium): Search<boolean> {
  const { poset } = instance;
  const heap = Heap.borrow();
  const walker = new LevelWalker(poset, heap);
  const stages: Stage[] = [
    {
      first: Int32Array.of(0, 1),
      sources: Int32Array.of(0),
      tasks: Uint16Array.of(poset.size),
      cheapest: Float64Array.of(0),
    },
  ];
  for (let ways = 0; stages.length <= poset.size;) {
    if ((ways += walker.waysOn) > MAX_WAYS) return false;
    for (const _ of walker.advance()) yield 0;
    const { level } = walker;
    const { size } = level;
    const first = heap.view(level.first, size + 1).slice();
    const [sources, tasks] = [
      heap.view(level.sources, first[size]).slice(),
      new Uint16Array(heap.view(level.tasks, first[size])),
    ];
    const stage = { first, sources, tasks, cheapest: new Float64Array(first[size]) };
    for (let from = 0; from < first[size]; from += BATCH) {
      yield 2 * relax(instance, stages[stages.length - 1], stage, from, Math.min(first[size], from + BATCH));
    }
    stages.push(stage);
  }
  heap.giveBack();
  readBest(instance, stages, podium);
  return true;
}
