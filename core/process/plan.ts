/** Plans one part: equation, rules, precedence, machines, order, times. */
import type { Part } from '../design/schema.ts';
import { formatEquation } from '../equation/equation.ts';
import { massKg } from '../factory/lookup.ts';
import { sum } from '../maths/collections.ts';
import type { Bounds } from '../maths/frame.ts';
import { before, type TaskProblem } from '../oracle/constraints.ts';
import { reduce } from '../rules/search.ts';
import type { RulePack } from '../rules/pack.ts';
import { cheapestOrder } from '../sequencing/cheapest.ts';
import { worldOf } from './finders/index.ts';
import type { Job } from './job.ts';
import { ownConstraints, type OwnConstraint } from './own-constraints.ts';
import { partEquation } from './part-equation.ts';
import { derivePrecedence, type Precedence } from './precedence.ts';
import { changeoverCost, placeTasks, timeRoute, type Operation } from './setups.ts';
import type { StockPiece } from './stock.ts';
import { ownTask, tasksOf } from './tasks.ts';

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
  problem: TaskProblem;
  derived: Precedence[];
  own: OwnConstraint[];
}

export function planPart(part: Part, job: Job, pack: RulePack): PartPlan {
  const equation = partEquation(job);
  const empty = job.model.surface.triangleCount === 0;
  const { chains, remainders } = empty
    ? { chains: [], remainders: [{ features: [], reason: 'the part has no material' }] }
    : reduce(pack, worldOf(job), equation);
  const planned = tasksOf(chains.flat(), job);
  const extra = [...new Set(part.tasks)].filter((name) => !planned.some((task) => task.name === name));
  const tasks = placeTasks([...planned, ...extra.map(ownTask)], job);
  const names = tasks.map(({ name }) => name);

  const derived = derivePrecedence(tasks);
  const own = ownConstraints(part.constraints ?? [], names);
  const required = derived.map(({ from, to }) => before(from, to));
  const problem = {
    tasks: names,
    constraints: [...required, ...own.flatMap(({ constraint }) => constraint ?? [])],
  };

  const changeovers = (from: number | undefined, to: number): number =>
    changeoverCost(from === undefined ? undefined : tasks[from], tasks[to], job);
  const wanted = cheapestOrder(problem, changeovers);
  const found =
    'order' in wanted ? wanted : cheapestOrder({ tasks: names, constraints: required }, changeovers);
  if (!('order' in found)) throw new Error(`The derived precedence has no order: ${found.reason}`);
  const operations = timeRoute(
    found.order.map((task) => tasks[task]),
    job,
  );
  const conflicts =
    'order' in wanted ? [] : [{ features: [], reason: `your constraints are left out: ${wanted.reason}` }];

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
    unplanned: [...remainders, ...conflicts].map((remainder) => ({ part: part.id, ...remainder })),
    unitCost: (stock?.cost ?? 0) + sum(operations, ({ cost }) => cost),
    problem,
    derived,
    own,
  };
}
