/** The route sheet as one web page, with its pictures inside it and no script. */
import { escapeXml as text } from '../formats/xml.ts';
import type { Picture } from './drawing.ts';
import type { Paper } from './index.ts';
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
  totalRows,
  type Cell,
  type Column,
  type Table,
} from './tables.ts';

const STYLE = `
body { max-width: 1100px; margin: 24px auto; font: 13px/1.35 system-ui, sans-serif; color: #1b2129; background: #fff }
h1 { font-size: 20px }
table { width: 100%; margin-bottom: 12px; border-collapse: collapse; table-layout: fixed }
th, td { padding: 4px 6px; border: 1px solid #9aa0a8; text-align: left; vertical-align: top; overflow-wrap: anywhere }
tr, figure { break-inside: avoid } article + article { break-before: page; margin-top: 36px }
small { display: block; font-size: 9px; font-weight: 400; color: #555b63; text-transform: uppercase }
.title td { font-size: 15px; font-weight: 600 } .sign td { height: 40px }
.band { background: #e9ecf0; break-after: avoid } .figure { text-align: right } .alert { color: #b3261e; font-weight: 600 }
.note { color: #555b63; font-size: 11px } img { width: 100%; display: block }
figure { display: inline-block; box-sizing: border-box; width: 25%; margin: 0 0 12px; padding: 6px; border: 1px solid #9aa0a8; font-size: 11px; vertical-align: top }
@media print { body { margin: 0; zoom: 0.8; print-color-adjust: exact } h1 { display: none } }`;

const image = (picture: Picture, alt: string): string =>
  `<img alt="${text(alt)}" src="${pictureUrl(picture)}">`;
const band = (title: string, columns: Column[]): string =>
  `<tr class="band"><th colspan="${columns.length}" dir="auto">${text(title)}</th></tr>`;

function rowOf(cells: Cell[], columns: Column[], tag = 'td'): string {
  const cell = (value: Cell, i: number): string =>
    `<${tag}${columns[i].decimals === undefined ? '' : ' class="figure"'}>${text(cellText(value, columns[i]))}</${tag}>`;
  return `<tr>${cells.map(cell).join('')}</tr>`;
}

function gridOf(title: string, columns: Column[], rows: string[]): string {
  const widths = columns.map(({ width }) => `<col style="width:${width}%">`).join('');
  const head =
    band(title, columns) +
    rowOf(
      columns.map((column) => column.title),
      columns,
      'th',
    );
  return `<table>${widths}<thead>${head}</thead>\n${rows.join('\n')}</table>`;
}

const tableOf = ({ title, columns, rows, hasTotal }: Table): string =>
  gridOf(
    title,
    columns,
    rows.map((row, i) => rowOf(row, columns, hasTotal && i === rows.length - 1 ? 'th' : 'td')),
  );
const notPlanned = (reasons: string[]): string[] =>
  reasons.map((reason) => `<p class="alert">Not planned: ${text(reason)}</p>`);

function partOf(route: RouteSheet, sheet: PartSheet): string {
  const picture = sheet.picture ? `<td rowspan="3">${image(sheet.picture, sheet.name)}</td>` : '';
  const title = titleBlock(route, sheet).map(
    (row, i) =>
      `<tr>${row.map(([label, value]) => `<td><small>${label}</small><bdi>${text(value)}</bdi></td>`).join('')}${i > 0 ? '' : picture}</tr>`,
  );
  const rows = sheet.setups.flatMap((setup) => [
    band(setup.title, OPERATION_COLUMNS),
    ...setup.lines.map((line) => rowOf(operationRow(line), OPERATION_COLUMNS)),
  ]);
  const figures = figuresOf(sheet).map(
    (figure) =>
      `<figure>${image(figure.picture, figure.caption)}<figcaption>${text(figure.caption)}</figcaption></figure>`,
  );
  return [
    route.complete ? '<article>' : `<article><p class="alert">${INCOMPLETE}</p>`,
    `<table class="title"><col style="width:42%"><col style="width:27%"><col style="width:12%">${title.join('')}</table>`,
    ...notPlanned(sheet.unplanned),
    `<p class="note">${text(noteOn(route, sheet))}</p>`,
    rows.length > 0
      ? gridOf(`Operations · ${sheet.name}`, OPERATION_COLUMNS, [
          ...rows,
          ...totalRows(sheet).map((row) => rowOf(row, OPERATION_COLUMNS, 'th')),
        ])
      : '',
    `<div>${figures.join('')}</div>`,
    ...inspectionTable(sheet).map(tableOf),
    `<table class="sign"><tr>${SIGNATURES.map((label) => `<td><small>${label}, and date</small></td>`).join('')}</tr></table></article>`,
  ].join('\n');
}

export function routeSheetHtml(route: RouteSheet, paper: Paper): Uint8Array {
  const mark = route.complete ? '' : INCOMPLETE;
  const page = `@page { size: ${paper} landscape; margin: 16mm 10mm; font: 9pt sans-serif;
  @top-left { content: "ROUTE SHEET"; font-weight: bold } @top-right { content: "${mark}"; color: #b3261e; font-weight: bold }
  @bottom-right { content: "Page " counter(page) " of " counter(pages) } }`;
  const lines = [
    '<!doctype html><html lang="en"><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    `<title>Route sheet: ${text(route.product)}</title><style>${STYLE}\n${page}</style>`,
    '<h1>Route sheet</h1>',
    ...notPlanned(route.unplanned),
    ...route.sheets.map((sheet) => partOf(route, sheet)),
    tableOf(billTable(route)),
    '</html>\n',
  ];
  return new TextEncoder().encode(lines.join('\n'));
}
