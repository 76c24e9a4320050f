/**
 * Gibbs sampling of the order polytope: each task has a time between 0 and 1, and is moved, over and over, within
 * the gap that its neighbours leave it. Sorting uniformly distributed times gives a uniformly distributed order.
 */
import type { Random } from '../../maths/random.ts';
import type { Network } from './network.ts';

/**
 * Moves every task once. With `shares`, each goes to that share of its gap. Without, each is mirrored within its
 * gap, which keeps the distribution too, and carries a change along a chain much faster than random moves do.
 */
export function sweep(
  { order, parents, children }: Network,
  times: Float64Array,
  shares?: Float64Array,
): void {
  const { first: firstParent, tasks: parentTasks } = parents;
  const { first: firstChild, tasks: childTasks } = children;
  for (let i = 0; i < order.length; i++) {
    const task = order[i];
    let earliest = 0;
    let latest = 1;
    for (let at = firstParent[task]; at < firstParent[task + 1]; at++)
      if (times[parentTasks[at]] > earliest) earliest = times[parentTasks[at]];
    for (let at = firstChild[task]; at < firstChild[task + 1]; at++)
      if (times[childTasks[at]] < latest) latest = times[childTasks[at]];
    times[task] = shares ? earliest + shares[task] * (latest - earliest) : earliest + (latest - times[task]);
  }
}

export function fillAtRandom(shares: Float64Array, random: Random): Float64Array {
  for (let i = 0; i < shares.length; i++) shares[i] = random() + 2 ** -33;
  return shares;
}

export class GibbsSampler {
  private readonly network: Network;
  private readonly random: Random;
  private readonly times: Float64Array;
  private readonly shares: Float64Array;
  private readonly keys: Float64Array;

  constructor(network: Network, random: Random) {
    this.network = network;
    this.random = random;
    [this.times, this.shares, this.keys] = [0, 1, 2].map(() => new Float64Array(network.size));
    network.order.forEach((task, place) => (this.times[task] = (place + 0.5) / network.size));
  }

  advance(rounds: number): void {
    for (let round = 0; round < rounds; round++) {
      sweep(this.network, this.times, fillAtRandom(this.shares, this.random));
      for (let mirror = 0; mirror < 3; mirror++) sweep(this.network, this.times);
    }
  }

  /** Sorts the tasks by time. A task's place in the known valid order breaks ties, and is read back from the key. */
  readOrder(into: Int32Array): Int32Array {
    const { keys, times, network } = this;
    const { size, order } = network;
    for (let place = 0; place < size; place++)
      keys[place] = Math.floor(times[order[place]] * 2 ** 38) * size + place;
    keys.sort();
    for (let place = 0; place < size; place++)
      into[place] = order[keys[place] - Math.floor(keys[place] / size) * size];
    return into;
  }
}
