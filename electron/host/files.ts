/** Reading and atomic writing of users' files, with failures put into words. */
import { readFileSync, statSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { at, InputError, messageOf } from '../../core/input/errors.ts';
import { decodeText, MAX_FILE_BYTES } from '../../core/input/text.ts';
import { replaceFile } from './replace-file.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is used up',
  EFBIG: 'there is no room for a file of that size',
  EROFS: 'the disk is read-only',
};

export function fileError(error: unknown, file: string, action: string): InputError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new InputError(`cannot be ${action}: ${CAUSES[code] ?? messageOf(error)}`, { file });
}

function checkSize({ size }: { size: number }): void {
  if (size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

export function readBytesNow(file: string): Uint8Array {
  try {
    checkSize(statSync(file));
    return readFileSync(file);
  } catch (error) {
    throw fileError(error, file, 'read');
  }
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    checkSize(await stat(file));
    return new Uint8Array(await readFile(file));
  } catch (error) {
    throw fileError(error, file, 'read');
  }
}

export async function readText(file: string): Promise<string> {
  const bytes = await readBytes(file);
  return at({ file }, () => decodeText(bytes));
}

export function writeBytes(file: string, bytes: Uint8Array): void {
  try {
    replaceFile(file, bytes);
  } catch (error) {
    throw fileError(error, file, 'written');
  }
}

/** By whatever path, link or letter case. A file that cannot be looked at is left for its reader or writer to report. */
export function isSameFile(a: string, b: string): boolean {
  try {
    const [one, other] = [a, b].map((path) => statSync(path, { bigint: true }));
    return one.ino === other.ino && one.dev === other.dev;
  } catch {
    return false;
  }
}
