/** The designer's constraints, held against today's tasks. One whose task has gone waits for it to come back. */
import { InputError } from '../input/errors.ts';
import { parseConstraint } from '../oracle/constraint-text.ts';
import { tasksNamedIn, type Constraint } from '../oracle/constraints.ts';

export interface OwnConstraint {
  text: string;
  /** Absent when it does not apply; `idle` then says why. */
  constraint?: Constraint;
  idle?: string;
}

export function ownConstraints(texts: string[], tasks: string[]): OwnConstraint[] {
  const known = new Set(tasks);
  return texts
    .filter((text) => !/^\s*(#|$)/.test(text))
    .map((text) => {
      try {
        const constraint = parseConstraint(text);
        const gone = tasksNamedIn(constraint).find((name) => !known.has(name));
        return gone === undefined ? { text, constraint } : { text, idle: `the plan has no task "${gone}"` };
      } catch (error) {
        if (error instanceof InputError) return { text, idle: error.reason };
        throw error;
      }
    });
}
