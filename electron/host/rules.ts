/** The shop's rule packs: those that ship, and its own, which are kept in the data folder and replace any of their names. */
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { RuleFile } from '../../core/host/contract.ts';
import { at } from '../../core/input/errors.ts';
import { decodeText } from '../../core/input/text.ts';
import { fileError, readBytesNow } from './files.ts';
import { shippedRules } from './library.ts';
import { replaceFile } from './replace-file.ts';

/** The shop's own come last, so that their definitions replace the others'. */
export function shopRules(resources: string, dataFolder: string): RuleFile[] {
  const folder = join(dataFolder, 'rules');
  const shipped = shippedRules(resources);
  const names = existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => /\.rules$/i.test(name))
        .sort()
    : [];
  const own = names.map((name) => ({
    name,
    text: at({ file: name }, () => decodeText(readBytesNow(join(folder, name)))),
  }));
  return [
    ...shipped.map((pack): RuleFile => {
      const edited = own.find(({ name }) => name === pack.name);
      return edited ? { ...edited, origin: 'edited' } : { ...pack, origin: 'shipped' };
    }),
    ...own
      .filter(({ name }) => !shipped.some((pack) => pack.name === name))
      .map((pack): RuleFile => ({ ...pack, origin: 'own' })),
  ];
}

/** With no text, the shop's pack of that name is removed. */
export function keepRules(dataFolder: string, name: string, text: string | null): void {
  const path = join(dataFolder, 'rules', name);
  try {
    mkdirSync(join(dataFolder, 'rules'), { recursive: true });
    if (text === null) rmSync(path, { force: true });
    else replaceFile(path, text);
  } catch (error) {
    throw fileError(error, name, 'written');
  }
}
