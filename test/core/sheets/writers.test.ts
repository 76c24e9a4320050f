import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { SHEET_WRITERS } from '../../../core/sheets/index.ts';
import { routeSheet } from '../../../core/sheets/route-sheet.ts';
import { ROOT } from '../../support/paths.ts';
import { pdfPages } from '../../support/pdf.ts';
import { designOf, hole, plan, plate } from '../../support/shop.ts';

const font = readFileSync(`${ROOT}/node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf`);
const write = (format, design) =>
  SHEET_WRITERS[format](routeSheet(design, plan(design)), async () => ({ regular: font, bold: font }));

test('an incomplete PDF says so on every page, under repeated headings', async () => {
  const holes = Array.from({ length: 40 }, (_, i) =>
    hole(`h${i}`, [10 + 10 * (i % 8), 10 + 10 * Math.floor(i / 8), 20], { diameter: 5 }),
  );
  const pages = await pdfPages(
    await write(
      'pdf',
      designOf([plate(), ...holes, hole('fine', [92, 30, 20], { diameter: 5, tolerance: 'H5' })], {
        name: 'Кронштейн <b>',
      }),
    ),
  );
  expect(pages.length).toBeGreaterThan(1);
  pages.forEach((page, i) => {
    for (const words of [
      'INCOMPLETE PLAN',
      'Speed and feed',
      `Page ${i + 1} of ${pages.length}`,
      'Кронштейн <b>',
    ])
      expect(page).toContain(words);
  });
  expect(pages[0]).toContain('Not planned: fine: its tolerance is IT5');
});

test("in a CSV, the user's text stays text, and what is unplanned has a row", async () => {
  const design = designOf(
    [plate(), hole('@a,"b"', [50, 30, 20]), hole('deep', [20, 30, 20], { diameter: 1 })],
    { part: { id: '=1+1' } },
  );
  const rows = Papa.parse<Record<string, string>>(new TextDecoder().decode(await write('csv', design)), {
    header: true,
    skipEmptyLines: true,
  }).data;
  expect(new Set(rows.map(({ part }) => part))).toEqual(new Set(["'=1+1"]));
  expect(rows.find(({ process }) => process === 'drill')).toMatchObject({
    features: `'@a,"b"`,
    tool: 'Ø10 mm drill',
  });
  expect(rows.at(-1)).toMatchObject({ process: 'unplanned', description: expect.stringContaining('deep:') });
});

test('an inch design gets an inch sheet', () => {
  const design = designOf(
    [plate([2, 2, 0.5]), hole('h', [1, 1, 0.5], { diameter: undefined, thread: '5/8-11 UNC' })],
    { units: 'in' },
  );
  expect(
    routeSheet(design, plan(design)).sheets[0].lines.find(({ process }) => process === 'drill'),
  ).toMatchObject({
    description: expect.stringMatching(/^Drill h Ø0.531\d, through, at X1 Y1$/),
    tool: '17/32 in drill',
    cuttingData: expect.stringContaining('in/min'),
  });
});
