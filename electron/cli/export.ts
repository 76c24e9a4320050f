/** `cde export`: solids or tasks, for other programs. */
import { bodiesOf } from '../../core/analysis/bodies.ts';
import { formatOf, MESH_FORMATS, TASK_EXPORTS, type MeshFormat } from '../../core/formats/names.ts';
import { writeTasks } from '../../core/formats/tasks/write.ts';
import { at, InputError } from '../../core/input/errors.ts';
import { counted } from '../../core/maths/words.ts';
import { layOut } from '../../core/oracle/fresh-layout.ts';
import { pictureOf } from '../../core/oracle/picture.ts';
import { isSameFile, writeBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadTasks } from './load-tasks.ts';

interface Options extends CommonOptions {
  out: string;
  part?: string;
  graph?: number;
}

async function solids(file: string, format: MeshFormat, options: Options): Promise<Uint8Array> {
  const [{ loadDesign }, { MESH_WRITERS }] = await Promise.all([
    import('./load-design.ts'),
    import('../../core/formats/meshes/write.ts'),
  ]);
  const { design, built } = await loadDesign(file, options);
  return MESH_WRITERS[format](at({ file }, () => bodiesOf(design, built, options.part)));
}

async function tasks(file: string, options: Options): Promise<Uint8Array> {
  const { out, graph = 1 } = options;
  const format = formatOf(out, TASK_EXPORTS);
  if (!format)
    throw new InputError(`the name of an export ends in .${[...MESH_FORMATS, ...TASK_EXPORTS].join(', .')}`, {
      file: out,
    });
  const problem = await loadTasks(file, options);
  const picture = pictureOf(problem, problem.derived ?? [], graph - 1);
  const { graphs, trouble } = picture;
  if (format !== 'tasks' && trouble && !trouble.cycle) throw new InputError(trouble.reason, { file });
  if (format !== 'tasks' && (options.graph === undefined ? graphs > 1 : graph > Math.max(1, graphs))) {
    throw new InputError(
      `the constraints give ${counted(graphs, 'graph')}, and a .${format} file holds one: choose it with --graph, or write .tasks`,
      { file },
    );
  }

  if (problem.matrix)
    process.stderr.write(`cde: ${out} holds the tasks and constraints, but not the matrix of costs\n`);
  return writeTasks(format, problem, picture, () => layOut(picture));
}

export async function exportFile(file: string, options: Options): Promise<Report> {
  const { out } = options;
  if (isSameFile(file, out))
    throw new InputError(
      'this is the file being read, and an export would replace it; give --out another name',
      { file: out },
    );
  const format = formatOf(out, MESH_FORMATS);
  writeBytes(out, await (format ? solids(file, format, options) : tasks(file, options)));
  return { json: { out }, lines: [`Wrote ${out}`], sound: true };
}
