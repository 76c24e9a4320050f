/** Turns the steps that rules planned, and the designer's own, into named tasks. */
import type { ManualStep } from '../design/schema.ts';
import { stepName } from '../rules/chains.ts';
import { listOf, type PlanStep } from '../rules/firing.ts';
import { workOf } from './finders/shop.ts';
import type { Job } from './job.ts';
import type { Work } from './timing.ts';
import { unique } from './written-equation.ts';

export interface Task {
  /** `dowel.ream`: the feature and the step. It stays the same while the feature is edited. */
  name: string;
  process: string;
  description: string;
  features: readonly string[];
  /** Absent for a task that has no machine: the designer's own, or a rule's line of text. */
  work?: Work;
  /** The cost that the rule or the designer declared; it counts only where there is no work to time. */
  declaredCost: number;
  /** Absent for the designer's own tasks. */
  step?: PlanStep;
  manual?: ManualStep;
}

export function tasksOf(steps: PlanStep[], job: Job): Task[] {
  const taken = new Set<string>();
  let last: Work | undefined;
  return steps.map((step, i) => {
    let work = step.run && workOf(step.run, job);
    if (work?.isInPlace && last && steps[i - 1].subject === step.subject)
      work = {
        ...work,
        station: last.station,
        approach: last.approach,
        ability: last.ability,
        needs: last.needs,
      };
    last = work;
    return {
      name: unique(`${step.subject}.${stepName(step)}`, taken),
      process: work?.process ?? stepName({ ...step, step: '' }),
      description: step.text,
      features: listOf(step.run?.get('features') ?? step.subject),
      work,
      declaredCost: step.cost,
      step,
    };
  });
}

export function ownTask(name: string): Task {
  return { name, process: 'manual', description: name, features: [], declaredCost: 0 };
}

export function manualTask(manual: ManualStep): Task {
  return { ...ownTask(manual.id), description: manual.description, declaredCost: manual.cost ?? 0, manual };
}
