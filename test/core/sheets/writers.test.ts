import { readFileSync } from 'node:fs';
import ExcelJS from 'exceljs';
import { decode } from 'fast-png';
import Papa from 'papaparse';
import { getDocumentProxy } from 'unpdf';
import { expect, test } from 'vitest';
import { illustratedSheet } from '../../../core/analysis/machining.ts';
import { describeCost } from '../../../core/process/cost-text.ts';
import { FONT_FILES } from '../../../core/sheets/fonts.ts';
import { SHEET_WRITERS } from '../../../core/sheets/index.ts';
import { routeSheet } from '../../../core/sheets/route-sheet.ts';
import { billTable, titleBlock, totalRows } from '../../../core/sheets/tables.ts';
import { ROOT } from '../../support/paths.ts';
import { pdfPages } from '../../support/pdf.ts';
import { bore, box, fastener, product } from '../../support/products.ts';
import { bracket, designOf, example, hole, kernel, machined, plan, plate } from '../../support/shop.ts';

const font = async (name) => readFileSync(`${ROOT}/node_modules/${FONT_FILES[name]}`);
const write = (format, design, paper = 'A4') =>
  SHEET_WRITERS[format](illustratedSheet(kernel, machined(design)), { paper, font });
const textOf = async (format, design) => new TextDecoder().decode(await write(format, design));
const HOSTILE = '=HYPERLINK("x")<script>&P';
const hostile = () =>
  designOf([plate(), hole('<img src=x>', [50, 30, 20], { diameter: 0.5 })], {
    name: HOSTILE,
    part: { id: '=1+1', name: HOSTILE, revision: '+2' },
  });

test('an incomplete PDF says so on every page, under repeated headings', async () => {
  const holes = Array.from({ length: 40 }, (_, i) =>
    hole(`h${i}`, [10 + 10 * (i % 8), 10 + 10 * Math.floor(i / 8), 20], { diameter: 5 }),
  );
  const pages = await pdfPages(
    await write(
      'pdf',
      designOf([plate(), ...holes, hole('fine', [92, 30, 20], { diameter: 5, tolerance: 'H4' })], {
        name: 'Кронштейн <b>',
      }),
    ),
  );
  expect(pages.length).toBeGreaterThan(1);
  pages.slice(0, 2).forEach((page) => expect(page).toContain('Speed and feed'));
  pages.forEach((page, i) => {
    for (const words of ['INCOMPLETE PLAN', `Page ${i + 1} of ${pages.length}`, 'Кронштейн <b>'])
      expect(page).toContain(words);
  });
  expect(pages[0]).toContain('Not planned: fine: its tolerance is IT4');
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
    description: expect.stringMatching(
      /^Drill h Ø0.531\d, through, full diameter at least 0.6818 deep, at X1 Y1$/,
    ),
    tool: '17/32 in drill',
    cuttingData: expect.stringContaining('in/min'),
  });
});

test('a PDF has its title block, limits, signatures and bill, on either paper and in any script', async () => {
  const design = { ...bracket(), name: '支架 ブラケット 브래킷 Βάση', revision: 'C' };
  const bytes = await write('pdf', design, 'Letter');
  expect((await (await getDocumentProxy(bytes.slice())).getPage(1)).view).toEqual([0, 0, 792, 612]);
  const text = (await pdfPages(bytes)).join(' ');
  for (const words of [
    '支架',
    'ブラケット',
    '브래킷',
    'Βάση',
    'revision C',
    '8.000 to 8.015',
    'APPROVED BY',
    'Bill of materials',
  ])
    expect(text).toContain(words);
}, 30_000);

test('each setup that cuts has a picture, with what it cuts in blue', () => {
  const [{ setups, picture }] = illustratedSheet(kernel, machined(bracket())).sheets;
  const blue = ({ png }) =>
    decode(png).data.filter((value, i, all) => i % 3 === 2 && value > all[i - 2] + 50).length;
  const [milled, , drilled] = setups.flatMap((setup) => setup.picture ?? []).map(blue);
  expect([blue(picture), setups.filter((setup) => setup.picture).length]).toEqual([0, 3]);
  expect(drilled).toBeGreaterThan(0);
  expect(milled).toBeGreaterThan(10 * drilled);
});

test('a workbook has text as text, figures as numbers, pictures, and the mark on every page', async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.load(await write('xlsx', hostile()));
  const values = workbook.worksheets.flatMap((sheet) => sheet.getSheetValues().flat());
  expect(values).toEqual(expect.arrayContaining([HOSTILE, '=1+1', '+2', 10]));
  expect(values.filter((value) => value instanceof Object)).toEqual([]);
  expect(workbook.worksheets[0].getImages()).toHaveLength(2);
  for (const { headerFooter } of workbook.worksheets)
    expect(headerFooter).toMatchObject({
      oddHeader: expect.stringContaining('INCOMPLETE'),
      oddFooter: expect.stringContaining('&&P&RPage &P of &N'),
    });
});

test("a web page holds none of the user's markup", async () => {
  const page = await textOf('html', hostile());
  expect(page).not.toMatch(/<script|<img src=x/);
  expect(page).toContain('&#60;script&#62;');
  expect(page).toContain('INCOMPLETE PLAN');
});

test('the ERP table has setup and run time apart, and the work order is numbered as the original was', async () => {
  const rows = Papa.parse(await textOf('erp.csv', bracket()), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: true,
  }).data;
  expect(rows).toMatchObject(
    plan(bracket()).parts[0].operations.map(({ number, machine, setupMinutes, runMinutes }) => ({
      operation: number,
      work_centre: machine,
      setup_hours: expect.closeTo(setupMinutes / 60, 3),
      run_hours_each: expect.closeTo(runMinutes / 60, 4),
    })),
  );
  const order = await textOf('txt', example('clothes-pin.sets'));
  expect(order).toContain('OPERATION SUMMARY_SHEET: Clip_half_PART - Quantity 2.000000');
  expect(order).toMatch(/^4020 +Add Logo_Side/m);
});

const screwed = (length) =>
  product(
    { block: [box([60, 40, 20]), bore([30, 20, 20], { thread: 'M6' })] },
    { also: [fastener('s', 'screw', [30, 20, 20], { length })] },
  );

test('the cost of a part of the work is never given as the price', () => {
  const sheetOf = (design) => routeSheet(design, plan(design));
  const totalOf = (route) => billTable(route).rows.at(-1).at(-1);
  const whole = sheetOf(screwed(16));
  expect([totalOf(whole), describeCost(whole)]).toEqual([whole.unitCost, whole.unitCost.toFixed(2)]);

  const unstocked = sheetOf(screwed(15));
  expect([unstocked.complete, totalOf(unstocked)]).toEqual([
    true,
    `at least ${unstocked.unitCost.toFixed(2)}`,
  ]);

  const partial = sheetOf(hostile());
  expect(totalOf(partial)).toBe(`at least ${partial.unitCost.toFixed(2)}`);
  expect(titleBlock(partial, partial.sheets[0]).flat()).toContainEqual(['Batch time and cost', 'not known']);
  expect(totalRows(partial.sheets[0]).at(-1)).toContain('Subtotal, without what is not planned');

  expect(totalOf(sheetOf(designOf([plate([5000, 5000, 900])])))).toBe('not known');
});

test('features that are left for one reason share a line', () => {
  const design = designOf([
    plate(),
    ...['a', 'b'].map((id, i) => hole(id, [20 + 40 * i, 30, 20], { diameter: 0.5 })),
  ]);
  expect(routeSheet(design, plan(design)).sheets[0].unplanned).toEqual([expect.stringMatching(/^a, b: /)]);
});

test("an assembly's sheet has pictures of steps, and says which fastener each takes", async () => {
  const text = (await pdfPages(await write('pdf', screwed(16)))).join(' ');
  for (const words of ['Setups · block', 'Steps · Assembly', 'Screw in s (M6x1 × 16 screw)'])
    expect(text).toContain(words);
});
