/** Files by their names. Kept apart from the readers and writers, so that knowing a file loads nothing. */
import { InputError } from '../input/errors.ts';

export const TASK_FORMATS = ['tasks', 'in2', 'alb', 'sop', 'dot', 'gv', 'csv', 'tsv', 'xlsx'] as const;
export type TaskFormat = (typeof TASK_FORMATS)[number];

export const TASK_EXPORTS = ['tasks', 'csv', 'dot', 'svg'] as const;
export type TaskExport = (typeof TASK_EXPORTS)[number];

export const TABLE_FORMATS = ['csv', 'tsv', 'txt', 'xlsx', 'json', 'tools', 'tbl'] as const;

export const TABLE_EXPORTS = ['csv', 'xlsx'] as const;
export type TableExport = (typeof TABLE_EXPORTS)[number];

export const MESH_FORMATS = ['stl', '3mf', 'obj', 'glb'] as const;
export type MeshFormat = (typeof MESH_FORMATS)[number];

/** Which of some formats a file's name says that it is, in any letter case. */
export function formatOf<F extends string>(name: string, formats: readonly F[]): F | undefined {
  return formats.find((format) => name.toLowerCase().endsWith(`.${format}`));
}

export const IMPORT_FORMATS = ['step', 'stp', 'iges', 'igs', 'stl', '3mf', 'obj'] as const;
export type ImportFormat = (typeof IMPORT_FORMATS)[number];

/** `what` is such as "a route sheet". */
export function formatNamedBy<F extends string>(file: string, formats: readonly F[], what: string): F {
  const format = formatOf(file, formats);
  if (format) return format;
  throw new InputError(`the name of ${what} ends in .${formats.join(', .')}`, { file });
}
