/** Tries one rule on one match: tests its conditions and, if they hold, runs its results. */
import { isTerm, nodeAt, splice, tidy, type Properties, type Term } from '../equation/equation.ts';
import { at, InputError } from '../input/errors.ts';
import { MissingProperty, type Firing, type Outcome } from './firing.ts';
import { routineOf, type Call, type Rule, type RulePack, type Test } from './pack.ts';

function runCall(pack: RulePack, kind: 'condition' | 'result', call: Call, firing: Firing): Outcome {
  const { parameters, statements } = routineOf(pack, kind, call);
  for (const { place, args, run } of statements) {
    const given = args.map((arg) => (!arg.quoted && call.args[parameters.indexOf(arg.text)]) || arg);
    const outcome = at(place, () => {
      try {
        return run(firing, given) ?? true;
      } catch (error) {
        if (kind === 'condition' && error instanceof MissingProperty) return false;
        throw error;
      }
    });
    if (outcome === true) continue;
    if (kind === 'condition') return outcome;
    throw new InputError(`a result must not fail, but ${outcome || 'this comparison is false'}`, place);
  }
  return true;
}

/** Left to right, stopping as soon as the answer is known. A reason is that of the first failure that has one. */
function holds(pack: RulePack, test: Test, firing: Firing): Outcome {
  if (!('operator' in test)) return runCall(pack, 'condition', test, firing);
  let failure: Outcome = false;
  for (const operand of test.operands) {
    const outcome = holds(pack, operand, firing);
    if (outcome === true && test.operator !== '&') return test.operator === '+';
    if (outcome !== true && test.operator === '&') return outcome;
    if (outcome !== true) failure ||= outcome;
  }
  return test.operator === '+' ? failure : true;
}

const sameProperties = (a: Properties, b: Properties): boolean =>
  a.size === b.size && [...a].every(([name, value]) => b.get(name) === value);

/** The equation that the rule leaves (the very same one if it changes nothing), or why the rule does not apply. */
export function fire(pack: RulePack, rule: Rule, firing: Firing, equation: Term): Term | string | false {
  const outcome = rule.test ? holds(pack, rule.test, firing) : true;
  if (outcome !== true) return outcome;
  for (const call of rule.results) runCall(pack, 'result', call, firing);
  let next = equation;
  for (const [name, position] of firing.bindings) {
    const [node, properties] = [nodeAt(equation, position), firing.sets.get(name)];
    if (node && !isTerm(node) && properties && !sameProperties(node.properties, properties)) {
      next = splice(next, position, 1, [{ ...node, properties }]);
    }
  }
  return firing.edits.length > 0 ? tidy(firing.edits.reduce((edited, edit) => edit(edited), next)) : next;
}
