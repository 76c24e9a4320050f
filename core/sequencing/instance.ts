/** One graph with its costs, as the searches take it, and the best orders found for it. */
import { coverEdges, posetOf, type Poset } from '../oracle/poset.ts';

/** A search pauses often, each time giving the number of elementary steps that it has taken since the last. */
export type Search<T = void> = Generator<number, T, void>;

/** Costs that differ by less than this are the same. */
export const TIE = 1e-9;

/** An order is a round trip from a depot, whose number is `poset.size`, so the first and last moves have costs too. */
export interface Instance {
  poset: Poset;
  /** `costs[from * (size + 1) + to]` */
  costs: Float64Array;
}

export interface Sequence {
  order: number[];
  cost: number;
}

export function costOf({ poset: { size }, costs }: Instance, order: ArrayLike<number>): number {
  let [cost, from] = [0, size];
  for (let place = 0; place < size; from = order[place++]) cost += costs[from * (size + 1) + order[place]];
  return cost + costs[from * (size + 1) + size];
}

/** The same problem read backwards. */
export function mirrored({ poset, costs }: Instance): Instance {
  const side = poset.size + 1;
  const transposed = new Float64Array(costs.length);
  for (let from = 0; from < side; from++)
    for (let to = 0; to < side; to++) transposed[to * side + from] = costs[from * side + to];
  return {
    poset: posetOf({ size: poset.size, edges: coverEdges({ children: poset.parents }) }),
    costs: transposed,
  };
}

/** The cheapest few distinct orders offered, cheapest first; of equals, the first offered. */
export class Podium {
  readonly places: Sequence[] = [];
  readonly size: number;

  constructor(size: number) {
    this.size = size;
  }

  get best(): number {
    return this.places[0]?.cost ?? Infinity;
  }

  /** What an order must cost less than to get a place. */
  get worst(): number {
    return this.places[this.size - 1]?.cost ?? Infinity;
  }

  offer(order: ArrayLike<number>, cost: number): void {
    const { places, size } = this;
    if (cost > this.worst - TIE) return;
    if (places.some((other) => other.order.every((task, place) => task === order[place]))) return;
    const rank = places.findIndex((other) => other.cost > cost + TIE);
    places.splice(rank < 0 ? places.length : rank, 0, { order: Array.from(order), cost });
    places.length = Math.min(size, places.length);
  }
}
