/** The factory's tables as people see them: columns with labels and units, and what tells one row from another. */
import { z } from 'zod';
import { inUnits, type Units } from '../design/units.ts';
import type { Value, Values } from '../factory/changes.ts';
import { counted } from '../maths/words.ts';
import { LENGTH, measureOf, type Measure } from './measures.ts';
import { TABLE_NAMES, TABLES, type TableName } from '../factory/schema.ts';

export interface Column {
  field: string;
  label: string;
  type: 'text' | 'number' | 'integer';
  measure?: Measure;
  /** The only values that it takes. */
  choices?: string[];
  /** Whether its value may be null. */
  optional: boolean;
  schema: z.ZodType;
}

interface TableFacts {
  label: string;
  /** What one row is called. */
  noun: string;
  /** The fields that no two rows share, in any letter case. */
  key: string[];
}

export const TABLE_FACTS: Record<TableName, TableFacts> = {
  machines: { label: 'Machines', noun: 'machine', key: ['name'] },
  tools: { label: 'Tools', noun: 'tool', key: ['name'] },
  materials: { label: 'Materials', noun: 'material', key: ['name'] },
  stock: { label: 'Stock', noun: 'stock size', key: ['material', 'name'] },
  fasteners: { label: 'Fasteners', noun: 'fastener', key: ['name'] },
  fixtures: { label: 'Fixtures', noun: 'fixture', key: ['name'] },
  cells: { label: 'Assembly cells', noun: 'assembly cell', key: ['name'] },
  processes: { label: 'Processes', noun: 'process', key: ['name'] },
  limits: { label: 'Limits', noun: 'limit', key: ['rule', 'material'] },
  settings: { label: 'Settings', noun: 'setting', key: ['name'] },
};

const LABELS: Partial<Record<string, string>> = {
  maxRpm: 'Max speed',
  hssSpeedMPerMin: 'HSS speed',
  bestGrade: 'Best IT grade',
  bestRaUm: 'Best Ra',
};

/** "travelXMm" becomes "Travel X". */
function labelOf(field: string, measure: Measure | undefined): string {
  const words = field
    .replace(measure?.ending ?? '', '')
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/ [xyz]$/, (axis) => axis.toUpperCase());
  return LABELS[field] ?? words[0].toUpperCase() + words.slice(1);
}

function describe([field, schema]: [string, z.ZodType]): Column {
  const inner = schema instanceof z.ZodNullable ? schema.unwrap() : schema;
  const measure = measureOf(field);
  let type: Column['type'] = 'text';
  if (inner instanceof z.ZodNumber) type = inner.safeParse(1.5).success ? 'number' : 'integer';
  const choices = inner instanceof z.ZodEnum ? inner.options.map(String) : undefined;
  return {
    field,
    label: labelOf(field, measure),
    type,
    measure,
    choices,
    optional: inner !== schema,
    schema,
  };
}

/** In the schema's order, but for `status`, which changes from day to day and so stands beside the name. */
function columnsIn(table: TableName): Column[] {
  const [first, ...rest] = Object.entries<z.ZodType>(TABLES[table].shape).map(describe);
  return [first, ...rest.sort((a, b) => Number(b.field === 'status') - Number(a.field === 'status'))];
}

const COLUMNS = new Map(TABLE_NAMES.map((table) => [table, columnsIn(table)]));

export const columnsOf = (table: TableName): Column[] => COLUMNS.get(table) ?? [];

/** Lengths are shown in either units; all else as it is stored. */
export const unitOf = ({ measure }: Column, units: Units): string | undefined =>
  measure === LENGTH ? units : measure?.units[0][0];

export function headingOf(column: Column, units: Units): string {
  const unit = unitOf(column, units);
  return unit ? `${column.label} (${unit})` : column.label;
}

export function shownValue({ measure }: Column, value: Value | undefined, units: Units): string {
  if (typeof value !== 'number') return value ?? '';
  return String(measure === LENGTH && units === 'in' ? inUnits(value, units) : Number(value.toPrecision(7)));
}

/** A row's name as findings give it: "hole-too-deep 304". */
export const titleOf = (table: TableName, row: Values): string =>
  TABLE_FACTS[table].key.map((field) => row[field]).join(' ');

export const keyOf = (table: TableName, row: Values): string =>
  TABLE_FACTS[table].key
    .map((field) => row[field])
    .join('\n')
    .toLowerCase();

/** "3 tools" */
export const countOf = (table: TableName, count: number): string => counted(count, TABLE_FACTS[table].noun);
