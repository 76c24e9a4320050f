import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';

const { cde, put, scratch } = commandLine();
const rows = (table, search, ...more) =>
  cde('factory', 'list', table, '--search', search, '--json', ...more).json.rows;

test('buying a longer drill changes the verdict, and restoring changes it back', () => {
  const features = [
    { id: 'body', type: 'box', size: [60, 60, 80] },
    { id: 'deep', type: 'hole', at: [30, 30, 80], diameter: 6, depth: 59 },
  ];
  const design = put(
    'deep.cde',
    JSON.stringify({ format: 'cde', version: 1, parts: [{ id: 'p', features }] }),
  );
  expect(cde('check', design)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('your longest 6 mm drill'),
  });
  expect(cde('factory', 'backup', 'before.sqlite').status).toBe(0);

  const list = put('new.csv', 'Tool;Diameter;Reach\nGun drill;6,0 mm;4"\n');
  expect(cde('factory', 'import', list, '--dry-run').stdout).toMatch(/Reach ← C "Reach".*101\.6.*a dry run/s);
  expect(rows('tools', 'gun drill')).toEqual([]);
  expect(cde('factory', 'import', list, '--json').json.tables).toEqual([
    { table: 'tools', added: 1, changed: 0, removed: 0 },
  ]);
  expect(cde('check', design).status).toBe(0);

  const { kept } = cde('factory', 'restore', 'before.sqlite', '--json').json;
  expect([cde('check', design).status, cde('check', design, '--factory', kept).status]).toEqual([1, 0]);
});

test('a faulty import names file, row and cause, says which option helps, and writes nothing', () => {
  const before = readFileSync(scratch.file('factory.sqlite'));
  const list = put('bad.csv', 'Name;Kind;Diameter\nGood;drill;6\nOdd;drill;3,175\n');
  expect(cde('factory', 'import', list, '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /bad.csv: row 3, Diameter: "3,175" may be.*Nothing was imported. Use --decimal/s,
    ),
  });
  expect(readFileSync(scratch.file('factory.sqlite')).equals(before)).toBe(true);
});

test('columns are mapped by heading or letter, in a factory of their own', () => {
  const list = put('odd.csv', 'Art.,Maß,L1\nskip me,0,0\nX-1,1/2,2\n');
  const options = [
    '--table',
    'tools',
    '--map',
    'name=A',
    '--map',
    'diameter=Maß',
    '--map',
    'reachMm=L1',
    '--set',
    'kind=Reamer',
    '--rows',
    '3-',
    '--units',
    'in',
  ];
  const { json } = cde(
    'factory',
    'import',
    list,
    ...options,
    '--replace',
    '--factory',
    'other.sqlite',
    '--json',
  );
  expect(rows('tools', '', '--factory', 'other.sqlite')).toMatchObject([
    { name: 'X-1', kind: 'reamer', diameterMm: 12.7, reachMm: 50.8 },
  ]);
  expect(rows('tools', '', '--factory', json.kept)).toEqual(rows('tools', ''));
});

test('--skip-faulty imports the sound rows, and lists the others', () => {
  const args = [
    'factory',
    'import',
    put('crib.csv', 'Name,Kind,Dia\nA,drill,#7\nB,drill,six\n'),
    '--factory',
    'crib.sqlite',
  ];
  expect(cde(...args).stderr).toContain('--skip-faulty imports the other rows');
  expect(cde(...args, '--skip-faulty', '--json').json).toMatchObject({
    tables: [{ table: 'tools', added: 1 }],
    skipped: ['row 3, Diameter: "six" is not a number'],
  });
});

test('a back-up replaces an earlier one, but no other file', () => {
  put('daily.sqlite', '');
  expect([1, 2].map(() => cde('factory', 'backup', 'daily.sqlite').status)).toEqual([0, 0]);
  const foreign = readFileSync(scratch.file('daily.sqlite')).fill(0, 68, 72);
  for (const [name, bytes] of Object.entries({ 'part.cde': Buffer.from('{}'), 'foreign.sqlite': foreign })) {
    expect(cde('factory', 'backup', put(name, bytes))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${name}: this file is not a factory`),
    });
    expect(readFileSync(scratch.file(name)).equals(bytes)).toBe(true);
  }
});

test('an exported workbook fills an empty factory, which commands then use', () => {
  const machines = rows('machines', '');
  expect(cde('factory', 'export', '--out', 'shop.xlsx').status).toBe(0);
  cde('factory', 'new', 'Annex', '--from', 'empty');
  expect(rows('machines', '')).toEqual([]);
  expect(cde('factory', 'import', 'shop.xlsx').status).toBe(0);
  expect(rows('machines', '')).toEqual(machines);
  cde('factory', 'use', 'my shop');
  expect(cde('factory', 'list', '--json').json.factories).toMatchObject([
    { name: 'My shop', current: true },
    { name: 'Annex', current: false },
  ]);
});

test.each([
  [['export', 'all.csv'], 'a CSV file holds one table'],
  [['export', 'all.pdf'], 'ends in .xlsx or .csv'],
  [['list', 'widgets'], 'there is no table "widgets"'],
  [['import', 'new.csv', '--map', 'diamter=B'], '--map: tools have no field "diamter"'],
  [['import', 'missing.csv'], 'missing.csv: cannot be read'],
  [['backup', 'factory.sqlite'], 'this is a factory in use'],
  [['restore', 'new.csv'], 'new.csv: this is not a SQLite database'],
])('factory %j is refused', (args, cause) => {
  expect(cde('factory', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
