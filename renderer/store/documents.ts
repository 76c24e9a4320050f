/** What designs and task files have in common as files. */
import type { SavedFile } from '../../core/host/contract.ts';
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

/** Null if the user cancels. A file that someone else has changed is written over only if the user says so. */
export async function saveBytes(
  { name, handle }: History<unknown>['file'],
  bytes: Uint8Array,
  asNew: boolean,
): Promise<SavedFile | null> {
  const saved = await host.saveFile({ name, handle: asNew ? undefined : handle, bytes });
  if (!saved?.changedOnDisk) return saved;
  const choice = await ask(`${name} has been changed on disk since you opened or saved it.`, [
    'Overwrite it',
    'Save as…',
  ]);
  if (choice === undefined) return null;
  return host.saveFile(
    choice === 'Overwrite it' ? { name, handle, bytes, overwrite: true } : { name, bytes },
  );
}
