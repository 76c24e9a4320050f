/** What a constraint costs in freedom: by what factor it divides the number of orders. */
import { formatConstraint } from './constraint-text.ts';
import { conjuncts, type Constraint, type TaskProblem } from './constraints.ts';
import { countOrders, type Count, type CountOptions } from './count.ts';

export interface Ratio {
  ln: number;
  /** Half the width of an interval round `ln`; 0 if both counts are exact. */
  lnError: number;
}

/** `a` divided by `b`; undefined if either is zero. */
export function ratioOf(a: Count, b: Count): Ratio | undefined {
  if (a.lnEstimate === null || b.lnEstimate === null) return undefined;
  return { ln: a.lnEstimate - b.lnEstimate, lnError: a.lnError + b.lnError };
}

/** The orders that there would be without one statement of a constraint. */
export function countWithout(problem: TaskProblem, constraint: Constraint, options: CountOptions): Count {
  const constraints = conjuncts(problem.constraints);
  const text = formatConstraint(constraint);
  const index = constraints.findIndex((other) => formatConstraint(other) === text);
  return countOrders(
    { tasks: problem.tasks, constraints: constraints.filter((_, i) => i !== index) },
    options,
  );
}
