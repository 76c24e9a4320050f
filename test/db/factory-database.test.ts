import { readFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { factorySchema } from '../../core/factory/schema.ts';
import { withFactory } from '../../db/factory-database.ts';
import { readFactory } from '../../db/factory-repository.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { starterFactory } from '../../electron/host/library.ts';
import { RESOURCES, scratchFolder } from '../support/paths.ts';

const starter = starterFactory(RESOURCES);
let scratch, file;
beforeEach(() => {
  scratch = scratchFolder();
  file = scratch.file('factory.sqlite');
});
afterEach(() => scratch.remove());

const loadFactory = (path, shop, migrations = MIGRATIONS) =>
  factorySchema.parse(withFactory(path, shop, readFactory, migrations).factory);
const load = (shop = starter) => loadFactory(file, () => shop);
const sql = (text) => void new Database(file).exec(text).close();

test('a new factory holds the starter shop', () => {
  expect(load()).toEqual(starter);
  expect(starter.materials.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['6061-T6', '1018', '304', 'C360', 'Delrin', 'Maple']),
  );
});

test("the user's rows are never seeded over", () => {
  load();
  sql("DELETE FROM tools; UPDATE machines SET rate_per_hour = 1 WHERE name = 'Lathe'");
  expect(load()).toMatchObject({
    tools: [],
    machines: expect.arrayContaining([expect.objectContaining({ name: 'Lathe', ratePerHour: 1 })]),
  });
});

test('text stays text', () => {
  const machines = [{ ...starter.machines[0], name: "x'); DROP TABLE tools; --" }];
  expect(load({ ...starter, machines })).toEqual({ ...starter, machines });
});

test('a creation that fails leaves nothing half made', () => {
  expect(() => load({ ...starter, tools: [starter.tools[0], starter.tools[0]] })).toThrow('UNIQUE');
  expect(load()).toEqual(starter);
});

test.each([
  ['not a SQLite database', () => writeFileSync(file, 'a shopping list, of some length'.repeat(9))],
  ['not a CDE Studio factory', () => sql('CREATE TABLE recipes (name)')],
  ['a pre-release CDE Studio', () => load() && sql('PRAGMA application_id = 0x43444546')],
  ['a newer CDE Studio made this factory', () => load() && sql('PRAGMA user_version = 99')],
  ['table tools, id 3, diameter_mm', () => load() && sql('UPDATE tools SET diameter_mm = -1 WHERE id = 3')],
])('"%s" is refused untouched', (message, prepare) => {
  prepare();
  const before = readFileSync(file);
  expect(() => load()).toThrow(new RegExp(`factory.sqlite: .*${message}`));
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("an upgrade runs only the later steps, and keeps the user's rows", () => {
  load();
  sql('UPDATE machines SET rate_per_hour = 1; DELETE FROM fasteners');
  const later = [...MIGRATIONS, { sql: 'ALTER TABLE machines ADD COLUMN maker TEXT', fills: [] }];
  const machines = starter.machines.map((machine) => ({ ...machine, ratePerHour: 1 }));
  expect(loadFactory(file, () => starter, later)).toEqual({ ...starter, machines, fasteners: [] });
  expect(() => sql('SELECT maker FROM machines')).not.toThrow();
  expect(() => load()).toThrow('a newer CDE Studio');
});

test('an upgrade that fails changes nothing', () => {
  load();
  const later = [...MIGRATIONS, { sql: 'DELETE FROM tools; SELECT nothing_of_the_kind', fills: [] }];
  expect(() => loadFactory(file, () => starter, later)).toThrow('nothing_of_the_kind');
  expect(load()).toEqual(starter);
});
