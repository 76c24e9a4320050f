/**
 * Precedence-preserving 3-exchange: two neighbouring stretches of an order change places, neither reversed.
 * Marking what the left stretch must precede, as it grows, makes each check of validity one look-up
 * (Gambardella and Dorigo's labelling).
 */
import type { Random } from '../maths/random.ts';
import { networkOf, type Neighbours } from '../oracle/estimate/network.ts';
import { TIE, type Instance } from './instance.ts';

/** Looking along the order one way: forwards, or backwards with everything mirrored. */
interface Bearing {
  step: number;
  costs: Float64Array;
  followers: Neighbours;
}

export class Exchanger {
  /** The order, with the depot at both ends. */
  readonly path: Int32Array;
  /** Elementary steps so far. */
  steps = 0;
  private readonly placeOf: Int32Array;
  private readonly marks: Int32Array;
  private readonly bearings: Bearing[];
  /** The tasks beside which an exchange may yet be found. */
  private readonly restless = new Set<number>();
  private mark = 0;

  constructor(forward: Instance, backward: Instance) {
    const { size, children, parents } = networkOf(forward.poset);
    this.path = new Int32Array(size + 2).fill(size);
    [this.placeOf, this.marks] = [new Int32Array(size + 1), new Int32Array(size + 1)];
    this.bearings = [
      { step: 1, costs: forward.costs, followers: children },
      { step: -1, costs: backward.costs, followers: parents },
    ];
  }

  get order(): Int32Array {
    return this.path.subarray(1, -1);
  }

  /** With `unsettled`, every task is looked at by the next descent. */
  load(order: ArrayLike<number>, unsettled: boolean): void {
    this.path.set(order, 1);
    for (let place = 1; place <= order.length; place++) this.placeOf[order[place - 1]] = place;
    if (unsettled) for (const task of this.path) this.restless.add(task);
    this.steps += order.length;
  }

  /** Takes improving exchanges until there is none, or for about `steps`. True if there is none. */
  descend(steps: number): boolean {
    const until = this.steps + steps;
    for (const task of this.restless) {
      if (this.steps > until) return false;
      this.restless.delete(task);
      for (const bearing of this.bearings) {
        const depot = task === this.path[0];
        this.improveAt(depot ? (bearing.step > 0 ? 0 : this.path.length - 1) : this.placeOf[task], bearing);
      }
    }
    return true;
  }

  /** Makes one valid exchange at random, near a place. */
  kick(random: Random, near: number): void {
    const { path, marks } = this;
    const size = path.length - 2;
    const bearing = this.bearings[Number(random() < 0.5)];
    const { step } = bearing;
    const inside = (place: number): boolean => place >= 1 && place <= size;
    const span = (): number => Math.floor(size ** random());
    for (let tries = 0; tries < 20; tries++) {
      const cut = Math.round(near * size + (random() - 0.5) * span());
      const middle = cut + step * span();
      if (!inside(cut + step) || !inside(middle + step)) continue;
      this.mark++;
      for (let place = cut + step; place !== middle + step; place += step)
        this.markFollowers(path[place], bearing);
      let end = middle;
      while (inside(end + step) && marks[path[end + step]] !== this.mark) end += step;
      if (end !== middle)
        return this.swap(
          cut,
          middle,
          middle + step * (1 + Math.floor(random() * Math.abs(end - middle))),
          step,
        );
    }
  }

  private markFollowers(task: number, { followers: { first, tasks } }: Bearing): void {
    for (let at = first[task]; at < first[task + 1]; at++) this.marks[tasks[at]] = this.mark;
  }

  /** The best exchange that cuts just after `cut`, and gives that task a cheaper move than it has. */
  private improveAt(cut: number, bearing: Bearing): void {
    const { path, marks } = this;
    const { step, costs } = bearing;
    const side = path.length - 1;
    const last = step > 0 ? side : 0;
    if (cut === last) return;
    const [row, head, mark] = [path[cut] * side, path[cut + step], ++this.mark];
    let [bestGain, bestMiddle, bestEnd, steps] = [TIE, -1, -1, 0];
    for (let middle = cut + step; middle !== last && middle + step !== last; middle += step, steps += 3) {
      this.markFollowers(path[middle], bearing);
      const opening = costs[row + head] - costs[row + path[middle + step]];
      if (opening <= 0) continue;
      const middleRow = path[middle] * side;
      const freed = opening + costs[middleRow + path[middle + step]];
      for (let end = middle + step; end !== last && marks[path[end]] !== mark; end += step, steps += 2) {
        const gain =
          freed +
          costs[path[end] * side + path[end + step]] -
          costs[path[end] * side + head] -
          costs[middleRow + path[end + step]];
        if (gain > bestGain) [bestGain, bestMiddle, bestEnd] = [gain, middle, end];
      }
    }
    this.steps += steps + 30;
    if (bestMiddle >= 0) this.swap(cut, bestMiddle, bestEnd, step);
  }

  /** The stretch after `cut` up to `middle` changes places with the one after that up to `end`. */
  private swap(cut: number, middle: number, end: number, step: number): void {
    const { path, placeOf } = this;
    const [from, split, until] = step > 0 ? [cut + 1, middle + 1, end + 1] : [end, middle, cut];
    for (const place of [from, split, until]) this.restless.add(path[place - 1]).add(path[place]);
    const left = path.slice(from, split);
    path.copyWithin(from, split, until);
    path.set(left, until - left.length);
    for (let place = from; place < until; place++) placeOf[path[place]] = place;
    this.steps += 100 + until - from;
  }
}
