/** Counts in words. An estimate is never allowed to look like an exact count. */
import { formatCount, formatFromLn } from '../maths/counting.ts';
import type { Count } from './count.ts';
import type { Ratio } from './freedom.ts';

/** Beyond this, an interval is too lopsided to be given as a percentage. */
const NARROW = 0.2;

export function describeCount({ exact, lower, upper, lnEstimate, lnError, method }: Count): {
  figure: string;
  standing: string;
} {
  if (lnEstimate === null) return { figure: '0', standing: 'no valid order' };
  if (exact !== null) return { figure: formatCount(exact), standing: 'exact' };
  if (method === 'bounds')
    return { figure: `${formatCount(lower)} to ${formatCount(upper)}`, standing: 'bounds' };
  const interval =
    lnError < NARROW
      ? `±${(100 * Math.expm1(lnError)).toPrecision(2)}%`
      : `within a factor of ${formatFactor(lnError)}`;
  return { figure: `≈ ${formatFromLn(lnEstimate)}`, standing: `estimate, ${interval} (95%)` };
}

function formatFactor(ln: number): string {
  return ln < Math.log(1000) ? String(Number(Math.exp(ln).toPrecision(3))) : formatFromLn(ln);
}

/** "÷ 2.5", "× 12" or "no change"; undefined where the counts are too rough to say. */
export function describeRatio({ ln, lnError }: Ratio): string | undefined {
  if (lnError > Math.max(0.1, Math.abs(ln) / 2)) return undefined;
  if (Math.abs(ln) <= lnError + 1e-11) return lnError > 0 ? 'about the same' : 'no change';
  const factor = formatFactor(Math.abs(ln));
  return `${lnError > 0 ? '≈ ' : ''}${ln < 0 ? '÷' : '×'} ${factor === '1' ? 'under 1.01' : factor}`;
}
