/** Opening and saving a task file, which the Oracle workspace edits beside any design. */
import type { TaskFormat } from '../../core/formats/names.ts';
import type { OpenedFile } from '../../core/host/contract.ts';
import { mayLeaveOutText } from '../oracle/drafts.ts';
import { withWorker } from '../workers/once.ts';
import type { TaskFilesApi } from '../workers/task-files.worker.ts';
import TaskFilesWorker from '../workers/task-files.worker.ts?worker';
import { mayClose, opening, saveBytes, stemOf } from './documents.ts';
import type { History } from './history.ts';
import { tell } from './messages.ts';
import { refreshRecent } from './recent.ts';
import { useStudio, type TaskDocument } from './studio.ts';

/** False if the user cancels. */
export async function saveTasks(asNew = false): Promise<boolean> {
  const { tasks, tasksOpened } = useStudio.getState();
  if (!tasks || !(await mayLeaveOutText('tasks', 'Save'))) return false;
  const { present, file } = tasks;
  const saved = await saveBytes(file, new TextEncoder().encode(present.text), asNew);
  if (!saved) return false;
  useStudio.setState((now) =>
    now.tasks && now.tasksOpened === tasksOpened
      ? { tasks: { ...now.tasks, saved: present, file: saved } }
      : {},
  );
  void refreshRecent(saved.handle);
  tell(
    'done',
    `Saved ${saved.name}${present.matrix ? ', without the matrix of costs: that stays in the .sop file' : ''}`,
  );
  return true;
}

export async function showTasks(
  document: TaskDocument,
  file: History<TaskDocument>['file'],
  { unsaved = false, warning = '' } = {},
): Promise<void> {
  if (!(await mayLeaveOutText('tasks', 'Close'))) return;
  if (!(await mayClose(useStudio.getState().tasks, saveTasks))) return;
  useStudio.setState(({ tasksOpened }) => ({
    tasks: opening(document, file, unsaved),
    tasksOpened: tasksOpened + 1,
    oracleShows: 'file',
    workspace: 'oracle',
    notice: warning ? { kind: 'warning', text: warning } : undefined,
  }));
}

export function newTasks(): Promise<void> {
  return showTasks({ text: '' }, { name: 'untitled.tasks' });
}

type NotedDocument = TaskDocument & { notes: string[] };

export function readTasks(name: string, format: TaskFormat, bytes: Uint8Array): Promise<NotedDocument> {
  return withWorker<TaskFilesApi, NotedDocument>(new TaskFilesWorker(), (api) =>
    api.read(name, format, bytes),
  );
}

/** A file in another format is never written over: saving asks for a `.tasks` name. */
export async function openTasks({ name, handle, bytes }: OpenedFile, format: TaskFormat): Promise<void> {
  const { notes, ...document } = await readTasks(name, format, bytes);
  await showTasks(document, format === 'tasks' ? { name, handle } : { name: `${stemOf(name)}.tasks` }, {
    warning: notes.join(' '),
  });
}
