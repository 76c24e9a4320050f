/** The statements of a condition. Results may use them too. */
import type { Value } from '../equation/equation.ts';
import { didYouMean, InputError } from '../input/errors.ts';
import type { Firing, Outcome, StatementTable } from './firing.ts';
import { is, type Token } from './tokens.ts';

const ORDERINGS = new Map<string, (a: number, b: number) => boolean>([
  ['<', (a, b): boolean => a < b],
  ['<=', (a, b): boolean => a <= b],
  ['>', (a, b): boolean => a > b],
  ['>=', (a, b): boolean => a >= b],
]);

export function expectEquals(token: Token): void {
  if (!is(token, '=')) throw new InputError(`expected "=" but found "${token.text}"`, token.place);
}

function compare(firing: Firing, [left, operator, right]: Token[]): boolean {
  if (operator.text === '$' || operator.text === '!') {
    const [set, property] = firing.reference(left.text);
    return (firing.find(set)?.has(property) ?? false) === (operator.text === '$');
  }
  if (!right) throw new InputError('there is nothing to compare with');
  const [a, b] = [firing.optional(left), firing.optional(right)];
  if (a === undefined || b === undefined) return false;
  if (operator.text === 'has') return String(a).toLowerCase().includes(String(b).toLowerCase());
  if (operator.text === '==' || operator.text === '!=')
    return (String(a) === String(b)) === (operator.text === '==');
  const ordering = ORDERINGS.get(operator.text);
  if (!ordering)
    throw new InputError(`"${operator.text}" is not one of == != < <= > >= has $ !`, operator.place);
  return ordering(firing.number(a, left.text), firing.number(b, right.text));
}

function assign(firing: Firing, [target, equals]: Token[], value: () => Value): void {
  expectEquals(equals);
  const [set, property] = firing.reference(target.text);
  firing.set(set).set(property, value());
}

function find(firing: Firing, [target, equals, name, ...args]: Token[]): Outcome {
  expectEquals(equals);
  const { finders } = firing.world;
  const finder = finders.get(name.text);
  if (!finder)
    throw new InputError(`FIND has no "${name.text}"${didYouMean(name.text, finders.keys())}`, name.place);
  const found = finder(...args.map((arg) => (!arg.quoted && firing.find(arg.text)) || firing.value(arg)));
  if (typeof found === 'string') return found;
  const set = firing.put(target.text, []);
  for (const [key, value] of Object.entries(found)) if (value !== undefined) set.set(key, value);
  return true;
}

export const CONDITION_STATEMENTS: StatementTable = {
  COMPARE: { usage: 'V0.radius > 2', least: 2, run: compare },
  ASSIGN: {
    usage: 'V0.name = value',
    least: 3,
    run: (firing, args) => assign(firing, args, () => firing.value(args[2])),
  },
  MATH: {
    usage: 'V0.name = arithmetic',
    least: 3,
    run(firing, args) {
      const words = args.slice(2).map(({ text }) => text);
      assign(firing, args, () => firing.calculate(words.join(' ')));
    },
  },
  FIND: { usage: 'SET = finder arguments', least: 3, run: find },
};
