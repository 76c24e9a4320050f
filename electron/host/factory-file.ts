/** One factory's file: reading it, changing it, backing it up and restoring it. */
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Change, Stamps } from '../../core/factory/changes.ts';
import { InputError } from '../../core/input/errors.ts';
import {
  checkIntegrity,
  checkWritable,
  copyInto,
  isDamage,
  isReadOnly,
  withFactory,
} from '../../db/factory-database.ts';
import { readFactory, writeChanges, type Snapshot } from '../../db/factory-repository.ts';
import { fileError } from './files.ts';
import { starterFactory } from './library.ts';
import { replaceFile } from './replace-file.ts';

type Work<T> = Parameters<typeof withFactory<T>>[2];

function inScratchFile<T>(work: (path: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'cde-'));
  try {
    return work(join(folder, 'factory.sqlite'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function onDisk(file: string, action: string, work: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    work();
  } catch (error) {
    throw fileError(error, file, action);
  }
}

/** A file that is missing is created, with the starter shop. */
export class FactoryFile {
  readonly path: string;
  private readonly resources: string;

  constructor(resources: string, path: string) {
    this.resources = resources;
    this.path = path;
  }

  use<T>(work: Work<T>): T {
    onDisk(this.path, 'created', () => undefined);
    return withFactory(this.path, () => starterFactory(this.resources), work);
  }

  /** Only the tables that have changed since they had the stamps `known`. */
  read(known: Stamps = {}): Snapshot {
    return this.use((database) => {
      if (Object.keys(known).length === 0) checkIntegrity(database);
      return readFactory(database, known);
    });
  }

  change(changes: Change[], known: Stamps): Stamps {
    return this.use((database) => writeChanges(database, changes, known));
  }

  /** The bytes of a factory file that holds all that this one does. */
  backUp(): Uint8Array {
    return inScratchFile((copy) => {
      this.use((database) => copyInto(database, copy));
      return new Uint8Array(readFileSync(copy));
    });
  }

  /** A name for a copy in the `backups` folder, by the local time. */
  backUpPath(folder: string, why: string): string {
    const now = new Date();
    const local = new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString();
    const stem = `${basename(this.path, '.sqlite')} ${local.slice(0, 19).replace('T', ' ').replaceAll(':', '.')} ${why}`;
    for (let number = 1; ; number++) {
      const path = join(folder, 'backups', `${stem}${number > 1 ? ` ${number}` : ''}.sqlite`);
      if (!existsSync(path)) return path;
    }
  }

  /** Keeps a back-up in the data folder before much is replaced, and gives its path. */
  keepCopy(folder: string, why: string): string {
    this.use(checkWritable);
    const [path, bytes] = [this.backUpPath(folder, why), this.backUp()];
    onDisk(path, 'written', () => replaceFile(path, bytes));
    return path;
  }

  /** A damaged file cannot be backed up, so it is kept as it is, with any journal. */
  private setAside(folder: string): string {
    try {
      this.read();
      return this.keepCopy(folder, 'before restoring');
    } catch (error) {
      if (!isDamage(error) || isReadOnly(this.path)) throw error;
    }
    const path = this.backUpPath(folder, 'damaged');
    onDisk(path, 'written', () => {
      copyFileSync(this.path, path);
      for (const ending of ['-journal', '-wal'].filter((known) => existsSync(this.path + known))) {
        copyFileSync(this.path + ending, path + ending);
        rmSync(this.path + ending);
      }
    });
    return path;
  }

  /** A back-up is read in full, and upgraded, in a scratch file before it comes near the factory. */
  private sound(name: string, bytes: Uint8Array): Uint8Array {
    if (bytes.length === 0) throw new InputError('this file is empty', { file: name });
    return inScratchFile((path) => {
      writeFileSync(path, bytes);
      const trial = new FactoryFile(this.resources, path);
      try {
        trial.read();
        return trial.backUp();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(error.reason.replace('; restore it from a back-up', ''), {
          ...error.place,
          file: name,
        });
      }
    });
  }

  /** Puts a back-up in the factory's place. Gives the path at which what was there is kept. */
  restore(name: string, backUp: Uint8Array, folder: string): string | undefined {
    const bytes = this.sound(name, backUp);
    const kept = existsSync(this.path) ? this.setAside(folder) : undefined;
    if (existsSync(`${this.path}-wal`))
      throw new InputError('another program has the database open; close it and try again', {
        file: this.path,
      });
    onDisk(this.path, 'written', () => replaceFile(this.path, bytes));
    return kept;
  }

  moveTo(path: string): void {
    try {
      this.use(checkWritable);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    onDisk(path, 'written', () => renameSync(this.path, path));
  }
}
