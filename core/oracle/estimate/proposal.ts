/**
 * A learned way of drawing orders, for importance sampling. At each step a ready task is picked in proportion to
 * its weight, which depends on the task, on how far along the order is, and on whether the task is the last thing
 * that another waits for. One over the chance of the order drawn is an unbiased estimate of the count.
 *
 * A task that precedes nothing is not drawn: once it is ready it can go in any of the places left, exactly.
 */
import type { Random } from '../../maths/random.ts';
import type { Network } from './network.ts';

const STAGES = 48;

/** How many picks of evidence it takes for a cell to outweigh what its neighbours suggest. */
const PRIOR = 6;

export class Proposal {
  private readonly network: Network;
  private readonly stages: number;
  /** Indexed by stage, then by cell: twice the task, plus one if it is the last parent of some child. */
  private readonly weights: Float64Array;
  private readonly picks: Float64Array;
  private readonly chances: Float64Array;
  private readonly waiting: Int32Array;
  /** The parents that each task still waits for, XORed together: the last one can be read off. */
  private readonly awaited: Int32Array;
  private readonly cellOf: Int32Array;
  private readonly ready: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(network: Network) {
    const { size } = network;
    this.network = network;
    this.stages = Math.min(size, STAGES);
    [this.weights, this.picks, this.chances] = [1, 0, 0].map((value) =>
      new Float64Array(2 * size * this.stages).fill(value),
    );
    [this.waiting, this.awaited, this.cellOf, this.ready, this.placeOf] = [0, 1, 2, 3, 4].map(
      () => new Int32Array(size),
    );
  }

  /** The logarithm of the estimate that one new order gives. */
  draw(random: Random): number {
    return this.walk(random, undefined, false);
  }

  /** The logarithm of the estimate that this order would have given. With `learn`, it counts as an example. */
  replay(order: Int32Array, learn: boolean): number {
    return this.walk(Math.random, order, learn);
  }

  /** One step of maximum likelihood: a weight becomes its picks over its chances, smoothed along the stages. */
  refit(): void {
    const { stages, weights, picks, chances } = this;
    const cells = weights.length / stages;
    const blurred = [new Float64Array(stages), new Float64Array(stages)];
    for (let cell = 0; cell < cells; cell++) {
      [picks, chances].forEach((table, which) => {
        // Each stage borrows from the others, less and less with distance; and a little from the task's other cell.
        const seen = (stage: number): number =>
          table[stage * cells + cell] + 0.01 * table[stage * cells + (cell ^ 1)];
        for (let stage = 0, near = 0; stage < stages; stage++)
          blurred[which][stage] = near = seen(stage) + 0.4 * near;
        for (let stage = stages - 1, near = 0; stage >= 0; near = 0.4 * (near + seen(stage--)))
          blurred[which][stage] += near;
      });
      for (let stage = 0, at = cell; stage < stages; stage++, at += cells) {
        const suggested =
          blurred[1][stage] > 0 ? Math.max(1e-4, blurred[0][stage] / blurred[1][stage]) : weights[at];
        weights[at] = (picks[at] + PRIOR) / (chances[at] + PRIOR / suggested);
      }
    }
    // Chances were reckoned under the old weights, so they fade.
    for (let at = 0; at < picks.length; at++) {
      picks[at] *= 0.4;
      chances[at] *= 0.4;
    }
  }

  private start(): number {
    const { size, parents } = this.network;
    const { waiting, awaited, cellOf, ready, placeOf } = this;
    let count = 0;
    for (let task = 0; task < size; task++) cellOf[task] = 2 * task;
    for (let task = 0; task < size; task++) {
      waiting[task] = parents.first[task + 1] - parents.first[task];
      awaited[task] = 0;
      for (let at = parents.first[task]; at < parents.first[task + 1]; at++)
        awaited[task] ^= parents.tasks[at];
      placeOf[task] = waiting[task] === 0 ? count : -1;
      if (waiting[task] === 0) ready[count++] = task;
    }
    return count;
  }

  private walk(random: Random, given: Int32Array | undefined, learn: boolean): number {
    const { weights, waiting, awaited, cellOf, ready, placeOf, stages } = this;
    const { size, children } = this.network;
    let count = this.start();
    let [lnEstimate, odds, total, row, cursor] = [0, 1, 0, -1, 0];
    for (let left = size; count > 0;) {
      const stageRow = 2 * size * Math.floor(((size - left) * stages) / size);
      if (stageRow !== row || count < 4) {
        [row, total] = [stageRow, 0];
        for (let i = 0; i < count; i++) total += weights[row + cellOf[ready[i]]];
      }
      let place = 0;
      if (given) {
        while (placeOf[given[cursor]] < 0) cursor++;
        place = placeOf[given[cursor]];
      } else {
        let dart = random() * total - weights[row + cellOf[ready[0]]];
        while (dart > 0 && place < count - 1) dart -= weights[row + cellOf[ready[++place]]];
      }
      const task = ready[place];
      if (learn && count > 1) this.note(row, count, task, total);
      odds *= total / weights[row + cellOf[task]];
      total -= weights[row + cellOf[task]];
      placeOf[(ready[place] = ready[--count])] = place;
      placeOf[task] = -1;
      left--;
      for (let at = children.first[task]; at < children.first[task + 1]; at++) {
        const child = children.tasks[at];
        const last = (awaited[child] ^= task);
        if (--waiting[child] === 1 && cellOf[last] === 2 * last) {
          if (placeOf[last] >= 0) total += weights[row + 2 * last + 1] - weights[row + 2 * last];
          cellOf[last]++;
        }
        if (waiting[child] > 0) continue;
        if (children.first[child] === children.first[child + 1]) odds *= left--;
        else {
          ready[(placeOf[child] = count++)] = child;
          total += weights[row + cellOf[child]];
        }
        if (odds > 1e200) [lnEstimate, odds] = [lnEstimate + Math.log(odds), 1];
      }
    }
    return lnEstimate + Math.log(odds);
  }

  private note(row: number, count: number, picked: number, total: number): void {
    const { chances, cellOf, ready } = this;
    for (let i = 0; i < count; i++) chances[row + cellOf[ready[i]]] += 1 / total;
    this.picks[row + cellOf[picked]]++;
  }
}
