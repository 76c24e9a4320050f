/** What a fix is worth: the design is planned with it and without it. */
import type { Fix } from '../critics/finding.ts';
import type { Design } from '../design/schema.ts';
import { applyFix } from '../editing/fixes.ts';
import type { DesignPlan } from './plan.ts';

/** For one product; negative where the fix costs more. Absent where the two plans do not price the same things. */
export interface Saving {
  perProduct?: number;
  /** It lets the planner make something that it had to leave. */
  plansMore: boolean;
}

/** What a plan's cost does not cover. */
const leftOutOf = ({ unplanned, bill }: DesignPlan): string[] =>
  [
    ...unplanned.map(({ part, features }) => `${part} ${features.join()}`),
    ...bill.flatMap(({ name, part, price }) => ((part ?? price) === undefined ? name : [])),
  ].sort();

export function savingOf(
  design: Design,
  before: DesignPlan,
  fix: Fix,
  plan: (design: Design) => DesignPlan,
): Saving {
  const after = plan(applyFix(design, fix));
  const [was, now] = [before, after].map(leftOutOf);
  return {
    perProduct: was.join() === now.join() ? before.unitCost - after.unitCost : undefined,
    plansMore: after.unplanned.length < before.unplanned.length,
  };
}

/** "saves 4.20 each"; empty where there is nothing to say. */
export function describeSaving({ perProduct = 0, plansMore }: Saving): string {
  if (plansMore) return 'lets it be planned';
  return Math.abs(perProduct) < 0.005
    ? ''
    : `${perProduct > 0 ? 'saves' : 'adds'} ${Math.abs(perProduct).toFixed(2)} each`;
}
