import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges, changesBetween, put, removal } from '../../../core/factory/changes.ts';
import { TABLE_NAMES } from '../../../core/factory/schema.ts';
import { columnsOf, headingOf } from '../../../core/tables/columns.ts';
import { draftRow, duplicateRows, reasonToKeep, removeRows, setCells } from '../../../core/tables/edits.ts';
import { listRows } from '../../../core/tables/listing.ts';
import { faultsOf } from '../../../core/tables/validation.ts';
import { stored } from '../../support/shop.ts';

const named = (table, name, factory = stored) => factory[table].find((row) => row.name === name);
const column = (table, field) => columnsOf(table).find((other) => other.field === field);
const set = (table, name, field, text, units = 'mm') =>
  setCells(stored, table, [named(table, name)], column(table, field), text, units);

test('every row of the starter shop could have been typed in', () => {
  expect(
    TABLE_NAMES.flatMap((table) => stored[table].flatMap((row) => faultsOf(stored, table, row))),
  ).toEqual([]);
  expect(columnsOf('machines').map((each) => headingOf(each, 'in'))).toEqual(
    expect.arrayContaining(['Travel X (in)', 'Max speed (rpm)', 'Rate (per h)', 'Tool change (min)']),
  );
});

test.each([
  ['travelXMm', '40"', 'mm', 1016],
  ['travelXMm', '1 1/2', 'in', 38.1],
  ['travelXMm', '1.2 m', 'in', 1200],
  ['travelXMm', '1.125', 'mm', 1.125],
  ['powerKw', '10 hp', 'mm', 7.457],
  ['setupMinutes', '1,5 h', 'mm', 90],
  ['toolChangeMinutes', '6 s', 'mm', 0.1],
  ['ratePerHour', '$95/hr', 'mm', 95],
  ['status', 'Out of service', 'mm', 'down'],
  ['processes', 'Drill, Ream;tap', 'mm', 'drill ream tap'],
  ['fixture', '', 'mm', ''],
])('%s takes %s', (field, text, units, value) => {
  expect(set('machines', 'Lathe', field, text, units)).toEqual([
    put('machines', { ...named('machines', 'Lathe'), [field]: value }),
  ]);
});

test.each([
  ['machines', 'Lathe', 'travelXMm', '0', '0 is not more than 0'],
  ['machines', 'Lathe', 'ratePerHour', '-1', '-1 is negative'],
  ['machines', 'Lathe', 'axes', '2.5', '2.5 is not a whole number'],
  ['machines', 'Lathe', 'travelXMm', '', 'it needs a value'],
  ['machines', 'Lathe', 'travelXMm', '5 kg', '"5 kg" is not a number in mm, in'],
  ['machines', 'Lathe', 'travelXMm', '1/4', '"1/4" has no unit'],
  ['machines', 'Lathe', 'travelXMm', '1,250', 'may be 1.25 or 1250'],
  ['machines', 'Lathe', 'name', 'cnc MILL', 'there is already a machine "cnc MILL"'],
  ['machines', 'Lathe', 'status', 'dwn', 'did you mean "down"?'],
  ['tools', 'Ø6 mm drill', 'reachMm', '', 'it needs a value'],
  ['tools', 'Ø6 mm drill', 'maxDiameterMm', '5', '5 mm is less than the diameter'],
  ['tools', 'Ø6 mm drill', 'thread', 'M6.3', 'is not a known thread'],
  ['stock', 'plate 6 mm', 'material', '6061-T5', 'did you mean "6061-T6"?'],
  ['settings', 'sawKerfMm', 'name', 'kerf', 'cannot be changed'],
])('%s: %s refuses a %s of "%s"', (table, name, field, text, cause) => {
  expect(() => set(table, name, field, text)).toThrow(cause);
});

test('a new name follows a material or a fixture wherever it is used', () => {
  const renamed = applyChanges(stored, set('materials', '304', 'name', '1.4301'));
  for (const table of ['stock', 'limits'])
    expect(renamed[table].map(({ material }) => material)).toEqual(
      stored[table].map(({ material }) => (material === '304' ? '1.4301' : material)),
    );
  expect(
    named('machines', 'Band saw', applyChanges(stored, set('fixtures', 'Saw vise', 'name', 'Clamp'))).fixture,
  ).toBe('Clamp');
});

test('a material takes its stock with it, but the last one and the settings stay', () => {
  const { stock } = applyChanges(stored, removeRows(stored, 'materials', [named('materials', 'Maple')]));
  expect(stock).toEqual(stored.stock.filter(({ material }) => material !== 'Maple'));
  expect(reasonToKeep(stored, 'materials', 1)).toBeUndefined();
  expect(reasonToKeep(stored, 'materials', stored.materials.length)).toContain('at least one');
  expect(reasonToKeep(stored, 'settings', 1)).toContain('needs every setting');
});

test('copies get names of their own, and a new row what its name implies', () => {
  const copy = (factory) =>
    applyChanges(factory, duplicateRows(factory, 'machines', [named('machines', 'Lathe')]));
  expect(
    copy(copy(stored))
      .machines.slice(-2)
      .map(({ name }) => name),
  ).toEqual(['Lathe (2)', 'Lathe (3)']);
  expect(
    draftRow(stored, 'tools', { name: '3/8" 4-flute carbide end mill', reachMm: '1' }, 'in'),
  ).toMatchObject({
    row: { kind: 'endmill', diameterMm: 9.525, reachMm: 25.4, flutes: 4, grade: 'carbide' },
    faults: [],
  });
  expect(draftRow(stored, 'tools', { name: 'M8 x 1 spiral tap' }, 'mm').row).toMatchObject({
    thread: 'M8x1',
    diameterMm: 8,
  });
  expect(draftRow(stored, 'tools', { name: 'ø6 MM drill' }, 'mm').faults).toEqual([
    { field: 'name', cause: expect.stringContaining('already') },
  ]);
});

test('the changes between two snapshots lead there and back, and are no more than were made', async () => {
  const step = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.boolean());
  await fc.assert(
    fc.property(fc.array(step), (steps) => {
      const changes = steps.map(([id, stays]) =>
        (stays ? put : removal)('machines', { ...stored.machines[0], id }),
      );
      const after = applyChanges(stored, changes);
      expect(changesBetween(stored, after).length).toBeLessThanOrEqual(changes.length);
      expect(applyChanges(stored, changesBetween(stored, after)).machines).toEqual(after.machines);
      expect(applyChanges(after, changesBetween(after, stored)).machines).toEqual(stored.machines);
      expect(after.tools).toBe(stored.tools);
    }),
  );
});

test('search takes words and comparisons, and sorting is natural with empty cells last', () => {
  const tools = [
    ['Ø10 mm drill', 10, null],
    ['Ø2.5 mm drill', 2.5, 'ER16'],
    ['ø2.25 mm Drill (a+b)', 2.25, 'er8'],
    ['1/4 in tap', 6.35, 'ER32'],
  ].map(([name, diameterMm, holder], i) => ({
    ...stored.tools[0],
    id: i + 1,
    name,
    diameterMm,
    holder,
    kind: i < 3 ? 'drill' : 'tap',
  }));
  const list = (query, sorting?, units = 'mm') =>
    listRows({ ...stored, tools }, 'tools', { query, sorting, units });
  expect(list('DRILL 2')).toEqual([2, 3]);
  expect([list('(a+b'), list('6.35'), list('kind=tap'), list('dia >= 2.5 dia<10')]).toEqual([
    [3],
    [4],
    [4],
    [2, 4],
  ]);
  expect(list('diameter=0.25', undefined, 'in')).toEqual([4]);
  expect(list('drill', { field: 'name', descending: false })).toEqual([3, 2, 1]);
  expect([false, true].map((descending) => list('', { field: 'holder', descending }))).toEqual([
    [3, 2, 4, 1],
    [4, 2, 3, 1],
  ]);
});
