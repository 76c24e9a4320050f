/** `cde count`: in how many orders the tasks can be done. */
import { rounded } from '../../core/design/units.ts';
import { at, didYouMean, InputError } from '../../core/input/errors.ts';
import { formatCount } from '../../core/maths/counting.ts';
import { parseConstraint } from '../../core/oracle/constraint-text.ts';
import { tasksNamedIn, type TaskProblem } from '../../core/oracle/constraints.ts';
import { describeCount } from '../../core/oracle/count-text.ts';
import { countOrders, type Count, type CountOptions } from '../../core/oracle/count.ts';
import { describeShare, drawOrders, formatOrder, listOrders, shareBefore } from '../../core/oracle/orders.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadTasks } from './load-tasks.ts';

interface Options extends CommonOptions, CountOptions {
  list?: number;
  sample?: number;
  share?: string;
  trace?: boolean;
}

type Section = Omit<Report, 'sound'>;

function headline(result: Count): string[] {
  const { figure, standing } = describeCount(result);
  if (result.noOrder) return [`${result.tasks} tasks: no valid order; ${result.noOrder.reason}`];
  const line = `${result.tasks} tasks: ${figure} orders, ${standing}`;
  if (result.exact !== null)
    return [`${line} (${result.method})`, ...(figure.includes('×') ? [String(result.exact)] : [])];
  return [line, `Certainly from ${formatCount(result.lower)} to ${formatCount(result.upper)}.`];
}

function shareSection(problem: TaskProblem, text: string, options: Options): Section {
  const where = '--share';
  const constraint = at({ where }, () => parseConstraint(text));
  if (constraint.kind !== 'before') throw new InputError('give one constraint, such as "a < b"', { where });
  const stray = tasksNamedIn(constraint).find((name) => !problem.tasks.includes(name));
  if (stray !== undefined)
    throw new InputError(`there is no task "${stray}"${didYouMean(stray, problem.tasks)}`, { where });
  const share = shareBefore(problem, constraint.from, constraint.to, options);
  return { json: { share }, lines: share ? [`${text} in ${describeShare(share)} of the orders`] : [] };
}

async function traceSection(problem: TaskProblem): Promise<Section> {
  const { nodes, steps, graphs } = (await import('../../core/oracle/picture.ts')).pictureOf(problem, [], 0);
  const trace = steps.map(({ kind, vertices, size, orders }) => ({
    kind,
    tasks: vertices.map((vertex) => nodes[vertex].id),
    size,
    orders,
  }));
  const lines = trace.map(
    ({ kind, tasks, size, orders }) =>
      `  ${kind}: ${tasks.join(', ')} become ${tasks[0]} (${size} tasks, ${formatCount(orders)} orders)`,
  );
  return {
    json: { trace },
    lines: [graphs > 1 ? 'Reductions of the first graph:' : 'Reductions:', ...lines],
  };
}

export async function count(file: string, options: Options): Promise<Report> {
  const problem = await loadTasks(file, options);
  const start = performance.now();
  const result = at({ file }, () => countOrders(problem, options));
  const ms = rounded(performance.now() - start, 2);
  const { noOrder, ...figures } = result;
  const sections: Section[] = [{ json: { ...figures, ms, ...noOrder }, lines: headline(result) }];

  if (options.trace) sections.push(await traceSection(problem));
  if (options.list) {
    const orders = listOrders(problem, options.list);
    sections.push({ json: { orders }, lines: orders.map(formatOrder) });
  }
  if (options.sample) {
    const samples = drawOrders(problem, options.sample, options);
    sections.push({
      json: { samples },
      lines: samples.map(
        ({ order, uniform }) => `${formatOrder(order)}${uniform ? '' : '  (roughly uniform)'}`,
      ),
    });
  }
  if (options.share !== undefined) sections.push(shareSection(problem, options.share, options));
  if (noOrder && options.json) process.stderr.write(`cde: ${file}: ${noOrder.reason}\n`);
  return {
    json: Object.assign({}, ...sections.map(({ json }) => json)),
    lines: sections.flatMap(({ lines }) => lines),
    sound: !noOrder,
  };
}
