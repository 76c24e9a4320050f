/** Reads and writes the factory's rows. Table and column names come from the schema alone; values are bound. */
import type { Database, Statement } from 'better-sqlite3';
import {
  stampsSchema,
  storedFactorySchema,
  type Change,
  type Stamps,
  type StoredFactory,
} from '../core/factory/changes.ts';
import { TABLE_NAMES, TABLES, type Factory, type TableName } from '../core/factory/schema.ts';
import { InputError } from '../core/input/errors.ts';

const fieldsOf = (table: TableName): string[] => Object.keys(TABLES[table].shape);
const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const insertion = (table: TableName, fields: string[]): string =>
  `INSERT INTO ${table} (${fields.map(columnOf).join(', ')}) VALUES (${fields.map((field) => `@${field}`).join(', ')})`;

export function insertTables(database: Database, factory: Factory, tables: TableName[]): void {
  for (const table of tables) {
    const insert = database.prepare(insertion(table, fieldsOf(table)));
    for (const row of factory[table]) insert.run(row);
  }
}

function readStamps(database: Database): Stamps {
  const rows = database.prepare<[], { name: string; stamp: string }>('SELECT name, stamp FROM stamps').all();
  const stamps = new Map(rows.map(({ name, stamp }) => [name, stamp]));
  return stampsSchema.parse(Object.fromEntries(TABLE_NAMES.map((table) => [table, stamps.get(table) ?? ''])));
}

function select(database: Database, tables: TableName[]): Record<string, { id: number }[]> {
  const rowsOf = (table: TableName): { id: number }[] => {
    const columns = fieldsOf(table).map((field) => `${columnOf(field)} AS ${field}`);
    return database
      .prepare<[], { id: number }>(`SELECT id, ${columns.join(', ')} FROM ${table} ORDER BY id`)
      .all();
  };
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, tables.includes(table) ? rowsOf(table) : []]));
}

export interface Snapshot {
  /** The tables that were not read are empty. */
  factory: StoredFactory;
  stamps: Stamps;
}

/** One consistent view of the tables whose stamps are not those `known`. */
export function readFactory(database: Database, known: Stamps = {}): Snapshot {
  return database.transaction(() => {
    const stamps = readStamps(database);
    const tables = select(
      database,
      TABLE_NAMES.filter((table) => stamps[table] !== known[table]),
    );
    const parsed = storedFactorySchema.safeParse(tables);
    if (parsed.success) return { factory: parsed.data, stamps };
    const [{ path, message }] = parsed.error.issues;
    const [table, row, field] = path.map(String);
    throw new InputError(message, {
      where: `table ${table}, id ${tables[table][Number(row)].id}, ${columnOf(field)}`,
    });
  })();
}

function writersOf(database: Database, table: TableName): { put: Statement; remove: Statement } {
  const updates = fieldsOf(table).map((field) => `${columnOf(field)} = @${field}`);
  return {
    put: database.prepare(
      `${insertion(table, ['id', ...fieldsOf(table)])} ON CONFLICT (id) DO UPDATE SET ${updates.join(', ')}`,
    ),
    remove: database.prepare(`DELETE FROM ${table} WHERE id = ?`),
  };
}

/**
 * Makes all the changes or none. They were worked out from tables with the stamps `known`, and are refused if one that
 * they touch has changed since. Gives `known` with the new stamps of those tables.
 */
export function writeChanges(database: Database, changes: Change[], known: Stamps): Stamps {
  const tables = [...new Set(changes.map(({ table }) => table))];
  return database
    .transaction(() => {
      const before = readStamps(database);
      const stale = tables.find((table) => before[table] !== known[table]);
      if (stale)
        throw new InputError(`another program has just changed the ${stale}; look at them and try again`);
      database.exec('PRAGMA defer_foreign_keys = ON');
      const writers = new Map(tables.map((table) => [table, writersOf(database, table)]));
      for (const { table, id, row } of changes) {
        if (row) writers.get(table)?.put.run({ ...row, id });
        else writers.get(table)?.remove.run(id);
      }
      const after = readStamps(database);
      return { ...known, ...Object.fromEntries(tables.map((table) => [table, after[table]])) };
    })
    .immediate();
}
