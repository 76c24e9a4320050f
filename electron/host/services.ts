/** The Host's calls, served on Node. Only a path that the user picked is ever read or written. */
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import {
  CALLS,
  isCallName,
  type CallName,
  type FileKind,
  type Host,
  type Input,
  type OpenedFile,
  type RecentFile,
  type SavedFile,
  type Reply,
} from '../../core/host/contract.ts';
import { InputError, messageOf } from '../../core/input/errors.ts';
import { Factories } from './factories.ts';
import { factoryCalls } from './factory-calls.ts';
import { examples } from './library.ts';
import { PickedFiles } from './picked-files.ts';
import { recentList } from './recent.ts';
import { recoveryIn } from './recovery.ts';
import { keepRules, shopRules } from './rules.ts';

/** Each gives a path, or undefined if the user cancels. */
export interface Dialogs {
  chooseToOpen(what?: FileKind): Promise<string | undefined>;
  chooseToSave(suggestedName: string): Promise<string | undefined>;
}

export interface HostOptions {
  resources: string;
  /** Where the recent list and the recovery copies are kept. */
  dataFolder: string;
  factoryFile?: string;
  startFile?: string;
  /** Absent under `cde serve`, where the browser opens and downloads files itself. */
  dialogs?: Dialogs;
  /** Told the recent files whenever the window is. */
  onRecent?: (files: RecentFile[]) => void;
}

export type Given = Pick<HostOptions, 'factoryFile' | 'startFile'>;

/** `give` takes what a later start was given. It is no call, so the window cannot reach it. */
export function createHost(options: HostOptions): Host & { give(given: Given): void } {
  const { resources, dataFolder, dialogs, onRecent } = options;
  let { startFile } = options;
  const factories = new Factories(resources, dataFolder, options.factoryFile);
  const recent = recentList(dataFolder);
  const recovery = recoveryIn(dataFolder);
  const picked = new PickedFiles();
  const open = async (path: string | undefined): Promise<OpenedFile | null> =>
    path === undefined ? null : picked.open(path);

  async function saveAs(name: string, bytes: Uint8Array): Promise<SavedFile | null> {
    const path = await dialogs?.chooseToSave(name);
    return path === undefined ? null : picked.write(path, bytes);
  }

  function recentFiles(): RecentFile[] {
    const files = recent.files();
    onRecent?.(files);
    return files;
  }

  return {
    give(given) {
      ({ startFile } = given);
      if (given.factoryFile !== undefined) factories.give(given.factoryFile);
    },
    ...factoryCalls(factories, async () => dialogs?.chooseToOpen('factory')),
    library: async () => ({ rules: shopRules(resources, dataFolder), examples: examples(resources) }),
    async keepRules({ name, text }) {
      keepRules(dataFolder, name, text);
      return shopRules(resources, dataFolder);
    },
    startFile: () => open(startFile),
    openFile: async (what) => open(await dialogs?.chooseToOpen(what ?? undefined)),
    saveFile: ({ name, handle, bytes, overwrite = false }) =>
      handle === undefined ? saveAs(name, bytes) : picked.save(name, handle, bytes, overwrite),
    exportFile: ({ name, bytes }) => saveAs(name, bytes),

    recentFiles: async () => recentFiles(),
    async addRecent({ handle }) {
      const path = picked.pathOf(handle);
      if (path !== undefined) recent.add(path);
      return recentFiles();
    },
    async openRecent({ id }) {
      const path = recent.pathOf(id);
      if (path === undefined) throw new InputError('That file is no longer among the recent files.');
      if (existsSync(path)) return picked.open(path);
      recent.remove(path);
      throw new InputError('it has been moved, renamed or deleted, and is now off the recent files', {
        file: basename(path),
      });
    },

    async keepCopy({ window, kind, name, handle, text }) {
      recovery.keep({ window, kind }, { name, path: picked.pathOf(handle), text });
      return null;
    },
    async dropCopy(slot) {
      recovery.drop(slot);
      return null;
    },
    abandonedCopies: async ({ closed }) => recovery.abandoned(closed),
    async takeCopy({ id, window }) {
      const { name, path } = recovery.take(id, window);
      return path === undefined ? { name } : picked.adopt(path);
    },
    async discardCopy({ id }) {
      recovery.discard(id);
      return null;
    },
  };
}

async function invoke<C extends CallName>(host: Host, name: C, input: unknown): Promise<unknown> {
  const parsed = CALLS[name].input.safeParse(input);
  if (!parsed.success) throw new InputError(`the request "${name}" is malformed`);
  // The schema of this very call has passed the input, which TypeScript cannot follow through the table.
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion
  return host[name](parsed.data as Input<C>);
}

/** Answers one message from the window, which is not trusted. */
export async function answer(host: Host, name: unknown, input: unknown): Promise<Reply> {
  if (!isCallName(name)) return { ok: false, message: 'there is no such request' };
  try {
    return { ok: true, value: await invoke(host, name, input) };
  } catch (error) {
    return { ok: false, message: messageOf(error) };
  }
}
