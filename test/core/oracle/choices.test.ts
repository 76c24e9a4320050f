import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTasksText } from '../../../core/formats/tasks/text.ts';
import { countOrders } from '../../../core/oracle/count.ts';
import {
  describeShare,
  drawOrders,
  formatOrder,
  listOrders,
  shareBefore,
} from '../../../core/oracle/orders.ts';
import { formulas, outcomesOf, problemOf, randomGraph, SEED } from '../../support/orders.ts';

const options = { seconds: 60 };
const spelt = (orders) => orders.map(formatOrder).sort();

test.each([
  ['a <= b', 2n],
  ['a <= b\nb <= a', 1n],
  ['a <= b <= c\na <= c', 4n],
  ['(a < c) or (b < c)', 4n],
  ['a < b or b < a', 2n],
  ['a <= b\na < c < b', 1n],
  ['a < b\nb <= a', 0n],
])('%j has %d orders', (text, orders) =>
  expect(countOrders(readTasksText(text), options).exact).toBe(orders),
);

test('AND, OR and ≤ give each order of brute force once: counted, listed and shared', async () => {
  const property = fc.property(formulas(6), (problem) => {
    const outcomes = outcomesOf(problem);
    expect(countOrders(problem, options).exact).toBe(BigInt(outcomes.length));
    expect(spelt(listOrders(problem, Infinity))).toEqual(spelt(outcomes));
    const first = outcomes.filter(
      (steps) =>
        steps.findIndex((step) => step.includes('t0')) < steps.findIndex((step) => step.includes('t1')),
    );
    const { orders = 0n, share = 0 } = shareBefore(problem, 't0', 't1', options) ?? {};
    expect(orders).toBe(BigInt(first.length));
    expect(Number(share) * outcomes.length).toBeCloseTo(first.length, 6);
  });
  await fc.assert(property, SEED);
});

test.each(['a < d\nb < d\nb < e\nc < e', 'a < b\n(c < a) or (d < c)\nb <= d'])(
  'orders are drawn uniformly: %j',
  (text) => {
    const problem = readTasksText(text);
    const tally = new Map(spelt(outcomesOf(problem)).map((order) => [order, 0]));
    const drawn = drawOrders(problem, 300 * tally.size, options);
    for (const { order } of drawn) tally.set(formatOrder(order), Number(tally.get(formatOrder(order))) + 1);
    const chiSquared = [...tally.values()].reduce((total, seen) => total + (seen - 300) ** 2 / 300, 0);
    expect(chiSquared).toBeLessThan(tally.size + 4 * Math.sqrt(2 * tally.size));
    expect(drawn.every(({ uniform }) => uniform)).toBe(true);
  },
);

test('with only bounds a share has no figure, unless the constraints settle it', () => {
  const { size, edges } = randomGraph(300, 4, 1);
  const [from, to] = edges[0].map((task) => `t${task}`);
  const share = (first, second) => shareBefore(problemOf(size, edges), first, second, { seconds: 0 });
  expect([share('t5', 't9'), share(from, to), share(to, from)]).toMatchObject([
    { share: null, high: 1 },
    { share: 1, low: 1 },
    { share: 0, high: 0 },
  ]);
  const rough = (low, high) => describeShare({ share: null, low, high, orders: null });
  expect(rough(1e-90, 1)).toMatch(/^an unknown share of the orders/);
  expect(rough(0.207, 0.621)).toMatch(/^between 20% and 63% of the orders/);
});

test('drawing stops when its time is up, with one valid order at least', () => {
  const { size, edges } = randomGraph(300, 4, 1);
  const drawn = drawOrders(problemOf(size, edges), 100_000, { seconds: 0 });
  const order = drawn[0].order.flat();
  expect(drawn).toMatchObject([{ uniform: false }]);
  expect(edges.every(([a, b]) => order.indexOf(`t${a}`) < order.indexOf(`t${b}`))).toBe(true);
});

test.each([
  [(i) => `a${i} < b${i} or c${i} < d${i}`, 40, 'too many separate graphs'],
  [(i) => `a${i} <= a${i + 1}`, 400, 'too many separate graphs'],
  [(i) => `tasks: a${i}`, 10_001, 'the limit is 10000'],
])('an explosion is refused (%#)', (line, count, message) => {
  expect(() =>
    countOrders(readTasksText(Array.from({ length: count }, (_, i) => line(i)).join('\n')), options),
  ).toThrow(message);
});
