import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const RESOURCES = join(ROOT, 'resources');
export const CDE = join(ROOT, 'electron', 'launch', 'cde.js');
export const BRACKET = join(RESOURCES, 'examples', 'bracket.cde');

/** Other people's files, which are not in the repository. */
export const CORPUS = process.env.CDE_CORPUS;
export const corpus = (...names) => join(CORPUS ?? '', ...names);

/** A new folder, with the function that removes it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cde-test-'));
  return {
    folder,
    file: (name) => join(folder, name),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export const TOY_CAR = join(ROOT, 'test', 'fixtures', 'toy-car.cde');
/** What the first release wrote and printed. */
export const VERSION_1 = join(ROOT, 'test', 'fixtures', 'version-1');
