/** Plans one part: equation, rules, precedence, machines, order, times. */
import type { Design, Part } from '../design/schema.ts';
import { formatEquation, type Term } from '../equation/equation.ts';
import { massKg } from '../factory/lookup.ts';
import { InputError } from '../input/errors.ts';
import { groupBy, sum } from '../maths/collections.ts';
import type { Bounds } from '../maths/frame.ts';
import { before } from '../oracle/constraints.ts';
import type { Precedence } from '../oracle/picture.ts';
import { reduce } from '../rules/search.ts';
import type { RulePack } from '../rules/pack.ts';
import type { CostedProblem } from '../sequencing/changeovers.ts';
import { cheapestOrders } from '../sequencing/cheapest.ts';
import { decisionsOf, pinStates, traceOf, type Decision, type PinState, type Trace } from './choices.ts';
import { worldOf } from './finders/index.ts';
import type { Job } from './job.ts';
import { checksOf, type Check } from './limits.ts';
import { ownConstraints, type OwnConstraint } from './own-constraints.ts';
import { partEquation } from './part-equation.ts';
import { derivePrecedence } from './precedence.ts';
import { timeRoute, type Operation } from './route.ts';
import { changeoverGroups, placeTasks } from './setups.ts';
import type { StockPiece } from './stock.ts';
import { subjectsOf, type Subject } from './subjects.ts';
import { manualTask, ownTask, tasksOf } from './tasks.ts';
import { writtenEquation } from './written-equation.ts';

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
  /** Nothing is unplanned, so that is the whole cost. */
  isPriced: boolean;
  checks: Check[];
  decisions: Decision[];
  pins: PinState[];
  /** Only where it is asked for. */
  trace?: Trace[];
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

function startOf(
  design: Design,
  part: Part,
  job: Job,
  pack: RulePack,
): { equation: Term; subjects: Subject[] } {
  if (part.equation !== undefined)
    return { equation: writtenEquation(design, part, part.equation), subjects: [] };
  const subjects = subjectsOf(job);
  return { equation: partEquation(job, subjects, part, pack.inMm), subjects };
}

export function planPart(design: Design, part: Part, job: Job, pack: RulePack, isTraced = false): PartPlan {
  const { equation, subjects } = startOf(design, part, job, pack);
  const named = new Map(subjects.map((subject) => [subject.name, subject]));
  const pins = part.pins ?? [];
  const routes = new Map(pins.flatMap((pin) => ('route' in pin ? [[pin.feature, pin.route] as const] : [])));
  const { chains, remainders, choices } =
    job.model.surface.triangleCount === 0 && part.equation === undefined
      ? { chains: [], remainders: [{ features: [], reason: 'the part has no solid' }], choices: [] }
      : reduce(pack, worldOf(job, subjects), equation, { pins: routes, isTraced });
  const planned = tasksOf(chains.flat(), job);
  const added = [...(part.steps ?? []).map(manualTask), ...(part.tasks ?? []).map(ownTask)];
  const distinct = [...groupBy([...planned, ...added], ({ name }) => name).values()].map(([task]) => task);
  const tasks = placeTasks(
    distinct,
    job,
    pins.flatMap((pin) => ('task' in pin ? pin : [])),
  );
  const names = tasks.map(({ name }) => name);

  const derived = derivePrecedence(tasks, (subject) => named.get(subject)?.sources ?? []);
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
  const isSawn = planned.some(({ process }) => process === 'saw');
  const stock = isSawn ? job.stock : undefined;
  const operations = timeRoute(
    order.map((task) => tasks[task]),
    { ...job, stock },
    (subject) => named.get(subject)?.shapes ?? [],
  );
  const homeless = tasks.filter(({ manual, machine }) => manual?.machine && !machine);
  const faults = [
    ...(typeof wanted === 'string' ? [`your constraints are left out: ${wanted}`] : []),
    ...homeless.map(
      ({ name, manual }) =>
        `your step ${name} needs the machine "${manual?.machine}", which is down or not in the factory`,
    ),
  ];
  const left = [...remainders, ...faults.map((reason) => ({ features: [], reason }))].map(
    ({ features, reason }): Unplanned => ({
      part: part.id,
      features: features.flatMap((name) => named.get(name)?.features ?? [name]),
      reason,
    }),
  );
  // A feature that is cut from several sides may be left for the same reason on each.
  const unplanned = [...new Map(left.map((item) => [JSON.stringify(item), item])).values()];
  const decisions = decisionsOf(choices);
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
    unplanned,
    unitCost: (stock?.cost ?? 0) + sum(operations, ({ cost }) => cost),
    isPriced: unplanned.length === 0,
    checks: part.equation === undefined ? checksOf(job) : [],
    decisions,
    pins: pinStates(part, decisions, operations),
    trace: isTraced ? traceOf(choices) : undefined,
    problem,
    plannedTasks: planned.map(({ name }) => name),
    derived,
    own,
  };
}
