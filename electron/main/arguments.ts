/** What the app was started with: `cde-studio [--factory FILE] [FILE]`. Any other switch is Chromium's. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Given } from '../host/services.ts';

export const givenSchema = z.object({ factoryFile: z.string().optional(), startFile: z.string().optional() });

/** Some file managers hand over an address. */
const pathOf = (name: string): string => (name.startsWith('file:///') ? fileURLToPath(name) : resolve(name));

/** An unpackaged Electron has the app's own folder among its arguments. */
export function givenIn(args: string[], appFolder: string): Given {
  const words = args.flatMap((word) =>
    word.startsWith('--factory=') ? ['--factory', word.slice('--factory='.length)] : word,
  );
  const factory = words.find((_, i) => words[i - 1] === '--factory');
  const file = words.find(
    (word, i) => word && !word.startsWith('-') && words[i - 1] !== '--factory' && resolve(word) !== appFolder,
  );
  return { factoryFile: factory ? pathOf(factory) : undefined, startFile: file && pathOf(file) };
}
