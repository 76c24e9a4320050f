import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { BRACKET, CORPUS, corpus, RESOURCES } from '../support/paths.ts';
import { pdfPages } from '../support/pdf.ts';

const { cde, put, scratch } = commandLine();
const changed = (from, to) => put('changed.cde', readFileSync(BRACKET, 'utf8').replace(from, to));

test('check gives volumes, features and findings, and makes the factory that it is told of', () => {
  const { status, json } = cde('check', BRACKET, '--json', '--factory', 'shop/own.sqlite');
  expect(status).toBe(0);
  expect(json.parts[0]).toMatchObject({ id: 'bracket', volume: expect.closeTo(179_040, -2) });
  expect(json.parts[0].features).toContainEqual({ id: 'cable', type: 'hole', diameter: 10 });
  expect(json.findings).toMatchObject([
    {
      rule: 'hole-near-edge',
      severity: 'warning',
      part: 'bracket',
      features: ['cable'],
      message: expect.any(String),
    },
  ]);
  expect(existsSync(scratch.file('shop/own.sqlite'))).toBe(true);
});

test('check is a gate at the chosen level, prices its fixes, and lets a dismissed finding through', () => {
  const { status, json } = cde('check', BRACKET, '--json', '--fail-on', 'warning', '--savings');
  expect(status).toBe(1);
  expect(json.findings[0]).toMatchObject({
    source: { table: 'limits', row: 'hole-near-edge any' },
    fixes: [{ label: 'Move it 4.5 mm', saving: { perProduct: expect.any(Number) } }],
  });
  const dismissed = [{ rule: 'hole-near-edge', part: 'bracket', features: ['cable'], reason: 'No load' }];
  const file = put('known.cde', JSON.stringify({ ...JSON.parse(readFileSync(BRACKET, 'utf8')), dismissed }));
  expect(cde('check', file, '--json', '--fail-on', 'warning')).toMatchObject({
    status: 0,
    json: { findings: [], dismissed: [{ dismissed: 'No load' }] },
  });
});

test('plan opens sets, takes further rules, and adds each study that is asked for', () => {
  const rules = put('spot.rules', 'condition SLENDER { COMPARE ( V0.diameter > 0 ) }');
  const studies = ['--verify', '--costs', '--trace', '--down', 'Knee mill', '--add-rules', rules];
  const { status, json } = cde('plan', `${RESOURCES}/examples/nut.sets`, '--json', ...studies);
  expect(status).toBe(0);
  expect(json.sheets[0].operations.map(({ task }) => task)).toContain('B.spot');
  expect(json.verified).toMatchObject([{ part: 'NUT', equalsDesign: true }]);
  expect(json.costs.curve[0].unitCost).toBeCloseTo(json.unitCost, 3);
  expect(json.trace.map(({ feature }) => feature)).toEqual(['C', 'B', 'A']);
  expect(json.difference.changes).toContainEqual(
    expect.objectContaining({ task: 'B.tap', before: 'Knee mill' }),
  );
});

test('an error-level finding and an incomplete plan exit 1, with their JSON', () => {
  expect(cde('check', changed('74.5', '78'), '--json')).toMatchObject({
    status: 1,
    json: { findings: expect.arrayContaining([expect.objectContaining({ severity: 'error' })]) },
  });
  expect(cde('plan', BRACKET, '--json', '--down', 'Band saw')).toMatchObject({
    status: 1,
    json: { complete: false, unplanned: [{ features: ['body'] }] },
  });
});

test('plan prints the route and writes it as PDF and CSV', async () => {
  const { status, json } = cde('plan', BRACKET, '--quantity', '5', '--out', 'Sheet.PDF', '--json');
  expect({ status, ...json }).toMatchObject({
    status: 0,
    complete: true,
    unplanned: [],
    sheets: [{ part: 'bracket', quantity: 5 }],
  });
  const { operations } = json.sheets[0];
  expect(Object.keys(operations[0])).toEqual(
    expect.arrayContaining([
      'number',
      'process',
      'description',
      'features',
      'machine',
      'tool',
      'setup',
      'setupMinutes',
      'runMinutes',
      'cost',
    ]),
  );
  const text = (await pdfPages(readFileSync(scratch.file('Sheet.PDF')))).join(' ');
  expect(operations.filter(({ tool }) => !text.includes(tool))).toEqual([]);
  cde('plan', BRACKET, '--out', 'sheet.csv');
  expect(readFileSync(scratch.file('sheet.csv'), 'utf8').trim().split('\r\n')).toHaveLength(
    operations.length + 1,
  );
});

test("count is exact, and falls with the designer's constraint", () => {
  const { json } = cde('count', BRACKET, '--json');
  // Between the first facing and deburring, chains of 4, 4, 2 and 1 tasks interleave.
  expect(json).toMatchObject({
    tasks: 15,
    exact: '34650',
    lower: '34650',
    upper: '34650',
    lnEstimate: expect.closeTo(Math.log(34650), 9),
    lnError: 0,
  });
  expect(
    cde('count', changed('"features"', '"constraints": ["dowel.spot < mount.drill"], "features"'), '--json')
      .json.exact,
  ).toBe('23100');
});

const GEARBOX = join(RESOURCES, 'examples', 'gearbox.cde');

test('export writes the assembly, or one part of it', () => {
  const objects = (...args) => {
    expect(cde('export', GEARBOX, '--out', 'Solid.OBJ', ...args).status).toBe(0);
    return readFileSync(scratch.file('Solid.OBJ'), 'utf8').match(/^o .*/gm);
  };
  expect(objects()).toHaveLength(8);
  expect(objects('--part', 'cover')).toEqual(['o cover']);
});

test('bom lists made and bought parts, and writes them as CSV', () => {
  const { json } = cde('bom', GEARBOX, '--json', '--out', 'bill.csv');
  expect(json.items.map(({ quantity, source }) => `${quantity} ${source}`)).toEqual([
    '1 made',
    '1 made',
    '2 stocked',
    '4 stocked',
  ]);
  expect(readFileSync(scratch.file('bill.csv'), 'utf8')).toContain('M6 × 16 socket head screw,4,stocked');
});

test.each([
  [
    () => ['export', GEARBOX, '--out', 'x.stl', '--part', 'covr'],
    'there is no part "covr"; did you mean "cover"?',
  ],
  [() => ['check', 'missing.cde'], 'missing.cde: cannot be read: there is no such file'],
  [() => ['check', changed('"mm",', '"mm"')], 'changed.cde:6:3: not valid JSON'],
  [
    () => ['plan', changed('6061-T6', '6061-T5')],
    'changed.cde:11:19: part "bracket", material: the factory has no material "6061-T5"; did you mean "6061-T6"?',
  ],
  [
    () => ['count', changed('120 - margin', '120 - margn')],
    /changed.cde:16:\d+: part "bracket", feature "mount", at: there is no parameter "margn"/,
  ],
  [() => ['plan', put('jobs.csv', 'Task,Predecessors')], 'jobs.csv: this is no design; "cde count"'],
  [() => ['plan', BRACKET, '--out', 'sheet.doc'], 'sheet.doc: the name of a route sheet ends in'],
  [() => ['plan', BRACKET, '--out', 'nowhere/sheet.csv'], 'nowhere/sheet.csv: cannot be written'],
  [() => ['plan', BRACKET, '--down', 'Laser'], 'the factory has no machine "Laser"'],
  [() => ['plan', BRACKET, '--quantity', '0'], 'whole number'],
  [
    () => ['plan', BRACKET, '--rules', put('bad.rules', '\nrul x {}')],
    'bad.rules:2:1: expected equation_form',
  ],
  [() => ['polish'], 'unknown command'],
])('bad input exits 2 with its place and cause, and no stack (%#)', (args, message) => {
  const { status, stdout, stderr } = cde(...args(), '--json');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.skipIf(!CORPUS)("the toy car's wheel is planned once, for four", () => {
  const { json } = cde('plan', corpus('cases', 'toy-car.cde'), '--json');
  expect(json.sheets.map(({ part, quantity }) => `${part} ${quantity}`)).toEqual([
    'body 1',
    'axle 2',
    'wheel 4',
    'assembly 1',
  ]);
  expect(json.complete).toBe(true);
});

test("a plan is for the design's own batch, and says on its sheet that a hole misses the part", async () => {
  const design = { ...JSON.parse(readFileSync(BRACKET, 'utf8')), quantity: 40 };
  design.parts[0].features.push({ id: 'stray', type: 'hole', at: [500, 0, 20], diameter: 6 });
  const file = put('batch.cde', JSON.stringify(design));
  expect(cde('plan', file, '--json', '--out', 'batch.pdf').json.sheets[0].quantity).toBe(40);
  expect((await pdfPages(readFileSync(scratch.file('batch.pdf'))))[0]).toContain('nothing is made for stray');
  expect(cde('plan', file, '--json', '--quantity', '2').json.sheets[0].quantity).toBe(2);
});
