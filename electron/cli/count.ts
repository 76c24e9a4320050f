/** `cde count`: in how many orders the tasks can be done. */
import { rounded } from '../../core/design/units.ts';
import { at, didYouMean, InputError } from '../../core/input/errors.ts';
import { formatCount } from '../../core/maths/counting.ts';
import { counted } from '../../core/maths/words.ts';
import { formatConstraint, parseConstraint } from '../../core/oracle/constraint-text.ts';
import { tasksNamedIn, type Relation, type TaskProblem } from '../../core/oracle/constraints.ts';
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
  if (result.noOrder) return [`${counted(result.tasks, 'task')}: no valid order; ${result.noOrder.reason}`];
  const line = `${counted(result.tasks, 'task')}: ${counted(figure, 'order')}, ${standing}`;
  if (result.exact !== null)
    return [`${line} (${result.method})`, ...(figure.includes('×') ? [String(result.exact)] : [])];
  return [line, `Certainly from ${formatCount(result.lower)} to ${formatCount(result.upper)}.`];
}

function sharePair(problem: TaskProblem, text: string): Relation {
  const where = '--share';
  const constraint = at({ where }, () => parseConstraint(text));
  if (constraint.kind !== 'before') throw new InputError('give one constraint, such as "a < b"', { where });
  const stray = tasksNamedIn(constraint).find((name) => !problem.tasks.includes(name));
  if (stray !== undefined)
    throw new InputError(`there is no task "${stray}"${didYouMean(stray, problem.tasks)}`, { where });
  return constraint;
}

function shareSection(problem: TaskProblem, pair: Relation, all: Count, options: CountOptions): Section {
  const share = shareBefore(problem, pair.from, pair.to, options, all);
  const advice = share?.share === null ? '; give more --seconds' : '';
  return {
    json: { share },
    lines: share ? [`${formatConstraint(pair)} in ${describeShare(share)}${advice}`] : [],
  };
}

function sampleSection(problem: TaskProblem, wanted: number, options: CountOptions): Section {
  const samples = drawOrders(problem, wanted, options);
  if (samples.length > 0 && samples.length < wanted)
    process.stderr.write(
      `cde: only ${samples.length} of ${wanted} orders were drawn in the time; give more --seconds\n`,
    );
  return {
    json: { samples },
    lines: samples.map(
      ({ order, uniform }) => `${formatOrder(order)}${uniform ? '' : '  (roughly uniform)'}`,
    ),
  };
}

/** Gives each of several jobs in turn an equal part of the time that is left. */
function timeSharer(options: CountOptions, jobs: number): () => CountOptions {
  const deadline = performance.now() + 1000 * options.seconds;
  let left = jobs;
  return () => ({ ...options, seconds: Math.max(0, deadline - performance.now()) / 1000 / left-- });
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
      `  ${kind}: ${tasks.join(', ')} become ${tasks[0]} (${counted(size, 'task')}, ${counted(formatCount(orders), 'order')})`,
  );
  return {
    json: { trace },
    lines: [graphs > 1 ? 'Reductions of the first graph:' : 'Reductions:', ...lines],
  };
}

export async function count(file: string, options: Options): Promise<Report> {
  const problem = await loadTasks(file, options);
  const pair = options.share === undefined ? undefined : sharePair(problem, options.share);
  const nextTurn = timeSharer(options, 1 + (pair ? 1 : 0) + (options.sample ? 1 : 0));
  const start = performance.now();
  const result = at({ file }, () => countOrders(problem, nextTurn()));
  const ms = rounded(performance.now() - start, 2);
  const { noOrder, ...figures } = result;
  const sections: Section[] = [{ json: { ...figures, ms, ...noOrder }, lines: headline(result) }];

  if (options.trace) sections.push(await traceSection(problem));
  if (options.list) {
    const orders = listOrders(problem, options.list);
    sections.push({ json: { orders }, lines: orders.map(formatOrder) });
  }
  if (options.sample) sections.push(sampleSection(problem, options.sample, nextTurn()));
  if (pair) sections.push(at({ file }, () => shareSection(problem, pair, result, nextTurn())));
  if (noOrder && options.json) process.stderr.write(`cde: ${file}: ${noOrder.reason}\n`);
  return {
    json: Object.assign({}, ...sections.map(({ json }) => json)),
    lines: sections.flatMap(({ lines }) => lines),
    sound: !noOrder,
  };
}
