/** Where the cost goes, how it falls with the batch, and what differs between two plans of one design. */
import { groupBy, sum } from '../maths/collections.ts';
import type { Costed } from '../process/cost-text.ts';
import type { Operation } from '../process/route.ts';
import type { DesignPlan } from './plan.ts';

const BATCHES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

/** For one product. */
export interface CostShare {
  /** A process, "stock" or "bought". */
  name: string;
  setup: number;
  run: number;
}

export interface CurvePoint extends Costed {
  quantity: number;
}

export interface PlanChange {
  part: string;
  task: string;
  /** The machine; absent where that plan has no such task. */
  before?: string;
  after?: string;
  /** For each piece. */
  cost: number;
}

/** The dearest first. They add up to the unit cost. */
export function costShares({ parts, assembly, quantity, unitCost }: DesignPlan): CostShare[] {
  const rows = parts.flatMap((part) => {
    const each = part.quantity / quantity;
    const work = part.operations.map(({ process, cost, setupCost }) => ({
      name: process,
      setup: each * setupCost,
      run: each * (cost - setupCost),
    }));
    return [{ name: 'stock', setup: 0, run: each * (part.stock?.cost ?? 0) }, ...work];
  });
  rows.push({ name: 'assemble', setup: 0, run: assembly?.unitCost ?? 0 });
  rows.push({ name: 'bought', setup: 0, run: unitCost - sum(rows, ({ setup, run }) => setup + run) });
  return [...groupBy(rows, ({ name }) => name)]
    .map(([name, own]) => ({ name, setup: sum(own, ({ setup }) => setup), run: sum(own, ({ run }) => run) }))
    .filter(({ setup, run }) => setup + run > 1e-6)
    .sort((a, b) => b.setup + b.run - a.setup - a.run);
}

/** Each batch is planned afresh, since the best machines change with it. */
export function costCurve(quantity: number, plan: (quantity: number) => DesignPlan): CurvePoint[] {
  return [...new Set([...BATCHES, quantity])]
    .sort((a, b) => a - b)
    .map((batch) => {
      const { unitCost, isPriced } = plan(batch);
      return { quantity: batch, unitCost, isPriced };
    });
}

/** The tasks that have come, gone, or moved to another machine. */
export function changesBetween(before: DesignPlan, after: DesignPlan): PlanChange[] {
  const tasksOf = ({ parts }: DesignPlan, id: string): Map<string, Operation> =>
    new Map(
      parts.find(({ part }) => part === id)?.operations.map((operation) => [operation.task, operation]),
    );
  return [...new Set([...after.parts, ...before.parts].map(({ part }) => part))].flatMap((part) => {
    const [old, now] = [tasksOf(before, part), tasksOf(after, part)];
    return [...new Set([...now.keys(), ...old.keys()])].flatMap((task) => {
      const [from, to] = [old.get(task), now.get(task)];
      return from?.machine === to?.machine
        ? []
        : {
            part,
            task,
            before: from?.machine,
            after: to?.machine,
            cost: (to?.cost ?? 0) - (from?.cost ?? 0),
          };
    });
  });
}

export function describeChange({ task, before, after }: PlanChange): string {
  if (before === undefined) return `${task} is new${after ? `, on ${after}` : ''}`;
  return after === undefined ? `${task} is no longer planned` : `${task} moves from ${before} to ${after}`;
}
