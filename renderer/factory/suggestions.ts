/** What to offer in a column of text. */
import { rowsOf, type StoredFactory } from '../../core/factory/changes.ts';
import type { TableName } from '../../core/factory/schema.ts';
import { COMMON_THREADS } from '../../core/factory/threads.ts';
import type { Column } from '../../core/tables/columns.ts';
import { MACHINE_KINDS } from '../../core/tables/machine-kinds.ts';
import { TOOL_KINDS } from '../../core/tables/tool-names.ts';

const MAX_SUGGESTIONS = 100;

function standing({ materials, fixtures }: StoredFactory, table: TableName, field: string): string[] {
  const names = materials.map(({ name }) => name);
  if (field === 'material')
    return table === 'limits' ? ['any', ...materials.map(({ family }) => family), ...names] : names;
  if (field === 'fixture') return fixtures.map(({ name }) => name);
  if (field === 'thread') return COMMON_THREADS;
  if (field === 'kind' && table === 'machines') return MACHINE_KINDS;
  return field === 'kind' && table === 'tools' ? TOOL_KINDS : [];
}

export function suggestionsFor(
  factory: StoredFactory,
  table: TableName,
  { field, type, choices }: Column,
): string[] {
  if (choices || type !== 'text' || field === 'name' || field === 'meaning') return choices ?? [];
  const found = new Set(standing(factory, table, field));
  for (const row of field === 'thread' ? [] : rowsOf(factory, table)) {
    if (found.size >= MAX_SUGGESTIONS) break;
    if (row[field]) found.add(String(row[field]));
  }
  return [...found];
}
