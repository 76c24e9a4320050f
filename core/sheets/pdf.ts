/** The route sheet as a PDF: A4 landscape, a new page for each part. */
// The self-contained build reads no files, so it runs in a worker and in the bundled command alike.
import pdfMake from 'pdfmake/build/pdfmake.js';
import type { Content, CustomTableLayout, TableCell, TDocumentDefinitions } from 'pdfmake/interfaces';
import { groupBy } from '../maths/collections.ts';
import type { PartSheet, RouteSheet, SheetLine } from './route-sheet.ts';

/** TrueType files. They are embedded, so that the sheet prints alike everywhere. */
export interface SheetFonts {
  regular: Uint8Array;
  bold: Uint8Array;
}

const [MUTED, RULE, BAND, ALERT] = ['#555b63', '#9aa0a8', '#e9ecf0', '#b3261e'];
const COLUMNS = {
  Op: 22,
  Setup: 26,
  Operation: '*',
  Machine: 66,
  Tool: 100,
  'Speed and feed': 104,
  'Setup min': 44,
  'Run min': 40,
  Cost: 40,
  'Done by': 44,
};
const FIGURES = ['Setup min', 'Run min', 'Cost'];

const GRID: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0.5,
  hLineColor: RULE,
  vLineColor: RULE,
  paddingTop: () => 3,
  paddingBottom: () => 3,
};

/** The local date, as YYYY-MM-DD. */
function today(): string {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

const figure = (value: number, decimals: number, bold = false): TableCell => ({
  text: value.toFixed(decimals),
  alignment: 'right',
  bold,
});

function spanning(cell: { text: string; bold?: boolean; fillColor?: string }, columns: number): TableCell[] {
  return [{ ...cell, colSpan: columns }, ...Array.from({ length: columns - 1 }, () => '')];
}

function titleBlock(route: RouteSheet, sheet: PartSheet): Content {
  const entry = (label: string, text: string, colSpan = 1): TableCell => ({
    stack: [
      { text: label.toUpperCase(), fontSize: 6, color: MUTED },
      { text, fontSize: 10, bold: true },
    ],
    colSpan,
  });
  return {
    layout: GRID,
    margin: [0, 0, 0, 8],
    table: {
      widths: [190, '*', 110, 70, 70],
      body: [
        [
          entry('Product', route.product),
          entry('Part', sheet.name),
          entry('Material', sheet.material),
          entry('Quantity', String(sheet.quantity)),
          entry('Date', today()),
        ],
        [
          entry('Part number', sheet.part),
          entry('Stock for each piece', sheet.stock, 2),
          '',
          entry('Finished mass', `${sheet.massKg.toFixed(3)} kg`),
          entry('Sizes in', route.units),
        ],
      ],
    },
  };
}

function lineRow(line: SheetLine): TableCell[] {
  const { number, setup, description, machine, tool, cuttingData, setupMinutes, runMinutes, cost } = line;
  const words = [String(setup), description, machine, tool, cuttingData];
  return [
    { text: String(number), bold: true },
    ...words,
    figure(setupMinutes, 1),
    figure(runMinutes, 2),
    figure(cost, 2),
    '',
  ];
}

function operationTable(sheet: PartSheet): Content {
  const names = Object.keys(COLUMNS);
  const head = names.map((text): TableCell => ({
    text,
    bold: true,
    alignment: FIGURES.includes(text) ? 'right' : 'left',
  }));
  const setups = [...groupBy(sheet.lines, ({ setup }) => setup).values()].flatMap((lines) => {
    const [{ setup, machine, holding }] = lines;
    const text = [`Setup ${setup}`, machine, holding].filter(Boolean).join('  ·  ');
    return [spanning({ text, bold: true, fillColor: BAND }, names.length), ...lines.map(lineRow)];
  });
  const stock = [...spanning({ text: 'Stock' }, 8), figure(sheet.stockCost, 2), ''];
  const totals = [
    figure(sheet.setupMinutes, 1, true),
    figure(sheet.runMinutes, 2, true),
    figure(sheet.unitCost, 2, true),
  ];
  const total = [...spanning({ text: 'Total', bold: true }, 6), ...totals, ''];
  return {
    layout: GRID,
    table: {
      headerRows: 1,
      dontBreakRows: true,
      widths: Object.values(COLUMNS),
      body: [head, ...setups, stock, total],
    },
  };
}

function notPlanned(reasons: string[]): Content[] {
  return reasons.map((reason) => ({
    text: `Not planned: ${reason}`,
    color: ALERT,
    bold: true,
    margin: [0, 0, 0, 6],
  }));
}

function partPages(route: RouteSheet, sheet: PartSheet, index: number): Content {
  const note = `Positions and sides are the model's: the part lies at ${sheet.extent}. Setup time is for the batch; run time and cost are for each piece.`;
  return {
    pageBreak: index > 0 ? 'before' : undefined,
    stack: [
      titleBlock(route, sheet),
      ...notPlanned(sheet.unplanned),
      { text: note, color: MUTED, margin: [0, 0, 0, 6] },
      operationTable(sheet),
    ],
  };
}

function definition(route: RouteSheet): TDocumentDefinitions {
  return {
    info: { title: `Route sheet: ${route.product}`, creator: 'CDE Studio', producer: 'CDE Studio' },
    pageSize: 'A4',
    pageOrientation: 'landscape',
    pageMargins: [28, 46, 28, 32],
    defaultStyle: { font: 'sheet', fontSize: 8 },
    header: () => ({
      margin: [28, 22, 28, 0],
      bold: true,
      columns: [
        { text: 'ROUTE SHEET', fontSize: 14 },
        {
          text: route.complete ? '' : 'INCOMPLETE PLAN: NOT FOR RELEASE',
          color: ALERT,
          fontSize: 12,
          alignment: 'right',
        },
      ],
    }),
    footer: (page, pages) => ({
      margin: [28, 8, 28, 0],
      color: MUTED,
      columns: [
        { text: `${route.product.slice(0, 120)}  ·  ${today()}` },
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
    }),
    content: [
      '',
      ...notPlanned(route.unplanned),
      ...route.sheets.map((sheet, index) => partPages(route, sheet, index)),
    ],
  };
}

/** What pdfmake has in both its builds and its published types leave out. */
interface FontStore {
  sharedVirtualfs?: { writeFileSync(name: string, bytes: Uint8Array): void };
  setLocalAccessPolicy?(allow: () => boolean): void;
}

export async function routeSheetPdf(route: RouteSheet, fonts: SheetFonts): Promise<Uint8Array> {
  const store: FontStore = pdfMake;
  store.sharedVirtualfs?.writeFileSync('regular', fonts.regular);
  store.sharedVirtualfs?.writeFileSync('bold', fonts.bold);
  store.setLocalAccessPolicy?.(() => false);
  pdfMake.setUrlAccessPolicy(() => false);
  pdfMake.setFonts({ sheet: { normal: 'regular', bold: 'bold' } });
  return new Uint8Array(await pdfMake.createPdf(definition(route)).getBuffer());
}
