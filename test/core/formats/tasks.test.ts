import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTaskFile } from '../../../core/formats/tasks/read.ts';
import { keepTasks, removeConstraint, renameTask } from '../../../core/formats/tasks/text-edits.ts';
import { readTasksText, writeTasksText } from '../../../core/formats/tasks/text.ts';
import { writeTasks } from '../../../core/formats/tasks/write.ts';
import { formatConstraint } from '../../../core/oracle/constraint-text.ts';
import { before, conjuncts } from '../../../core/oracle/constraints.ts';
import { layOut } from '../../../core/oracle/fresh-layout.ts';
import { pictureOf } from '../../../core/oracle/picture.ts';
import { formulas, SEED } from '../../support/orders.ts';
import { workbookOf } from '../../support/xlsx.ts';

const read = (format, content) =>
  readTaskFile(format, typeof content === 'string' ? Buffer.from(content) : content);
const gist = ({ tasks, constraints }) => [
  [...tasks].sort(),
  conjuncts(constraints).map(formatConstraint).sort(),
];

const SAMPLES = [
  ['in2', '4\n5\n1\n2\n9\n1,2\n1,3\n-1,-1\n'],
  ['in2', '5\r\n1\r\n2\r\n9\r\n1,2\r\n 1, 3\r\n-1,-1\r\n\x1a'],
  [
    'alb',
    '<number of tasks>\n4\n\n<cycle time>\n10\n<task times>\n1 5\n2 1\n3 2\n4 9\n<precedence relations>\n1,2\n1,3\n\n<end>',
  ],
  ['sop', 'NAME: x\nDIMENSION : 4\nEDGE_WEIGHT_SECTION\n4\n0 1 2 3\n-1 0 2 3\n-1 1 0 3\n1 1 1 0\nEOF'],
  [
    'dot',
    '// c\ndigraph G { rankdir=LR; node [shape=box]; 1 -> { 2 "3" } [color=red]; subgraph s { 4 [label="x"] } }',
  ],
  ['dot', 'digraph {\u00a01 ->\u00a0{ 2 3 } 4 }'],
  ['tasks', '# c\ntasks: 4,  # alone\n1 < 2 AND 3 > "1"\n'],
  ['csv', 'Task,Predecessors\n1,\n2,1\n3,1\n4,-\n'],
  [
    'csv',
    'Plan, May;;\n;;\nDuration;Immediate Predecessor(s);Activity ID\n1,5;;1\n;;\n2;1;2\n2;1FS+2 days;3\n3;none;4\n',
  ],
  ['csv', 'sep=|\n"task"|"depends on"\n1|\n2|1\n3|01\n4|\n'],
  ['csv', 'Task,Hours,After\n1,2,\n2,2,1\n3,2,1\n4,2,\nTotal,8,\n'],
  ['csv', 'Task,Successors\n1,2,3\n2,\n3,-\n4,\n'],
  ['csv', 'ID;Predecessors;Successors\n1;;2 3\n2;1;\n3;;\n4;;\n'],
  ['csv', 'Line 2\n\nBefore,After\n1,2\n1,3\n4,\n'],
  ['csv', 'To;From\n"2; 3";1\n2;\n-;4\n'],
  ['csv', 'From,To\nMay,June\n\nTask,After\n1,\n2,1\n3,1\n4,\n'],
  ['csv', '1,\n2,1\n3,1\n4,\n'],
  ['tsv', Buffer.from('\uFEFFTask\tAfter\r\n1\t\r\n2\t1\r\n3\t1\r\n4\t\r\n', 'utf16le')],
] as const;

test.each([
  ...SAMPLES,
  ['xlsx', workbookOf([['Notes']], [['Line 2'], [], ['Task', 'Predecessors'], [1], [2, 1], [3, '1'], [4]])],
])('the same graph reads alike as %s (%#)', async (format, content) =>
  expect(gist(await read(format, content))).toEqual([
    ['1', '2', '3', '4'],
    ['1 < 2', '1 < 3'],
  ]),
);

test('a first time that happens to count the others is still a time, if a pair names the last task', async () => {
  expect((await read('in2', '2\n7\n7\n1,3\n-1,-1')).tasks).toHaveLength(3);
});

test.each([
  'ID,Task Name,Predecessors\n1,saw,\n2,"drill, ream",1\n3,final check,"1,2"',
  'Task;Predecessors\nsaw;\ndrill, ream;Saw\nfinal check;saw, drill, ream',
  'Task,Predecessors\nsaw\n"drill, ream",saw\nfinal check,saw,"drill, ream"',
  'Task,Predecessor\nsaw,\n"drill, ream",saw\nfinal check,saw\nfinal check,"drill, ream"',
])('predecessors are found by id or by name, whatever the names hold (%#)', async (text) => {
  expect(gist(await read('csv', text))[1]).toEqual([
    '"drill, ream" < "final check"',
    'saw < "drill, ream"',
    'saw < "final check"',
  ]);
});

test('numbered pairs are not taken for tasks', async () => {
  expect(gist(await read('csv', 'No,Before,After\n1,1,2\n2,1,3'))[1]).toEqual(['1 < 2', '1 < 3']);
});

test('only a name that is repeated, or missing, is told apart by its id', async () => {
  const text = 'Op No,Operation,After\n10,saw,\n20,deburr,10\n30,drill,20\n40,deburr,30\n50,,40';
  expect((await read('csv', text)).tasks).toEqual(['saw', 'deburr (20)', 'drill', 'deburr (40)', '50']);
});

test.each(['Tool', 'Machine No', 'Machine No.', 'machine_id', 'Set-up #', 'Tool Number', 'Work Centre'])(
  'a column headed %s gives changeovers',
  async (heading) => {
    const text = `Task,${heading},Setup time,Predecessors\na,T1,5,\nb,T2,5,\nc,ｔ1.,6,`;
    expect((await read('csv', text)).groups).toEqual([
      { cost: 1, tasks: ['a', 'c'] },
      { cost: 1, tasks: ['b'] },
    ]);
  },
);

test.each([
  [
    'tasks',
    'a < b\nfinal check < c',
    'line 2:7: expected "<" or "<=" but found "check"; put a name with spaces in quotes',
  ],
  ['tasks', '(a < b or c < d', 'line 1:16: expected ")"'],
  ['tasks', 'a < "b', 'line 1:5: this quotation is not closed'],
  ['tasks', `${'('.repeat(9999)}a < b`, 'at most 64 open brackets'],
  ['tasks', '# nothing', 'there are no tasks'],
  ['in2', '1\n1\n1\n1,7\n', 'line 4: there is no task 7'],
  ['alb', '<number of tasks>\n99999999\n<precedence relations>', 'the limit is 10000'],
  ['sop', 'DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1 0', 'a matrix of 2 tasks needs 4 numbers, not 3'],
  ['dot', 'digraph {\n a -> }', 'line 2:7: not valid DOT: unexpected "}"'],
  ['dot', 'graph { a -- b }', 'no directions'],
  [
    'csv',
    'Task,Predecessors\ndrill,\ntap,dril',
    'row 3: the predecessor "dril" of "tap" is not a task; did you mean "drill"?',
  ],
  ['csv', 'Task,Predecessors\na,\nb,"a\nc,b', 'row 3: a quotation is not closed'],
  ['csv', 'Task,From,To\na,May,June', 'no row has the headings'],
  [
    'csv',
    'Task,Successors\nsaw,tap',
    'row 2: the successor "tap" of "saw" is not a task; every task needs a row',
  ],
  ['csv', 'Before,After\nsaw,drill\nDrill,tap', 'row 3: "Drill" is "drill" in row 2'],
  ['xlsx', 'Task,Predecessors', 'not an Excel workbook'],
])('bad %s is refused with its place and cause (%#)', async (format, text, message) => {
  await expect(read(format, text)).rejects.toThrow(message);
});

describe('exports', () => {
  const names = ['=1+1', 'a, b; c', 'say "x"', 'or', '<b>&', 'сверло', '# 3', 'back\\slash', 'none'];
  const problem = {
    tasks: names,
    constraints: names
      .slice(1)
      .flatMap((name, i) => [before(names[i], name), ...(i > 0 ? [before(names[0], name)] : [])]),
  };
  const picture = pictureOf(problem, [], 0);
  const write = (format) => writeTasks(format, problem, picture, () => layOut(picture));

  test.each(['tasks', 'csv', 'dot'])('%s reads back the same, whatever the names', async (format) => {
    expect(gist(await read(format, write(format)))).toEqual(gist(problem));
  });

  test('names stay text in CSV and SVG', () => {
    expect(String(Buffer.from(write('csv')))).toContain(`"'=1+1"`);
    expect(String(Buffer.from(write('svg')))).toContain('>&#60;b&#62;&#38;</text>');
  });

  test('any constraint is written so that it reads back the same', async () => {
    await fc.assert(
      fc.property(formulas(6), (random) => {
        expect(gist(readTasksText(writeTasksText(random)))).toEqual(gist(random));
      }),
      SEED,
    );
  });
});

describe('edits of the text', () => {
  const text = '# top\na<b<c  # why\n\nx < y or y < b\nchangeover 2: b, x\n';

  test.each([
    [
      renameTask(text, 'c', 'the end'),
      '# top\na < b and b < "the end"  # why\n\nx < y or y < b\nchangeover 2: b, x\n',
    ],
    [removeConstraint(text, before('a', 'b')), '# top\nb < c  # why\n\nx < y or y < b\nchangeover 2: b, x\n'],
    [keepTasks('changeover 2: x', ['x']), 'changeover 2: x\ntasks: x\n'],
  ])('keep comments and the other lines (%#)', (edited, expected) => expect(edited).toBe(expected));
});
