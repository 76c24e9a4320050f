/** The factory as it is stored, where each row has an id, and the changes that lead from one snapshot to the next. */
import { z } from 'zod';
import { groupBy } from '../maths/collections.ts';
import { factorySchema, TABLE_NAMES, TABLES, type Row, type TableName } from './schema.ts';

export type Value = string | number | null;
/** A row of any table. */
export type Values = Readonly<Record<string, Value>>;
export type StoredRow = Values & { readonly id: number };

/** Each table is in the order of its ids. Snapshots share the rows and tables that they have in common. */
export type StoredFactory = { [T in TableName]: (Row<T> & { id: number })[] };

/** Puts a row under an id, or with null deletes it. */
export interface Change {
  table: TableName;
  id: number;
  row: StoredRow | null;
}

const id = { id: z.number().int() };
const tableName = factorySchema.keyof();

export const storedFactorySchema = z.object({
  machines: z.array(TABLES.machines.extend(id)),
  tools: z.array(TABLES.tools.extend(id)),
  materials: z.array(TABLES.materials.extend(id)),
  stock: z.array(TABLES.stock.extend(id)),
  fasteners: z.array(TABLES.fasteners.extend(id)),
  fixtures: z.array(TABLES.fixtures.extend(id)),
  cells: z.array(TABLES.cells.extend(id)),
  processes: z.array(TABLES.processes.extend(id)),
  limits: z.array(TABLES.limits.extend(id)),
  settings: z.array(TABLES.settings.extend(id)),
}) satisfies z.ZodType<StoredFactory>;

const [oneChange, ...otherChanges] = TABLE_NAMES.map((table) =>
  z.object({ table: z.literal(table), ...id, row: storedFactorySchema.shape[table].element.nullable() }),
);
export const changeSchema: z.ZodType<Change> = z.discriminatedUnion('table', [oneChange, ...otherChanges]);

export const rowsOf = (factory: StoredFactory, table: TableName): readonly StoredRow[] => factory[table];

export const nextId = (factory: StoredFactory, table: TableName): number =>
  (factory[table].at(-1)?.id ?? 0) + 1;

export const put = (table: TableName, row: StoredRow): Change => ({ table, id: row.id, row });

export const removal = (table: TableName, row: StoredRow): Change => ({ table, id: row.id, row: null });

export function rowWithId(rows: readonly StoredRow[], wanted: number): StoredRow | undefined {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].id < wanted) low = middle + 1;
    else high = middle;
  }
  return rows.at(low)?.id === wanted ? rows[low] : undefined;
}

function changed(rows: readonly StoredRow[], changes: Change[]): StoredRow[] {
  const latest = new Map(changes.map((change) => [change.id, change.row]));
  const kept = rows.filter((row) => !latest.has(row.id));
  for (const row of latest.values()) if (row) kept.push(row);
  return kept.sort((a, b) => a.id - b.id);
}

/** Applying the same changes again does nothing more. */
export function applyChanges(factory: StoredFactory, changes: Change[]): StoredFactory {
  let result = factory;
  for (const [table, own] of groupBy(changes, (change) => change.table))
    result = { ...result, [table]: changed(factory[table], own) };
  return result;
}

/** Rows are compared by identity. Deletions come first, so that a name is free before it is taken again. */
export function changesBetween(before: StoredFactory, after: StoredFactory): Change[] {
  const [removals, puts]: Change[][] = [[], []];
  for (const table of TABLE_NAMES.filter((name) => before[name] !== after[name])) {
    const old = rowsOf(before, table);
    let i = 0;
    for (const row of rowsOf(after, table)) {
      while (i < old.length && old[i].id < row.id) removals.push(removal(table, old[i++]));
      if (old[i] !== row) puts.push(put(table, row));
      if (old.at(i)?.id === row.id) i++;
    }
    while (i < old.length) removals.push(removal(table, old[i++]));
  }
  return [...removals, ...puts];
}

/** For each table, a text that changes whenever its rows do. */
export const stampsSchema = z.partialRecord(tableName, z.string());
export type Stamps = z.infer<typeof stampsSchema>;
