import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { findCycle } from '../core/oracle/poset.ts';
import { ROOT } from './support/paths.ts';

test('the folders of core import each other in one direction', () => {
  const core = join(ROOT, 'core');
  const folders = readdirSync(core).filter((name) => !name.includes('.'));
  const folderOf = (file) => folders.indexOf(relative(core, file).split(sep)[0]);
  const files = readdirSync(core, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(core, name));
  const edges = files
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)].map(
        ([, to]) => [folderOf(file), folderOf(join(dirname(file), to))] as const,
      ),
    )
    .filter(([from, to]) => from !== to);
  expect(edges.length).toBeGreaterThan(0);
  expect(findCycle({ size: folders.length, edges })?.map((i) => folders[i])).toBeUndefined();
});
