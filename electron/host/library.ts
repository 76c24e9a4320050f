/** What ships in resources/: rule packs, examples, and the starter factory. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { z } from 'zod';
import {
  factorySchema,
  TABLE_NAMES,
  TABLES,
  type Factory,
  type TableName,
} from '../../core/factory/schema.ts';
import type { RuleSource } from '../../core/rules/pack.ts';

function textsIn(folder: string): { name: string; text: string }[] {
  return readdirSync(folder)
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

export const shippedRules = (resources: string): RuleSource[] => textsIn(join(resources, 'rules'));

export const examples = (resources: string): { name: string; text: string }[] =>
  textsIn(join(resources, 'examples'));

/** The schema says which columns are numbers: a material may well be called 1018. */
function starterTable(resources: string, table: TableName): unknown[] {
  const columns: Record<string, z.ZodType> = TABLES[table].shape;
  return Papa.parse(readFileSync(join(resources, 'factory', `${table}.csv`), 'utf8'), {
    header: true,
    skipEmptyLines: true,
    transform(cell, field) {
      const column = columns[field];
      if (column instanceof z.ZodNullable && cell === '') return null;
      return (column instanceof z.ZodNullable ? column.unwrap() : column) instanceof z.ZodNumber
        ? Number(cell)
        : cell;
    },
  }).data;
}

export function starterFactory(resources: string): Factory {
  return factorySchema.parse(
    Object.fromEntries(TABLE_NAMES.map((table) => [table, starterTable(resources, table)])),
  );
}
