/** Programs that were written against the first release keep working. Add to the fixture; take nothing out of it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CALLS } from '../../core/host/contract.ts';
import { commandLine } from '../support/cli.ts';
import { VERSION_1 } from '../support/paths.ts';
import { argumentsOf, flagsOf, shapeOf } from './commands.ts';

const { cde, scratch } = commandLine();
const released = JSON.parse(readFileSync(join(VERSION_1, 'commands.json'), 'utf8'));
const lacking = (wanted, found: string[] = []) => wanted.filter((item) => !found.includes(item));

test('every command keeps its flags', () => {
  const flags = flagsOf(cde);
  for (const [command, wanted] of Object.entries(released.flags))
    expect([command, lacking(wanted, flags[command])]).toEqual([command, []]);
});

test.each(Object.entries(released.json))('cde %s keeps its JSON', (line, wanted) =>
  expect(lacking(wanted, shapeOf(cde(...argumentsOf(line), '--json').json))).toEqual([]),
);

test.each(Object.entries(released.headings))('cde %s keeps its columns', (line, wanted) => {
  cde(...argumentsOf(line));
  expect(readFileSync(scratch.file(line.split(' ').at(-1)), 'utf8').slice(0, wanted.length)).toBe(wanted);
});

test('the server keeps its routes', () => expect(lacking(released.routes, Object.keys(CALLS))).toEqual([]));
