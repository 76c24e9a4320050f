/** `cde sequence`: the order with the cheapest changeovers. */
import { rounded } from '../../core/design/units.ts';
import { at } from '../../core/input/errors.ts';
import { cheapestOrders } from '../../core/sequencing/cheapest.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadTasks } from './load-tasks.ts';

export async function sequence(
  file: string,
  options: CommonOptions & { seconds: number; seed: number; best: number },
): Promise<Report> {
  const problem = await loadTasks(file, options);
  const { seconds, seed, best } = options;
  const ranking = at({ file }, () => cheapestOrders(problem, { budget: { seconds }, seed, best }));
  if (!('orders' in ranking)) {
    if (options.json) process.stderr.write(`cde: ${file}: ${ranking.reason}\n`);
    return {
      json: { order: [], cost: null, optimal: false, ...ranking },
      lines: [`No valid order; ${ranking.reason}`],
      sound: false,
    };
  }
  const { optimal, search, why } = ranking;
  const ranked = ranking.orders.map(({ order, cost }) => ({
    order: order.map((task) => problem.tasks[task]),
    cost: rounded(cost, 6),
  }));
  const lowerBound = rounded(ranking.lowerBound, 6);
  return {
    json: { ...ranked[0], optimal, lowerBound, search, why, ranked },
    lines: [
      ...ranked.map(({ order, cost }) => `Cost ${cost}: ${order.join(', ')}`),
      `${optimal ? 'Proved cheapest' : `The best found; no order costs under ${lowerBound}`}. Search: ${search}. ${why}`,
    ],
    sound: true,
  };
}
