/** Spreadsheets of tasks as schedulers and people write them. */
import { describe, expect, test } from 'vitest';
import { readTaskFile } from '../../../core/formats/tasks/read.ts';
import { range } from '../../../core/maths/collections.ts';

/** Rows are parted by " / ". */
async function read(text) {
  const { tasks, constraints, groups, notes } = await readTaskFile(
    'csv',
    Buffer.from(text.replaceAll(' / ', '\n')),
  );
  const arrows = constraints.map(({ from, to }) => `${from}<${to}`).sort();
  return { tasks: tasks.join(' '), arrows: arrows.join(' '), groups, notes: notes.join(' ') };
}

describe('layouts', () => {
  test.each([
    [
      'ID,Unique_ID,Task_Name,Unique_ID_Predecessors,Predecessors / 1,3,a,, / 2,1,b,3,1 / 3,2,c,1,2',
      'not used: "Unique_ID" and "Unique_ID_Predecessors"',
    ],
    ['ID,Unique ID,Name,Unique ID Predecessors / 1,3,a, / 2,1,b,3 / 3,2,c,1', 'not used: "ID".'],
    [
      'Unique ID,Name,Predecessors,Unique ID Predecessors / 3,a,, / 1,b,1,3 / 2,c,2,1',
      'not used: "Predecessors".',
    ],
    ['ID,WBS,Name,WBS Predecessors / 1,3,a, / 2,1,b,3 / 3,2,c,1', 'not used: "ID".'],
    [
      'ID,Task,Predecessor ID,Predecessor Name,Predecessor Lag / 1,a,,, / 2,b,1,a,3 / 3,c,2,b,1',
      'and "Predecessor Lag"',
    ],
    ['WBS,Task,Days,Depends on / 1.1,a,1, / 1.2,b,2,1.1 / 1.10,c,2,1.2', 'not used: "Days".'],
    ['WBS,Description,Depends on / 1.1,a, / 1.2,b,1.1SS / 1.10,c,1.2', 'SS and FF'],
    [
      'Description:,Work after May / Description,Days,Predecessors / a,1, / b,1,a / c,1,b',
      'not used: "Days".',
    ],
    ['Description,Days,Predecessors,Successors / a,1,,b / b,1,a,c / c,1,b,', 'not used: "Days".'],
    ['Before,After,Description / a,b,burrs / b,c,heat', 'not used: "Description".'],
    ['Task,Predecessors / a, / b,1 / c,2FS+2d', 'row numbers, with row 2 as 1. This is a guess'],
    ['Task,Predecessors / a, / b,2 / c,3', "the sheet's own row numbers. This is a guess"],
    ['Item,Task,Predecessors / 2,a, / 1,b,2 / 3,c,1', 'the values in column "Item". This is a guess'],
    [
      'ID,Task,After / ,PHASE 1, / 1,a, / 2,b,1 / PHASE 2,, / 3,c,2 / 4,,',
      '"PHASE 1" (row 2), "PHASE 2" (row 5) and "4" (row 7)',
    ],
    ['ID,Task,After / ,PHASE 1, / 1,a, / 2,b,a / 3,c,b', 'Left out as headings'],
    ['Nr.;Vorgangsname;Vorgänger / 1;a; / 2;b;1EA+1,5 Tage / 3;c;2AA', 'Lags are not used: row 3.'],
    ['ID,Task,After / 1,a, / 2,b,1SS+1d / 3,c,2 FF', 'one at a time: rows 3 and 4.'],
    ['ID,Task,After / 1,a, / 1.1,b,1 / 2,c,1.1', 'If "ID" holds outline numbers'],
    ['WBS,Task,After / 1,a, / 1,b,a / 1.1,c,b', 'not as summaries: rows 2 and 3.'],
  ])('%s', async (text, note) => {
    expect(await read(text)).toMatchObject({
      tasks: 'a b c',
      arrows: 'a<b b<c',
      notes: expect.stringContaining(note),
    });
  });

  test('a plain table needs no notes', async () => {
    expect(await read('Task,Tool,After / a,T1, / b,T2,a')).toMatchObject({ arrows: 'a<b', notes: '' });
  });

  test('with no ids, what may be a heading stays a task, and is pointed out', async () => {
    expect(await read('Task,Days,After / Build,, / a,1, / b,1,a')).toMatchObject({
      tasks: 'Build a b',
      notes: expect.stringContaining('delete any that is a heading: "Build" (row 2)'),
    });
  });
});

test.each([
  ['10-30', 'a<d b<d c<d'],
  ['20 to 30', 'b<d c<d'],
  ['"10..20FS+1d,30"', 'a<d b<d c<d'],
  ['"10FS+2d,30"', 'a<d c<d'],
  ['"10FS+2,30SS"', 'a<d c<d'],
  ['"10FS-50%;20FF + 2 days"', 'a<d b<d'],
])('the predecessors %s are all read', async (cell, arrows) => {
  expect((await read(`ID,Task,After / 10,a, / 20,b, / 30,c, / 40,d,${cell}`)).arrows).toBe(arrows);
});

test.each([
  ['ID,Task,After / 1,a, / 2,b, / 3,c,1 / 3,c,2', /^$/],
  ['ID,Task,After / 1,a, / 2,b, / 3,c,1 / 3,,2', /^$/],
  ['No,Task,After / 1,a, / 2,b, / 3,c,a / 4,c,b', /one task, .*: "c" \(rows 4 and 5/],
  ['Task,After,Description / a,, / b,, / c,a,burrs / c,b,heat', 'one task, though its rows differ'],
])('a task may have a row for each link: %s', async (text, note) => {
  expect(await read(text)).toMatchObject({
    tasks: 'a b c',
    arrows: 'a<c b<c',
    notes: expect.stringMatching(note),
  });
});

describe('summaries', () => {
  test.each([
    'ID,Name,Outline Level,After / 1,a,1, / 2,S,1,1 / 3,b,2, / 4,T,2, / 5,c,3, / 6,d,1,2',
    'ID,Name,Outline Level,Successors / 0,Job,0, / 1,a,1,2SS / 2,S,1,6FF / 3,b,2, / 4,T,2, / 5,c,3, / 6,d,1,',
    'ID,Outline Number,Name,After / 1,1,a, / 2,2,S,1 / 3,2.1,b, / 4,2.2,T, / 5,2.2.1,c, / 6,20,d,2',
    'WBS,Task,After / 1.0,a, / 2.0,S,1.0 / 2.1,b, / 2.10.1,c, / 3.0,d,2.0',
    'Task,Predecessors / a, / S,1 /    b, /    Phase T, /       c, / d,2',
  ])('pass their links to their subtasks: %s', async (text) => {
    const { tasks, arrows, notes } = await read(text);
    expect([tasks, arrows]).toEqual(['a b c d', 'a<b a<c b<d c<d']);
    expect(notes).toMatch(/Summaries are not tasks.*"S"/);
    expect(notes).not.toContain('Read as tasks');
  });

  test('are in no changeover, and leave their names free', async () => {
    expect(
      await read('ID,Task,WBS,Tool,After / 1,weld,1,T1, / 2,tack,1.1,T1, / 3,weld,1.2,T1,2'),
    ).toMatchObject({
      arrows: 'tack<weld',
      groups: [{ cost: 1, tasks: ['tack', 'weld'] }],
    });
  });
});

describe('refusals', () => {
  const phase = 'ID,Task,Outline Level,After / 1,S,1, / 2,a,2, / 3,b,2,';

  test.each([
    ['ID,Task,After / 1,a, / 2,b,1 / 2,c,1 / 4,d,2', 'row 4: "c" has the ID "2", as has "b" in row 3'],
    ['Op,Description,After / 10,a, / 20,b,10 / 20,c,10', 'row 4: "c" has the ID "20", as has "b" in row 3'],
    ['WBS,Task,After / 1.1,a, / 1.2,b,1.1 / 1.1,c,1.2', 'row 4: "c" has the ID "1.1", as has "a" in row 2'],
    ['ID,Task,After / 1,a, / ,b,1', 'row 3: this row has no ID'],
    [
      'ID,Task,After / 1,a, / 2,b,1SF / 3,c,2SS-50%',
      /row 3: "1SF" is a start-to-finish.*\nRow 4: .* negative lag/,
    ],
    ['ID,Task,After / 1,a, / 2,b,1-7', 'row 3: the predecessor "1-7" of "b" is not a task'],
    ['ID,Task,After / 1,a, / 2,b,2027-01-03', 'has made it a date'],
    ['ID,Task,After / 10,a, / 20,b,1', 'row 3: the predecessor "1" of "b" is not a task'],
    [`${phase}1`, 'row 4: "1" links a summary with its own subtask'],
    [`${phase} / 4,c,1,1SS`, 'row 5: "1SS" waits for the start of a summary'],
    [`${phase} / 4,c,top,`, 'row 5: an outline level is a whole number, not "top"'],
    ['ID,Task,WBS,After / 1,a,1, / 2,S,2,1FF / 3,b,2.1, / 4,c,2.2,', 'row 3: "1FF" holds back the finish'],
    ['ID,Task,Summary,After / 1,S,Yes, / 2,a,No,', 'row 2: this is marked as a summary'],
    ['ID,Task,Unique ID Predecessors / 1,a, / 2,b,1', 'there is no column "Unique ID"'],
    ['Before,After / a,b / A,c / B,d', /row 3: "A" is "a".*\nRow 4: "B" is "b"/],
    ['Tool #,Description,Dia. / T1,drill,6', 'Import… in the Factory workspace'],
  ])('%s', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('twenty bad rows are named, and the rest counted', async () => {
    const rows = range(25).map((i) => `${i + 1},task number ${i},99`);
    const { message } = await read(['ID,Task,After', ...rows].join('\n')).catch((error) => error);
    const named = message.replace(/".*?"/g, '').match(/\d+/g).map(Number);
    expect(named).toEqual([...range(20).map((i) => i + 2), 5]);
    expect(message).toMatch(/ and 5 more\.$/);
  });

  test('ranges and summaries are counted before they are multiplied out', async () => {
    const rows = range(2200).map((i) => `${i + 3},t${i},${1 + (i % 2)}.${i + 1},`);
    const text = ['ID,Task,WBS,After', '1,S,1,', '2,T,2,1', ...rows].join('\n');
    await expect(read(text)).rejects.toThrow('1,000,000 constraints');
  });
});
