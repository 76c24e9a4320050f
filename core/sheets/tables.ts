/** The wording and the tables that the PDF, the workbook and the web page of a route sheet have in common. */
import { formatMass, rounded } from '../design/units.ts';
import type { PartSheet, RouteSheet, SheetLine } from './route-sheet.ts';

export const INCOMPLETE = 'INCOMPLETE PLAN: NOT FOR RELEASE';
export const SIGNATURES = ['Planned by', 'Approved by', 'First piece passed by', 'Batch accepted by'];

/** An empty text is a box to fill in by hand. */
export type Cell = string | number;

export interface Column {
  title: string;
  /** As a share of the page's width; the shares of a table add up to 100. */
  width: number;
  /** It holds figures, to this many places. */
  decimals?: number;
}

export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
}

export const OPERATION_COLUMNS: Column[] = [
  { title: 'Op', width: 4.5, decimals: 0 },
  { title: 'Operation', width: 38 },
  { title: 'Tool', width: 15 },
  { title: 'Speed and feed', width: 15 },
  { title: 'Setup min', width: 7.5, decimals: 1 },
  { title: 'Run min', width: 6, decimals: 2 },
  { title: 'Cost', width: 6, decimals: 2 },
  { title: 'Done by', width: 8 },
];

export const cellText = (cell: Cell, { decimals = 0 }: Column): string =>
  typeof cell === 'number' ? cell.toFixed(decimals) : cell;

export function operationRow({
  number,
  description,
  tool,
  cuttingData,
  setupMinutes,
  runMinutes,
  cost,
}: SheetLine): Cell[] {
  return [number, description, tool, cuttingData, setupMinutes, runMinutes, cost, ''];
}

export function totalRows({ stockCost, setupMinutes, runMinutes, unitCost }: PartSheet): Cell[][] {
  return [
    ...(stockCost > 0 ? [['', 'Stock', '', '', '', '', stockCost, '']] : []),
    ['', 'Total', '', '', setupMinutes, runMinutes, unitCost, ''],
  ];
}

/** Three rows of three. */
export function titleBlock(route: RouteSheet, sheet: PartSheet): [label: string, text: string][][] {
  const minutes = sheet.setupMinutes + sheet.quantity * sheet.runMinutes;
  const time = minutes < 120 ? `${Math.round(minutes)} min` : `${rounded(minutes / 60, 1)} h`;
  const or = (text: string): string => text || '–';
  return [
    [
      ['Part', sheet.name],
      ['Part number', sheet.part],
      ['Revision', or(sheet.revision)],
    ],
    [
      ['Product', route.product],
      [
        'Material',
        or(
          [sheet.material, sheet.massKg > 0 ? `${formatMass(sheet.massKg)} finished` : '']
            .filter(Boolean)
            .join(', '),
        ),
      ],
      ['Quantity', String(sheet.quantity)],
    ],
    [
      ['Stock for each piece', sheet.stock],
      ['Batch time and cost', `${time}, ${(sheet.quantity * sheet.unitCost).toFixed(2)}`],
      ['Date', route.date],
    ],
  ];
}

export function noteOn({ units }: RouteSheet, { extent }: PartSheet): string {
  const sizes = `Sizes are in ${units === 'mm' ? 'millimetres' : 'inches'}. Positions and sides are the model's: the part lies at ${extent}. Pictures show in blue what each setup cuts. `;
  return `${extent && sizes}Setup time is for the batch; run time and cost are for each piece.`;
}

export function inspectionTable({ checks }: PartSheet): Table[] {
  const columns = Object.entries({
    Feature: 20,
    Size: 22.5,
    Limits: 15,
    Gauge: 15,
    Measured: 19.5,
    'Passed by': 8,
  });
  const rows = checks.map(({ feature, size, limits, gauge }) => [feature, size, limits, gauge, '', '']);
  return rows.length > 0
    ? [{ title: 'Inspection', columns: columns.map(([title, width]) => ({ title, width })), rows }]
    : [];
}

export function billTable({ bill, sheets, quantity, unitCost }: RouteSheet): Table {
  const rows = bill.map(({ item, name, quantity: each, source, part, material = '', price }): Cell[] => {
    const sheet = sheets.find((other) => other.part === part);
    const cost = price ?? sheet?.unitCost;
    return [
      item,
      name,
      sheet?.material ?? material,
      source,
      each,
      each * quantity,
      cost ?? '',
      cost === undefined ? '' : cost * each,
    ];
  });
  const others = sheets.filter(({ part }) => !bill.some((line) => line.part === part));
  return {
    title: 'Bill of materials',
    columns: [
      { title: 'Item', width: 4.5, decimals: 0 },
      { title: 'Name', width: 38 },
      { title: 'Material', width: 15 },
      { title: 'Source', width: 15 },
      { title: 'Each', width: 7.5, decimals: 0 },
      { title: 'Batch', width: 6, decimals: 0 },
      { title: 'Cost', width: 6, decimals: 2 },
      { title: 'Amount', width: 8, decimals: 2 },
    ],
    rows: [
      ...rows,
      ...others.map((sheet) => ['', sheet.name, '', '', '', '', '', sheet.unitCost]),
      ['', 'Total for one product', '', '', '', '', '', unitCost],
    ],
  };
}
