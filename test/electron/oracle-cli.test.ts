import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { randomGraph } from '../support/orders.ts';
import { BRACKET } from '../support/paths.ts';
import { workbookOf } from '../support/xlsx.ts';

const { cde, put, scratch } = commandLine();

test('count lists, draws, shares and traces', () => {
  const file = put('n.TASKS', 'a < c\na < d\nb < d');
  const { status, json } = cde(
    'count',
    file,
    '--json',
    '--list',
    '2',
    '--sample',
    '1',
    '--share',
    'a < b',
    '--trace',
  );
  expect({ status, ...json }).toMatchObject({
    status: 0,
    exact: '5',
    ms: expect.any(Number),
    orders: { length: 2 },
    samples: [{ uniform: true }],
    share: { share: expect.closeTo(0.6, 9), orders: '3' },
    trace: [{ kind: 'N', orders: '5' }],
  });
});

test('past its budget, count gives bounds and no exact figure', () => {
  const file = put(
    'wide.tasks',
    randomGraph(300, 4, 1)
      .edges.map((edge) => edge.join(' < '))
      .join('\n'),
  );
  const { status, json } = cde('count', file, '--json', '--seconds', '0');
  expect([
    status,
    json.exact,
    json.method,
    BigInt(json.lower) < BigInt(json.upper),
    json.lnError > 0,
  ]).toEqual([0, null, 'bounds', true, true]);
});

test('with no time, a share and a sample say what they lack', () => {
  const lines = randomGraph(300, 4, 1).edges.map((edge) => edge.join('->'));
  const file = put('rushed.tasks', lines.join(';\n'));
  expect(cde('count', file, '--seconds', '0', '--share', '5 < 9', '--sample', '9')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('5 < 9 in an unknown share of the orders'),
    stderr: expect.stringContaining('only 1 of 9 orders were drawn'),
  });
});

test.each(['count', 'sequence'])('%s names a cycle task by task, and exits 1', (command) => {
  const { status, json, stderr } = cde(
    command,
    put('loop.tasks', 'saw < drill < ream\nream < saw'),
    '--json',
  );
  expect([status, json.cycle]).toEqual([1, ['saw', 'drill', 'ream', 'saw']]);
  expect(stderr).toContain('saw < drill < ream < saw');
});

test("sequence gives a path's cost, with no return leg", () => {
  const file = put('three.sop', 'DIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 9\n-1 0 2\n-1 1 0\nEOF');
  expect(cde('sequence', file, '--json', '--best', '2').json).toMatchObject({
    order: ['1', '2', '3'],
    cost: 3,
    optimal: true,
    ranked: [{ cost: 3 }, { cost: 10 }],
  });
});

test("a design's cheapest order is its route", () => {
  const route = cde('plan', BRACKET, '--json').json.sheets[0].operations.map(({ task }) => task);
  expect(cde('sequence', BRACKET, '--json').json).toMatchObject({ order: route, optimal: true });
});

test.each(['tasks', 'csv', 'dot'])("a design's tasks keep their count through a .%s file", (format) => {
  expect(cde('export', BRACKET, '--out', `out.${format}`).status).toBe(0);
  expect(cde('count', `out.${format}`, '--json').json.exact).toBe('34650');
});

test('what was assumed of a spreadsheet goes to standard error, beside the JSON', () => {
  const file = put('phases.csv', 'WBS,Task,Days,After\n1,make,,\n1.1,saw,1,\n1.2,drill,1,\n2,pack,1,1');
  const { json, stderr } = cde('count', file, '--json');
  expect(json).toMatchObject({ tasks: 3, exact: '2' });
  expect(stderr).toMatch(
    /^cde: phases.csv: Summaries .*"make".\ncde: phases.csv: Columns not used: "Days".\n$/,
  );
});

test.each([
  ['same.csv', 'Task,Days,After\nsaw,1,\ndrill,2,saw'],
  ['same.stl', 'solid a\nendsolid a'],
])('an export does not replace %s, which it reads', (name, text) => {
  expect(cde('export', put(name, text), '--out', scratch.file(name))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('this is the file being read'),
  });
  expect(readFileSync(scratch.file(name), 'utf8')).toBe(text);
});

test('a workbook is read, and drawn as SVG', () => {
  cde(
    'export',
    put('book.xlsx', workbookOf([['Task', 'After'], ['saw'], ['drill', 'saw']])),
    '--out',
    'book.svg',
  );
  expect(readFileSync(scratch.file('book.svg'), 'utf8')).toMatch(/^<svg.*>saw<.*>drill</s);
});

test.each([
  [() => ['count', put('bad.tasks', 'a < b\nc d')], 'bad.tasks:2:3: expected'],
  [() => ['count', put('notes.txt', 'a < b')], 'notes.txt: the name of a design or a task file ends in'],
  [
    () => ['count', put('ors.tasks', Array.from({ length: 30 }, (_, i) => `a${i} <= b${i}`).join('\n'))],
    'ors.tasks: the "or" and "<=" constraints give too many',
  ],
  [() => ['export', put('or.tasks', 'a < b or c < d'), '--out', 'or.dot'], 'choose it with --graph'],
])('bad input exits 2 (%#)', (args, message) =>
  expect(cde(...args())).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);
