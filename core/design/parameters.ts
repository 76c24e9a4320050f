/** Evaluates lengths against a design's parameters, which may refer to each other in any order. */
import { didYouMean, InputError } from '../input/errors.ts';
import { parseExpression } from './expression.ts';
import { MM_PER, type Units } from './units.ts';
import type { Length } from './values.ts';

const MAX_DEPTH = 100;

/** Gives a length in the design's units, or throws an InputError. */
export type Evaluate = (length: Length) => number;

export function evaluator(design: { units?: Units; parameters?: Record<string, Length> }): Evaluate {
  const parameters = new Map(Object.entries(design.parameters ?? {}));
  const known = new Map<string, number>();
  const open: string[] = [];

  function evaluate(length: Length): number {
    if (typeof length === 'number') return length;
    const expression = parseExpression(length);
    // Worked out beforehand, so that the depths of nested expressions do not add up on the stack.
    for (const name of expression.names) valueOf(name);
    return expression({ mmPerUnit: MM_PER[design.units ?? 'mm'], valueOf });
  }

  function valueOf(name: string): number {
    const definition = parameters.get(name);
    if (definition === undefined) {
      throw new InputError(`there is no parameter "${name}"${didYouMean(name, parameters.keys())}`);
    }
    if (open.includes(name)) {
      const loop = [...open.slice(open.indexOf(name)), name].join(' → ');
      throw new InputError(`the parameters form a loop: ${loop}`);
    }
    if (open.length >= MAX_DEPTH) throw new InputError(`parameters may be nested at most ${MAX_DEPTH} deep`);
    open.push(name);
    try {
      const value = known.get(name) ?? evaluate(definition);
      known.set(name, value);
      return value;
    } finally {
      open.pop();
    }
  }

  return evaluate;
}
