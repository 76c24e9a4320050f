/** Works out what importing some sheets would do to a factory. Nothing is changed here. */
import {
  applyChanges,
  changesBetween,
  nextId,
  put,
  rowsOf,
  type Change,
  type StoredFactory,
  type StoredRow,
  type Values,
} from '../../factory/changes.ts';
import { TABLE_NAMES, type TableName } from '../../factory/schema.ts';
import { groupBy } from '../../maths/collections.ts';
import { counted } from '../../maths/words.ts';
import { columnsOf, countOf, keyOf, TABLE_FACTS, titleOf } from '../../tables/columns.ts';
import { AS_SET, completed } from '../../tables/completion.ts';
import { removeRows } from '../../tables/edits.ts';
import { machineWarnings } from '../../tables/machine-processes.ts';
import { faultsOf, type Fault } from '../../tables/validation.ts';
import { readRecords, type SheetRecord } from './records.ts';
import { columnLetter, isBlank, listSome, type Mapping, type Sheet } from './sheet.ts';

const MAX_WARNINGS = 20;

export interface ImportedRow {
  place: string;
  outcome: 'new' | 'changed' | 'same' | 'faulty';
  values: Values;
  faults: Fault[];
  /** The fields that the file did not give. */
  guessed: string[];
}

export interface SheetImport {
  rows: ImportedRow[];
  notes: string[];
  /** Each names its row and its cause. */
  problems: string[];
  /** The same for the faulty rows that are passed over. */
  skipped: string[];
}

export interface Tally {
  table: TableName;
  added: number;
  changed: number;
  removed: number;
}

export interface Import {
  sheets: SheetImport[];
  /** None while there is any problem. */
  changes: Change[];
  tallies: Tally[];
}

/** What the sheets of one import have done to a table so far. */
interface Progress {
  skipFaulty: boolean;
  factory: StoredFactory;
  /** The place from which each row came, by its key. */
  taken: Map<string, string>;
}

const sameValue = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= 1e-9 * Math.abs(a));

/** An empty cell clears a value that may be empty, and leaves any other as it is. A row keeps the spelling of its name. */
function over(table: TableName, old: StoredRow, values: Values): Values {
  const given = columnsOf(table).filter(
    ({ field, optional }) =>
      field in values &&
      (values[field] !== null || optional) &&
      !TABLE_FACTS[table].key.includes(field) &&
      !sameValue(old[field], values[field]),
  );
  return given.length > 0
    ? { ...old, ...Object.fromEntries(given.map(({ field }) => [field, values[field]])) }
    : old;
}

type Guess = [field: string, how: string];

/** A stored row takes what the cells say, as `filled` spells it. A set value goes only where it then has none. */
function updated(
  table: TableName,
  old: StoredRow,
  cells: Values,
  filled: Values,
  guessed: Guess[],
): [Values, Guess[]] {
  const given = Object.fromEntries(
    Object.entries(cells).map(([field, value]) => [field, value === null ? null : filled[field]]),
  );
  const row = over(table, old, given);
  const told = guessed.flatMap(([field, how]): Guess[] => {
    if (how !== AS_SET) return given[field] && row[field] !== old[field] ? [[field, how]] : [];
    if ((row[field] ?? '') === '') given[field] = filled[field];
    else if (!sameValue(row[field], filled[field]))
      return [[field, 'kept as the factory has it, in place of the value that was set']];
    return [[field, how]];
  });
  return [over(table, old, given), told];
}

/** Rows that lack a value for want of a column share a line, unless `each` is to be named. */
function describeFaults(table: TableName, mapping: Mapping, rows: ImportedRow[], each: boolean): string[] {
  const labelOf = (field: string): string =>
    columnsOf(table).find((column) => column.field === field)?.label ?? '';
  const absent = new Set<string>();
  const lines = rows.flatMap(({ place, faults }) =>
    faults.flatMap(({ field, cause }) => {
      if (each || cause !== 'it needs a value' || mapping.fields[field]?.column !== undefined)
        return [`${[place, labelOf(field)].filter(Boolean).join(', ')}: ${cause}`];
      absent.add(field);
      return [];
    }),
  );
  const lacking = rows
    .filter(({ faults }) => faults.some(({ field }) => absent.has(field)))
    .map(({ place }) => place);
  const labels = [...absent].map(labelOf).join(', ');
  return absent.size > 0
    ? [`${listSome(lacking)}: no column gives ${labels}; map a column or give a value`, ...lines]
    : lines;
}

function unusedColumns(sheet: Sheet, { heading, fields, unitColumn }: Mapping): string[] {
  const used = new Set([unitColumn, ...Object.values(fields).map((source) => source?.column)]);
  const unused = (sheet.rows[heading] ?? []).flatMap((cell, i) =>
    used.has(i) || isBlank(cell) ? [] : `${columnLetter(i)} "${cell}"`,
  );
  return unused.length > 0 ? [`Columns that are not used: ${listSome(unused, 6)}.`] : [];
}

/** `counts` are of rows, by field and by how it was filled. A machine's many figures share their notes. */
function describeGuesses(table: TableName, counts: Map<string, Map<string, number>>): string[] {
  const guesses = columnsOf(table).flatMap(({ field, label }) =>
    [...(counts.get(field) ?? [])].map(([how, count]) => ({
      label,
      rest: `${how}, for ${countOf(table, count)}`,
    })),
  );
  return [
    ...groupBy(guesses, ({ label, rest }) => (table === 'machines' ? rest : label + rest)).values(),
  ].map((alike) => `${alike.map(({ label }) => label).join(', ')}: ${alike[0].rest}.`);
}

function idleMachines(factory: StoredFactory, rows: ImportedRow[]): string[] {
  const warnings = rows.flatMap(({ place, outcome, values }) =>
    outcome === 'faulty' ? [] : machineWarnings(factory, values).map((warning) => `${place}: ${warning}`),
  );
  const more = warnings.length - MAX_WARNINGS;
  return more > 0 ? [...warnings.slice(0, MAX_WARNINGS), `… and ${more} more of these.`] : warnings;
}

function importSheet(sheet: Sheet, table: TableName, mapping: Mapping, progress: Progress): SheetImport {
  const { factory, taken, skipFaulty } = progress;
  const { records, set, notes, doubts } = readRecords(sheet, table, mapping);
  const stored = new Map(rowsOf(factory, table).map((row) => [keyOf(table, row), row]));
  const guesses = new Map<string, Map<string, number>>();
  const changes: Change[] = [];
  let id = nextId(factory, table);

  function take({ place, values, faults: unread }: SheetRecord): ImportedRow {
    let guessed: Guess[] = [];
    let row = completed(factory, table, values, (field, how) => guessed.push([field, how]), set);
    const key = keyOf(table, row);
    const old = stored.get(key);
    if (old) {
      [row, guessed] = updated(table, old, values, row, guessed);
      if (table === 'stock' && row.shape === 'round' && row.widthMm !== row.thicknessMm)
        row = { ...row, widthMm: row.thicknessMm };
    }
    const faults = unread.length > 0 ? unread : faultsOf(factory, table, row);
    const earlier = taken.get(key);
    if (earlier && faults.length === 0)
      faults.push({ field: '', cause: `"${titleOf(table, row)}" is in ${earlier} too` });
    if (!earlier) taken.set(key, place);
    for (const [field, how] of faults.length > 0 && skipFaulty ? [] : guessed) {
      const counts = guesses.get(field) ?? new Map<string, number>();
      guesses.set(field, counts.set(how, (counts.get(how) ?? 0) + 1));
    }
    if (faults.length === 0 && row !== old) changes.push(put(table, { ...row, id: old?.id ?? id++ }));
    const outcome = faults.length > 0 ? 'faulty' : row === old ? 'same' : old ? 'changed' : 'new';
    return { place, outcome, values: row, faults, guessed: guessed.map(([field]) => field) };
  }

  const rows = records.map(take);
  progress.factory = applyChanges(factory, changes);
  const faults = describeFaults(table, mapping, rows, skipFaulty);
  return {
    rows,
    notes: [
      ...notes,
      ...describeGuesses(table, guesses),
      ...(table === 'machines' ? idleMachines(factory, rows) : []),
      ...unusedColumns(sheet, mapping),
    ],
    problems: skipFaulty ? doubts : [...doubts, ...faults],
    skipped: skipFaulty ? faults : [],
  };
}

const isFaulty = ({ outcome }: ImportedRow): boolean => outcome === 'faulty';

/** A row that is skipped must not cost the factory the row that it stands for. */
function unsafeToReplace(table: TableName, rows: ImportedRow[]): string[] {
  if (rows.length > 0 && rows.every(isFaulty))
    return ['every row is faulty, so they cannot replace the table'];
  const nameless = rows.filter(({ values }) =>
    TABLE_FACTS[table].key.some((field) => values[field] === null),
  );
  return nameless.length > 0
    ? [
        `${listSome(nameless.map(({ place }) => place))}: a row without a name cannot be skipped while rows are removed`,
      ]
    : [];
}

function tally(before: StoredFactory, changes: Change[]): Tally[] {
  return [...groupBy(changes, ({ table }) => table)].map(([table, own]) => {
    const firstNew = nextId(before, table);
    const removed = own.filter(({ row }) => !row).length;
    const added = own.filter(({ id }) => id >= firstNew).length;
    return { table, added, changed: own.length - added - removed, removed };
  });
}

/**
 * A row updates the one of its name, or else is added. With `replace`, the rows that a table has and its sheets lack
 * are removed, settings apart. Materials come before stock, which names them. With `skipFaulty`, a faulty row
 * stops nothing, and leaves the stored row of its name as it is.
 */
export function planImport(
  before: StoredFactory,
  sheets: Sheet[],
  mappings: Mapping[],
  replace: boolean,
  skipFaulty = false,
): Import {
  const results = sheets.map((): SheetImport => ({
    rows: [],
    notes: ['This sheet is left out: it is mapped to no table.'],
    problems: [],
    skipped: [],
  }));
  let factory = before;
  for (const table of TABLE_NAMES) {
    const own = [...sheets.keys()].filter((i) => mappings[i].table === table);
    const progress: Progress = { factory, taken: new Map(), skipFaulty };
    for (const i of own) results[i] = importSheet(sheets[i], table, mappings[i], progress);
    ({ factory } = progress);
    if (!replace || own.length === 0 || table === 'settings') continue;
    if (table === 'materials' && progress.taken.size === 0)
      results[own[0]].problems.push('a factory needs at least one material');
    if (skipFaulty) for (const i of own) results[i].problems.push(...unsafeToReplace(table, results[i].rows));
    const absent = rowsOf(factory, table).filter((row) => !progress.taken.has(keyOf(table, row)));
    factory = applyChanges(factory, removeRows(factory, table, absent));
  }
  if (results.every(({ rows }) => rows.length === 0)) {
    const mapped = mappings.findIndex(({ table }) => table);
    results[Math.max(0, mapped)].problems.push(
      mapped < 0
        ? 'no row of headings shows which table this is; choose the table and map its columns'
        : 'there are no rows to import',
    );
  }
  if (skipFaulty && results.every(({ rows }) => rows.every(isFaulty)))
    for (const result of results) result.problems = result.problems.concat(result.skipped.splice(0));
  const changes = results.some(({ problems }) => problems.length > 0) ? [] : changesBetween(before, factory);
  return { sheets: results, changes, tallies: tally(before, changes) };
}

/** "Tools: 12 added, 3 changed; 2 faulty rows skipped" */
export function describeImport({ tallies, sheets }: Import): string {
  const lines = tallies.map(({ table, ...counts }) => {
    const parts = Object.entries(counts).flatMap(([what, count]) =>
      count ? `${count.toLocaleString('en')} ${what}` : [],
    );
    return `${TABLE_FACTS[table].label}: ${parts.join(', ')}`;
  });
  const skipped = sheets.flatMap(({ rows }) => rows.filter(isFaulty)).length;
  return (
    (lines.join('; ') || 'Nothing to change') + (skipped ? `; ${counted(skipped, 'faulty row')} skipped` : '')
  );
}
