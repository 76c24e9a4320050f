/** Refusing what is too large before any work is spent on it. docs/limits.md lists every limit. */
import { InputError, type Place } from './errors.ts';

export const MIB = 2 ** 20;

/** `what` follows the limit in the message: "columns", "characters in a cell". */
export function atMost(count: number, most: number, what: string, place?: Place): void {
  if (count > most) throw new InputError(`there may be at most ${most.toLocaleString('en')} ${what}`, place);
}
