/** Reads a sheet's cells as a mapping says, without regard to what the factory already holds. */
import type { Value, Values } from '../../factory/changes.ts';
import type { TableName } from '../../factory/schema.ts';
import { InputError } from '../../input/errors.ts';
import { decimalMarkIn, type DecimalMark } from '../../input/numbers.ts';
import { groupBy } from '../../maths/collections.ts';
import { counted } from '../../maths/words.ts';
import { readCallout } from '../../tables/callouts.ts';
import { readCell } from '../../tables/cells.ts';
import { columnsOf, type Column } from '../../tables/columns.ts';
import { LENGTH, unitNamed } from '../../tables/measures.ts';
import type { Fault } from '../../tables/validation.ts';
import {
  isBlank,
  listSome,
  placeOf,
  type Cell,
  type FieldSource,
  type Mapping,
  type Sheet,
} from './sheet.ts';

/** Tables of tools or stock whose middle length is under this many millimetres are rare; in inches they are usual. */
const LEAST_MEDIAN_MM = 2.5;

export interface SheetRecord {
  place: string;
  /** Only the fields that its cells give. */
  values: Values;
  /** A fault of the whole row has no field. */
  faults: Fault[];
}

export interface Records {
  records: SheetRecord[];
  /** The mapping's values for rows that have none. */
  set: Values;
  notes: string[];
  /** What has to be settled for the sheet as a whole. */
  doubts: string[];
}

type Mapped = FieldSource & { of: Column };

const filledCells = (row: Cell[]): Cell[] => row.filter((cell) => !isBlank(cell));

/** The indices of the rows that hold data. Totals, and remarks under a gap at the end, are passed over. */
function dataRows(sheet: Sheet, mapping: Mapping, mapped: Mapped[], notes: string[]): number[] {
  const { rows } = sheet;
  const { heading, first = heading + 1, last = rows.length - 1 } = mapping;
  const places = mapped.flatMap(({ column }) => column ?? []);
  const headings = rows[heading] ?? [];
  const taken: number[] = [];
  const passed: number[] = [];
  for (let i = first; i <= Math.min(last, rows.length - 1); i++) {
    const row = rows[i];
    if (
      places.every((place) => isBlank(row[place])) ||
      places.every((place) => row[place] === headings[place])
    )
      continue;
    const isTotal = /^\s*((sub|grand )?totals?|sum|summe)\b[\s\d:]*(rows?|items?)?$/i.test(
      String(row.find((cell) => !isBlank(cell))),
    );
    const isComment = String(row[0]).startsWith('# ') && filledCells(row).length === 1;
    (isTotal || isComment ? passed : taken).push(i);
  }
  let end = taken.length;
  while (end > 1 && places.length > 1 && filledCells(rows[taken[end - 1]]).length === 1) end--;
  if (end < taken.length && filledCells(rows[taken[end] - 1]).length === 0) passed.push(...taken.splice(end));
  if (passed.length > 0)
    notes.push(`Left out, as totals or remarks: ${listSome(passed.map((i) => placeOf(sheet, i)))}.`);
  return taken;
}

/** The mark that the sheet's unmistakable numbers have, unless they disagree. */
function decimalMarkOf(sheet: Sheet, rows: number[], mapped: Mapped[]): DecimalMark | undefined {
  const places = mapped.flatMap(({ of, column }) => (of.type === 'text' ? [] : (column ?? [])));
  const marks = new Set<DecimalMark | undefined>();
  for (const i of rows)
    for (const place of places) {
      const cell = sheet.rows[i][place];
      if (typeof cell === 'string') marks.add(decimalMarkIn(cell));
    }
  marks.delete(undefined);
  return marks.size > 1 ? undefined : [...marks].at(0);
}

/** `bare` are the lengths without any unit, by column. */
function unitsDoubt(bare: Map<number, number[]>, rows: Cell[][]): string | undefined {
  const all = Float64Array.from([...bare.values()].flat()).sort();
  const median = all[all.length >> 1];
  const amongInches = [...bare].flatMap(([column, lengths]) =>
    rows.some((row) => /["″”]|in(ch(es)?)?\.?$/i.test(String(row[column])))
      ? (lengths.find((mm) => mm < LEAST_MEDIAN_MM) ?? [])
      : [],
  );
  const example = median < LEAST_MEDIAN_MM ? median : amongInches.at(0);
  return example
    ? `lengths such as ${example} have no unit, and look like inches; say whether they are in mm or in`
    : undefined;
}

function readSet(mapped: Mapped[], { units }: Mapping, doubts: string[]): Values {
  const set: Record<string, Value> = {};
  for (const { of, value } of mapped) {
    try {
      if (value)
        set[of.field] = readCell(of, value, {
          unit: of.measure === LENGTH ? units : undefined,
          decimal: '.',
        });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      doubts.push(`the value set for ${of.label}: ${error.reason}`);
    }
  }
  return set;
}

/** Rows that share a name and differ in their numbers get these in front, as the tools of a library do. */
function tellApart(table: TableName, records: SheetRecord[], numbers: string[], notes: string[]): void {
  const numbered = records.flatMap((record, i) =>
    numbers[i] && record.values.name ? { record, number: numbers[i] } : [],
  );
  const alike = [...groupBy(numbered, ({ record }) => String(record.values.name).toLowerCase()).values()]
    .filter((group) => group.some(({ number }) => number !== group[0].number))
    .flat();
  for (const { record, number } of alike) {
    const prefix = table === 'tools' && /^\d+$/.test(number) ? 'T' : '';
    record.values = { ...record.values, name: `${prefix}${number} ${record.values.name}` };
  }
  if (alike.length > 0)
    notes.push(
      `A name that is repeated gets its number in front: ${listSome(alike.map(({ record }) => record.place))}.`,
    );
}

export function readRecords(sheet: Sheet, table: TableName, mapping: Mapping): Records {
  const mapped = columnsOf(table).flatMap((of): Mapped[] => {
    const source = mapping.fields[of.field];
    return source && (source.column !== undefined || source.value) ? [{ ...source, of }] : [];
  });
  const notes = [...(sheet.notes ?? [])];
  const rows = dataRows(sheet, mapping, mapped, notes);
  const shown = mapping.decimal ?? decimalMarkOf(sheet, rows, mapped);
  const width = sheet.hasCommas ? (sheet.rows[mapping.heading]?.length ?? Infinity) : Infinity;
  const doubts: string[] = [];
  const set = readSet(mapped, mapping, doubts);
  const bare = new Map<number, number[]>();
  function noteBare(column: number, mm: number): void {
    if (mm > 0 && !bare.get(column)?.push(mm)) bare.set(column, [mm]);
  }

  function valueOf({ of, column = -1, unit }: Mapped, row: Cell[]): Value {
    const rowUnit = of.measure === LENGTH ? String(row[mapping.unitColumn ?? -1] ?? '').trim() : '';
    const known = rowUnit && !unit ? unitNamed(LENGTH, rowUnit)?.symbol : unit;
    if (rowUnit && !known) throw new InputError(`the row's unit, "${rowUnit}", is not one of length`);
    const cell = row[column] ?? '';
    if (of.type !== 'text' && /^\d{4}-\d\d-\d\d$|^\d\d?-[a-z]{3}$/i.test(String(cell)))
      throw new InputError(
        `"${cell}" is a date; a spreadsheet makes one of a fraction or a decimal unless its cell is text`,
      );
    // A quoted "1,125" in a file with commas may still be anyone's.
    const decimal = shown ?? (String(cell).includes(',') ? undefined : sheet.decimal);
    const reading = {
      unit: known ?? (of.measure === LENGTH ? mapping.units : undefined),
      decimal,
      onBareLength: (mm: number) => noteBare(column, mm),
    };
    return readCell(of, cell, reading);
  }

  const records = rows.map((i): SheetRecord => {
    const [row, place] = [sheet.rows[i], placeOf(sheet, i)];
    const values: Record<string, Value> = {};
    const faults: Fault[] = [];
    if (
      row.length > width &&
      (filledCells(row.slice(width)).length > 0 || sheet.rows[rows[0]].length === width)
    )
      faults.push({
        field: '',
        cause: `it has ${row.length} cells under ${counted(width, 'heading')}; a cell with a comma in it needs quotes`,
      });
    for (const source of mapped) {
      const { of, column } = source;
      if (column === undefined) continue;
      try {
        const callout = readCallout(table, of.field, row[column] ?? '', values, set.kind);
        if (callout) Object.assign(values, callout);
        // An empty cell leaves the thread that a callout gave.
        else values[of.field] = valueOf(source, row) ?? values[of.field] ?? null;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push({ field: of.field, cause: error.reason });
      }
    }
    return { place, values, faults };
  });
  const { numberColumn } = mapping;
  if (numberColumn !== undefined) {
    const numbers = rows.map((i) =>
      String(sheet.rows[i][numberColumn] ?? '')
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim(),
    );
    tellApart(table, records, numbers, notes);
  }
  const doubt =
    table === 'tools' || table === 'stock' || table === 'fasteners'
      ? unitsDoubt(bare, sheet.rows)
      : undefined;
  if (bare.size > 0 && !doubt) notes.push('Lengths without a unit are read as millimetres.');
  return { records, set, notes, doubts: doubt ? [...doubts, doubt] : doubts };
}
