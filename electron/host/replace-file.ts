/**
 * Writes beside a file, flushes, then renames: at every moment the file is the old one or the new one.
 * write-file-atomic will not do. On a disk that fills, it takes a short write for a whole one, and renames it.
 */
import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

/** A link stays a link, and the file keeps its permissions. A read-only one is refused. */
export function replaceFile(file: string, content: Uint8Array | string): void {
  const old = statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) return writeFileSync(file, content);
  if (old) accessSync(file, constants.W_OK);
  const target = old ? realpathSync(file) : file;
  const draft = join(dirname(target), `.cde-${randomBytes(6).toString('hex')}.tmp`);
  const descriptor = openSync(draft, 'wx');
  try {
    try {
      if (old) keepMode(descriptor, old.mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

function keepMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode);
  } catch {
    // Memory sticks and some shares have no permissions.
  }
}
