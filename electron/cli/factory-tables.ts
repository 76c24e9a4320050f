/** `cde factory export` and `cde factory list`. */
import { basename } from 'node:path';
import type { Units } from '../../core/design/units.ts';
import { rowsOf, rowWithId, type Values } from '../../core/factory/changes.ts';
import { TABLE_NAMES, type TableName } from '../../core/factory/schema.ts';
import { tableNamed } from '../../core/formats/factory/headings.ts';
import { writeTables } from '../../core/formats/factory/write.ts';
import { formatOf, TABLE_EXPORTS } from '../../core/formats/names.ts';
import { InputError } from '../../core/input/errors.ts';
import { columnsOf, countOf, headingOf, shownValue } from '../../core/tables/columns.ts';
import { listRows } from '../../core/tables/listing.ts';
import { machineWarnings } from '../../core/tables/machine-processes.ts';
import { writeBytes } from '../host/files.ts';
import { inColumns } from './columns.ts';
import type { CommonOptions, Report } from './command.ts';
import { factoriesFor } from './factory-files.ts';

export function tableOf(name: string): TableName {
  const table = tableNamed(name);
  if (table) return table;
  throw new InputError(`there is no table "${name}"; there are ${TABLE_NAMES.join(', ')}`);
}

export function tabulate(table: TableName, rows: Values[], units: Units): string[] {
  const columns = columnsOf(table);
  return inColumns([
    columns.map((column) => headingOf(column, units)),
    ...rows.map((row) => columns.map((column) => shownValue(column, row[column.field], units))),
  ]);
}

export async function exportTables(
  file: string | undefined,
  options: CommonOptions & { out?: string; table?: string; units: Units },
): Promise<Report> {
  // "export tools --out x.csv" is as plain as "export x.csv --table tools".
  const [out, name] =
    options.out === undefined ? [file, options.table] : [options.out, options.table ?? file];
  const format = formatOf(out ?? '', TABLE_EXPORTS);
  if (out === undefined || !format)
    throw new InputError('name a file that ends in .xlsx or .csv', { file: out });
  const table = name === undefined ? format === 'csv' && tableNamed(basename(out)) : tableOf(name);
  if (table === undefined)
    throw new InputError(`a CSV file holds one table; give --table with one of ${TABLE_NAMES.join(', ')}`, {
      file: out,
    });
  const { factory } = factoriesFor(options).current().read();
  const tables = (table ? [table] : TABLE_NAMES).map((each) => ({
    table: each,
    rows: rowsOf(factory, each),
  }));
  writeBytes(out, await writeTables(format, tables, options.units));
  return {
    json: { out, tables: tables.map((each) => ({ table: each.table, rows: each.rows.length })) },
    lines: [`Wrote ${out}: ${tables.map((each) => countOf(each.table, each.rows.length)).join(', ')}`],
    sound: true,
  };
}

export async function list(
  name: string | undefined,
  options: CommonOptions & { search?: string; units: Units },
): Promise<Report> {
  const factories = factoriesFor(options);
  if (name === undefined) {
    const all = factories
      .list()
      .map((listed) => ({ ...listed, current: listed.name === factories.currentName() }));
    const lines = inColumns(all.map((listed) => [listed.current ? '*' : '', listed.name, listed.file]));
    return { json: { factories: all }, lines, sound: true };
  }
  const [table, { search: query = '', units }] = [tableOf(name), options];
  const { factory } = factories.current().read();
  const rows = listRows(factory, table, { query, units }).flatMap(
    (id) => rowWithId(rowsOf(factory, table), id) ?? [],
  );
  const warnings = table === 'machines' ? rows.flatMap((row) => machineWarnings(factory, row)) : [];
  return { json: { table, rows }, lines: [...tabulate(table, rows, units), ...warnings], sound: true };
}
