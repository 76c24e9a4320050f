import { expect, test } from 'vitest';
import { evaluator } from '../../../core/design/parameters.ts';

const evaluate = evaluator({ parameters: { twice: '2 * t', t: 5, a: 'b', b: 'c + 1', c: 'a', größe: 3 } });

test.each([
  ['2 * t + 0.25in', 16.35],
  ['3mm + 0.25 in', 9.35],
  ['1/4"', 6.35],
  ['1 1/4in', 31.75],
  ['(1 + 1)cm', 20],
  ['10 - 2 - 3', 5],
  ['12 / 2 / 3', 2],
  ['-2^2', -4],
  ['2^3^2', 512],
  ['twice * sin(30)', 5],
  ['max(1, t, 2)', 5],
  ['1e1 − größe', 7],
])('%s is %d mm', (text, value) => expect(evaluate(text)).toBeCloseTo(value, 9));

test('in an inch design, bare numbers are inches', () => {
  expect(evaluator({ units: 'in' })('1 + 12.7mm')).toBeCloseTo(1.5, 12);
});

test.each([
  ['2 *', 'expected a number or a name but found the end'],
  ['2 $ 3', 'found "$" at character 3'],
  ['(2', 'expected ")"'],
  ['1,5', 'decimal comma'],
  ['twise', 'there is no parameter "twise"; did you mean "twice"?'],
  ['constructor', 'there is no parameter'],
  ['sqr(4)', 'did you mean "sqrt"?'],
  ['1 / (t - 5)', 'no finite value'],
  ['a', 'loop: a → b → c → a'],
])('%s is refused', (text, message) => expect(() => evaluate(text)).toThrow(message));

test.each([
  ['1-1/8', 1.125],
  ['1-1/8"', 1.125],
  ['2 1/2', 2.5],
  ['t + 2-3/4', 5.75],
  ['2*(1-1/4)', 2.5],
  ['1 - 1/8', 0.875],
  ['t*1-1/4', 2.75],
  ['1-1/3', 2 / 3],
])('in inches, %s is %d', (text, value) =>
  expect(evaluator({ units: 'in', parameters: { t: 3 } })(text)).toBeCloseTo(value, 9),
);
