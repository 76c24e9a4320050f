import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { exported, textStl, trianglesOf } from '../support/importing.ts';
import { ROOT } from '../support/paths.ts';
import { designOf, hole, plate } from '../support/shop.ts';

const { cde, put, scratch } = commandLine();
const SAMPLES = join(ROOT, 'node_modules', 'occt-import-js', 'test', 'testfiles', 'cax-if');
const stl = await exported(designOf([plate(), hole('a', [6, 30, 20])]));

test('a mesh is checked and planned in the material and the units that are given', () => {
  const { status, json, stderr } = cde('check', put('plate.stl', stl), '--material', '304', '--json');
  expect([status, stderr]).toEqual([
    0,
    'cde: plate.stl does not say its units, so millimetres are assumed.\n',
  ]);
  expect(json.parts[0].features).toEqual([
    { id: 'body', type: 'import' },
    { id: 'hole1', type: 'hole', diameter: 10 },
  ]);
  expect(json.findings[0]).toMatchObject({ rule: 'hole-near-edge', part: 'plate', features: ['hole1'] });
  expect(cde('plan', 'plate.stl', '--material', '304', '--json').json).toMatchObject({
    complete: true,
    sheets: [{ material: '304' }],
  });
  expect(cde('check', 'plate.stl', '--units', 'cm', '--json').json.parts[0].features[1].diameter).toBe(100);
});

test("a STEP file's features name their faces, and its assembly is planned", () => {
  const file = join(SAMPLES, 'dm1-id-214.stp');
  const { parts } = cde('check', file, '--material', '1018', '--json').json;
  expect(parts.map(({ id, quantity }) => `${quantity} ${id}`)).toEqual(['1 l-bracket', '3 bolt', '3 nut']);
  expect(parts[0].features.flatMap(({ faces }) => faces).sort((a, b) => a - b)).toEqual(
    Array.from({ length: 16 }, (_, i) => i + 1),
  );
  const { status, json } = cde('assemble', file, '--material', '1018', '--json');
  expect([status, json.complete, json.steps.length]).toEqual([0, true, 7]);
});

test('a file is saved as a design, and a revision of it keeps a tolerance', async () => {
  expect(cde('import', put('plate.stl', stl), '--units', 'mm', '--out', 'plate.cde').status).toBe(0);
  const design = JSON.parse(readFileSync(scratch.file('plate.cde'), 'utf8'));
  design.parts[0].features[1].tolerance = 'H7';
  put('plate.cde', JSON.stringify(design));
  put('new.stl', await exported(designOf([plate([120, 60, 20]), hole('a', [6, 30, 20])])));
  expect(cde('import', 'new.stl', '--revise', 'plate.cde', '--out', 'plate.cde', '--json').json).toEqual({
    out: 'plate.cde',
    kept: ['hole1'],
    moved: [],
    lost: [],
  });
  expect(cde('plan', 'plate.cde').stdout).toContain('Ream hole1');
});

test('bad files and options are refused with their cause, and nothing is printed', () => {
  truncateSync(scratch.file(put('vast.stl', '')), 65 * 2 ** 20);
  const refusals = [
    [
      [put('open.stl', textStl(trianglesOf(stl).slice(1)))],
      /^cde: open.stl: the mesh is open: it has a hole, at \(/,
    ],
    [
      [put('broken.step', 'ISO-10303-21;\nHEADER;\n#1 = ((;\nEND-ISO-10303-21;')],
      /^cde: broken.step: it is not valid STEP/,
    ],
    [['vast.stl'], /larger than 64 MiB/],
    [[put('plate.stl', stl), '--material', '6061'], /--material: .*6061-T6/],
    [['plate.stl', '--units', 'furlong'], /mm, cm, m, in/],
  ];
  for (const [args, cause] of refusals)
    expect(cde('check', ...args, '--json')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
});
