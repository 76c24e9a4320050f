import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeDesign } from '../../core/design/file.ts';
import { commandLine } from '../support/cli.ts';
import { BRACKET, RESOURCES, TOY_CAR } from '../support/paths.ts';
import { box, product } from '../support/products.ts';

const { cde, put, scratch } = commandLine();
const BOARDS = join(RESOURCES, 'examples', 'overhanging-boards.cde');

test('assemble gives the steps, the size of the graph and the counts of orders', () => {
  const { status, json } = cde('assemble', TOY_CAR, '--json', '--graph', '--orders', '--base', 'body');
  expect({ status, ...json }).toMatchObject({
    status: 0,
    complete: true,
    graph: { subassemblies: 35, trees: '184' },
  });
  expect(json.steps.map(({ parts }) => parts.length)).toEqual([1, 1, 1, 1, 1, 1, 1]);
  expect(json.steps.map(({ direction }) => Math.abs(direction[1]))).toEqual([1, 1, 1, 1, 1, 1, 1]);
  expect(json.steps.reduce((total, { seconds }) => total + seconds, 0)).toBeCloseTo(json.seconds);
  // Each axle comes before its two wheels: 6! ÷ 3 ÷ 3.
  expect(json.orders[0]).toMatchObject({ name: 'as planned', exact: '80' });
});

test('a locked product is named, and leaves its route incomplete', () => {
  const sealed = product({
    shell: [box([30, 30, 30]), box([10, 10, 10], [10, 10, 10], 'cut')],
    core: [box([10, 10, 10], [10, 10, 10])],
  });
  const file = put('sealed.cde', writeDesign(sealed));
  expect(cde('assemble', file, '--json')).toMatchObject({
    status: 1,
    json: {
      complete: false,
      steps: [],
      locks: [{ parts: ['shell', 'core'] }],
      findings: [{ rule: 'cannot-assemble' }],
    },
  });
  expect(cde('plan', file, '--json').json.unplanned).toContainEqual(
    expect.objectContaining({ part: 'assembly', reason: expect.stringContaining('lock each other') }),
  );
});

test('an overlap fails the command, and a design with no instances has nothing to plan', () => {
  const file = put(
    'sunk.cde',
    writeDesign(product({ a: [box([30, 30, 30])], b: [box([10, 10, 10], [0, 0, 29])] })),
  );
  expect(cde('assemble', file)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('b runs 1 mm into a'),
  });
  expect(cde('assemble', BRACKET)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('nothing to assemble'),
  });
});

test('an unknown base or cell is bad usage', () => {
  expect(cde('assemble', TOY_CAR, '--base', 'bodi')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--base.*"bodi".*body/),
  });
  expect(cde('assemble', TOY_CAR, '--cell', 'Robot')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no working cell "Robot"'),
  });
});

test('the steps are the last sheet of the route, each with its own picture, and are in the unit cost', () => {
  const { seconds, steps } = cde('assemble', BOARDS, '--json').json;
  const { sheets, unitCost, bill } = cde('plan', BOARDS, '--json', '--out', 'boards.html').json;
  const { part, operations } = sheets.at(-1);
  expect([part, operations.length]).toEqual(['assembly', steps.length]);
  expect(60 * operations.reduce((total, { runMinutes }) => total + runMinutes, 0)).toBeCloseTo(seconds);
  const costs = [
    ...sheets.map((sheet) => sheet.unitCost),
    ...bill.map(({ price = 0, quantity }) => price * quantity),
  ];
  expect(costs.reduce((a, b) => a + b)).toBeCloseTo(unitCost, 2);
  const pictures = readFileSync(scratch.file('boards.html'), 'utf8').match(
    /(?<=<img alt="Op [^"]*" src=")[^"]+/g,
  );
  expect(new Set(pictures).size).toBe(steps.length);
}, 60_000);
