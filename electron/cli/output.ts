/** Writing a design, for the commands that do. */
import { formatNamedBy } from '../../core/formats/names.ts';
import { writeBytes } from '../host/files.ts';

export function writeDesignFile(file: string, text: string): void {
  formatNamedBy(file, ['cde'], 'a design');
  writeBytes(file, new TextEncoder().encode(text));
}
