/** A count in words. An estimate is never allowed to look like an exact count. */
import { formatCount } from '../../core/maths/counting.ts';
import type { Count } from '../../core/oracle/count.ts';

export function describeCount({ exact, lower, upper }: Count): { figure: string; standing: string } {
  if (exact !== null) return { figure: formatCount(exact), standing: 'exact' };
  return { figure: `${formatCount(lower)} to ${formatCount(upper)}`, standing: 'bounds' };
}
