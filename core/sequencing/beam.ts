/**
 * Beam search over (down-set, last task), on reduced costs. A start that cannot beat the best known order is cut
 * off, so a beam that never had to drop a start for lack of room is a complete branch and bound, and a proof.
 */
import { scramble } from '../maths/random.ts';
import { bitsetsOf } from '../oracle/down-sets.ts';
import type { Instance, Search } from './instance.ts';

const BATCH = 1024;

/** Starts of orders, all of one length. */
interface Layer {
  size: number;
  costs: Float64Array;
  /** The index of each in the layer before, and the task added to it. */
  stems: Int32Array;
  tasks: Int32Array;
  hashes: Int32Array;
  /** For each, a bitset of the tasks done and then one of those that are ready. */
  bits: Int32Array;
}

/** Collects the cheapest extensions of a layer, one for each down-set and last task. */
class Shortlist {
  size = 0;
  /** What an extension must cost less than. */
  limit: number;
  dropped = false;
  readonly costs: Float64Array;
  readonly stems: Int32Array;
  readonly tasks: Int32Array;
  private readonly slots: Int32Array;
  private readonly width: number;
  private readonly words: number;

  constructor(width: number, words: number) {
    [this.width, this.words, this.limit] = [width, words, Infinity];
    this.costs = new Float64Array(2 * width);
    [this.stems, this.tasks] = [new Int32Array(2 * width), new Int32Array(2 * width)];
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * width)));
  }

  reset(limit: number): void {
    [this.size, this.limit] = [0, limit];
    this.slots.fill(0);
  }

  offer(layer: Layer, stem: number, task: number, cost: number): void {
    const { slots, stems, tasks, words } = this;
    let slot = (layer.hashes[stem] + Math.imul(task, 0x9e3779b1)) & (slots.length - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const rival = slots[slot] - 1;
      if (tasks[rival] !== task) continue;
      let word = 0;
      while (
        word < words &&
        layer.bits[2 * words * stems[rival] + word] === layer.bits[2 * words * stem + word]
      )
        word++;
      if (word < words) continue;
      if (cost < this.costs[rival]) {
        this.costs[rival] = cost;
        stems[rival] = stem;
      }
      return;
    }
    this.costs[this.size] = cost;
    stems[this.size] = stem;
    tasks[this.size] = task;
    slots[slot] = ++this.size;
    if (this.size === this.costs.length) this.cut(layer);
  }

  /** Keeps the cheapest `width`. */
  cut(layer: Layer): void {
    const { size, costs, stems, tasks, width } = this;
    if (size <= width) return;
    const sorted = costs.slice(0, size).sort();
    const limit = sorted[width - 1];
    let ties = width - sorted.indexOf(limit);
    this.dropped = true;
    this.reset(limit);
    for (let i = 0; i < size; i++)
      if (costs[i] < limit || (costs[i] === limit && ties-- > 0))
        this.offer(layer, stems[i], tasks[i], costs[i]);
  }
}

function extend(
  { poset: { size, words }, costs }: Instance,
  layer: Layer,
  list: Shortlist,
  from: number,
  until: number,
): number {
  let steps = 0;
  for (let stem = from; stem < until; stem++) {
    const row = layer.tasks[stem] * (size + 1);
    for (let word = 0; word < words; word++) {
      for (
        let ready = layer.bits[(2 * stem + 1) * words + word];
        ready !== 0;
        ready &= ready - 1, steps += 2
      ) {
        const task = 32 * word + 31 - Math.clz32(ready & -ready);
        const cost = layer.costs[stem] + costs[row + task];
        if (cost >= list.limit) continue;
        list.offer(layer, stem, task, cost);
        steps += 60;
      }
    }
  }
  return steps;
}

function layerFrom(
  { poset: { words, children } }: Instance,
  parents: Int32Array,
  before: Layer,
  list: Shortlist,
): Layer {
  const { size } = list;
  const [stems, tasks] = [list.stems.slice(0, size), list.tasks.slice(0, size)];
  const [hashes, bits] = [new Int32Array(size), new Int32Array(2 * words * size)];
  for (let i = 0, at = 0; i < size; i++, at += 2 * words) {
    const task = tasks[i];
    hashes[i] = before.hashes[stems[i]] ^ scramble(task + 1);
    for (let word = 0; word < 2 * words; word++) bits[at + word] = before.bits[2 * words * stems[i] + word];
    bits[at + (task >>> 5)] |= 1 << (task & 31);
    bits[at + words + (task >>> 5)] &= ~(1 << (task & 31));
    for (const child of children[task]) {
      let missing = 0;
      for (let word = 0; word < words; word++) missing |= parents[child * words + word] & ~bits[at + word];
      if (missing === 0) bits[at + words + (child >>> 5)] |= 1 << (child & 31);
    }
  }
  return { size, costs: list.costs.slice(0, size), stems, tasks, hashes, bits };
}

/** The best order found whose reduced cost is under `limit`, and whether the search left nothing out. */
export function* searchBeam(
  reduced: Instance,
  width: number,
  limit: number,
): Search<{ order?: number[]; complete: boolean }> {
  const { poset, costs } = reduced;
  const { size, words } = poset;
  const parents = bitsetsOf(poset.parents, words);
  const starts = poset.parents.flatMap(({ length }, task) => (length === 0 ? [task] : []));
  const none = Int32Array.of(0);
  let layer: Layer = {
    size: 1,
    costs: Float64Array.of(0),
    stems: none,
    tasks: Int32Array.of(size),
    hashes: none,
    bits: bitsetsOf([[], starts], words),
  };
  const trail: Pick<Layer, 'stems' | 'tasks'>[] = [];
  const list = new Shortlist(width, words);
  while (trail.length < size && layer.size > 0) {
    list.reset(limit);
    for (let from = 0; from < layer.size; from += BATCH)
      yield extend(reduced, layer, list, from, Math.min(layer.size, from + BATCH));
    list.cut(layer);
    layer = layerFrom(reduced, parents, layer, list);
    trail.push({ stems: layer.stems, tasks: layer.tasks });
  }
  const totals = Array.from(layer.costs, (cost, i) => cost + costs[layer.tasks[i] * (size + 1) + size]);
  const cheapest = totals.reduce((a, b) => Math.min(a, b), limit);
  let at = cheapest < limit ? totals.indexOf(cheapest) : -1;
  if (at < 0) return { complete: !list.dropped };
  const order = trail.reverse().map(({ stems, tasks }) => {
    const task = tasks[at];
    at = stems[at];
    return task;
  });
  return { order: order.reverse(), complete: !list.dropped };
}
