/**
 * Bennett's bridge between two samples of ln(estimate): orders drawn by the proposal, which are independent, and
 * orders from the Gibbs sampler, which are uniform but follow on from each other.
 *
 * The proposal alone misses the orders that it makes too rare, and its own spread does not show that. The uniform
 * orders do show it, so the interval stays honest however poor the proposal is.
 */
import { lnSum } from '../../maths/counting.ts';

export interface Interval {
  low: number;
  high: number;
}

const BATCHES = 20;

/** Student's t for 95% with 19 degrees of freedom, as the batches give. */
const QUANTILE = 2.09;

/** With fewer samples than this in common, the variance below means little. */
const LEAST_OVERLAP = 12;

function meanOf(values: number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total / values.length;
}

/** Of the mean of a series whose neighbours may be alike, from the means of consecutive batches. */
function varianceOfMean(values: number[], batches: number): number {
  const length = Math.floor(values.length / batches);
  const means = Array.from({ length: batches }, (_, batch) =>
    length === 1 ? values[batch] : meanOf(values.slice(batch * length, (batch + 1) * length)),
  );
  const mean = meanOf(means);
  return meanOf(means.map((value) => (value - mean) ** 2)) / (batches - 1);
}

const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

export function bridge(drawn: number[], uniform: number[]): Interval {
  // Each sample alone errs to one side, which brackets the count.
  const under = lnSum(drawn) - Math.log(drawn.length);
  const over = Math.log(uniform.length) - lnSum(uniform.map((value) => -value));
  const alike = varianceOfMean(uniform, BATCHES) / varianceOfMean(uniform, uniform.length);
  const balance = Math.log(uniform.length / Math.max(1, alike || 1) / drawn.length);

  let lnCount = (under + over) / 2;
  let [fromDrawn, fromUniform]: number[][] = [[], []];
  for (let round = 0, change = 1; round < 12 && Math.abs(change) > 1e-4; round++) {
    const pivot = lnCount - balance;
    fromDrawn = drawn.map((value) => logistic(value - pivot));
    fromUniform = uniform.map((value) => logistic(pivot - value));
    change = Math.log(meanOf(fromDrawn) / meanOf(fromUniform)) - balance;
    lnCount += change;
  }
  const variance =
    varianceOfMean(fromDrawn, drawn.length) / meanOf(fromDrawn) ** 2 +
    varianceOfMean(fromUniform, BATCHES) / meanOf(fromUniform) ** 2;
  const overlap = meanOf(fromDrawn) * drawn.length;
  if (overlap >= LEAST_OVERLAP) {
    const half = Math.max(1e-9, QUANTILE * Math.sqrt(variance));
    return { low: lnCount - half, high: lnCount + half };
  }
  // By Markov's inequality, each side is out by a factor of 40 the wrong way at most 2.5% of the time.
  return { low: Math.min(under, over) - Math.log(40), high: Math.max(under, over) + Math.log(40) };
}
