/** Tolerances as drawings write them: "H7", "±0.05", or "+0.05/-0.02". */
import { parseFit, type Tolerance } from '../factory/fits.ts';
import type { Values } from './features/feature-type.ts';
import { inUnits, type Units } from './units.ts';
import type { Length } from './values.ts';

const SIZE = String.raw`(?:\d+\.?\d*|\.\d+)(?: ?(?:mm|um|in|"))?`;
const DEVIATION = String.raw`([+\u2212-] ?${SIZE}|0\.?0*)`;
const DEVIATIONS = new RegExp(String.raw`^ *${DEVIATION}(?: *[/,;] *| +|(?=[+\u2212-]))${DEVIATION} *$`);
const LIMITS = /^ *(\d*\.?\d+) *(?:\/|-|–|to|\.\.) *(\d*\.?\d+) *$/;

/** The two deviations of an unequal tolerance, as typed. They are not to be read as a sum or a quotient. */
export const deviationsIn = (value: Length | undefined): string[] | undefined =>
  typeof value === 'string' && value.length < 100 ? DEVIATIONS.exec(value)?.slice(1) : undefined;

export const withoutPlusMinus = (text: string): string => text.replace(/^\s*(±|\+\/?-)/, '');

/** "1.1250/1.1255", but not "1/64". */
function areLimitsOfSize(text: string): boolean {
  const sizes = (text.length < 100 && text.includes('.') && LIMITS.exec(text)?.slice(1).map(Number)) || [];
  return sizes.length === 2 && Math.min(...sizes) > 0.8 * Math.max(...sizes);
}

/** A parameter may be named like a fit ("t1"); it then means the parameter. */
export function readTolerance(value: Length, isParameter: boolean, read: Values): Tolerance {
  const text = typeof value === 'string' && !isParameter ? value : '';
  const fit = read.blame('tolerance', () => parseFit(text));
  if (fit) return fit;
  if (areLimitsOfSize(text))
    read.fail(
      'tolerance',
      `"${text}" are limits of size; give how far they are from the size, as in "+0.02/-0"`,
    );
  const [a, b] = deviationsIn(text)?.map((deviation) => read.length('tolerance', deviation)) ?? [];
  if (a !== undefined && b !== undefined)
    return a === b
      ? read.fail('tolerance', 'its two deviations must differ')
      : { plusMinusMm: Math.abs(a - b) / 2, offsetMm: (a + b) / 2 };
  if (/^ *\+ ?[\d.]/.test(text))
    read.fail('tolerance', `give both deviations, as in "${text.trim()}/-0", or leave out the sign for ±`);
  const plusMinusMm = read.length('tolerance', text ? withoutPlusMinus(text) : value);
  return plusMinusMm > 0 ? { plusMinusMm } : read.fail('tolerance', 'must be greater than zero');
}

export function calloutOf(tolerance: Tolerance, units: Units): string {
  if ('grade' in tolerance) return `${tolerance.letter}${tolerance.grade}`;
  const { plusMinusMm, offsetMm } = tolerance;
  if (!offsetMm) return `±${inUnits(plusMinusMm, units)}`;
  const [upper, lower] = [offsetMm + plusMinusMm, offsetMm - plusMinusMm].map((mm) => inUnits(mm, units));
  return `${upper < 0 ? '' : '+'}${upper}/${lower > 0 ? '+' : '-'}${Math.abs(lower)}`;
}
