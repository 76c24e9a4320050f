/** The Host's calls, served on Node. Only a path that the user picked is ever read or written. */
import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import {
  CALLS,
  isCallName,
  type CallName,
  type Host,
  type Input,
  type OpenedFile,
  type Reply,
} from '../../core/host/contract.ts';
import { InputError, messageOf } from '../../core/input/errors.ts';
import { openFactory } from './factory.ts';
import { readBytes, writeBytes } from './files.ts';
import { examples, shippedRules } from './library.ts';

/** Each gives a path, or undefined if the user cancels. */
export interface Dialogs {
  chooseToOpen(): Promise<string | undefined>;
  chooseToSave(suggestedName: string): Promise<string | undefined>;
}

export interface HostOptions {
  resources: string;
  factoryFile?: string;
  startFile?: string;
  /** Absent under `cde serve`, where the browser opens and downloads files itself. */
  dialogs?: Dialogs;
}

export function createHost({ resources, factoryFile, startFile, dialogs }: HostOptions): Host {
  const picked = new Map<string, string>();

  function remember(path: string): { name: string; handle: string } {
    const handle = randomUUID();
    picked.set(handle, path);
    return { name: basename(path), handle };
  }

  async function open(path: string | undefined): Promise<OpenedFile | null> {
    return path === undefined ? null : { bytes: await readBytes(path), ...remember(path) };
  }

  async function write(
    path: string | undefined,
    bytes: Uint8Array,
  ): Promise<{ name: string; handle: string } | null> {
    if (path === undefined) return null;
    await writeBytes(path, bytes);
    return remember(path);
  }

  return {
    factory: async () => openFactory(resources, factoryFile),
    library: async () => ({ rules: shippedRules(resources), examples: examples(resources) }),
    startFile: () => open(startFile),
    openFile: async () => open(await dialogs?.chooseToOpen()),
    async saveFile({ name, handle, bytes }) {
      if (handle === undefined) return write(await dialogs?.chooseToSave(name), bytes);
      if (!picked.has(handle))
        throw new InputError('that file was not opened here; use Save as', { file: name });
      return write(picked.get(handle), bytes);
    },
    exportFile: async ({ name, bytes }) => write(await dialogs?.chooseToSave(name), bytes),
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
