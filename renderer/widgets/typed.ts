/** Reading what is typed in a field. */
import type { Length } from '../../core/design/values.ts';
import { InputError } from '../../core/input/errors.ts';

/** A plain number is kept as one; anything else is an expression. */
export function lengthOf(text: string): Length {
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Why `read` refuses its input, if it does. */
export function refusalOf(read: () => unknown): InputError | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
