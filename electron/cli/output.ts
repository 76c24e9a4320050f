/** The files that commands write, whose names say their formats. */
import { formatOf } from '../../core/formats/names.ts';
import { InputError } from '../../core/input/errors.ts';
import { writeBytes } from '../host/files.ts';

/** `what` is such as "a route sheet". */
export function formatNamedBy<F extends string>(file: string, formats: readonly F[], what: string): F {
  const format = formatOf(file, formats);
  if (format) return format;
  throw new InputError(`the name of ${what} ends in .${formats.join(', .')}`, { file });
}

export function writeDesignFile(file: string, text: string): void {
  formatNamedBy(file, ['cde'], 'a design');
  writeBytes(file, new TextEncoder().encode(text));
}
