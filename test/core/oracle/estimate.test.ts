import { expect, test } from 'vitest';
import { formatCount, ln } from '../../../core/maths/counting.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { spelledOut } from '../../../core/oracle/chains.ts';
import { describeCount } from '../../../core/oracle/count-text.ts';
import { countGraph, countOrders, countProgressively } from '../../../core/oracle/count.ts';
import { bridge } from '../../../core/oracle/estimate/bridge.ts';
import { estimate } from '../../../core/oracle/estimate/index.ts';
import { decompose } from '../../../core/oracle/modules.ts';
import { chainsOf, problemOf, randomGraph } from '../../support/orders.ts';

function intervals(piece, seed, count) {
  const found: { low: number; high: number }[] = [];
  for (const interval of estimate(piece, seededRandom(seed)))
    if (interval && found.push(interval) === count) break;
  return found;
}

test('intervals narrow, and cover the exact count about 95% of the time', () => {
  const runs = Array.from({ length: 60 }, (_, seed) => {
    const [piece] = decompose(chainsOf(randomGraph(36, 4, seed))).pieces.sort(
      (a, b) => b.sizes.length - a.sizes.length,
    );
    const truth = ln(countGraph(spelledOut(piece), { seconds: 100, only: 'exact' }).lower);
    const all = intervals(piece, seed, 8);
    const [first, last] = [all[0], all[7]];
    return {
      covered: last.low <= truth && truth <= last.high,
      narrowed: last.high - last.low < first.high - first.low,
    };
  });
  expect(runs.filter(({ covered }) => covered).length).toBeGreaterThanOrEqual(53);
  expect(runs.filter(({ narrowed }) => narrowed).length).toBe(60);
});

test('a proposal that misses most of the orders gets a wide interval, not a wrong one', () => {
  // ln(estimate) is normal with variance 400 round −200 when drawn, and round +200 when uniform; the truth is 0.
  const random = seededRandom(1);
  const sample = (mean) =>
    Array.from(
      { length: 2000 },
      () => mean + 20 * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
    );
  const { low, high } = bridge(sample(-200), sample(200));
  expect([low < 0, high > 0]).toEqual([true, true]);
});

test('bounds come first, then estimates within them, and neither passes for exact', () => {
  const { size, edges } = randomGraph(200, 4, 1);
  const seen = [];
  for (const count of countProgressively(problemOf(size, edges), { seconds: 100 }))
    if (seen.push(count) && count.method === 'sampling') break;
  const [first, last] = [seen[0], seen.at(-1)];
  expect([first.method, first.exact, last.exact]).toEqual(['bounds', null, null]);
  expect(last.lnError).toBeLessThan(first.lnError);
  expect(last.lnEstimate - last.lnError).toBeGreaterThanOrEqual(ln(first.lower) - 1e-6);
  expect(last.lnEstimate + last.lnError).toBeLessThanOrEqual(ln(first.upper) + 1e-6);
  expect(describeCount(first).standing).toBe('bounds');
  expect(describeCount(last)).toEqual({
    figure: expect.stringMatching(/^≈ /),
    standing: expect.stringMatching(/^estimate/),
  });
});

test('counts read well at any size', () => {
  expect([3780n, 1777854423227576681992021064782826175510243840n, 99_900_000_000n].map(formatCount)).toEqual([
    '3,780',
    '1.8 × 10⁴⁵',
    '1.0 × 10¹¹',
  ]);
  expect(describeCount(countOrders(problemOf(3000, []), { seconds: 0 }))).toEqual({
    figure: '4.1 × 10⁹¹³⁰',
    standing: 'exact',
  });
});
