import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../../core/factory/changes.ts';
import { guessMapping, unitInHeading } from '../../../core/formats/factory/headings.ts';
import { describeImport, planImport } from '../../../core/formats/factory/import.ts';
import { readSheets } from '../../../core/formats/factory/read.ts';
import { columnsOf } from '../../../core/tables/columns.ts';
import { gaugeMm } from '../../../core/tables/drill-sizes.ts';
import { draftRow, setCells } from '../../../core/tables/edits.ts';
import { machineWarnings } from '../../../core/tables/machine-processes.ts';
import { hole, plan, plate, pocket, stored } from '../../support/shop.ts';

const bare = { ...stored, tools: [], machines: [] };
const column = (table, field) => columnsOf(table).find((other) => other.field === field);

async function imported(table, text, { into = bare, set = {}, replace = false, skip = false } = {}) {
  const [sheet] = await readSheets('list.csv', strToU8(text));
  const mapping = guessMapping(sheet, { table });
  for (const [field, value] of Object.entries(set))
    mapping.fields[field] = { ...mapping.fields[field], value };
  const planned = planImport(into, [sheet], [mapping], replace, skip);
  const [{ problems, skipped, notes }] = planned.sheets;
  const rows = applyChanges(into, planned.changes)[table];
  return { rows, problems, skipped, notes: notes.join('\n'), summary: describeImport(planned) };
}

describe('a value that is set', () => {
  test('fills only what nothing in the row gives, and comes before a typical value', async () => {
    const { rows, notes } = await imported('tools', 'Tool\n1/4-20 tap\n10mm 4FL carbide endmill\nOdd one\n', {
      set: { kind: 'Reamer', diameterMm: '5.105', flutes: '7', grade: 'abrasive' },
    });
    expect(rows).toMatchObject([
      { kind: 'tap', diameterMm: 6.35, flutes: 7 },
      { kind: 'endmill', diameterMm: 10, flutes: 4, grade: 'carbide' },
      { kind: 'reamer', diameterMm: 5.105, flutes: 7, grade: 'abrasive' },
    ]);
    expect(notes).toContain('Diameter: the value that was set, for 1 tool.');
  });

  test('leaves what the factory holds, and fills what it lacks', async () => {
    const into = { ...bare, tools: [{ ...stored.tools[0], name: 'Old', reachMm: 77, holder: null }] };
    const { rows, notes } = await imported('tools', 'Tool\nOld\n6 mm drill\n', {
      into,
      set: { reachMm: '20', holder: 'ER20' },
    });
    expect(rows).toMatchObject([
      { reachMm: 77, holder: 'ER20' },
      { reachMm: 20, holder: 'ER20' },
    ]);
    expect(notes).toContain('Reach: kept as the factory has it');
  });

  test('is named once if it cannot be read, and is no row to skip', async () => {
    const { problems } = await imported('tools', 'Tool\n5 mm drill\n6 mm drill\n', {
      set: { reachMm: 'far' },
      skip: true,
    });
    expect(problems).toEqual(['the value set for Reach: "far" is not a number']);
  });
});

test.each([
  ['powerKw', 'HP', 'hp'],
  ['powerKw', 'Horsepower', 'hp'],
  ['powerKw', 'HP at spindle', 'hp'],
  ['travelXMm', 'Inches', 'in'],
  ['travelXMm', 'Min travel in X', undefined],
  ['setupMinutes', 'Hours', 'h'],
  ['positionSeconds', 'Min move', undefined],
  ['ratePerHour', '$/min', 'per min'],
])('the unit of %s under "%s" is %s', (field, heading, unit) => {
  expect(unitInHeading(column('machines', field), heading)).toBe(unit);
});

describe('machines', () => {
  const list =
    'Machine,Type,X travel (in),Z travel (in),HP,Shop rate ($/hr)\n' +
    'A,VMC,30,20,30,$85.00\nB,CNC Lathe,8,16,15,$75\nC,Band saw,,,2,$35\nD,Workbench,,,,\nE,CMM,,,,\n';

  test("a shop's list gives its own figures, and typical ones that are told", async () => {
    const { rows, notes } = await imported('machines', list);
    expect(rows.slice(0, 3)).toMatchObject([
      { kind: 'mill', powerKw: 22.371, ratePerHour: 85, travelXMm: 762, axes: 3 },
      { kind: 'lathe', travelYMm: 203.2, processes: expect.stringContaining('turn') },
      { kind: 'saw', maxRpm: 0, processes: 'saw cutoff' },
    ]);
    expect(notes).toMatch(/Processes, Axes, .*: assumed from the kind, for 5 machines/);
  });

  test('the planner uses them', async () => {
    const { rows: machines } = await imported('machines', list);
    const planned = plan([plate(), hole('h', [20, 20, 20]), pocket('p', [60, 30, 20])], {
      factory: { ...stored, machines },
    });
    expect(planned.parts[0].unplanned).toEqual([]);
    expect(planned.parts[0].operations.map(({ machine }) => machine)).toEqual(
      expect.arrayContaining(['A', 'C']),
    );
  });

  test.each([
    [{ name: 'A', kind: 'Horizontal machining centre' }, 'mill', 'contour', 'turn'],
    [{ name: 'Old knee mill', kind: 'Mill' }, 'mill', 'mill', 'contour'],
    [{ name: 'CNC knee mill' }, 'mill', 'contour', 'turn'],
    [{ name: 'A', kind: 'Mill-turn' }, 'lathe', 'turn', 'saw'],
    [{ name: 'By the mill', kind: 'Drill press' }, 'drill', 'tap', 'mill'],
    [{ name: 'A', kind: 'OD grinder' }, 'grinder', 'grind-outer', 'grind-flat'],
    [{ name: 'A', kind: 'Bench grinder' }, 'finishing', 'polish', 'grind'],
  ])('%j is a %s that can %s, but not %s', (texts, kind, can, cannot) => {
    const { row, faults } = draftRow(bare, 'machines', texts, 'mm');
    expect([row.kind, faults]).toEqual([kind, []]);
    expect(row.processes.split(' ')).toContain(can);
    expect(row.processes.split(' ')).not.toContain(cannot);
  });

  test.each([
    [
      'VMC',
      'Milling, drilling and tapping',
      'face mill chamfer contour spot drill counterbore countersink tap',
    ],
    ['Knee mill', 'milling / boring / reaming', 'face mill chamfer bore ream'],
    ['Lathe', 'facing; grooving; parting off', 'face groove cutoff'],
    ['Grinder', 'surface grinding, centerless grinding', 'grind grind-flat grind-centreless'],
    ['Grinder', 'grind-centreless', 'grind-centreless'],
    ['VMC', 'mill drill', 'mill drill'],
  ])('a %s that lists "%s" gets "%s"', (kind, processes, spelt) => {
    expect(draftRow(bare, 'machines', { name: 'A', kind, processes }, 'mm').row.processes).toBe(spelt);
  });

  test('one that the planner would pass over is named', async () => {
    const { rows, notes } = await imported(
      'machines',
      'Machine,Type,Processes\nA,Wire EDM,\nB,VMC,"dril, lasering"\nC,Special,turning\n',
    );
    expect(rows).toHaveLength(3);
    expect(notes).toMatch(
      /row 2: "A" has no process.*"dril".*did you mean "drill".*"lasering".*row 4: "C" lists "turn"/s,
    );
    expect(stored.machines.flatMap((machine) => machineWarnings(stored, machine))).toEqual([]);
  });

  test('processes that are emptied by hand stay empty', () => {
    const [{ row }] = setCells(
      stored,
      'machines',
      [stored.machines[1]],
      column('machines', 'processes'),
      '',
      'mm',
    );
    expect(row.processes).toBe('');
  });
});

describe('tools', () => {
  test('number drills shrink from #1 to #80, and letter drills grow from there', () => {
    const gauges = [
      ...Array.from({ length: 80 }, (_, i) => String(80 - i)),
      ...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split(''),
    ];
    const sizes = gauges.map(gaugeMm);
    expect(sizes.filter((size, i) => size > (sizes[i - 1] ?? 0))).toHaveLength(106);
    expect(['80', '29', '1', 'E', 'Z'].map(gaugeMm)).toEqual([0.3429, 3.4544, 5.7912, 6.35, 10.4902]);
  });

  test.each([
    ['A', 'Drill', '#7', { diameterMm: 5.1054 }],
    ['A', 'Drill', 'No. 29', { diameterMm: 3.4544 }],
    ['A', 'Reamer', 'F', { diameterMm: 6.5278 }],
    ['#7 drill', '', '7', { diameterMm: 5.1054 }],
    ['#7 jobber drill', '', '', { diameterMm: 5.1054 }],
    ['Letter F drill', '', '', { diameterMm: 6.5278 }],
    ['Tool #7 6 mm drill', '', '', { diameterMm: 6 }],
    ['A', 'Tap', '1/4-20', { diameterMm: 6.35, thread: '1/4-20 UNC' }],
    ['A', 'Tap', '#10-32', { diameterMm: 4.826, thread: '#10-32 UNF' }],
    ['M8x1 tap', '', 'M8', { diameterMm: 8, thread: 'M8x1' }],
    ['Left hand tap', '', 'M8', { diameterMm: 8, thread: null }],
    ['A', 'Drill', '1-1/4 in', { diameterMm: 31.75 }],
  ])('"%s", a "%s" of size "%s", imported or typed', async (name, kind, size, tool) => {
    const { rows } = await imported('tools', `Name,Type,Dia,Thread\n${name},${kind},${size},\n`);
    expect(rows).toMatchObject([tool]);
    expect(draftRow(bare, 'tools', { name, kind, diameterMm: size }, 'mm').row).toMatchObject(tool);
  });

  test.each([
    ['#3 centre drill', '#3', 'a twist drill or a reamer alone'],
    ['#4 taper pin reamer', '', 'it needs a value'],
    ['#7 drill 3 in long', '', 'it needs a value'],
    ['Drill', '#81', 'is not a drill size'],
    ['Tap drill', '1/4-20', 'the size of a tap alone'],
    ['M10 tap', 'M8', 'is not the size of the M10x1.5'],
    ['Drill', '2026-01-04', 'is a date'],
  ])('"%s" of size "%s" is refused', async (name, size, cause) => {
    expect((await imported('tools', `Name,Dia\n${name},${size}\n`)).problems.join()).toContain(cause);
  });

  test('a repeated description is told apart by its number, on every import', async () => {
    const list =
      'Tool #,Description,Material\n1,6 mm drill,HSS\n2,50 mm face mill,Insert\n9,6 mm drill,M42\n';
    const { rows } = await imported('tools', list);
    expect(rows.map(({ name, grade }) => [name, grade])).toEqual([
      ['T1 6 mm drill', 'hss'],
      ['50 mm face mill', 'carbide'],
      ['T9 6 mm drill', 'hss'],
    ]);
    expect((await imported('tools', list, { into: { ...bare, tools: rows } })).summary).toBe(
      'Nothing to change',
    );
  });
});

describe('skipping faulty rows', () => {
  const into = { ...bare, tools: ['B', 'Gone'].map((name, i) => ({ ...stored.tools[0], name, id: i + 1 })) };
  const list = (rows, options) =>
    imported('tools', `Name,Kind,Dia\n${rows}`, { into, skip: true, ...options });

  test('imports the rest, names each, and removes no row that a faulty one stands for', async () => {
    const { rows, skipped, summary } = await list('A,drill,6\nB,drill,six\n', { replace: true });
    expect(rows).toMatchObject([into.tools[0], { name: 'A', diameterMm: 6 }]);
    expect(skipped).toEqual(['row 3, Diameter: "six" is not a number']);
    expect(summary).toBe('Tools: 1 added, 1 removed; 1 faulty row skipped');
  });

  test.each([
    ['A,drill,0.25\nC,drill,six\n', false, 'look like inches'],
    ['C,drill,six\n', false, '"six" is not a number'],
    ['C,drill,six\n', true, 'every row is faulty'],
    ['A,drill,6\n,drill,six\n', true, 'row 3: a row without a name'],
  ])('does not get past %j', async (text, replace, cause) => {
    const { rows, problems } = await list(text, { replace });
    expect([rows, problems.join()]).toEqual([into.tools, expect.stringContaining(cause)]);
  });
});
