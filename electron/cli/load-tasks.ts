/** The tasks of a task file, or the planned tasks of a design. */
import { formatOf, IMPORT_FORMATS, TASK_FORMATS } from '../../core/formats/names.ts';
import { readTaskFile } from '../../core/formats/tasks/read.ts';
import { InputError, readingAt } from '../../core/input/errors.ts';
import type { Precedence } from '../../core/oracle/picture.ts';
import type { CostedProblem } from '../../core/sequencing/changeovers.ts';
import { readBytes } from '../host/files.ts';
import type { CommonOptions } from './command.ts';

export async function loadTasks(
  file: string,
  options: CommonOptions,
): Promise<CostedProblem & { derived?: Precedence[] }> {
  const format = formatOf(file, TASK_FORMATS);
  if (format) {
    const { notes = [], ...problem } = await readingAt({ file }, readTaskFile(format, await readBytes(file)));
    for (const note of notes) process.stderr.write(`cde: ${file}: ${note}\n`);
    return problem;
  }
  if (!formatOf(file, ['cde', 'json', 'sets', ...IMPORT_FORMATS])) {
    throw new InputError(
      `the name of a design or a task file ends in .cde, .sets, .${TASK_FORMATS.join(', .')}`,
      {
        file,
      },
    );
  }
  const [{ loadPlan }, { tasksOfDesign }] = await Promise.all([
    import('./load-design.ts'),
    import('../../core/analysis/plan.ts'),
  ]);
  const { plan } = await loadPlan(file, options);
  if (!plan.complete)
    process.stderr.write(`cde: ${file}: the plan is incomplete, so some tasks are missing; see "cde plan"\n`);
  return tasksOfDesign(plan);
}
