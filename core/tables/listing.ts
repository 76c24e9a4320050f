/** Searching and sorting a table. */
import { MM_PER, type Units } from '../design/units.ts';
import { rowsOf, type StoredFactory, type StoredRow, type Value } from '../factory/changes.ts';
import { columnsOf, type Column } from './columns.ts';
import { LENGTH } from './measures.ts';
import type { TableName } from '../factory/schema.ts';

export interface Sorting {
  field: string;
  descending: boolean;
}

const COMPARISON = /^([\p{L}]+)(<=|>=|<|>|=)(.+)$/u;
const TOLERANCE = 5e-5;

const searched = new WeakMap<StoredRow, string>();

function textOf(row: StoredRow, columns: Column[]): string {
  let text = searched.get(row);
  if (text === undefined) {
    text = '';
    for (const { field } of columns) text += `${row[field] ?? ''}\n`;
    searched.set(row, (text = text.toLowerCase()));
  }
  return text;
}

/** A word that the row must hold, or a comparison such as `reach>50` or `kind=tap`. */
function testOf(word: string, columns: Column[], units: Units): (row: StoredRow) => boolean {
  const [, name, sign, wanted] = COMPARISON.exec(word) ?? [];
  const column =
    name && columns.find(({ label }) => label.toLowerCase().replaceAll(' ', '').startsWith(name));
  if (!column) return (row) => textOf(row, columns).includes(word);
  const { field, type, measure } = column;
  if (type === 'text') return (row) => String(row[field] ?? '').toLowerCase() === wanted;
  const [limit, scale] = [Number(wanted.replace(',', '.')), measure === LENGTH ? MM_PER[units] : 1];
  return (row) => {
    const excess = Number(row[field] ?? NaN) / scale - limit;
    return (
      !Number.isNaN(excess) && sign.includes(Math.abs(excess) <= TOLERANCE ? '=' : excess < 0 ? '<' : '>')
    );
  };
}

/** Text whose plain order is the natural one: Ø2.5 comes before Ø10, and letter case and accents do not count. */
function sortKeyOf(value: Value): string | number {
  if (typeof value !== 'string') return value ?? NaN;
  return value
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}|(\d+)(\.\d+)?/gu, (_, whole?: string, part?: string) =>
      whole ? `${whole.padStart(9, '0')}${(part ?? '.').padEnd(7, '0')}` : '',
    );
}

/** Empty cells come last either way. */
function sorted(rows: readonly StoredRow[], { field, descending }: Sorting): StoredRow[] {
  const keyed = rows.filter((row) => row[field] !== null).map((row) => ({ row, key: sortKeyOf(row[field]) }));
  const before = descending ? 1 : -1;
  keyed.sort((a, b) => (a.key < b.key ? before : a.key > b.key ? -before : 0));
  return [...keyed.map(({ row }) => row), ...rows.filter((row) => row[field] === null)];
}

/** The ids of the rows that pass every word of a query, in order. */
export function listRows(
  factory: StoredFactory,
  table: TableName,
  { query, sorting, units }: { query: string; sorting?: Sorting; units: Units },
): number[] {
  const words = query
    .toLowerCase()
    .replace(/\s*([<>=]+)\s*/g, '$1')
    .split(/\s+/);
  const tests = words.filter(Boolean).map((word) => testOf(word, columnsOf(table), units));
  const found = rowsOf(factory, table).filter((row) => tests.every((passes) => passes(row)));
  return (sorting ? sorted(found, sorting) : found).map(({ id }) => id);
}
