/**
 * What the first release stored, which every later one must open whole. The files in fixtures/version-1 are never
 * edited or made again: a change that fails here needs a migration.
 */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { readDesign, writeDesign } from '../../core/design/file.ts';
import { commandLine } from '../support/cli.ts';
import { RESOURCES, VERSION_1 } from '../support/paths.ts';
import { FactoryFile } from '../../electron/host/factory-file.ts';

const { cde, put, scratch } = commandLine();
const stored = (name) => readFileSync(join(VERSION_1, name), 'utf8');
const VOLUMES = JSON.parse(stored('volumes.json'));

function copyOf(name, as = name) {
  copyFileSync(join(VERSION_1, name), scratch.file(as));
  return scratch.file(as);
}

function query(file, sql) {
  const database = new Database(file);
  const rows = database.prepare(sql).all();
  database.close();
  return rows;
}

const withCamelKeys = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([key, value]) => [
      key.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
      value,
    ]),
  );

test.each(Object.keys(VOLUMES))('%s keeps every value, and gives the same solids', (name) => {
  const { version: _mayRise, ...values } = JSON.parse(stored(name));
  expect(JSON.parse(writeDesign(readDesign(stored(name))))).toMatchObject(values);
  const { parts } = cde('check', join(VERSION_1, name), '--json').json;
  expect(parts.map(({ id }) => id)).toEqual(Object.keys(VOLUMES[name]));
  for (const { id, volume } of parts) expect(volume / VOLUMES[name][id]).toBeCloseTo(1, 2);
});

test.each(['factory.sqlite', 'factory-schema-1.sqlite'])(
  '%s keeps every row, and ends with the tables of a new one',
  (name) => {
    const [before, file, fresh] = [
      copyOf(name, `before-${name}`),
      copyOf(name, `opened-${name}`),
      scratch.file(`new-${name}`),
    ];
    const { factory } = new FactoryFile(RESOURCES, file).read();
    for (const table of 'machines tools materials stock fasteners fixtures cells processes limits settings'.split(
      ' ',
    )) {
      const rows = query(before, `SELECT * FROM ${table} ORDER BY id`).map(withCamelKeys);
      expect(rows.length).toBeGreaterThan(0);
      expect(factory[table].slice(0, rows.length)).toMatchObject(rows);
    }
    // This fails if a released step has been edited.
    new FactoryFile(RESOURCES, fresh).read();
    const schema = 'SELECT name, sql FROM sqlite_master ORDER BY name';
    expect(query(file, schema)).toEqual(query(fresh, schema));
  },
);

test('a stored factory plans a stored design, and gives back its released part', () => {
  const factory = ['--factory', copyOf('factory.sqlite', 'used.sqlite'), '--json'];
  const { sheets } = cde('plan', join(VERSION_1, 'design.cde'), ...factory).json;
  const { operations } = sheets.find(({ part }) => part === 'bracket');
  expect(operations.find(({ task }) => task === 'recess.mill')).toMatchObject({
    setupMinutes: 12,
    runMinutes: 2.5,
  });
  expect(operations.map(({ description }) => description)).toContain('Wash, 60 °C');

  const released = cde('variants', 'show', 'Motor bracket', '--out', 'released.cde', ...factory).json;
  expect(released).toMatchObject({ revision: 'B', note: 'Größe 2', quantity: 25 });
  expect(released.operations.map(({ task }) => task)).toContain('wash');
  expect(
    cde('check', 'released.cde', ...factory).json.parts[0].volume / VOLUMES['design.cde'].bracket,
  ).toBeCloseTo(1, 2);
});

test('files of a later version are refused, and left as they are', () => {
  const design = put('later.cde', stored('design.cde').replace('"version": 1', '"version": 999'));
  const factory = copyOf('factory.sqlite', 'later.sqlite');
  new Database(factory).exec('PRAGMA user_version = 999').close();
  const contents = () => [scratch.file(design), factory].map((file) => readFileSync(file, 'base64'));
  const before = contents();
  for (const args of [
    ['variants', 'reuse', design, '--out', design],
    ['factory', 'restore', join(VERSION_1, 'factory.sqlite'), '--factory', factory],
  ])
    expect(cde(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('a newer CDE Studio') });
  expect(contents()).toEqual(before);
});
