/** What is wrong with a row that is about to be stored. */
import { didYouMean } from '../input/errors.ts';
import type { Value, Values } from '../factory/changes.ts';
import { columnsOf, type Column } from './columns.ts';
import type { Factory, TableName } from '../factory/schema.ts';
import { knownThread } from './tool-names.ts';

export interface Fault {
  field: string;
  cause: string;
}

const MAX_TEXT = 500;
const MAX_FIGURE = 1e9;

function causeOf({ schema, type }: Column, value: Value): string | undefined {
  if (typeof value === 'string' && value.length > MAX_TEXT) return `it is over ${MAX_TEXT} characters long`;
  if (typeof value === 'number' && Math.abs(value) > MAX_FIGURE) return `${value} is too large`;
  if (schema.safeParse(value).success) return undefined;
  if (typeof value !== 'number') return value ? `"${value}" is not allowed here` : 'it needs a value';
  if (type === 'integer' && !Number.isInteger(value)) return `${value} is not a whole number`;
  return schema.safeParse(0).success ? `${value} is negative` : `${value} is not more than 0`;
}

const RANGES: Partial<Record<TableName, [least: string, most: string, what: string][]>> = {
  tools: [['diameterMm', 'maxDiameterMm', 'the diameter']],
  fixtures: [['minOpeningMm', 'maxOpeningMm', 'the least opening']],
  cells: [['minPartMm', 'maxPartMm', 'the smallest part']],
};

function contradictions(factory: Factory, table: TableName, row: Values): Fault[] {
  const faults = (RANGES[table] ?? [])
    .filter(([least, most]) => row[most] !== null && Number(row[most]) < Number(row[least]))
    .map(([least, field, what]) => ({
      field,
      cause: `${row[field]} mm is less than ${what}, ${row[least]} mm`,
    }));
  const { thread, material, value } = row;
  if (typeof thread === 'string' && !knownThread(thread))
    faults.push({
      field: 'thread',
      cause: `"${thread}" is not a known thread; write it like "M8", "M10x1" or "1/4-20 UNC", or leave it empty`,
    });
  if (table === 'stock' && !factory.materials.some(({ name }) => name === material)) {
    const hint = didYouMean(
      String(material),
      factory.materials.map(({ name }) => name),
    );
    faults.push({ field: 'material', cause: `the factory has no material "${material}"${hint}` });
  }
  if (table === 'settings' && Number(value) < 0)
    faults.push({ field: 'value', cause: `${value} is negative` });
  return faults;
}

/** Whether its name is taken is for the caller to say, who knows which row it replaces. */
export function faultsOf(factory: Factory, table: TableName, row: Values): Fault[] {
  const faults = columnsOf(table).flatMap((column) => {
    const cause = causeOf(column, row[column.field]);
    return cause ? [{ field: column.field, cause }] : [];
  });
  return faults.length > 0 ? faults : contradictions(factory, table, row);
}
