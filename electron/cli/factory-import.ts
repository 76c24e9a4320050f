/** `cde factory import`. Its options say what the window's mapping dialog would. */
import { basename } from 'node:path';
import type { TableName } from '../../core/factory/schema.ts';
import { guessMapping, unitInHeading } from '../../core/formats/factory/headings.ts';
import { describeImport, planImport, type SheetImport } from '../../core/formats/factory/import.ts';
import { readSheets } from '../../core/formats/factory/read.ts';
import { columnLetter, type Cell, type Mapping, type Sheet } from '../../core/formats/factory/sheet.ts';
import { at, didYouMean, InputError, readingAt } from '../../core/input/errors.ts';
import { counted } from '../../core/maths/words.ts';
import { columnsOf, type Column } from '../../core/tables/columns.ts';
import { readBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { factoriesFor } from './factory-files.ts';
import { tableOf, tabulate } from './factory-tables.ts';

const [MAX_PROBLEMS, PREVIEW_ROWS] = [20, 10];

interface Options extends CommonOptions {
  table?: string;
  replace?: boolean;
  skipFaulty?: boolean;
  dryRun?: boolean;
  map?: string[];
  set?: string[];
  units?: 'mm' | 'in';
  decimal?: string;
  encoding?: string;
  sheet?: string;
  heading?: number;
  rows?: string;
}

const squeezed = (text: Cell): string =>
  String(text)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

function assignment(table: TableName, text: string): [Column, string] {
  const [, name, value] = /^(.+?)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InputError(`"${text}" is not of the form field=…`);
  const columns = columnsOf(table);
  const column = columns.find(({ field, label }) => [field, label].map(squeezed).includes(squeezed(name)));
  if (column) return [column, value];
  const fields = columns.map(({ field }) => field);
  throw new InputError(
    `${table} have no field "${name}"${didYouMean(name, fields) || `; they have ${fields.join(', ')}`}`,
  );
}

function placeOfColumn(sheet: Sheet, headings: Cell[], name: string): number {
  const width = sheet.rows.reduce((most, row) => Math.max(most, row.length), 0);
  const byHeading = headings.findIndex((heading) => squeezed(heading) === squeezed(name));
  const place =
    byHeading >= 0
      ? byHeading
      : Array.from({ length: width }, (_, i) => columnLetter(i)).indexOf(name.toUpperCase());
  if (place >= 0) return place;
  throw new InputError(`there is no column "${name}"${didYouMean(name, headings.map(String))}`);
}

function rowRange(text: string): Pick<Mapping, 'first' | 'last'> {
  const [, first, last] = /^([1-9]\d*)-(\d*)$/.exec(text) ?? [];
  if (!first) throw new InputError(`"${text}" is not a range such as 5-11 or 5-`, { where: '--rows' });
  return { first: Number(first) - 1, last: last ? Number(last) - 1 : undefined };
}

function mappingFor(sheet: Sheet, options: Options): Mapping {
  const guessed = guessMapping(sheet, {
    table: options.table === undefined ? undefined : tableOf(options.table),
    heading: options.heading === undefined ? undefined : options.heading - 1,
  });
  const { table, fields, heading } = guessed;
  if (!table) return guessed;
  const headings = sheet.rows[heading] ?? [];
  for (const text of options.map ?? [])
    at({ where: '--map' }, () => {
      const [column, name] = assignment(table, text);
      const place = name ? placeOfColumn(sheet, headings, name) : undefined;
      for (const source of Object.values(fields))
        if (source && source.column === place) source.column = undefined;
      fields[column.field] = { column: place, unit: unitInHeading(column, headings[place ?? -1]) };
    });
  for (const text of options.set ?? []) {
    const [{ field }, value] = at({ where: '--set' }, () => assignment(table, text));
    fields[field] = { ...fields[field], value };
  }
  return {
    ...guessed,
    ...(options.rows === undefined ? {} : rowRange(options.rows)),
    units: options.units,
    decimal: options.decimal === undefined ? undefined : /comma|,/.test(options.decimal) ? ',' : '.',
  };
}

/** With `--table`, the sheets of a workbook that are plainly of that table, if there are any. */
function chosenSheets(all: Sheet[], { sheet: name, table }: Options): Sheet[] {
  const names = all.map((sheet) => sheet.name);
  if (name !== undefined) {
    const named = all.filter((sheet) => squeezed(sheet.name) === squeezed(name));
    if (named.length > 0 || all.length === 1) return named.length > 0 ? named : all;
    throw new InputError(`there is no sheet "${name}"; there are ${names.join(', ')}`);
  }
  if (table === undefined || all.length === 1) return all;
  const own = all.filter((sheet) => guessMapping(sheet).table === tableOf(table));
  if (own.length > 0) return own;
  throw new InputError(`say with --sheet which holds the ${table}: ${names.join(', ')}`);
}

const HINTS: [RegExp, string][] = [
  [/which the decimal mark is$/, '--decimal point or --decimal comma'],
  [/in mm or in$|has no unit; write/, '--units mm or --units in'],
  [/give a value$/, '--map field=column or --set field=value'],
  [/map its columns$/, '--table, --heading and --map'],
];

function refusal(file: string, sheets: Sheet[], results: SheetImport[], { skipFaulty }: Options): InputError {
  const lines = results.flatMap(({ problems }, i) =>
    problems.map((problem) => `${file}: ${sheets.length > 1 ? `sheet "${sheets[i].name}", ` : ''}${problem}`),
  );
  const hints = HINTS.filter(([cause]) => lines.some((line) => cause.test(line))).map(
    ([, hint]) => ` Use ${hint}.`,
  );
  const outcomes = new Set(results.flatMap(({ rows }) => rows.map(({ outcome }) => outcome)));
  if (!skipFaulty && outcomes.has('faulty') && outcomes.size > 1)
    hints.push(' --skip-faulty imports the other rows.');
  const more = lines.length > MAX_PROBLEMS ? [`… and ${lines.length - MAX_PROBLEMS} more`] : [];
  return new InputError(
    [...lines.slice(0, MAX_PROBLEMS), ...more, `Nothing was imported.${hints.join('')}`].join('\n'),
  );
}

function preview(sheet: Sheet, { table, fields, heading }: Mapping, { rows }: SheetImport): string[] {
  if (!table) return [];
  const sources = columnsOf(table).flatMap(({ field, label }) => {
    const { column, unit } = fields[field] ?? {};
    if (column === undefined) return [];
    return `  ${label} ← ${columnLetter(column)} "${sheet.rows[heading]?.[column] ?? ''}"${unit ? `, in ${unit}` : ''}`;
  });
  const first = rows.slice(0, PREVIEW_ROWS).map(({ values }) => values);
  return [
    `${sheet.name} → ${table}, ${counted(rows.length, 'row')}`,
    ...sources,
    ...tabulate(table, first, 'mm'),
  ];
}

export async function importTables(file: string, options: Options): Promise<Report> {
  const all = await readingAt({ file }, readSheets(basename(file), await readBytes(file), options.encoding));
  const sheets = at({ file }, () => chosenSheets(all, options));
  const mappings = sheets.map((sheet) => mappingFor(sheet, options));
  const factories = factoriesFor(options);
  const { factory, stamps } = factories.current().read();
  const planned = planImport(factory, sheets, mappings, options.replace ?? false, options.skipFaulty);
  const { sheets: results, changes, tallies } = planned;
  if (results.some(({ problems }) => problems.length > 0)) throw refusal(file, sheets, results, options);

  const dryRun = options.dryRun ?? false;
  const removes = !dryRun && tallies.some(({ removed }) => removed > 0);
  const kept = removes ? factories.current().keepCopy(factories.folder, 'before importing') : null;
  if (!dryRun && changes.length > 0) factories.current().change(changes, stamps);
  const [notes, skipped] = (['notes', 'skipped'] as const).map((list) =>
    results.flatMap((result, i) =>
      result[list].map((line) => (sheets.length > 1 ? `${sheets[i].name}: ${line}` : line)),
    ),
  );
  const read = results.map(({ rows }, i) => ({
    name: sheets[i].name,
    table: mappings[i].table ?? null,
    count: rows.length,
    rows: dryRun ? rows.map(({ place, outcome, values }) => ({ place, outcome, values })) : undefined,
  }));
  return {
    json: { dryRun, tables: tallies, sheets: read, notes, skipped, kept },
    lines: [
      ...(dryRun ? sheets.flatMap((sheet, i) => preview(sheet, mappings[i], results[i])) : []),
      ...notes,
      ...skipped.map((line) => `Skipped ${line}`),
      ...(kept ? [`The factory as it was is kept as ${kept}`] : []),
      `${describeImport(planned)}${dryRun ? ' (a dry run: nothing was changed)' : ''}.`,
    ],
    sound: true,
  };
}
