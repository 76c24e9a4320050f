/** The files that the user has picked, by the handles that the window knows them by, and what each held when last seen. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { OpenedFile, SavedFile } from '../../core/host/contract.ts';
import { InputError } from '../../core/input/errors.ts';
import { readBytes, writeBytes } from './files.ts';

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export class PickedFiles {
  private readonly files = new Map<string, { path: string; digest?: string }>();
  /** Saves go one after another, so that none takes the one before it for a stranger's. */
  private saving: Promise<unknown> = Promise.resolve();

  pathOf(handle: string | undefined): string | undefined {
    return this.files.get(handle ?? '')?.path;
  }

  async open(path: string): Promise<OpenedFile> {
    const bytes = await readBytes(path);
    return { bytes, ...this.remember(path, bytes) };
  }

  /** As the file is now, if it is there at all. */
  async adopt(path: string): Promise<SavedFile> {
    return this.remember(path, await readBytes(path).catch(() => undefined));
  }

  write(path: string, bytes: Uint8Array): SavedFile {
    writeBytes(path, bytes);
    return this.remember(path, bytes);
  }

  /** Writes nothing over what someone else has written since, unless it is told to `overwrite`. */
  save(name: string, handle: string, bytes: Uint8Array, overwrite: boolean): Promise<SavedFile> {
    const saved = this.saving.then(async () => {
      const file = this.files.get(handle);
      if (!file) throw new InputError('that file was not opened here; use Save as', { file: name });
      const known = { name: basename(file.path), handle };
      if (!overwrite && existsSync(file.path) && digestOf(await readBytes(file.path)) !== file.digest)
        return { ...known, changedOnDisk: true };
      writeBytes(file.path, bytes);
      file.digest = digestOf(bytes);
      return known;
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }

  private remember(path: string, bytes: Uint8Array | undefined): SavedFile {
    const handle = randomUUID();
    this.files.set(handle, { path, digest: bytes && digestOf(bytes) });
    return { name: basename(path), handle };
  }
}
