import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { givenIn } from '../../electron/main/arguments.ts';

const [APP, FILE, SHOP] = ['app', 'Prüfteil 1.CDE', 'shop.sqlite'].map((name) => resolve(name));

test.each([
  [[], {}],
  [['app', '--no-sandbox', 'Prüfteil 1.CDE'], { startFile: FILE }],
  [[pathToFileURL(FILE).href], { startFile: FILE }],
  [['--factory', 'shop.sqlite'], { factoryFile: SHOP }],
  [['--factory', SHOP, FILE], { factoryFile: SHOP, startFile: FILE }],
  [[FILE, '--factory=shop.sqlite'], { factoryFile: SHOP, startFile: FILE }],
])('the desktop app takes %j', (args, given) => expect(givenIn(args, APP)).toEqual(given));
