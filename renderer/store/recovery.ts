/** Offers back the work that a crash left unsaved. */
import { readDesign } from '../../core/design/file.ts';
import type { RecoveryCopy } from '../../core/host/contract.ts';
import { at, messageOf } from '../../core/input/errors.ts';
import { host } from '../host/index.ts';
import { closedWindows, windowId } from '../host/window-id.ts';
import { showDesign } from './files.ts';
import { ask, tell } from './messages.ts';
import { readTasks, showTasks } from './task-files.ts';

function questionAbout({ name, keptAt, fileIsNewer }: RecoveryCopy): string {
  const time = new Date(keptAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const warning = fileIsNewer ? ' The file itself has been changed since then.' : '';
  return `CDE Studio stopped with unsaved changes to ${name}. It kept a copy from ${time}.${warning}`;
}

/** The copy is read before it is taken over, so one that cannot be read is left as it is. */
async function recover({ id, kind, name, text }: RecoveryCopy): Promise<void> {
  const take = (): ReturnType<typeof host.takeCopy> => host.takeCopy({ id, window: windowId });
  if (kind === 'design') {
    const design = at({ file: name }, () => readDesign(text));
    await showDesign(design, await take(), { unsaved: true });
  } else {
    const tasks = await readTasks(name, 'tasks', new TextEncoder().encode(text));
    await showTasks(tasks, await take(), { unsaved: true });
  }
}

/** A window holds one design and one task file. Further copies, and those put off, wait for the next start. */
export async function offerRecovery(): Promise<void> {
  const filled = new Set<RecoveryCopy['kind']>();
  for (const copy of await host.abandonedCopies({ closed: await closedWindows() })) {
    if (filled.has(copy.kind)) continue;
    const choice = await ask(questionAbout(copy), ['Discard', 'Recover']);
    if (choice === undefined) return;
    try {
      await (choice === 'Recover' ? recover(copy) : host.discardCopy({ id: copy.id }));
      if (choice === 'Recover') filled.add(copy.kind);
    } catch (error) {
      tell('error', `${choice} failed. ${messageOf(error)}`);
    }
  }
}
