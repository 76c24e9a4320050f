/** Plans one part: equation, rules, precedence, machines, order, times. */
import type { Part } from '../design/schema.ts';
import { formatEquation } from '../equation/equation.ts';
import { massKg } from '../factory/lookup.ts';
import { InputError } from '../input/errors.ts';
import { sum } from '../maths/collections.ts';
import type { Bounds } from '../maths/frame.ts';
import { before } from '../oracle/constraints.ts';
import type { Precedence } from '../oracle/picture.ts';
import { reduce } from '../rules/search.ts';
import type { RulePack } from '../rules/pack.ts';
import type { CostedProblem } from '../sequencing/changeovers.ts';
import { cheapestOrders } from '../sequencing/cheapest.ts';
import { worldOf } from './finders/index.ts';
import type { Job } from './job.ts';
import { ownConstraints, type OwnConstraint } from './own-constraints.ts';
import { partEquation } from './part-equation.ts';
import { derivePrecedence } from './precedence.ts';
import { changeoverGroups, placeTasks, timeRoute, type Operation } from './setups.ts';
import type { StockPiece } from './stock.ts';
import { subjectsOf } from './subjects.ts';
import { ownTask, tasksOf } from './tasks.ts';

/** In steps and not in seconds, so that the same design always gets the same route. */
const PLANNER_BUDGET = { steps: 4e6 };

export interface Unplanned {
  part: string;
  features: readonly string[];
  reason: string;
}

export interface PartPlan {
  part: string;
  name: string;
  material: string;
  /** The pieces to make. */
  quantity: number;
  bounds: Bounds;
  massKg: number;
  equation: string;
  stock?: StockPiece;
  operations: Operation[];
  unplanned: Unplanned[];
  /** For each piece: its stock and its operations. */
  unitCost: number;
  /** The tasks, with the derived constraints and those of the designer's that apply. */
  problem: CostedProblem;
  /** Those of the tasks that rules planned; the rest are the designer's own. */
  plannedTasks: string[];
  derived: Precedence[];
  own: OwnConstraint[];
}

/** The cheapest order found, or why there is none. */
function orderOf(problem: CostedProblem): number[] | string {
  try {
    const ranking = cheapestOrders(problem, { budget: PLANNER_BUDGET });
    return 'orders' in ranking ? ranking.orders[0].order : ranking.reason;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}

export function planPart(part: Part, job: Job, pack: RulePack): PartPlan {
  const subjects = subjectsOf(job);
  const equation = partEquation(job, subjects);
  const empty = job.model.surface.triangleCount === 0;
  const { chains, remainders } = empty
    ? { chains: [], remainders: [{ features: [], reason: 'the part has no material' }] }
    : reduce(pack, worldOf(job, subjects), equation);
  const planned = tasksOf(chains.flat(), job);
  const extra = [...new Set(part.tasks)].filter((name) => !planned.some((task) => task.name === name));
  const tasks = placeTasks([...planned, ...extra.map(ownTask)], job);
  const names = tasks.map(({ name }) => name);

  const derived = derivePrecedence(tasks);
  const own = ownConstraints(part.constraints ?? [], names);
  const required = derived.map(({ from, to }) => before(from, to));
  const free = { tasks: names, constraints: required, groups: changeoverGroups(tasks, job) };
  const problem = {
    ...free,
    constraints: [...required, ...own.flatMap(({ constraint }) => constraint ?? [])],
  };

  const wanted = orderOf(problem);
  const order = typeof wanted === 'string' ? orderOf(free) : wanted;
  if (typeof order === 'string') throw new InputError(order);
  const operations = timeRoute(
    order.map((task) => tasks[task]),
    job,
  );
  const conflicts =
    typeof wanted === 'string' ? [{ features: [], reason: `your constraints are left out: ${wanted}` }] : [];

  const featuresOf = (name: string): string[] =>
    subjects.find((subject) => subject.name === name)?.features ?? [name];
  const stock = operations.some(({ process }) => process === 'saw') ? job.stock : undefined;
  return {
    part: part.id,
    name: part.name ?? part.id,
    material: job.material.name,
    quantity: job.quantity,
    bounds: job.model.bounds,
    massKg: massKg(job.material, job.model.volumeMm3),
    equation: formatEquation(equation),
    stock,
    operations,
    unplanned: [...remainders, ...conflicts].map(({ features, reason }) => ({
      part: part.id,
      features: features.flatMap(featuresOf),
      reason,
    })),
    unitCost: (stock?.cost ?? 0) + sum(operations, ({ cost }) => cost),
    problem,
    plannedTasks: planned.map(({ name }) => name),
    derived,
    own,
  };
}
