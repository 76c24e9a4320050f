/** Turns the steps that rules planned into named tasks. */
import { listOf, type PlanStep } from '../rules/firing.ts';
import { workOf } from './finders/shop.ts';
import type { Job } from './job.ts';
import type { Work } from './timing.ts';

export interface Task {
  /** `dowel.ream`: the feature and the step. It stays the same while the feature is edited. */
  name: string;
  process: string;
  description: string;
  features: readonly string[];
  /** Absent for a task that has no machine: the designer's own, or a rule's line of text. */
  work?: Work;
  /** The cost that the rule declared; it counts only where there is no work to time. */
  declaredCost: number;
  /** Absent for the designer's own tasks. */
  step?: PlanStep;
}

export function tasksOf(steps: PlanStep[], job: Job): Task[] {
  const uses = new Map<string, number>();
  return steps.map((step) => {
    const work = step.run && workOf(step.run, job);
    const process = work?.process ?? (step.text.split(/[\s;]/)[0].toLowerCase() || 'work');
    const stem = `${step.subject}.${step.step || process}`;
    const use = (uses.get(stem) ?? 0) + 1;
    uses.set(stem, use);
    return {
      name: use > 1 ? `${stem}-${use}` : stem,
      process,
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
