/** Counting, ranking and drawing. A long job reports as it goes, and is stopped by ending the worker. */
import { expose } from 'comlink';
import type { Constraint, TaskProblem } from '../../core/oracle/constraints.ts';
import { countProgressively, type Count, type CountOptions } from '../../core/oracle/count.ts';
import { countWithout } from '../../core/oracle/freedom.ts';
import { drawOrders, listOrders, shareBefore } from '../../core/oracle/orders.ts';
import { pictureOf } from '../../core/oracle/picture.ts';
import type { CostedProblem } from '../../core/sequencing/changeovers.ts';
import { rankProgressively, type Ranking, type SequenceOptions } from '../../core/sequencing/cheapest.ts';

function follow<T>(answers: Iterable<T>, report: (answer: T) => void): T | undefined {
  let last: T | undefined;
  for (last of answers) report(last);
  return last;
}

const api = {
  pictureOf,
  listOrders,
  drawOrders,
  shareBefore,
  /** These two give their last answer again, since a report can arrive after the job has ended. */
  count: (problem: TaskProblem, options: CountOptions, report: (count: Count) => void): Count | undefined =>
    follow(countProgressively(problem, options), report),
  rank(
    problem: CostedProblem,
    options: SequenceOptions,
    report: (ranking: Ranking) => void,
  ): Ranking | undefined {
    const last = follow(
      rankProgressively(problem, options),
      (answer) => 'orders' in answer && report(answer),
    );
    return last && 'orders' in last ? last : undefined;
  },
  countWithout: (problem: TaskProblem, constraint: Constraint, seconds: number): Count =>
    countWithout(problem, constraint, { seconds }),
};

export type OracleApi = typeof api;
expose(api);
