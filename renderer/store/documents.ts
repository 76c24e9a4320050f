/** What designs and task files have in common as files. */
import { host } from '../host/index.ts';
import { begin, isDirty, type History } from './history.ts';
import { ask, tell } from './messages.ts';

export const stemOf = (name: string): string => name.replace(/\.[^.]*$/, '');

/** A document's history as it opens. An `unsaved` one is not what its file holds. */
export function opening<T extends object>(value: T, file: History<T>['file'], unsaved: boolean): History<T> {
  return { ...begin(value, file), saved: unsaved ? { ...value } : value };
}

/** Whether a document may be closed: it has no changes, or the user has saved them or let them go. */
export async function mayClose<T>(
  document: History<T> | undefined,
  save: () => Promise<boolean>,
): Promise<boolean> {
  if (!document || !isDirty(document)) return true;
  const choice = await ask(`${document.file.name} has unsaved changes.`, ['Discard changes', 'Save']);
  return choice === 'Save' ? save() : choice !== undefined;
}

export async function exportAs(name: string, bytes: Uint8Array): Promise<void> {
  const saved = await host.exportFile({ name, bytes });
  if (saved) tell('done', `Exported ${saved.name}`);
}
