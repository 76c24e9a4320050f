/** The files that were last opened or saved. Every running window shares the list, so it is read afresh each time. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import type { RecentFile } from '../../core/host/contract.ts';
import { replaceFile } from './replace-file.ts';

const MAX_RECENT = 8;

export interface RecentList {
  /** The newest first. */
  files(): RecentFile[];
  pathOf(id: string): string | undefined;
  add(path: string): void;
  remove(path: string): void;
}

const idOf = (path: string): string => createHash('sha256').update(path).digest('hex');

export function recentList(dataFolder: string): RecentList {
  const file = join(dataFolder, 'recent.json');

  /** A list that is missing or damaged is an empty one. */
  function read(): string[] {
    try {
      const paths = z.array(z.string()).parse(JSON.parse(readFileSync(file, 'utf8')));
      return [...new Set(paths.filter((path) => isAbsolute(path)))].slice(0, MAX_RECENT);
    } catch {
      return [];
    }
  }

  function write(paths: string[]): void {
    try {
      mkdirSync(dataFolder, { recursive: true });
      replaceFile(file, `${JSON.stringify(paths.slice(0, MAX_RECENT), null, 2)}\n`);
    } catch {
      // The user's file was opened or saved all the same, and must not be reported as a failure.
    }
  }

  const without = (path: string): string[] => read().filter((other) => other !== path);
  return {
    files: () =>
      read().map((path) => ({ id: idOf(path), name: basename(path), folder: basename(dirname(path)) })),
    pathOf: (id) => read().find((path) => idOf(path) === id),
    add: (path) => write([path, ...without(path)]),
    remove: (path) => write(without(path)),
  };
}
