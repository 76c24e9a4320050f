/** Tries one rule on one match: tests its conditions and, if they hold, runs its results. */
import {
  APPENDED,
  replaced,
  setAt,
  tidy,
  type Position,
  type Properties,
  type Term,
} from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { MissingProperty, type Firing, type Outcome, type Statement } from './firing.ts';
import type { Condition, Routine, Rule } from './pack.ts';

/** Why a rule does not apply. */
export interface Refusal {
  /** The condition that failed; with "not" before it, if it failed by holding. */
  condition: string;
  place: Routine['place'];
  /** What a FIND said, if one did. */
  reason: string;
}

function runStatement({ place, args, run }: Statement, firing: Firing, isTest: boolean): Outcome {
  try {
    return run(firing, args) ?? true;
  } catch (error) {
    if (isTest && error instanceof MissingProperty) return false;
    throw error instanceof InputError ? new InputError(error.reason, { ...place, ...error.place }) : error;
  }
}

const titleOf = (condition: Condition): string =>
  'operator' in condition
    ? `( ${condition.operator} ${condition.operands.map(titleOf).join(' ')} )`
    : condition.title;

/** Left to right, stopping as soon as the answer is known. Of several failures, the first with a reason speaks. */
function refusalOf(condition: Condition, firing: Firing, rule: Rule): Refusal | undefined {
  if (!('operator' in condition)) {
    for (const statement of condition.statements) {
      const outcome = runStatement(statement, firing, true);
      if (outcome !== true)
        return { condition: condition.title, place: statement.place, reason: outcome || '' };
    }
    return undefined;
  }
  const { operator, operands } = condition;
  let first: Refusal | undefined;
  for (const operand of operands) {
    const refusal = refusalOf(operand, firing, rule);
    if (refusal && operator === '&') return refusal;
    if (!refusal && operator === '+') return undefined;
    if (!refusal && operator === '~')
      return {
        condition: `not ${titleOf(operand)}`,
        place: 'place' in operand ? operand.place : rule.place,
        reason: '',
      };
    if (!first || (refusal?.reason && !first.reason)) first = refusal;
  }
  return operator === '+' ? (first ?? { condition: '( + )', place: rule.place, reason: '' }) : undefined;
}

const sameProperties = (a: Properties | undefined, b: Properties): boolean =>
  (a?.size ?? 0) === b.size && [...b].every(([name, value]) => a?.get(name) === value);

function withProperties(equation: Term, position: Position, name: string, properties: Properties): Term {
  return position.at(-1) === APPENDED
    ? replaced(equation, position.slice(0, -1), (node) => ({
        ...node,
        appended: { name, ...node.appended, properties },
      }))
    : replaced(equation, position, (node) => ({ ...node, properties }));
}

/** The equation that the rule leaves (the very same one if it changes nothing), or why the rule does not apply. */
export function fire(rule: Rule, firing: Firing): Term | Refusal {
  const refusal = rule.condition && refusalOf(rule.condition, firing, rule);
  if (refusal) return refusal;
  for (const { statements } of rule.results) {
    for (const statement of statements) {
      const outcome = runStatement(statement, firing, false);
      if (outcome !== true)
        throw new InputError(
          `a result must not fail, but ${outcome || 'this comparison is false'}`,
          statement.place,
        );
    }
  }
  let next = firing.equation;
  for (const [name, position] of firing.bindings) {
    const [before, properties] = [setAt(firing.equation, position), firing.changed(name)];
    if (
      (before ?? position.at(-1) === APPENDED) &&
      properties &&
      !sameProperties(before?.properties, properties)
    )
      next = withProperties(next, position, name, properties);
  }
  return firing.edits.length > 0 ? tidy(firing.edits.reduce((edited, edit) => edit(edited), next)) : next;
}
