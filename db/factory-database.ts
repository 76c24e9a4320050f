/** Opens a factory database: creates it with the starter shop, migrates it, or refuses it untouched. */
import Database from 'better-sqlite3';
import type { Factory } from '../core/factory/schema.ts';
import { at, InputError, messageOf } from '../core/input/errors.ts';
import { insertTables, readFactory } from './factory-repository.ts';
import { MIGRATIONS, type Migration } from './migrations.ts';

/** "CDF1", in the file's header: it tells a factory from any other SQLite file. */
const APPLICATION_ID = 0x43444631;
/** "CDEF" marked the factories of builds before the first release, whose tables differ. */
const PRE_RELEASE_ID = 0x43444546;

const CAUSES: Record<string, string> = {
  SQLITE_NOTADB: 'this is not a SQLite database',
  SQLITE_CORRUPT: 'the database is damaged; restore it from a back-up',
  SQLITE_BUSY: 'another program has the database locked; close it and try again',
  SQLITE_READONLY: 'the database is read-only, and has to be created or upgraded',
  SQLITE_CANTOPEN: 'the database cannot be opened; check the folder and its permissions',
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

export function loadFactory(file: string, starter: () => Factory, migrations = MIGRATIONS): Factory {
  return at({ file }, () => {
    let database: Database.Database | undefined;
    try {
      database = new Database(file);
      migrate(database, starter, migrations);
      return readFactory(database);
    } catch (error) {
      const code =
        error instanceof Error && 'code' in error ? /^SQLITE_[A-Z]+/.exec(String(error.code)) : null;
      throw code ? new InputError(CAUSES[code[0]] ?? messageOf(error)) : error;
    } finally {
      database?.close();
    }
  });
}
