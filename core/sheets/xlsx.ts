/** The route sheet as a workbook that prints: a worksheet for each part, and one for the bill of materials. */
import type { Borders, Row, Workbook, Worksheet } from 'exceljs';
import { writeWorkbook } from '../formats/workbook.ts';
import type { Picture } from './drawing.ts';
import type { Paper } from './index.ts';
import { pictureUrl } from './picture-url.ts';
import type { PartSheet, RouteSheet } from './route-sheet.ts';
import {
  billTable,
  INCOMPLETE,
  inspectionTable,
  noteOn,
  OPERATION_COLUMNS,
  operationRow,
  SIGNATURES,
  titleBlock,
  totalRows,
  type Cell,
  type Column,
} from './tables.ts';

/** The page is this many characters wide; a line of text is this many points high; a picture this many pixels wide. */
const [PAGE_CHARACTERS, LINE_POINTS, PICTURE_PIXELS] = [132, 14, 200];
const PAPER_CODES: Record<Paper, number> = { A4: 9, Letter: 1 };
const LINE = { style: 'thin', color: { argb: 'FF9AA0A8' } } as const;
const BOX: Partial<Borders> = { top: LINE, left: LINE, bottom: LINE, right: LINE };
const LAST = OPERATION_COLUMNS.length;

/** A cell's value, its last column, and how its figures are shown. */
type Span = [value: Cell, last: number, decimals?: number];

interface Look {
  bold?: boolean;
  isBand?: boolean;
  isAlert?: boolean;
  lines?: number;
}

/** Spreadsheets do not fit a row to its merged cells, so its height is worked out here. */
function addRow(sheet: Worksheet, spans: Span[], { bold, isBand, isAlert, lines = 1 }: Look = {}): Row {
  const row = sheet.addRow([]);
  let [first, most] = [1, lines];
  for (const [value, last, decimals] of spans) {
    if (last > first) sheet.mergeCells(row.number, first, row.number, last);
    const share = OPERATION_COLUMNS.slice(first - 1, last).reduce((total, { width }) => total + width, 0);
    const characters = String(value).replace(/[^\u0020-\u2e7f]/g, '..').length;
    if (typeof value === 'string')
      most = Math.max(most, Math.ceil((100 * characters) / (share * PAGE_CHARACTERS)));
    Object.assign(row.getCell(first), {
      value: value === '' ? null : value,
      border: BOX,
      font: { name: 'Arial', size: 9, bold, color: { argb: isAlert ? 'FFB3261E' : 'FF000000' } },
      alignment: { vertical: 'top', wrapText: true, horizontal: decimals === undefined ? 'left' : 'right' },
      numFmt: typeof value === 'number' ? (0).toFixed(decimals) : '@',
      ...(isBand && { fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFE9ECF0' } } }),
    });
    first = last + 1;
  }
  row.height = Math.min(400, most * LINE_POINTS);
  return row;
}

const spansOf = (cells: Cell[], columns: Column[]): Span[] =>
  cells.map((cell, i) => [cell, i + 1, columns[i].decimals]);

const addHeadings = (sheet: Worksheet, columns: Column[]): Row =>
  addRow(
    sheet,
    spansOf(
      columns.map(({ title }) => title),
      columns,
    ),
    { bold: true },
  );

function addSheet(workbook: Workbook, route: RouteSheet, title: string, paper: Paper): Worksheet {
  const stem =
    title
      .replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ')
      .trim()
      .slice(0, 26) || 'Part';
  const isTaken = (name: string): boolean =>
    ['history', ...workbook.worksheets.map((sheet) => sheet.name.toLowerCase())].includes(name.toLowerCase());
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem} ${n}`;
  const footer = route.product.slice(0, 100).replaceAll('&', '&&');
  const sheet = workbook.addWorksheet(name, {
    views: [{ showGridLines: false }],
    pageSetup: {
      orientation: 'landscape',
      paperSize: PAPER_CODES[paper],
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: 0,
      margins: { left: 0.4, right: 0.4, top: 0.7, bottom: 0.7, header: 0.3, footer: 0.3 },
    },
    headerFooter: {
      oddHeader: `&L&BROUTE SHEET&R&B${route.complete ? '' : INCOMPLETE}`,
      oddFooter: `&L ${footer}&RPage &P of &N`,
    },
  });
  sheet.columns = OPERATION_COLUMNS.map(({ width }) => ({ width: (width * PAGE_CHARACTERS) / 100 }));
  if (!route.complete) addRow(sheet, [[INCOMPLETE, LAST]], { bold: true, isAlert: true });
  return sheet;
}

function addPicture(
  workbook: Workbook,
  sheet: Worksheet,
  picture: Picture,
  row: number,
  column: number,
): void {
  const id = workbook.addImage({ base64: pictureUrl(picture), extension: 'png' });
  const ext = { width: PICTURE_PIXELS, height: (PICTURE_PIXELS * picture.height) / picture.width };
  sheet.addImage(id, { tl: { col: column - 0.95, row: row - 0.95 }, ext });
}

function addPart(workbook: Workbook, route: RouteSheet, part: PartSheet, paper: Paper): void {
  const sheet = addSheet(workbook, route, part.name, paper);
  const top = sheet.rowCount + 1;
  for (const row of titleBlock(route, part)) {
    addRow(
      sheet,
      row.map(([label], i): Span => [label.toUpperCase(), i + 2]),
      { isBand: true },
    );
    addRow(
      sheet,
      row.map(([, text], i): Span => [text, i + 2]),
      { bold: true, lines: 2 },
    );
  }
  if (part.picture) addPicture(workbook, sheet, part.picture, top, 5);
  for (const reason of part.unplanned)
    addRow(sheet, [[`Not planned: ${reason}`, LAST]], { bold: true, isAlert: true });
  addRow(sheet, [[noteOn(route, part), LAST]]);
  const { number } = addHeadings(sheet, OPERATION_COLUMNS);
  sheet.pageSetup.printTitlesRow = `${number}:${number}`;
  for (const { title, lines, picture } of part.setups) {
    const band = addRow(
      sheet,
      [[title, picture ? 4 : LAST], ...(picture ? [['', LAST] satisfies Span] : [])],
      { bold: true, isBand: true, lines: picture ? 8 : 1 },
    );
    if (picture) addPicture(workbook, sheet, picture, band.number, 5);
    for (const line of lines) {
      addRow(sheet, spansOf(operationRow(line), OPERATION_COLUMNS));
      if (line.picture)
        addPicture(workbook, sheet, line.picture, addRow(sheet, [['', LAST]], { lines: 8 }).number, 2);
    }
  }
  for (const row of part.lines.length > 0 ? totalRows(part) : [])
    addRow(sheet, spansOf(row, OPERATION_COLUMNS), { bold: true });
  for (const { title, columns, rows } of inspectionTable(part)) {
    addRow(sheet, [[title, LAST]], { bold: true, isBand: true });
    // The first column is too narrow for a name, so the feature and its size share a cell.
    const joined = ([feature, size, ...rest]: Cell[]): Span[] => [
      [`${feature}: ${size}`, 2],
      ...rest.map((cell, i): Span => [cell, [3, 4, 7, 8][i]]),
    ];
    addRow(sheet, joined(columns.map((column) => column.title)), { bold: true });
    for (const row of rows) addRow(sheet, joined(row));
  }
  addRow(
    sheet,
    SIGNATURES.map((label, i): Span => [`${label}, and date`, [2, 3, 4, LAST][i]]),
    { lines: 3 },
  );
}

export function routeSheetXlsx(route: RouteSheet, paper: Paper): Promise<Uint8Array> {
  return writeWorkbook((workbook) => {
    for (const part of route.sheets) addPart(workbook, route, part, paper);
    const { title, columns, rows } = billTable(route);
    const sheet = addSheet(workbook, route, title, paper);
    for (const reason of route.unplanned)
      addRow(sheet, [[`Not planned: ${reason}`, LAST]], { bold: true, isAlert: true });
    const { number } = addHeadings(sheet, columns);
    sheet.pageSetup.printTitlesRow = `${number}:${number}`;
    for (const row of rows) addRow(sheet, spansOf(row, columns), { bold: row === rows.at(-1) });
  });
}
