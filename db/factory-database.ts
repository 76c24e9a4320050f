/** Opens a factory database: creates it with the starter shop, migrates it, or refuses it untouched. */
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import type { Factory } from '../core/factory/schema.ts';
import { at, InputError, messageOf } from '../core/input/errors.ts';
import { insertTables } from './factory-repository.ts';
import { MIGRATIONS, type Migration } from './migrations.ts';

/** "CDF1", in the file's header: it tells a factory from any other SQLite file. */
const APPLICATION_ID = 0x43444631;
/** "CDEF" marked the factories of builds before the first release, whose tables differ. */
const PRE_RELEASE_ID = 0x43444546;

const LOCK_WAIT_MS = 3000;

const DAMAGED = 'the database is damaged; restore it from a back-up';

const CAUSES: Record<string, string> = {
  SQLITE_NOTADB: 'this is not a SQLite database',
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_BUSY: 'another program has the database locked; close it and try again',
  SQLITE_READONLY:
    'the database is read-only, so it cannot be changed or upgraded; make it writable, or work on a copy',
  SQLITE_CANTOPEN: 'the database cannot be opened; check the folder and its permissions',
  SQLITE_IOERR: 'the disk could not be read or written; it may be full',
  SQLITE_FULL: 'the disk is full',
};

function versionOf(database: Database.Database, migrations: readonly Migration[]): number {
  const version = Number(database.pragma('user_version', { simple: true }));
  const id = database.pragma('application_id', { simple: true });
  if (id === PRE_RELEASE_ID)
    throw new InputError(
      'a pre-release CDE Studio made this factory, and it cannot be upgraded; move it away or start a new one',
    );
  if (id !== APPLICATION_ID && (version > 0 || database.prepare('SELECT 1 FROM sqlite_master').get())) {
    throw new InputError('this is a SQLite database, but not a CDE Studio factory');
  }
  if (version > migrations.length) {
    throw new InputError(
      `a newer CDE Studio made this factory (version ${version}); this one reads ${migrations.length}`,
    );
  }
  return version;
}

/** All in one transaction, which reads the version again: another process may have got there first. */
function migrate(
  database: Database.Database,
  starter: () => Factory,
  migrations: readonly Migration[],
): void {
  if (versionOf(database, migrations) === migrations.length) return;
  database
    .transaction(() => {
      const version = versionOf(database, migrations);
      if (version > 0) checkIntegrity(database);
      const steps = migrations.slice(version);
      for (const { sql } of steps) database.exec(sql);
      insertTables(
        database,
        starter(),
        steps.flatMap(({ fills }) => fills),
      );
      database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
    })
    .immediate();
}

/** By its permissions too, which the system would not hold against an administrator. */
export function isReadOnly(file: string): boolean {
  try {
    for (const path of [file, dirname(file)]) accessSync(path, constants.W_OK);
    return (statSync(file).mode & 0o222) === 0;
  } catch {
    return existsSync(file);
  }
}

function explained(error: unknown): unknown {
  const code =
    error instanceof Error && 'code' in error ? /^SQLITE_[A-Z]+/.exec(String(error.code))?.[0] : undefined;
  if (!code) return error;
  const hasLostColumns = /no such (table|column)|has no column/.test(messageOf(error));
  if (hasLostColumns) return new InputError(`${DAMAGED} (${messageOf(error)})`);
  return new InputError(CAUSES[code] ?? messageOf(error));
}

/** Whether the file itself is at fault, and not its lock, its version or its place. */
export const isDamage = (error: unknown): boolean =>
  error instanceof InputError &&
  (error.reason.startsWith(DAMAGED) ||
    error.reason === CAUSES.SQLITE_NOTADB ||
    error.place.where !== undefined);

/** Reading the rows does not show a damaged index or free list, and writing would spread the damage. */
export function checkIntegrity(database: Database.Database): void {
  if (database.prepare<[], { quick_check: string }>('PRAGMA quick_check(1)').get()?.quick_check !== 'ok')
    throw new InputError(DAMAGED);
}

/** The file is open only for the work, so that other programs find it free and may copy or move it. */
export function withFactory<T>(
  file: string,
  starter: () => Factory,
  work: (database: Database.Database) => T,
  migrations = MIGRATIONS,
): T {
  return at({ file }, () => {
    let database: Database.Database | undefined;
    try {
      database = new Database(file, { timeout: LOCK_WAIT_MS });
      if (isReadOnly(file)) database.exec('PRAGMA query_only = ON');
      migrate(database, starter, migrations);
      return work(database);
    } catch (error) {
      throw explained(error);
    } finally {
      database?.close();
    }
  });
}

/** A whole and consistent copy, even while another program writes. There must be no file at `target` yet. */
export function copyInto(database: Database.Database, target: string): void {
  checkIntegrity(database);
  database.exec('PRAGMA query_only = OFF');
  database.prepare('VACUUM INTO ?').run(target);
}

/** Fails as a write would: if the file is locked or read-only. */
export function checkWritable(database: Database.Database): void {
  database.exec('BEGIN EXCLUSIVE; ROLLBACK');
}
