/**
 * Looks for a cheap order of elimination, which is to say a good tree decomposition. Orders differ by many powers
 * of ten, so the search pays: greedy starts, then annealing that moves one task at a time.
 */
import { least, range } from '../../maths/collections.ts';
import type { Random } from '../../maths/random.ts';
import type { Poset } from '../poset.ts';
import { Forecast } from './forecast.ts';

export interface EliminationOrder {
  order: number[];
  /** Forecasts: the terms handled in all, and the most in one factor. */
  cost: number;
  peak: number;
}

const GREEDY_STARTS = 12;
const MOVES_PER_TASK = 150;

/** Gives up, with a cost above `limit`, as soon as that is passed. */
function assess(start: Forecast, order: number[], limit: number): EliminationOrder {
  const forecast = new Forecast(start);
  let [cost, peak] = [0, 0];
  for (const task of order) {
    const step = forecast.step(task);
    cost += step.cost;
    peak = Math.max(peak, step.peak);
    if (cost > limit) break;
    forecast.apply(task, step);
  }
  return { order, cost, peak };
}

/** Always the task that is cheapest for now, as seen through some noise. */
function greedy(
  start: Forecast,
  tasks: number[],
  noise: number,
  random: Random,
  limit: number,
): EliminationOrder {
  const forecast = new Forecast(start);
  const scoreOf = (task: number): number => {
    const { cost, result } = forecast.step(task);
    return (
      Math.log(0.1 * cost + result.terms * result.regions) + 0.5 * result.scope.length + noise * random()
    );
  };
  const scores = new Map(tasks.map((task) => [task, scoreOf(task)]));
  const found: EliminationOrder = { order: [], cost: 0, peak: 0 };
  for (let best; found.cost <= limit && (best = least(scores, ([, score]) => score));) {
    const [task] = best;
    const step = forecast.step(task);
    found.order.push(task);
    found.cost += step.cost;
    found.peak = Math.max(found.peak, step.peak);
    scores.delete(task);
    for (const other of forecast.apply(task, step)) if (scores.has(other)) scores.set(other, scoreOf(other));
  }
  return { ...found, order: [...found.order, ...scores.keys()] };
}

function moved(order: number[], random: Random): number[] {
  const next = [...order];
  const from = Math.floor(random() * order.length);
  const taken = next.splice(from, random() < 0.7 ? 1 : 2 + Math.floor(4 * random()));
  next.splice(Math.floor(random() * (next.length + 1)), 0, ...taken);
  return next;
}

/** Yields the best order so far, for as long as it is asked. An order that costs more than `hopeless` is not studied. */
export function* searchOrders(
  poset: Poset,
  random: Random,
  hopeless: number,
): Generator<EliminationOrder, void> {
  const start = new Forecast(poset);
  const links = new Set<number>();
  let linkCost = 0;
  const queue = [...poset.order];
  for (const task of queue) {
    if (task === poset.size || links.has(task) || !start.isLink(task)) continue;
    const step = start.step(task);
    linkCost += step.cost;
    links.add(task);
    queue.push(...start.apply(task, step));
  }
  const tasks = range(poset.size).filter((task) => !links.has(task));
  const whole = ({ order, cost, peak }: EliminationOrder): EliminationOrder => ({
    order: [...links, ...order],
    cost: cost + linkCost,
    peak,
  });

  let best = greedy(start, tasks, 0, random, hopeless);
  let answer = whole(best);
  const offer = (found: EliminationOrder): void => {
    if (found.cost < best.cost) [best, answer] = [found, whole(found)];
  };
  for (let round = 0; ; round++) {
    let current = best;
    for (let tries = 0; tries < GREEDY_STARTS; tries++) {
      yield answer;
      const found = greedy(start, tasks, 3 * random(), random, hopeless);
      // Every other round starts afresh, and the rest go on from the best so far.
      if (found.cost < current.cost || (tries === 0 && round % 2 === 1)) current = found;
      offer(found);
      if (tries > 0 && best.cost > hopeless) return;
    }
    const moves = (MOVES_PER_TASK * tasks.length * Math.min(4, round + 1)) / 4;
    for (let move = 0; move < moves; move++) {
      yield answer;
      const limit = current.cost * (1 - random()) ** (-0.15 * (1 - move / moves));
      const found = assess(start, moved(current.order, random), limit);
      if (found.cost <= limit) offer((current = found));
    }
  }
}
