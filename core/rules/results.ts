/** The statements of a result: they rewrite the equation and its sets, and add to the plan. */
import { nodeAt, splice, type Position, type Value } from '../equation/equation.ts';
import { InputError } from '../input/errors.ts';
import { CONDITION_STATEMENTS, expectEquals } from './conditions.ts';
import { listOf, type Firing, type Link, type StatementTable } from './firing.ts';
import type { Token } from './tokens.ts';

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b): number => a + b],
  ['-', (a, b): number => a - b],
  ['*', (a, b): number => a * b],
  ['/', (a, b): number => a / b],
]);

/** A variable, a label, or operand numbers below the matched term such as `:1:0`. */
function positionNamed(firing: Firing, { text, place }: Token): Position {
  const position = /^(:\d+)+$/.test(text)
    ? [...firing.matched, ...text.slice(1).split(':').map(Number)]
    : firing.bindings.get(text);
  if (position) return position;
  throw new InputError(
    `"${text}" is not a variable or label of the template, or a position such as :1`,
    place,
  );
}

/** Leaves an empty term for `tidy` to drop, so that the other positions of this firing stay true. */
function deleteNode(firing: Firing, [where]: Token[]): void {
  const position = positionNamed(firing, where);
  firing.edits.push((equation) => {
    if (!nodeAt(equation, position)) throw new InputError(`there is nothing at ${where.text}`, where.place);
    return position.length > 0
      ? splice(equation, position, 1, [{ operator: '&', operands: [] }])
      : { ...equation, operands: [] };
  });
}

function insertSymbol(firing: Firing, [where, name]: Token[]): void {
  const position = positionNamed(firing, where);
  const symbol = { name: name.text, properties: firing.set(name.text), subject: firing.subject };
  firing.edits.push((equation) => splice(equation, position, 0, [symbol]));
}

function applyFunction(firing: Firing, [set, name, operator]: Token[], operand: Value): void {
  const apply = ARITHMETIC.get(operator.text);
  if (!apply) throw new InputError(`"${operator.text}" is not one of + - * /`, operator.place);
  const value = apply(
    firing.number(firing.property(set.text, name.text), name.text),
    firing.number(operand, 'the operand'),
  );
  if (!Number.isFinite(value)) throw new InputError('this has no finite value');
  firing.set(set.text).set(name.text, value);
}

/** Of the classic plan lines only DESCRIPTION is for the sheet; the others are for low-level planners. */
function pushText(firing: Firing, args: Token[]): void {
  const line = args.map((arg) => firing.text(arg).trim()).join(' ');
  const description =
    /^DESCRIPTION\s*\((.*)\)$/.exec(line)?.[1].trim() ?? (/^[A-Z_]+\s*\(/.test(line) ? '' : line);
  const step = firing.currentStep();
  step.text = [step.text, description].filter(Boolean).join('; ');
}

function link(kind: Link['kind']): StatementTable[string] {
  return {
    usage: 'tags "reason"',
    least: 2,
    run(firing, [tags, reason]) {
      firing
        .currentStep()
        .links.push({ kind, tags: listOf(firing.value(tags)), reason: firing.text(reason) });
    },
  };
}

export const RESULT_STATEMENTS: StatementTable = {
  ...CONDITION_STATEMENTS,
  EQUATION_DELETE_VARIABLE_TERM: { usage: 'LABEL', least: 1, run: deleteNode },
  EQUATION_DELETE_TERM: { usage: ':1', least: 1, run: deleteNode },
  EQUATION_DELETE_SYMBOL: { usage: 'V0', least: 1, run: deleteNode },
  EQUATION_INSERT_SYMBOL: { usage: ':1 SET', least: 2, run: insertSymbol },
  ADD_SET: { usage: 'SET', least: 1, run: (firing, [name]) => void firing.sets.set(name.text, new Map()) },
  COPY_SET: {
    usage: 'FROM TO',
    least: 2,
    run: (firing, [from, to]) => void firing.sets.set(to.text, new Map(firing.set(from.text))),
  },
  ADD_PROPERTY: {
    usage: 'SET name = value',
    least: 4,
    run(firing, [set, name, equals, value]) {
      expectEquals(equals);
      firing.set(set.text).set(name.text, firing.value(value));
    },
  },
  DELETE_PROPERTY: {
    usage: 'SET name',
    least: 2,
    run(firing, [set, ...names]) {
      for (const name of names) firing.set(set.text).delete(name.text);
    },
  },
  PROPERTY_FUNCTION_VARIABLE: {
    usage: 'SET name + OTHER name',
    least: 5,
    run: (firing, args) => applyFunction(firing, args, firing.property(args[3].text, args[4].text)),
  },
  PROPERTY_FUNCTION_NUMBER: {
    usage: 'SET name + 1',
    least: 4,
    run: (firing, args) => applyFunction(firing, args, firing.value(args[3])),
  },
  PLAN_PUSH_TEXT: { usage: '"text"', least: 1, run: pushText },
  PLAN_PUSH_FORMAT: { usage: '"text" SET.name', least: 1, run: pushText },
  DECLARE_COST: {
    usage: 'SET name',
    least: 2,
    run(firing, [set, name]) {
      firing.currentStep().cost += firing.number(firing.property(set.text, name.text), name.text);
    },
  },
  PLAN_OPERATION: {
    usage: 'step RUN "text"',
    least: 3,
    run(firing, [step, run, text]) {
      const added = firing.addStep(firing.text(step), firing.text(text), firing.set(run.text));
      added.cost = firing.number(firing.property(run.text, 'cost'), 'cost');
    },
  },
  PLAN_GIVES: {
    usage: 'tags',
    least: 1,
    run: (firing, tags) =>
      void firing.currentStep().gives.push(...tags.flatMap((tag) => listOf(firing.value(tag)))),
  },
  PLAN_AFTER: link('after'),
  PLAN_BEFORE: link('before'),
  PLAN_LEAVE: {
    usage: 'features "reason"',
    least: 2,
    run(firing, [features, reason]) {
      firing.remainders.push({ features: listOf(firing.value(features)), reason: firing.text(reason) });
    },
  },
};
