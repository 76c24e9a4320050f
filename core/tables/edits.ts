/** Edits of the factory's tables. Each gives the changes that keep the whole factory sound, or says why there are none. */
import type { Units } from '../design/units.ts';
import { InputError } from '../input/errors.ts';
import { readCallout } from './callouts.ts';
import { readCell, type Reading } from './cells.ts';
import {
  nextId,
  put,
  removal,
  rowsOf,
  type Change,
  type StoredFactory,
  type StoredRow,
  type Value,
  type Values,
} from '../factory/changes.ts';
import { columnsOf, keyOf, TABLE_FACTS, titleOf, unitOf, type Column } from './columns.ts';
import { blankOf, completed } from './completion.ts';
import type { TableName } from '../factory/schema.ts';
import { faultsOf, type Fault } from './validation.ts';

/** The fields that name a row of another table. */
const REFERENCES: Partial<Record<TableName, [TableName, string][]>> = {
  materials: [
    ['stock', 'material'],
    ['limits', 'material'],
  ],
  fixtures: [['machines', 'fixture']],
};

/** Whoever types "1.125" means the point that the table shows. "1,125" is still in doubt. */
function readTyped(table: TableName, column: Column, text: string, units: Units, row: Values): Values {
  const reading: Reading = { unit: unitOf(column, units), decimal: text.includes('.') ? '.' : undefined };
  return readCallout(table, column.field, text, row) ?? { [column.field]: readCell(column, text, reading) };
}

const takenCause = (table: TableName, row: Values): string =>
  `there is already a ${TABLE_FACTS[table].noun} "${titleOf(table, row)}"`;

function isTaken(factory: StoredFactory, table: TableName, row: Values, but?: StoredRow): boolean {
  const key = keyOf(table, row);
  const last = TABLE_FACTS[table].key.at(-1) ?? '';
  const { length } = String(row[last]);
  return rowsOf(factory, table).some(
    (other) => other !== but && String(other[last]).length === length && keyOf(table, other) === key,
  );
}

function renamings(factory: StoredFactory, table: TableName, from: Value, to: Value): Change[] {
  return (REFERENCES[table] ?? []).flatMap(([other, field]) =>
    rowsOf(factory, other)
      .filter((row) => String(row[field]).toLowerCase() === String(from).toLowerCase())
      .map((row) => put(other, { ...row, [field]: to })),
  );
}

/** The program asks for each setting by its name. */
export const isFixed = (table: TableName, field: string): boolean => table === 'settings' && field === 'name';

/** Sets one column of some rows to what was typed. */
export function setCells(
  factory: StoredFactory,
  table: TableName,
  rows: readonly StoredRow[],
  column: Column,
  text: string,
  units: Units,
): Change[] {
  const { field } = column;
  const isKey = TABLE_FACTS[table].key.includes(field);
  if (isFixed(table, field)) throw new InputError("a setting's name cannot be changed");
  if (field === TABLE_FACTS[table].key.at(-1) && table !== 'limits' && rows.length > 1)
    throw new InputError('several rows cannot have one name');
  const keys = new Set<string>();
  return rows.flatMap((old) => {
    const typed = readTyped(table, column, text, units, old);
    const filled = completed(factory, table, { ...old, ...typed }, () => undefined);
    // A cell that was emptied is not filled again with a guess. Round bar is as wide as it is thick.
    const own = typed[field] === null ? blankOf(column) : filled[field];
    const row: StoredRow = {
      ...old,
      ...typed,
      ...(table === 'stock' && { widthMm: filled.widthMm }),
      [field]: own,
    };
    const [fault] = faultsOf(factory, table, row);
    const which = rows.length > 1 ? `${titleOf(table, old)}: ` : '';
    if (fault) throw new InputError(which + fault.cause);
    if (isKey && (keys.has(keyOf(table, row)) || isTaken(factory, table, row, old)))
      throw new InputError(takenCause(table, row));
    if (isKey) keys.add(keyOf(table, row));
    if (Object.keys(row).every((name) => row[name] === old[name])) return [];
    return [put(table, row), ...(field === 'name' ? renamings(factory, table, old.name, row.name) : [])];
  });
}

/** The row that a form gives, with its empty fields filled in where they can be. It may be stored if it has no faults. */
export function draftRow(
  factory: StoredFactory,
  table: TableName,
  texts: Partial<Record<string, string>>,
  units: Units,
): { row: StoredRow; faults: Fault[] } {
  const values: Record<string, Value> = {};
  const unread: Fault[] = [];
  for (const column of columnsOf(table)) {
    try {
      const text = texts[column.field];
      if (text?.trim()) Object.assign(values, readTyped(table, column, text, units, values));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unread.push({ field: column.field, cause: error.reason });
    }
  }
  const row = { ...completed(factory, table, values, () => undefined), id: nextId(factory, table) };
  const faults = [...unread, ...faultsOf(factory, table, row)];
  if (isTaken(factory, table, row))
    faults.push({ field: TABLE_FACTS[table].key.at(-1) ?? '', cause: takenCause(table, row) });
  return { row, faults };
}

/** A copy is called "Lathe (2)". */
export function duplicateRows(
  factory: StoredFactory,
  table: TableName,
  rows: readonly StoredRow[],
): Change[] {
  const field = TABLE_FACTS[table].key.at(-1) ?? '';
  const copies = rowsOf(factory, table).filter((row) => String(row[field]).endsWith(')'));
  const keys = new Set(copies.map((row) => keyOf(table, row)));
  return rows.map((row, i) => {
    for (let number = 2; ; number++) {
      const copy = { ...row, [field]: `${row[field]} (${number})`, id: nextId(factory, table) + i };
      if (keys.has(keyOf(table, copy))) continue;
      keys.add(keyOf(table, copy));
      return put(table, copy);
    }
  });
}

/** A material takes its stock with it. */
export function removeRows(factory: StoredFactory, table: TableName, rows: readonly StoredRow[]): Change[] {
  const names = new Set(table === 'materials' ? rows.map(({ name }) => String(name).toLowerCase()) : []);
  const stock = factory.stock.filter(({ material }) => names.has(material.toLowerCase()));
  return [...stock.map((row) => removal('stock', row)), ...rows.map((row) => removal(table, row))];
}

/** Why these rows have to stay, if they have. */
export function reasonToKeep(factory: StoredFactory, table: TableName, count: number): string | undefined {
  if (table === 'settings') return 'The planner needs every setting; change its value instead.';
  if (table === 'materials' && count >= factory.materials.length)
    return 'A factory needs at least one material.';
  return undefined;
}
