/** Reading, writing and laying out task graphs. Started only when one of these is wanted. */
import './no-eval.ts';
import { expose } from 'comlink';
import type { TaskExport, TaskFormat } from '../../core/formats/names.ts';
import { readTaskFile } from '../../core/formats/tasks/read.ts';
import { writeTasksText } from '../../core/formats/tasks/text.ts';
import { writeTasks } from '../../core/formats/tasks/write.ts';
import { readingAt } from '../../core/input/errors.ts';
import { decodeText } from '../../core/input/text.ts';
import { layOut } from '../../core/oracle/fresh-layout.ts';
import type { Layout } from '../../core/oracle/layout.ts';
import type { Picture } from '../../core/oracle/picture.ts';
import type { ChangeoverMatrix, CostedProblem } from '../../core/sequencing/changeovers.ts';

const api = {
  layOut,
  /** Whatever its format, a task file is edited as `.tasks` text. The notes on its reading stay there as comments. */
  async read(
    file: string,
    format: TaskFormat,
    bytes: Uint8Array,
  ): Promise<{ text: string; matrix?: ChangeoverMatrix; notes: string[] }> {
    const { notes = [], ...problem } = await readingAt({ file }, readTaskFile(format, bytes));
    const comments = notes.map((note) => `# ${note}\n`).join('');
    const text = format === 'tasks' ? decodeText(bytes) : comments + writeTasksText(problem);
    return { text, matrix: problem.matrix, notes };
  },
  write: (format: TaskExport, problem: CostedProblem, picture: Picture, layout: Layout): Uint8Array =>
    writeTasks(format, problem, picture, () => layout),
};

export type TaskFilesApi = typeof api;
expose(api);
