import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { BRACKET, RESOURCES } from '../support/paths.ts';

const { cde, put, scratch } = commandLine();
const GEARBOX = join(RESOURCES, 'examples', 'gearbox.cde');
const names = (...words) => cde('variants', 'search', ...words, '--json').json.parts.map(({ name }) => name);
const machines = (...args) =>
  cde('plan', ...args, '--json').json.sheets[0].operations.map(({ machine }) => machine);

test('a released part is found by its code, pointed out, and followed', () => {
  const name = "x'); DROP TABLE tools; --";
  expect(
    cde('variants', 'release', BRACKET, '--quantity', '500', '--name', name, '--note', 'proven').status,
  ).toBe(0);
  cde('variants', 'release', join(RESOURCES, 'examples', 'flange.cde'));
  expect([names('6?04*'), names('[0-2]*', '1018'), names('prov*n')]).toEqual([[name], ['Flange'], [name]]);

  const design = JSON.parse(readFileSync(BRACKET, 'utf8'));
  design.parts[0].features.find(({ id }) => id === 'recess').depth = 6;
  const variant = put('variant.cde', JSON.stringify(design));
  expect(cde('variants', 'similar', variant, '--json').json.parts).toMatchObject([
    { code: '60045-3413', similar: [{ name }] },
  ]);

  const theirs = cde('variants', 'show', name, '--json').json.operations.map(({ machine }) => machine);
  expect(new Set(machines(variant))).not.toEqual(new Set(theirs));
  expect(cde('variants', 'reuse', variant, '--out', 'pinned.cde').status).toBe(0);
  expect(new Set(machines('pinned.cde'))).toEqual(new Set(theirs));
});

test('a release is all or nothing, replaces only on request, and is in a back-up', () => {
  cde('variants', 'release', GEARBOX, '--part', 'cover');
  expect(cde('variants', 'release', GEARBOX)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cover, rev. A is already released'),
  });
  expect(names('housing')).toEqual([]);
  expect(cde('variants', 'release', GEARBOX, '--replace').status).toBe(0);
  cde('factory', 'backup', 'b.sqlite');
  cde('variants', 'remove', 'cover', '--revision', 'a');
  expect([names('cover'), names('cover', '--factory', 'b.sqlite')]).toEqual([[], ['Cover']]);
});

test('one damaged row does not keep the others from use', () => {
  new Database(scratch.file('factory.sqlite'))
    .exec("UPDATE released_parts SET summary = '{' WHERE name = 'Housing'")
    .close();
  expect(cde('variants', 'search')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Flange'),
    stderr: expect.stringContaining('Housing, rev. A is damaged'),
  });
});

test.each([
  [['show', 'Flang'], 'did you mean "Flange"?'],
  [['show', 'Flange', '--revision', 'Z'], 'it has A'],
  [['reuse', GEARBOX], 'say with --part'],
  [['reuse', join(RESOURCES, 'examples', 'stepped-shaft.cde')], 'no released part is like shaft'],
  [['release', BRACKET, '--revision', ' '], 'needs a name and a revision'],
])('variants is refused (%#)', (args, cause) => {
  expect(cde('variants', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
