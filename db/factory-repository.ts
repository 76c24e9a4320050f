/** Reads and writes the factory's rows. Table and column names come from the schema alone; values are bound. */
import type { Database } from 'better-sqlite3';
import { factorySchema, TABLE_NAMES, TABLES, type Factory, type TableName } from '../core/factory/schema.ts';
import { InputError } from '../core/input/errors.ts';

const fieldsOf = (table: TableName): string[] => Object.keys(TABLES[table].shape);
const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export function insertTables(database: Database, factory: Factory, tables: TableName[]): void {
  for (const table of tables) {
    const fields = fieldsOf(table);
    const insert = database.prepare(
      `INSERT INTO ${table} (${fields.map(columnOf).join(', ')}) VALUES (${fields.map((field) => `@${field}`).join(', ')})`,
    );
    for (const row of factory[table]) insert.run(row);
  }
}

/** One consistent view of every table. */
export function readFactory(database: Database): Factory {
  const rowsOf = (table: TableName): { id: number }[] => {
    const columns = fieldsOf(table).map((field) => `${columnOf(field)} AS ${field}`);
    return database
      .prepare<[], { id: number }>(`SELECT id, ${columns.join(', ')} FROM ${table} ORDER BY id`)
      .all();
  };
  const tables = database.transaction(() =>
    Object.fromEntries(TABLE_NAMES.map((table) => [table, rowsOf(table)])),
  )();
  const parsed = factorySchema.safeParse(tables);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const [table, row, field] = path.map(String);
  throw new InputError(message, {
    where: `table ${table}, id ${tables[table][Number(row)].id}, ${columnOf(field)}`,
  });
}
