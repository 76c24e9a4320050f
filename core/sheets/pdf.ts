/** The route sheet as a PDF, in landscape: a new page for each part, and the bill of materials at the end. */
// The self-contained build reads no files, so it runs in a worker and in the bundled command alike.
import pdfMake from 'pdfmake/build/pdfmake.js';
import type {
  Content,
  ContentText,
  CustomTableLayout,
  TableCell,
  TDocumentDefinitions,
} from 'pdfmake/interfaces';
import type { Picture } from './drawing.ts';
import { runsOf, type FontName } from './fonts.ts';
import type { Paper, SheetOptions } from './index.ts';
import { pictureUrl } from './picture-url.ts';
import type { PartSheet, RouteSheet } from './route-sheet.ts';
import {
  billTable,
  cellText,
  figuresOf,
  INCOMPLETE,
  inspectionTable,
  noteOn,
  OPERATION_COLUMNS,
  operationRow,
  SIGNATURES,
  titleBlock,
  titleOfFigures,
  totalRows,
  type Cell,
  type Column,
  type Table,
} from './tables.ts';

const [MUTED, RULE, BAND, ALERT] = ['#555b63', '#9aa0a8', '#e9ecf0', '#b3261e'];
/** In points. A cell has its padding and one rule besides its width. */
const [MARGIN, CELL_EXTRA, PICTURE] = [28, 8.5, 132];
const PAGE_WIDTH: Record<Paper, number> = { A4: 841.89, Letter: 792 };
const [MAX_NAME, PICTURES_IN_ROW] = [110, 4];
/** A table within both of these is kept on one page. */
const [MAX_UNBROKEN_ROWS, MAX_UNBROKEN_LETTERS] = [16, 1600];

const GRID: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0.5,
  hLineColor: RULE,
  vLineColor: RULE,
  paddingTop: () => 3,
  paddingBottom: () => 3,
};

/** For rows that go on from others, whose last rule they share. */
const GRID_BELOW: CustomTableLayout = { ...GRID, hLineWidth: (line) => (line > 0 ? 0.5 : 0) };
const BARE: CustomTableLayout = {
  hLineWidth: () => 0,
  vLineWidth: () => 0,
  paddingLeft: () => 0,
  paddingRight: () => 0,
  paddingTop: () => 0,
  paddingBottom: () => 0,
};

/** A line never breaks within "-Z", which would then be read as the opposite side. */
const words = (text: string): Pick<ContentText, 'text'> => ({
  text: text
    .split(/(?<=^|\s)(-[XYZ])\b/)
    .flatMap((piece, i): ContentText[] => (i % 2 === 1 ? [{ text: piece, noWrap: true }] : runsOf(piece))),
});
const shortened = (text: string): string => (text.length > MAX_NAME ? `${text.slice(0, MAX_NAME)}…` : text);
const image = (picture: Picture, width: number): Content => ({ image: pictureUrl(picture), width });

function rowOf(cells: Cell[], columns: Column[], bold = false): TableCell[] {
  return cells.map((cell, i) => ({
    ...words(cellText(cell, columns[i])),
    bold,
    alignment: columns[i].decimals === undefined ? 'left' : 'right',
  }));
}

const across = (cell: ContentText & { fillColor?: string }, columns: number): TableCell[] => [
  { ...cell, colSpan: columns },
  ...Array.from({ length: columns - 1 }, () => ''),
];

const band = (title: string, columns: number): TableCell[] =>
  across({ ...words(title), bold: true, fillColor: BAND }, columns);

/** The head is repeated on each page, and a page ends only between two of the `groups` of rows. */
function gridOf(columns: Column[], head: TableCell[], groups: TableCell[][][], width: number): Content {
  const titles = rowOf(
    columns.map(({ title }) => title),
    columns,
    true,
  );
  const body = [[head, titles], ...groups].map((rows, i) => [
    {
      layout: i === 0 ? GRID : GRID_BELOW,
      table: { widths: columns.map((column) => (column.width * width) / 100 - CELL_EXTRA), body: rows },
    },
  ]);
  return {
    layout: BARE,
    margin: [0, 0, 0, 8],
    table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths: [width], body },
  };
}

const isShort = ({ rows }: Table): boolean =>
  rows.length <= MAX_UNBROKEN_ROWS && rows.flat().join('').length < MAX_UNBROKEN_LETTERS;

function tableOf(table: Table, owner: string, width: number): Content {
  const { title, columns, rows, hasTotal = false } = table;
  const grid = gridOf(
    columns,
    band(`${title} · ${shortened(owner)}`, columns.length),
    rows.map((row, i) => [rowOf(row, columns, hasTotal && i === rows.length - 1)]),
    width,
  );
  return { stack: [grid], unbreakable: isShort(table) };
}

function titleOf(route: RouteSheet, sheet: PartSheet, width: number): Content {
  const entry = ([label, text]: [string, string]): TableCell => ({
    stack: [
      { text: label.toUpperCase(), fontSize: 6, color: MUTED },
      { ...words(text), fontSize: 10, bold: true },
    ],
  });
  const body = titleBlock(route, sheet).map((row, i) => [
    ...row.map(entry),
    ...(sheet.picture ? [i > 0 ? '' : { stack: [image(sheet.picture, PICTURE)], rowSpan: 3 }] : []),
  ]);
  const room = width - (sheet.picture ? PICTURE + CELL_EXTRA : 0);
  const widths = [
    ...[0.52, 0.33, 0.15].map((share) => share * room - CELL_EXTRA),
    ...(sheet.picture ? [PICTURE] : []),
  ];
  return {
    layout: GRID,
    margin: [0, 0, 0, 6],
    table: { widths, heights: sheet.picture ? 26 : undefined, body },
  };
}

/** A setup's heading stays with its first operation, and the totals with the last. */
function operationsOf(sheet: PartSheet, width: number): Content[] {
  const { length } = OPERATION_COLUMNS;
  const groups = sheet.setups.flatMap(({ title, lines }) =>
    lines.map((line, i) => [
      ...(i === 0 ? [band(title, length)] : []),
      rowOf(operationRow(line), OPERATION_COLUMNS),
    ]),
  );
  groups
    .at(-1)
    ?.push(...totalRows(sheet).map((row, i, all) => rowOf(row, OPERATION_COLUMNS, i === all.length - 1)));
  const head = across({ ...words(`Operations · ${shortened(sheet.name)}`), bold: true }, length);
  return groups.length > 0 ? [gridOf(OPERATION_COLUMNS, head, groups, width)] : [];
}

/** Each row of pictures is a table, so that none is parted from its caption. */
function picturesOf(sheet: PartSheet, width: number): Content[] {
  const cells = figuresOf(sheet).map(({ picture, caption }): TableCell => ({
    stack: [image(picture, width / PICTURES_IN_ROW - CELL_EXTRA), { ...words(caption), fontSize: 7 }],
  }));
  return Array.from({ length: Math.ceil(cells.length / PICTURES_IN_ROW) }, (_, row) => {
    const some = cells.slice(row * PICTURES_IN_ROW, (row + 1) * PICTURES_IN_ROW);
    return {
      layout: GRID,
      margin: [0, 0, 0, 8],
      unbreakable: true,
      table: {
        widths: some.map(() => width / PICTURES_IN_ROW - CELL_EXTRA),
        body: [band(`${titleOfFigures(sheet)} · ${shortened(sheet.name)}`, some.length), some],
      },
    };
  });
}

function signatures({ name }: PartSheet, width: number): Content {
  const boxes = SIGNATURES.map((text) => ({
    text: `${text.toUpperCase()}, AND DATE`,
    fontSize: 6,
    color: MUTED,
  }));
  return {
    layout: GRID,
    margin: [0, 0, 0, 8],
    unbreakable: true,
    table: {
      heights: [0, 24],
      widths: boxes.map(() => width / boxes.length - CELL_EXTRA),
      body: [band(`Signatures · ${shortened(name)}`, boxes.length), boxes],
    },
  };
}

const notPlanned = (reasons: string[]): Content[] =>
  reasons.map((reason) => ({
    ...words(`Not planned: ${reason}`),
    color: ALERT,
    bold: true,
    margin: [0, 0, 0, 4],
  }));

function partPages(route: RouteSheet, sheet: PartSheet, width: number): Content[] {
  const inspections = inspectionTable(sheet);
  const rest = [
    ...picturesOf(sheet, width),
    ...inspections.map((table) => tableOf(table, sheet.name, width)),
  ];
  // The boxes to sign take the block before them along, rather than stand on a page alone.
  const last = inspections.every(isShort) ? rest.splice(-1) : [];
  return [
    titleOf(route, sheet, width),
    ...notPlanned(sheet.unplanned),
    { text: noteOn(route, sheet), color: MUTED, fontSize: 7, margin: [0, 0, 0, 6] },
    ...operationsOf(sheet, width),
    ...rest,
    { stack: [...last, signatures(sheet, width)], unbreakable: true },
  ];
}

function definition(route: RouteSheet, paper: Paper): TDocumentDefinitions {
  const width = PAGE_WIDTH[paper] - 2 * MARGIN;
  return {
    info: { title: `Route sheet: ${route.product}`, creator: 'CDE Studio', producer: 'CDE Studio' },
    pageSize: paper === 'A4' ? 'A4' : 'LETTER',
    pageOrientation: 'landscape',
    pageMargins: [MARGIN, 46, MARGIN, 32],
    defaultStyle: { font: 'regular', fontSize: 8 },
    header: () => ({
      margin: [MARGIN, 22, MARGIN, 0],
      bold: true,
      columns: [
        { text: 'ROUTE SHEET', fontSize: 14 },
        { text: route.complete ? '' : INCOMPLETE, color: ALERT, fontSize: 12, alignment: 'right' },
      ],
    }),
    footer: (page, pages) => ({
      margin: [MARGIN, 8, MARGIN, 0],
      color: MUTED,
      columns: [
        words(
          [shortened(route.product), route.revision && `revision ${route.revision.slice(0, 20)}`, route.date]
            .filter(Boolean)
            .join('  ·  '),
        ),
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
    }),
    content: [
      ...notPlanned(route.unplanned),
      ...route.sheets.map((sheet, i): Content => ({
        pageBreak: i > 0 ? 'before' : undefined,
        stack: partPages(route, sheet, width),
      })),
      tableOf(billTable(route), route.product, width),
    ],
  };
}

/** What pdfmake has in both its builds and its published types leave out. */
interface FontStore {
  sharedVirtualfs?: { writeFileSync(name: string, bytes: Uint8Array): void };
  setLocalAccessPolicy?(allow: () => boolean): void;
}

export async function routeSheetPdf(route: RouteSheet, { paper, font }: SheetOptions): Promise<Uint8Array> {
  const store: FontStore = pdfMake;
  const text = JSON.stringify(route, (key, value: unknown) => (key === 'picture' ? undefined : value));
  const others = new Set(runsOf(text.replace(/[ -~]+/g, ' ')).flatMap((run) => run.font ?? []));
  for (const name of ['regular', 'bold', ...others] satisfies FontName[])
    store.sharedVirtualfs?.writeFileSync(name, await font(name));
  store.setLocalAccessPolicy?.(() => false);
  pdfMake.setUrlAccessPolicy(() => false);
  const fallbacks = [...others].map((name) => [name, { normal: name, bold: name }] as const);
  pdfMake.setFonts({ regular: { normal: 'regular', bold: 'bold' }, ...Object.fromEntries(fallbacks) });
  return new Uint8Array(await pdfMake.createPdf(definition(route, paper)).getBuffer());
}
