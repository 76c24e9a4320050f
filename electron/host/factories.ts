/** The user's factories, and which of them is in use. The window and the command line share the list and the choice. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { z } from 'zod';
import { removal, rowsOf } from '../../core/factory/changes.ts';
import type { Factory, TableName } from '../../core/factory/schema.ts';
import { didYouMean, InputError } from '../../core/input/errors.ts';
import { dataFolder } from './data-folder.ts';
import { FactoryFile } from './factory-file.ts';
import { fileError } from './files.ts';
import { replaceFile } from './replace-file.ts';

const FIRST = 'My shop';

/** What a shop owns. An empty factory still has the materials, processes, limits and settings that planning needs. */
const EQUIPMENT: TableName[] = ['machines', 'tools', 'stock', 'fasteners', 'fixtures', 'cells'];

/** `linked` are files outside the data folder; the others are named from within it, so that the folder may move. */
const choiceSchema = z.object({ current: z.string().optional(), linked: z.array(z.string()) });
type Choice = z.infer<typeof choiceSchema>;

export interface ListedFactory {
  name: string;
  file: string;
}

export class Factories {
  readonly folder: string;
  private readonly resources: string;
  /** The file that this process works on, whatever another process chooses meanwhile. */
  private held?: string;
  private given?: string;

  constructor(resources: string, folder = dataFolder(), given?: string) {
    this.resources = resources;
    this.folder = resolve(folder);
    if (given !== undefined) this.give(given);
  }

  /** Works on a file that was named at the start, without choosing it for anyone else. */
  give(file: string): void {
    this.held = this.given = resolve(file);
  }

  private get first(): string {
    return join(this.folder, 'factory.sqlite');
  }

  private get shelf(): string {
    return join(this.folder, 'factories');
  }

  /** A choice that is missing or damaged is that of the first factory. */
  private choice(): Choice {
    try {
      return choiceSchema.parse(JSON.parse(readFileSync(join(this.folder, 'factories.json'), 'utf8')));
    } catch {
      return { linked: [] };
    }
  }

  private keep(choice: Choice): void {
    const file = join(this.folder, 'factories.json');
    try {
      mkdirSync(this.folder, { recursive: true });
      replaceFile(file, `${JSON.stringify(choice, null, 2)}\n`);
    } catch (error) {
      throw fileError(error, file, 'written');
    }
  }

  private chosen(): string {
    return resolve(this.folder, this.choice().current ?? this.first);
  }

  list(): ListedFactory[] {
    const own = existsSync(this.shelf)
      ? readdirSync(this.shelf).filter((name) => name.toLowerCase().endsWith('.sqlite'))
      : [];
    const files = [this.first, ...own.sort().map((name) => join(this.shelf, name)), ...this.choice().linked];
    const taken = new Set<string>();
    return [...new Set([...files, this.given ?? this.first, (this.held ??= this.chosen())])].map((file) => {
      const stem = file === this.first ? FIRST : basename(file, extname(file));
      let name = stem;
      for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem} (${number})`;
      taken.add(name.toLowerCase());
      return { name, file };
    });
  }

  currentName(): string {
    return this.list().find(({ file }) => file === this.held)?.name ?? FIRST;
  }

  /** The file in use, whether or not it is there. */
  target(): FactoryFile {
    return new FactoryFile(this.resources, (this.held ??= this.chosen()));
  }

  /** A chosen file that has gone, perhaps with its network drive, is not made anew. */
  private existing(file: string): FactoryFile {
    if (file === this.first || file === this.given || existsSync(file))
      return new FactoryFile(this.resources, file);
    throw new InputError('this factory is no longer there; bring it back, restore it or choose another', {
      file,
    });
  }

  current(): FactoryFile {
    return this.existing(this.target().path);
  }

  private fileOf(name: string): string {
    const all = this.list();
    const found = all.find((factory) => factory.name.toLowerCase() === name.trim().toLowerCase());
    if (found) return found.file;
    const names = all.map((factory) => factory.name);
    throw new InputError(
      `there is no factory "${name}"${didYouMean(name, names) || `; there are ${names.join(', ')}`}`,
    );
  }

  private select(file: string): void {
    const { linked } = this.choice();
    const isOwn = file === this.first || dirname(file) === this.shelf;
    this.keep({
      current: isOwn ? file.slice(this.folder.length + 1) : file,
      linked: isOwn ? linked : [...new Set([...linked, file])],
    });
    this.held = file;
  }

  choose(name: string): void {
    const file = this.fileOf(name);
    this.existing(file).read();
    this.select(file);
  }

  /** Uses a file where it lies, such as on a drive that the whole shop shares. */
  link(path: string): void {
    this.existing(resolve(path)).read();
    this.select(resolve(path));
  }

  private freeFile(name: string): string {
    if (!/^(?![ .]|(con|prn|aux|nul|com\d|lpt\d)(\.|$))[^<>:"/\\|?*\p{Cc}]{1,60}(?<![ .])$/iu.test(name))
      throw new InputError(
        `"${name}" cannot be the name of a file; use up to 60 letters, digits, spaces and hyphens`,
      );
    if (this.list().some((factory) => factory.name.toLowerCase() === name.toLowerCase()))
      throw new InputError(`there is already a factory "${name}"`);
    return join(this.shelf, `${name}.sqlite`);
  }

  /** Makes a factory and chooses it. */
  create(name: string, from: 'starter' | 'empty' | 'copy' | { name: string; bytes: Uint8Array }): void {
    const made = new FactoryFile(this.resources, this.freeFile(name));
    try {
      if (typeof from === 'object') made.restore(from.name, from.bytes, this.folder);
      else if (from === 'copy') made.restore(this.currentName(), this.current().backUp(), this.folder);
      const { factory, stamps } = made.read();
      if (from === 'empty')
        made.change(
          EQUIPMENT.flatMap((table) => rowsOf(factory, table).map((row) => removal(table, row))),
          stamps,
        );
    } catch (error) {
      // What a full disk left would be listed as a factory, and keep the name taken.
      rmSync(made.path, { force: true });
      throw error;
    }
    this.select(made.path);
  }

  rename(name: string, newName: string): void {
    const [file, renamed] = [this.fileOf(name), this.freeFile(newName)];
    if (dirname(file) !== this.shelf)
      throw new InputError(`"${name}" keeps its name; make a copy of it under the new one`);
    const wasChosen = this.chosen() === file;
    this.existing(file).moveTo(renamed);
    if (wasChosen) this.keep({ ...this.choice(), current: join('factories', basename(renamed)) });
    if (this.held === file) this.held = renamed;
  }

  /** Takes a factory off the list, and gives the path at which its file now is. No file is deleted. */
  remove(name: string): string {
    const file = this.fileOf(name);
    if (file === this.first || file === this.given) throw new InputError(`"${name}" cannot be removed`);
    const leaving = new FactoryFile(this.resources, file);
    const kept = dirname(file) === this.shelf ? leaving.backUpPath(this.folder, 'removed') : file;
    if (kept !== file && existsSync(file)) leaving.moveTo(kept);
    const { current, linked } = this.choice();
    this.keep({
      current: this.chosen() === file ? undefined : current,
      linked: linked.filter((other) => other !== file),
    });
    if (this.held === file) this.held = undefined;
    return kept;
  }
}

/** The factory that a command works on: the file that it is given, or the one that the user has chosen. */
export const openFactory = (resources: string, file?: string): Factory =>
  new Factories(resources, dataFolder(), file).current().read().factory;
