/** `cde count`: in how many orders the tasks can be done. */
import { tasksOfDesign } from '../../core/analysis/plan.ts';
import { rounded } from '../../core/design/units.ts';
import { at } from '../../core/input/errors.ts';
import { formatCount } from '../../core/maths/counting.ts';
import { countOrders } from '../../core/oracle/count.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadPlan } from './load-design.ts';

export async function count(file: string, options: CommonOptions & { seconds: number }): Promise<Report> {
  const problem = tasksOfDesign((await loadPlan(file, options)).plan);
  const start = performance.now();
  const { noOrder, ...result } = at({ file }, () => countOrders(problem, options));
  const ms = rounded(performance.now() - start, 2);
  const answer =
    result.exact === null
      ? `between ${formatCount(result.lower)} and ${formatCount(result.upper)} orders`
      : `exactly ${result.exact} orders`;
  return {
    json: { ...result, ms, ...noOrder },
    lines: [
      `${result.tasks} tasks: ${noOrder ? `no valid order; ${noOrder.reason}` : `${answer} (${result.method})`}`,
    ],
    sound: !noOrder,
  };
}
