import { expect, test } from 'vitest';
import { decimalMarkIn, readNumber } from '../../../core/input/numbers.ts';

test.each([
  ['6', 6, ''],
  ['6.5', 6.5, ''],
  ['6,5', 6.5, ''],
  ['0,125', 0.125, ''],
  ['.25"', 0.25, '"'],
  ['6.', 6, ''],
  ['1/4"', 0.25, '"'],
  ['1 1/4 in', 1.25, 'in'],
  ['1-1/4″', 1.25, '"'],
  ['1¼"', 1.25, '"'],
  ['⅜ in', 0.375, 'in'],
  ['Ø8,5 mm', 8.5, 'mm'],
  ['±0.01', 0.01, ''],
  ['−3', -3, ''],
  ['６．５', 6.5, ''],
  ['1e-3', 0.001, ''],
  ['1,5E+03', 1500, ''],
  ['1,234.5', 1234.5, ''],
  ['1.234,5', 1234.5, ''],
  ['1,234,567', 1234567, ''],
  ['10 000 rpm', 10000, 'rpm'],
  ['10\u202f000,5', 10000.5, ''],
  ["1'200", 1200, ''],
  ['$85/h', 85, '/h'],
  ['85,50 €', 85.5, ''],
  ['EUR 9', 9, ''],
])('%s is %d %s', (text, value, unit) => {
  expect(readNumber(text, undefined)).toMatchObject({ value, unit });
});

test('one mark before three digits is read only when the decimal mark is known', () => {
  expect(() => readNumber('1,250', undefined)).toThrow('"1,250" may be 1.25 or 1250');
  expect(() => readNumber('12.700', undefined)).toThrow('may be 12.7 or 12700');
  expect(['1,250', '1.250'].map((text) => readNumber(text, ',').value)).toEqual([1.25, 1250]);
  expect(['1,250', '1.250'].map((text) => readNumber(text, '.').value)).toEqual([1250, 1.25]);
  expect(['1,250', '0,250', '6.5 mm', '1.000.000', '7'].map(decimalMarkIn)).toEqual([
    undefined,
    ',',
    '.',
    ',',
    undefined,
  ]);
});

test.each(['', 'six', '1/0', '1.2.3', '1,2,3', '1..2', '1e999', '#DIV/0!'])('"%s" is no number', (text) => {
  expect(() => readNumber(text, '.')).toThrow('is not a number');
});
