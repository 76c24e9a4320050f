/**
 * For problems too large for dynamic programming: ever wider beams from each end, in turn with iterated
 * 3-exchange under annealing. Each gets about as many steps as the other, and takes up the other's best order.
 */
import type { Random } from '../maths/random.ts';
import { reduceCosts } from './assignment.ts';
import { searchBeam } from './beam.ts';
import { Exchanger } from './exchange.ts';
import { costOf, mirrored, TIE, type Instance, type Podium, type Search } from './instance.ts';

const SLICE = 200_000;

/** Annealing starts at this many times the mean reduced cost of a move. */
const HEAT = 2;

/** A beam keeps its trail, of width × tasks entries. */
const MAX_TRAIL = 2e7;

export interface Progress {
  /** No order costs less. */
  bound: number;
}

function* polish(instance: Instance, exchanger: Exchanger, podium: Podium): Search<number> {
  for (let settled = false; !settled;) {
    const before = exchanger.steps;
    settled = exchanger.descend(SLICE);
    if (!settled) podium.offer(exchanger.order, costOf(instance, exchanger.order));
    yield exchanger.steps - before;
  }
  const cost = costOf(instance, exchanger.order);
  podium.offer(exchanger.order, cost);
  return cost;
}

/** Kicks the order and descends again, for about `steps`, cooling as it goes. */
function* anneal(
  instance: Instance,
  exchanger: Exchanger,
  podium: Podium,
  heat: number,
  steps: number,
  random: Random,
): Search {
  let current = Int32Array.from(podium.places[0].order);
  let currentCost = podium.best;
  for (const start = exchanger.steps; exchanger.steps < start + steps;) {
    exchanger.load(current, false);
    const near = random();
    for (let kicks = 2 + Math.floor(3 * random()); kicks > 0; kicks--) exchanger.kick(random, near);
    yield 4 * current.length + 500;
    const cost = yield* polish(instance, exchanger, podium);
    const temperature = heat * (1 - (exchanger.steps - start) / steps);
    if (cost <= currentCost - temperature * Math.log(random()))
      [current, currentCost] = [exchanger.order.slice(), cost];
  }
}

/** Improves the podium, which must hold an order, until its best is proved to be the cheapest. */
export function* searchHeuristically(
  instance: Instance,
  podium: Podium,
  progress: Progress,
  random: Random,
): Search {
  const { size } = instance.poset;
  const { bound, reduced } = yield* reduceCosts(instance);
  progress.bound = bound;
  const ends = [reduced, mirrored(reduced)];
  const exchanger = new Exchanger(ends[0], ends[1]);
  // With whole costs, a better order is better by at least one.
  const gain = instance.costs.every(Number.isInteger) ? 1 - 1e-6 : 1e3 * TIE;
  exchanger.load(podium.places[0].order, true);
  yield* polish(instance, exchanger, podium);

  for (let width = 4, spent = 0; podium.best - gain > bound; width *= 3) {
    const fits = width * size <= MAX_TRAIL;
    spent = fits ? 0 : spent;
    for (const end of fits ? ends : []) {
      const beam = searchBeam(end, width, podium.best - gain - bound);
      let step;
      while (!(step = beam.next()).done) {
        spent += step.value;
        yield step.value;
      }
      const { order, complete } = step.value;
      if (order) {
        exchanger.load(end === reduced ? order : order.reverse(), true);
        yield* polish(instance, exchanger, podium);
      }
      if (complete) return;
    }
    yield* anneal(instance, exchanger, podium, (HEAT * (podium.best - bound)) / size, spent, random);
  }
}
