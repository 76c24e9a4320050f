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
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

const DRAFT_NAME = /^\.cde-[\da-f]{12}\.tmp$/;
/** No write takes this long, so a draft of this age is what a crash left. */
const ABANDONED_MS = 3_600_000;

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
  settle(dirname(target));
}

/** Clears old drafts out of a folder, and flushes it so that the rename outlasts a power cut. */
function settle(folder: string): void {
  try {
    for (const name of readdirSync(folder).filter((other) => DRAFT_NAME.test(other)))
      if (Date.now() - statSync(join(folder, name)).mtimeMs > ABANDONED_MS) rmSync(join(folder, name));
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // The file is written. Windows cannot flush a folder, and a drop box cannot be listed.
  }
}

function keepMode(descriptor: number, mode: number): void {
  try {
    fchmodSync(descriptor, mode);
  } catch {
    // Memory sticks and some shares have no permissions.
  }
}
