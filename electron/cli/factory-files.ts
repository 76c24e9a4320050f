/** `cde factory backup`, `restore`, `new`, `use`, `rename` and `remove`. */
import { closeSync, existsSync, mkdirSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/input/errors.ts';
import { Factories } from '../host/factories.ts';
import { dataFolder } from '../host/data-folder.ts';
import { fileError, isSameFile, readBytes, writeBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { RESOURCES } from './installation.ts';

export const factoriesFor = ({ factory }: CommonOptions): Factories =>
  new Factories(RESOURCES, dataFolder(), factory);

function inUse(factories: Factories, more: object = {}, ...lines: string[]): Report {
  const [name, file] = [factories.currentName(), factories.target().path];
  return {
    json: { name, file, ...more },
    lines: [...lines, `The factory is "${name}": ${file}`],
    sound: true,
  };
}

/** Where a SQLite file says that it is one, and which program's. */
const MARKS = [
  [0, 16],
  [68, 72],
];

/** Whether a file holds anything but a factory. Only its header is read: opening a database may change it. */
function holdsOther(file: string, factory: Uint8Array): boolean {
  const header = Buffer.alloc(72);
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size === 0) return false;
    const handle = openSync(file, 'r');
    try {
      readSync(handle, header);
    } finally {
      closeSync(handle);
    }
  } catch (error) {
    throw fileError(error, file, 'read');
  }
  return MARKS.some(([from, to]) => !header.subarray(from, to).equals(factory.subarray(from, to)));
}

export async function backUp(
  file: string | undefined,
  options: CommonOptions & { out?: string },
): Promise<Report> {
  const factories = factoriesFor(options);
  const [factory, given] = [factories.current(), file ?? options.out];
  const out = given ?? factory.backUpPath(factories.folder, 'back-up');
  const bytes = factory.backUp();
  if (factories.list().some((listed) => isSameFile(listed.file, out)))
    throw new InputError('this is a factory in use; back up to another file', { file: out });
  if (holdsOther(out, bytes))
    throw new InputError(
      'this file is not a factory, and a back-up would replace it; back up to another file',
      { file: out },
    );
  if (given === undefined) mkdirSync(dirname(out), { recursive: true });
  writeBytes(out, bytes);
  return { json: { out }, lines: [`Wrote ${out}`], sound: true };
}

export async function restore(file: string, options: CommonOptions & { as?: string }): Promise<Report> {
  const [factories, bytes] = [factoriesFor(options), await readBytes(file)];
  if (options.as !== undefined) {
    factories.create(options.as, { name: file, bytes });
    return inUse(factories, { kept: null });
  }
  const kept = factories.target().restore(file, bytes, factories.folder) ?? null;
  return inUse(factories, { kept }, `Restored ${file}.${kept ? ` What it replaced is kept as ${kept}` : ''}`);
}

export async function create(
  name: string,
  options: CommonOptions & { from: 'starter' | 'empty' | 'copy' },
): Promise<Report> {
  const factories = factoriesFor(options);
  factories.create(name, options.from);
  return inUse(factories);
}

export async function choose(name: string, options: CommonOptions): Promise<Report> {
  const factories = factoriesFor(options);
  const isListed = factories.list().some((listed) => listed.name.toLowerCase() === name.toLowerCase());
  if (!isListed && existsSync(name)) factories.link(name);
  else factories.choose(name);
  return inUse(factories);
}

export async function rename(name: string, options: CommonOptions & { to: string }): Promise<Report> {
  const factories = factoriesFor(options);
  factories.rename(name, options.to);
  return inUse(factories, {}, `"${name}" is now "${options.to}".`);
}

export async function remove(name: string, options: CommonOptions): Promise<Report> {
  const factories = factoriesFor(options);
  const kept = factories.remove(name);
  return inUse(factories, { kept }, `"${name}" is off the list. Its file is ${kept}`);
}
