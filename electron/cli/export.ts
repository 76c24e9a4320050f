/** `cde export`: tasks, for other programs. */
import { formatOf, TASK_EXPORTS } from '../../core/formats/names.ts';
import { writeTasks } from '../../core/formats/tasks/write.ts';
import { InputError } from '../../core/input/errors.ts';
import { layOut } from '../../core/oracle/fresh-layout.ts';
import { pictureOf } from '../../core/oracle/picture.ts';
import { writeBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { loadTasks } from './load-tasks.ts';

export async function exportFile(
  file: string,
  options: CommonOptions & { out: string; graph?: number },
): Promise<Report> {
  const { out, graph = 1 } = options;
  const format = formatOf(out, TASK_EXPORTS);
  if (!format)
    throw new InputError(`the name of an export ends in .${TASK_EXPORTS.join(', .')}`, { file: out });
  const problem = await loadTasks(file, options);
  const picture = pictureOf(problem, problem.derived ?? [], graph - 1);
  const { graphs, trouble } = picture;
  if (format !== 'tasks' && trouble && !trouble.cycle) throw new InputError(trouble.reason, { file });
  if (format !== 'tasks' && (options.graph === undefined ? graphs > 1 : graph > Math.max(1, graphs))) {
    throw new InputError(
      `the constraints give ${graphs} graph(s), and a .${format} file holds one: choose it with --graph, or write .tasks`,
      { file },
    );
  }
  await writeBytes(
    out,
    writeTasks(format, problem, picture, () => layOut(picture)),
  );
  if (problem.matrix)
    process.stderr.write(`cde: ${out} holds the tasks and constraints, but not the matrix of costs\n`);
  return { json: { out }, lines: [`Wrote ${out}`], sound: true };
}
