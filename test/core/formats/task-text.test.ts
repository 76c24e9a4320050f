import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { removeTask } from '../../../core/formats/tasks/remove-task.ts';
import { keepTasks, renameTask } from '../../../core/formats/tasks/text-edits.ts';
import { readTasksText, writeTasksText } from '../../../core/formats/tasks/text.ts';
import { formatConstraint } from '../../../core/oracle/constraint-text.ts';
import { before, conjuncts } from '../../../core/oracle/constraints.ts';
import { formulas, graphs, outcomesOf, problemOf, SEED } from '../../support/orders.ts';

const said = (text) => conjuncts(readTasksText(text).constraints).map(formatConstraint);

test.each([
  'saw->drill->pre-tap',
  'saw --> drill → pre-tap',
  'saw–>drill⟶pre-tap;',
  'saw < drill;\ndrill < pre-tap ; # why',
  'saw<drill;drill<pre-tap',
  'saw<drill&&drill<pre-tap',
  'tasks: saw; drill;\nsaw < drill < pre-tap',
])('%j is read as it is meant', (text) => {
  expect([readTasksText(text).tasks, said(text)]).toEqual([
    ['saw', 'drill', 'pre-tap'],
    ['saw < drill', 'drill < pre-tap'],
  ]);
});

test('a semicolon binds less tightly than "or"', () => {
  expect(said('a<b||c<d; e<f')).toEqual(['(a < b) or (c < d)', 'e < f']);
});

test.each([
  ['saw<-drill', '1:4: an arrow to the left can be read two ways: write "a < b"'],
  ['a < saw←drill', '1:8: an arrow to the left'],
  ['saw=>drill', '1:4: write "<" for "before", or "<="'],
  ['saw <-> drill', '1:5: an order has one direction'],
  ['a < saw⇒drill', '1:8: write "<" or "<=" between tasks'],
  ['a<b|c<d', '1:4: write "or"'],
  ['a < b & c < d', '1:7: expected "and", "or" or the end of the line but found "&"; write "and"'],
  ['saw before drill', '1:5: expected "<" or "<=" but found "before"; write "a < b" if a comes first'],
  ['saw < drill, tap', '1:12: expected "and", "or" or the end of the line but found ","; write each pair'],
  ['saw < drill.', '1:7: remove the "." after "drill"'],
  ["'saw' < drill", '1:1: a name goes in double quotes'],
  ['a < b // why', '1:7: a comment starts with "#"'],
  ['deburr', '1:7: expected "<" or "<=" but found the end of the line; tasks with no constraint go after'],
  ['task: a, b', '1:1: write this list as "tasks: a, b"'],
  ['changeover: a, b', '1:1: write this list as "changeover 5: a, b"'],
  [
    'saw < drill\nchangeover 5: saw, dril',
    '2:20: no constraint or list of tasks names "dril"; did you mean "drill"?',
  ],
  ['changeover 5: paint\nsaw < drill', '1:15: no constraint or list of tasks names "paint"; if it is a task'],
])('%j is refused with its place and a remedy', (text, message) => {
  expect(() => readTasksText(text)).toThrow(`line ${message}`);
});

test('any name is written so that it reads back the same', async () => {
  const unit = fc.constantFrom(...`a-><=;.:|&'/[→⇐~ `.split(''), 'task', 'tasks', 'changeover');
  const name = fc.string({ unit, minLength: 1, maxLength: 4 }).filter((text) => text === text.trim());
  const property = fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 2 }), (tasks) => {
    const problem = { tasks, constraints: [before(tasks[0], tasks[1])], groups: [{ cost: 1.5, tasks }] };
    const text = writeTasksText(problem);
    expect(readTasksText(text)).toEqual(problem);
    expect(renameTask(text, tasks[0], tasks[0])).toBe(text);
  });
  await fc.assert(property, { ...SEED, numRuns: 3000 });
});

describe('deleting a task', () => {
  function remove(text, name) {
    const problem = readTasksText(text);
    const removal = removeTask(text, name, problem);
    const others = problem.tasks.filter((task) => task !== name);
    return { ...removal, text: keepTasks(removal.text, others) };
  }
  const spelt = (problem, gone?) =>
    new Set(outcomesOf(problem).map((steps) => String(steps.flat().filter((task) => task !== gone))));

  test.each([
    ['a < x < b  # why\nchangeover 2: x, c\nc < d', '# why\nchangeover 2: c\nc < d\na < b\n', []],
    ['a < b < x < c\na < x', 'a < b\nb < c\n', []],
    ['a <= x <= b\nx < c', 'a <= b\na < c\n', []],
    ['a < x\nx < c or b < c', '(a < c) or (b < c)', []],
    ['x < c or b < c\nchangeover 1: b', 'changeover 1: b\ntasks: c, b\n', ['(x < c) or (b < c)']],
    ['a < b < x < a', 'a < b', []],
  ])('from %j leaves %j', (text, left, dropped) => {
    const removal = remove(text, 'x');
    expect([removal.text, removal.dropped.map(formatConstraint)]).toEqual([left, dropped]);
  });

  test('leaves exactly the orders that the others had', async () => {
    const property = fc.property(graphs(5, 2), ({ size, edges }) => {
      const problem = problemOf(size, edges);
      expect(spelt(readTasksText(remove(writeTasksText(problem), 't0').text))).toEqual(spelt(problem, 't0'));
    });
    await fc.assert(property, SEED);
  });

  test('never forbids an order that the choices allowed', async () => {
    const property = fc.property(formulas(5), (random) => {
      const text = writeTasksText(random).replaceAll('<=', '<');
      const left = spelt(readTasksText(remove(text, 't0').text));
      expect([...spelt(readTasksText(text), 't0')].filter((order) => !left.has(order))).toEqual([]);
    });
    await fc.assert(property, SEED);
  });
});
