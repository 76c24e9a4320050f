/** The files in a zip archive: a workbook, a 3MF model or a tool library. */
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../input/errors.ts';
import { MIB } from '../input/limits.ts';

function unzipped(bytes: Uint8Array, filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw new InputError('its zip archive is cut short or damaged');
  }
}

/** Unpacks nothing. */
export function entriesOf(bytes: Uint8Array): UnzipFileInfo[] {
  const entries: UnzipFileInfo[] = [];
  unzipped(bytes, (entry) => {
    entries.push(entry);
    return false;
  });
  return entries;
}

/** The files whose names match. Their sizes are those that the archive states, and none unpacks beyond its own. */
export function unpack(bytes: Uint8Array, wanted: RegExp, mostMib: number): Record<string, Uint8Array> {
  const total = entriesOf(bytes)
    .filter(({ name }) => wanted.test(name))
    .reduce((bytesSoFar, { size, originalSize }) => bytesSoFar + Math.max(size, originalSize), 0);
  if (total > mostMib * MIB) throw new InputError(`it unpacks to more than ${mostMib} MiB`);
  return unzipped(bytes, ({ name }) => wanted.test(name));
}
