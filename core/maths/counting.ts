/** Whole numbers of any size: binomials, logarithms and their written forms. */

export function binomial(n: number, k: number): bigint {
  let result = 1n;
  for (let i = 1; i <= Math.min(k, n - k); i++) result = (result * BigInt(n - i + 1)) / BigInt(i);
  return result;
}

export function ln(value: bigint): number {
  const spare = Math.max(0, value.toString(16).length * 4 - 64);
  return Math.log(Number(value >> BigInt(spare))) + spare * Math.LN2;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** "1.8 × 10⁴⁵" from a natural logarithm; plain digits below a million. */
export function formatFromLn(lnValue: number): string {
  if (lnValue < Math.log(1e6)) return Math.round(Math.exp(lnValue)).toLocaleString('en-US');
  const exponent = Math.floor(lnValue / Math.LN10 - Math.log10(0.995));
  const power = String(exponent).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `${Math.exp(lnValue - exponent * Math.LN10).toFixed(1)} × 10${power}`;
}

/** Every digit below a thousand million; else as `formatFromLn`. */
export function formatCount(value: bigint): string {
  return value < 10n ** 9n ? value.toLocaleString('en-US') : formatFromLn(ln(value));
}

/** Multiplies in pairs, so that long numbers meet seldom. */
export function product(factors: readonly (number | bigint)[], from = 0, to = factors.length): bigint {
  if (to - from <= 1) return BigInt(to > from ? factors[from] : 1);
  const middle = (from + to) >> 1;
  return product(factors, from, middle) * product(factors, middle, to);
}

export const factorial = (n: number): bigint => product(Array.from({ length: n }, (_, i) => i + 1));

/** The ways of interleaving chains of these sizes. */
export function interleavings(sizes: number[]): bigint {
  let total = 0;
  return product(sizes.map((size) => binomial((total += size), size)));
}

/** The logarithm of a sum, from the logarithms of its terms. */
export function lnSum(lnTerms: readonly number[]): number {
  const most = lnTerms.reduce((a, b) => Math.max(a, b), -Infinity);
  return most + Math.log(lnTerms.reduce((total, term) => total + Math.exp(term - most), 0));
}
