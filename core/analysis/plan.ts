/** The second stage of the loop: a built design becomes a plan for each part, and the tasks of them all. */
import { billOf, type BillLine } from '../assembly/bill.ts';
import type { AssemblyRoute } from '../assembly/operations.ts';
import { piecesOf } from '../design/pieces.ts';
import { describeProblem } from '../design/problem-text.ts';
import type { Design } from '../design/schema.ts';
import type { Factory } from '../factory/schema.ts';
import { idleCuts } from '../geometry/idle-cuts.ts';
import { sum } from '../maths/collections.ts';
import { renameTasks } from '../oracle/constraints.ts';
import type { Precedence } from '../oracle/picture.ts';
import { jobOf } from '../process/job.ts';
import { planPart, type PartPlan, type Unplanned } from '../process/plan.ts';
import type { RulePack } from '../rules/pack.ts';
import type { CostedProblem } from '../sequencing/changeovers.ts';
import { routeOfAssembly } from './assembly.ts';
import type { BuiltDesign } from './check.ts';

export interface DesignPlan {
  /** The products in the batch. */
  quantity: number;
  parts: PartPlan[];
  /** Of a product of several pieces. */
  assembly?: AssemblyRoute;
  unplanned: Unplanned[];
  complete: boolean;
  /** Cuts that miss their part, in whole or in some copies, and so have no operation. */
  idle: { part: string; feature: string }[];
  bill: BillLine[];
  /** For each product: its parts, what is bought for it, and putting them together. */
  unitCost: number;
  /** That is the whole cost: the plan is complete, and every fastener has a price. */
  isPriced: boolean;
  /** Machine and bench time for the whole batch, one operation after another. */
  shopMinutes: number;
}

export function planDesign(
  design: Design,
  factory: Factory,
  built: BuiltDesign,
  pack: RulePack,
  quantity: number,
  isTraced = false,
): DesignPlan {
  const pieces = piecesOf(design);
  const bill = billOf(design, built.assembly.get(undefined) ?? [], factory);
  const parts = built.parts.flatMap(({ model, material }, p) => {
    if (!material || design.parts[p].fastener) return [];
    const batch = quantity * (pieces.get(model.id) ?? 1);
    const job = jobOf({ model, factory, material, units: design.units ?? 'mm', quantity: batch });
    return [planPart(design, design.parts[p], job, pack, isTraced)];
  });
  const broken = built.problems.flatMap((problem): Unplanned[] => {
    const { part, feature } = problem;
    // The sheet names the feature before its reason.
    const reason = describeProblem(design, problem, feature === undefined);
    return part === undefined ? [] : [{ part, features: feature === undefined ? [] : [feature], reason }];
  });
  const assembly = routeOfAssembly(design, factory, built);
  const unplanned = [
    ...broken,
    ...parts.flatMap((part) => part.unplanned),
    ...(assembly?.unplanned.map((reason) => ({ part: assembly.part, features: [], reason })) ?? []),
  ];
  return {
    quantity,
    parts,
    assembly,
    unplanned,
    complete: unplanned.length === 0,
    idle: built.parts.flatMap(({ model }) =>
      [...idleCuts(model).keys()].map((feature) => ({ part: model.id, feature })),
    ),
    bill,
    unitCost:
      sum(parts, (part) => part.unitCost * part.quantity) / quantity +
      (assembly?.unitCost ?? 0) +
      sum(bill, (line) => line.quantity * (line.price ?? 0)),
    isPriced: unplanned.length === 0 && bill.every(({ part, price }) => (part ?? price) !== undefined),
    shopMinutes:
      quantity * sum(assembly?.operations ?? [], (step) => step.runMinutes) +
      sum(parts, (part) =>
        sum(part.operations, (step) => step.setupMinutes + part.quantity * step.runMinutes),
      ),
  };
}

/** With several parts, a task's name starts with its part's: `wheel/hub.drill`. */
export function tasksOfDesign({ parts }: DesignPlan): CostedProblem & { derived: Precedence[] } {
  if (parts.length === 1) return { ...parts[0].problem, derived: parts[0].derived };
  return {
    derived: parts.flatMap(({ part, derived }) =>
      derived.map(({ from, to, reason }) => ({ from: `${part}/${from}`, to: `${part}/${to}`, reason })),
    ),
    tasks: parts.flatMap(({ part, problem }) => problem.tasks.map((name) => `${part}/${name}`)),
    groups: parts.flatMap(({ part, problem }) =>
      (problem.groups ?? []).map(({ cost, tasks }) => ({
        cost,
        tasks: tasks.map((name) => `${part}/${name}`),
      })),
    ),
    constraints: parts.flatMap(({ part, problem }) =>
      problem.constraints.map((constraint) => renameTasks(constraint, (name) => `${part}/${name}`)),
    ),
  };
}
