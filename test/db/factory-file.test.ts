import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { applyChanges, changesBetween, put, removal } from '../../core/factory/changes.ts';
import { columnsOf } from '../../core/tables/columns.ts';
import { removeRows, setCells } from '../../core/tables/edits.ts';
import { Factories } from '../../electron/host/factories.ts';
import { FactoryFile } from '../../electron/host/factory-file.ts';
import { RESOURCES, scratchFolder } from '../support/paths.ts';

let scratch, file, factory, stamps;
beforeEach(() => {
  scratch = scratchFolder();
  file = new FactoryFile(RESOURCES, scratch.file('factory.sqlite'));
  ({ factory, stamps } = file.read());
});
afterEach(() => scratch.remove());

const sql = (text) => void new Database(file.path).exec(text).close();
const rate = (ratePerHour) => [put('machines', { ...factory.machines[0], ratePerHour })];
const rateIn = (other) => other.read().factory.machines[0].ratePerHour;
const factories = () => new Factories(RESOURCES, scratch.folder);

test('the file follows edits and their undoing, row for row', () => {
  const [steel, name] = [factory.materials[1], columnsOf('materials')[0]];
  for (const changes of [
    setCells(factory, 'materials', [steel], name, 'S235', 'mm'),
    removeRows(factory, 'materials', [steel]),
  ]) {
    const after = applyChanges(factory, changes);
    stamps = file.change(changes, stamps);
    expect(file.read()).toEqual({ factory: after, stamps });
    stamps = file.change(changesBetween(after, factory), stamps);
    expect(file.read().factory).toEqual(factory);
  }
});

test('changes are all or nothing', () => {
  expect(() => file.change([...rate(1), put('tools', { ...factory.tools[0], id: 9999 })], stamps)).toThrow(
    'UNIQUE',
  );
  expect(() => file.change([...rate(1), removal('materials', factory.materials[0])], stamps)).toThrow(
    'FOREIGN KEY',
  );
  expect(file.read()).toEqual({ factory, stamps });
});

test("another program's change is noticed, sent alone, and never written over", () => {
  sql('UPDATE machines SET rate_per_hour = 7');
  const { factory: news } = file.read(stamps);
  expect([news.machines[0].ratePerHour, news.tools]).toEqual([7, []]);
  expect(() => file.change(rate(1), stamps)).toThrow('another program has just changed the machines');
  const later = file.change([removal('tools', factory.tools[0])], stamps);
  expect(file.read(later).factory).toEqual(news);
});

test('a process that is killed in the middle of a write loses nothing that was committed', () => {
  const { size } = statSync(file.path);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, 'killed-writer.ts'), file.path]);
  expect(status).not.toBe(0);
  expect([existsSync(`${file.path}-journal`), statSync(file.path).size > size]).toEqual([true, true]);
  expect(file.read().factory).toEqual(applyChanges(factory, rate(123)));
  expect(file.use((database) => database.pragma('integrity_check', { simple: true }))).toBe('ok');
});

function scribble() {
  const database = new Database(file.path);
  const page = database
    .prepare("SELECT rootpage FROM sqlite_master WHERE name LIKE 'sqlite_autoindex_tools%'")
    .pluck()
    .get();
  database.close();
  writeFileSync(
    file.path,
    readFileSync(file.path).fill(0xab, (Number(page) - 1) * 4096, Number(page) * 4096),
  );
}

const DAMAGE: [string, () => void][] = [
  ['the database is damaged', () => truncateSync(file.path, 20_000)],
  ['the database is damaged', scribble],
  ['no such table: tools', () => sql('DROP TABLE tools')],
  ['not a SQLite database', () => writeFileSync(file.path, 'not what it was'.repeat(99))],
];

test.each(DAMAGE)('"%s": refused untouched, and kept when a back-up replaces it', (cause, damage) => {
  const backUp = file.backUp();
  damage();
  const damaged = readFileSync(file.path);
  expect(() => file.read()).toThrow(cause);
  expect(readFileSync(file.path).equals(damaged)).toBe(true);
  expect(() =>
    new FactoryFile(RESOURCES, scratch.file('b.sqlite')).restore('x.sqlite', damaged, scratch.folder),
  ).toThrow(new RegExp(`^x.sqlite: .*${cause}`));
  expect(existsSync(scratch.file('b.sqlite'))).toBe(false);
  expect(readFileSync(file.restore('good.sqlite', backUp, scratch.folder)).equals(damaged)).toBe(true);
  expect(file.read().factory).toEqual(factory);
});

test.each([
  ['has the database locked', () => new Database(file.path).exec('BEGIN IMMEDIATE')],
  ['is read-only', () => chmodSync(file.path, 0o444)],
  ['a newer CDE Studio', () => sql('PRAGMA user_version = 99')],
])('"%s": neither changed nor replaced', (cause, obstruct) => {
  const backUp = file.backUp();
  const obstacle = obstruct();
  const { mtimeMs, ino } = statSync(file.path);
  expect(() => file.change(rate(1), stamps)).toThrow(cause);
  expect(() => file.restore('b.sqlite', backUp, scratch.folder)).toThrow(cause);
  expect(statSync(file.path)).toMatchObject({ mtimeMs, ino });
  obstacle?.close();
});

test('a read-only factory can be read, backed up and copied', () => {
  chmodSync(file.path, 0o444);
  const all = factories();
  all.create('Mine', 'copy');
  all.current().change(rate(1), all.current().read().stamps);
  expect([rateIn(file), rateIn(all.current())]).toEqual([factory.machines[0].ratePerHour, 1]);
});

test('restoring keeps what it replaces', () => {
  const backUp = file.backUp();
  file.change(rate(1), stamps);
  const kept = file.restore('b.sqlite', backUp, scratch.folder);
  expect([file.read().factory, rateIn(new FactoryFile(RESOURCES, kept))]).toEqual([factory, 1]);
  expect(() => file.restore('b.sqlite', new Uint8Array(), scratch.folder)).toThrow(
    'b.sqlite: this file is empty',
  );
});

test('factories are made, chosen, renamed and removed, and a running window keeps its own', () => {
  const window = factories();
  expect(window.currentName()).toBe('My shop');
  factories().create('Halle Süd', 'empty');
  expect(factories().current().read().factory).toMatchObject({
    machines: [],
    tools: [],
    limits: factory.limits,
  });
  expect(window.currentName()).toBe('My shop');
  factories().rename('halle süd', 'Annex');
  expect([
    factories()
      .list()
      .map(({ name }) => name),
    factories().currentName(),
  ]).toEqual([['My shop', 'Annex'], 'Annex']);
  for (const name of ['../up', 'a/b', 'NUL', 'dot.', ''])
    expect(() => factories().create(name, 'starter')).toThrow('cannot be the name');
  expect(() => factories().create('ANNEX', 'starter')).toThrow('already');
  expect(() => factories().choose('Anex')).toThrow('did you mean "Annex"?');
  expect(existsSync(factories().remove('Annex'))).toBe(true);
  expect(factories().currentName()).toBe('My shop');
});

test('a shared file that has gone is not made anew', () => {
  const shared = scratch.file('on the server.db');
  writeFileSync(shared, file.backUp());
  factories().link(shared);
  expect(factories().currentName()).toBe('on the server');
  rmSync(shared);
  expect(() => factories().current()).toThrow('no longer there');
  expect(existsSync(shared)).toBe(false);
});
