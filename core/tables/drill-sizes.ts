/** The American number and letter sizes of twist drills, as in ASME B94.11M. */
import { converted } from './measures.ts';

/** #1 to #80. */
// prettier-ignore
const NUMBER_IN = [
  0.228, 0.221, 0.213, 0.209, 0.2055, 0.204, 0.201, 0.199, 0.196, 0.1935,
  0.191, 0.189, 0.185, 0.182, 0.18, 0.177, 0.173, 0.1695, 0.166, 0.161,
  0.159, 0.157, 0.154, 0.152, 0.1495, 0.147, 0.144, 0.1405, 0.136, 0.1285,
  0.12, 0.116, 0.113, 0.111, 0.11, 0.1065, 0.104, 0.1015, 0.0995, 0.098,
  0.096, 0.0935, 0.089, 0.086, 0.082, 0.081, 0.0785, 0.076, 0.073, 0.07,
  0.067, 0.0635, 0.0595, 0.055, 0.052, 0.0465, 0.043, 0.042, 0.041, 0.04,
  0.039, 0.038, 0.037, 0.036, 0.035, 0.033, 0.032, 0.031, 0.0292, 0.028,
  0.026, 0.025, 0.024, 0.0225, 0.021, 0.02, 0.018, 0.016, 0.0145, 0.0135,
];

/** A to Z. */
// prettier-ignore
const LETTER_IN = [
  0.234, 0.238, 0.242, 0.246, 0.25, 0.257, 0.261, 0.266, 0.272, 0.277, 0.281, 0.29, 0.295,
  0.302, 0.316, 0.323, 0.332, 0.339, 0.348, 0.358, 0.368, 0.377, 0.386, 0.397, 0.404, 0.413,
];

/** "7" of "#7" or "No. 7"; "F" of "F" or "Letter F". */
export function gaugeOf(text: string): string | undefined {
  const match = /^(?:(?:#|no\.?|number) ?(\d{1,3})|(?:(?:letter|ltr\.?|size) )?"?([a-z])"?)$/i.exec(text);
  return match?.[1] ?? match?.[2];
}

/** The one gauge in a name such as "#7 jobber drill" or "Letter F drill". "Tool #7" and "#10-32" are none. */
export function gaugeIn(name: string): string | undefined {
  const numbers = name.matchAll(
    /(?<!(?:tool|item|part|pocket|cat|edp)\.? ?)(?:#|\bno\.? ?|\bnumber )(\d\d?)(?![\w/"-]|[.,]\d)/gi,
  );
  const letters = name.matchAll(
    /\b(?:letter|ltr\.?|size) "?([a-z])(?![\w/-])|^(?:T\d+ )?"?([a-z])"? (?:jobber |stub |twist )?(?:drill|reamer)/gi,
  );
  const found = [...numbers, ...letters].map((match) => match[1] ?? match[2]);
  return found.length === 1 ? found[0] : undefined;
}

/** Centre drills, step drills, taper reamers and taps have numbers too, which stand for other sizes. */
export const goesByGauge = (kind: string | undefined, name: string): boolean =>
  (kind === 'drill' || kind === 'reamer') && !/taper|morse|\bmt\d?\b|\bstep|cent(er|re)|combin/i.test(name);

export function gaugeMm(gauge: string): number | undefined {
  const inches = /\d/.test(gauge)
    ? NUMBER_IN[Number(gauge) - 1]
    : LETTER_IN[gauge.toUpperCase().charCodeAt(0) - 65];
  return inches && converted(inches, 25.4);
}
