/** The statements of a result: they rewrite the equation and its sets, and add to the plan. */
import {
  APPENDED,
  emptied,
  isTerm,
  nodeAt,
  setAt,
  splice,
  type Node,
  type Position,
  type Value,
} from '../equation/equation.ts';
import { parseEquation, type Written } from '../equation/parse.ts';
import { InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import { sum } from '../maths/collections.ts';
import { CONDITION_STATEMENTS, expectEquals } from './conditions.ts';
import { listOf, type Firing, type Link, type StatementTable } from './firing.ts';
import type { Token } from './tokens.ts';

/** A rule that keeps inserting a term into itself doubles it each time. */
const MAX_INSERTED = 20_000;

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

function deleteNode(firing: Firing, [where]: Token[]): void {
  const position = positionNamed(firing, where);
  firing.edits.push((equation) => {
    if (nodeAt(equation, position) ?? setAt(equation, position)) return emptied(equation, position);
    throw new InputError(`there is nothing at ${where.text}`, where.place);
  });
}

/** A variable or a label moves as it is. A new set carries on for the subject, unless it names a subject of its own. */
function nodeOf(firing: Firing, written: Written): Node {
  const appended = written.appended.length > 0 && {
    appended: {
      name: written.appended.join(';'),
      properties: new Map(written.appended.flatMap((name) => [...firing.read(name)])),
    },
  };
  if (!('name' in written))
    return {
      operator: written.operator,
      operands: written.operands.map((operand) => nodeOf(firing, operand)),
      ...appended,
    };
  const position = firing.bindings.get(written.name);
  const bound = position && nodeAt(firing.equation, position);
  if (bound && isTerm(bound)) return { ...bound, ...appended };
  const properties = firing.read(written.name);
  const [name, subject] = [
    properties.get('name') ?? written.name,
    properties.get('subject') ?? firing.subject,
  ].map(String);
  return { name, subject, ...bound, properties, ...appended };
}

const sizeOf = (node: Node): number => 1 + (isTerm(node) ? sum(node.operands, sizeOf) : 0);

function insertNode(firing: Firing, [where, ...words]: Token[]): void {
  const position = positionNamed(firing, where);
  const node = nodeOf(firing, parseEquation(words.map(({ text }) => text).join(' ')));
  atMost(sizeOf(node), MAX_INSERTED, 'sets and terms in what a rule inserts');
  firing.edits.push((equation) => {
    const above = nodeAt(equation, position.slice(0, -1));
    if (!above || !isTerm(above) || position.at(-1) === APPENDED)
      throw new InputError(`there is no term to insert into at ${where.text}`, where.place);
    if (position.length > 0) return splice(equation, position, 0, [node]);
    return equation.operands.length === 0 && isTerm(node) ? node : splice(equation, [0], 0, [node]);
  });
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
  if (!description) step.lines.push(line);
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
  EQUATION_INSERT_SYMBOL: { usage: ':1 SET', least: 2, run: insertNode },
  EQUATION_INSERT_TERM: { usage: ':1 ( ~ SET )', least: 2, run: insertNode },
  ADD_SET: { usage: 'SET', least: 1, run: (firing, [name]) => void firing.put(name.text, []) },
  COPY_SET: {
    usage: 'FROM TO',
    least: 2,
    run: (firing, [from, to]) => void firing.put(to.text, firing.read(from.text)),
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
      const added = firing.addStep(firing.text(step), firing.text(text), new Map(firing.read(run.text)));
      added.cost = firing.number(firing.property(run.text, 'cost'), 'cost');
    },
  },
  PLAN_GIVES: {
    usage: 'tags',
    least: 1,
    run: (firing, tags) =>
      void firing.currentStep().gives.push(...tags.flatMap((tag) => listOf(firing.value(tag)))),
  },
  PLAN_REMOVES: {
    usage: 'kind values',
    least: 1,
    run: (firing, args) => void (firing.currentStep().removes = args.map((arg) => firing.value(arg))),
  },
  PLAN_RESERVE: { usage: '', least: 0, run: (firing) => void (firing.isReserve = true) },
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
