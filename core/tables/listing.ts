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
/** The rest of a longer query is passed over. */
const MAX_QUERY = 1000;
const TOLERANCE = 5e-5;

function holding(word: string, columns: Column[]): (row: StoredRow) => boolean {
  const pattern = new RegExp(word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const texts = columns.filter(({ type }) => type === 'text').map(({ field }) => field);
  const numbers = /^[\d.]+$/.test(word)
    ? columns.filter(({ type }) => type === 'number').map(({ field }) => field)
    : [];
  const number = Number(word);
  return (row) =>
    texts.some((field) => pattern.test(String(row[field] ?? ''))) ||
    numbers.some((field) => row[field] === number);
}

/** A word that the row's text holds, a figure that it has (counts apart), or a comparison such as `reach>50` or `kind=tap`. */
function testOf(word: string, columns: Column[], units: Units): (row: StoredRow) => boolean {
  const [, name, sign, wanted] = COMPARISON.exec(word) ?? [];
  const column =
    name && columns.find(({ label }) => label.toLowerCase().replaceAll(' ', '').startsWith(name));
  if (!column) return holding(word, columns);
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

const collator = new Intl.Collator('en', { sensitivity: 'base' });

/** Text as words and numbers in turn, so that Ø2.25 comes before Ø2.5, and that before Ø10. */
const piecesOf = (text: string): string[] => text.toLowerCase().split(/(\d+(?:\.\d+)?)/);

/** Comparing words is slow, and a table has few different ones: they are ranked once, and then all is numbers. */
function keysOf(values: Value[]): number[][] {
  const pieces = new Map<Value, string[]>();
  const words = new Set<string>();
  for (const value of values) {
    if (typeof value !== 'string' || pieces.has(value)) continue;
    const own = piecesOf(value);
    pieces.set(value, own);
    for (let i = 0; i < own.length; i += 2) words.add(own[i]);
  }
  const ranks = new Map([...words].sort(collator.compare).map((word, rank) => [word, rank]));
  return values.map(
    (value) =>
      pieces.get(value)?.map((piece, i) => (i % 2 ? Number(piece) : (ranks.get(piece) ?? 0))) ?? [
        Number(value),
      ],
  );
}

function compareKeys(a: number[], b: number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return a.length - b.length;
}

/** Empty cells come last either way. */
function sorted(rows: readonly StoredRow[], { field, descending }: Sorting): StoredRow[] {
  const filled = rows.filter((row) => row[field] !== null);
  const keys = keysOf(filled.map((row) => row[field]));
  const sign = descending ? -1 : 1;
  const places = filled.map((_, i) => i).sort((a, b) => sign * compareKeys(keys[a], keys[b]));
  return places.map((i) => filled[i]).concat(rows.filter((row) => row[field] === null));
}

/** The ids of the rows that pass every word of a query, in order. */
export function listRows(
  factory: StoredFactory,
  table: TableName,
  { query, sorting, units }: { query: string; sorting?: Sorting; units: Units },
): number[] {
  const words = query
    .slice(0, MAX_QUERY)
    .toLowerCase()
    .replace(/\s*([<>=]+)\s*/g, '$1')
    .split(/\s+/);
  const tests = words.filter(Boolean).map((word) => testOf(word, columnsOf(table), units));
  const found = rowsOf(factory, table).filter((row) => tests.every((passes) => passes(row)));
  return (sorting ? sorted(found, sorting) : found).map(({ id }) => id);
}
