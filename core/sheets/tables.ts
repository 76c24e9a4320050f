/** The wording and the tables that the PDF, the workbook and the web page of a route sheet have in common. */
import { formatMass, rounded } from '../design/units.ts';
import { listOf } from '../maths/words.ts';
import { describeCost, type Costed } from '../process/cost-text.ts';
import type { Picture } from './drawing.ts';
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
  /** Its last row sums up the others. */
  hasTotal?: boolean;
}

export const OPERATION_COLUMNS: Column[] = [
  { title: 'Op', width: 4.5, decimals: 0 },
  { title: 'Operation', width: 40 },
  { title: 'Tool', width: 15 },
  { title: 'Speed and feed', width: 14 },
  { title: 'Setup min', width: 7.5, decimals: 1 },
  { title: 'Run min', width: 6, decimals: 2 },
  { title: 'Cost', width: 6, decimals: 2 },
  { title: 'Done by', width: 7 },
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

export function totalRows({ stockCost, setupMinutes, runMinutes, unitCost, isPriced }: PartSheet): Cell[][] {
  const label = isPriced ? 'Total' : 'Subtotal, without what is not planned';
  return [
    ...(stockCost > 0 ? [['', 'Cost of the stock', '', '', '', '', stockCost, '']] : []),
    ['', label, '', '', setupMinutes, runMinutes, unitCost, ''],
  ];
}

function describeBatch({ setupMinutes, runMinutes, quantity, unitCost, isPriced }: PartSheet): string {
  if (!isPriced) return 'not known';
  const minutes = setupMinutes + quantity * runMinutes;
  const time = minutes < 120 ? `${Math.round(minutes)} min` : `${rounded(minutes / 60, 1)} h`;
  return `${time}, ${(quantity * unitCost).toFixed(2)}`;
}

/** Three rows of three. */
export function titleBlock(route: RouteSheet, sheet: PartSheet): [label: string, text: string][][] {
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
      ['Batch time and cost', describeBatch(sheet)],
      ['Date', route.date],
    ],
  ];
}

const hasStepPictures = ({ lines }: PartSheet): boolean => lines.some(({ picture }) => picture);

export const titleOfFigures = (sheet: PartSheet): string => (hasStepPictures(sheet) ? 'Steps' : 'Setups');

/** A sheet's pictures of setups and of steps, each with its caption. */
export const figuresOf = ({ setups }: PartSheet): { picture: Picture; caption: string }[] =>
  setups
    .flatMap(({ picture, title, lines }) => [
      {
        picture,
        caption: `${title}. Op ${[...new Set([lines[0].number, lines.at(-1)?.number])].join(' to ')}`,
      },
      ...lines.map((line) => ({ picture: line.picture, caption: `Op ${line.number}. ${line.description}` })),
    ])
    .flatMap(({ picture, caption }) => (picture ? { picture, caption } : []));

export function noteOn({ units }: RouteSheet, sheet: PartSheet): string {
  const { extent, setups, lines, idle } = sheet;
  return [
    idle.length > 0 &&
      `CHECK THE MODEL: nothing is made for ${listOf(idle, 8)}, where the cut misses the part.`,
    extent &&
      `Sizes are in ${units === 'mm' ? 'millimetres' : 'inches'}. Positions and sides are the model's: the part lies at ${extent}.`,
    setups.some(({ picture }) => picture) && 'Pictures show in blue what each setup cuts.',
    hasStepPictures(sheet) && 'Pictures show in blue what each step puts in.',
    lines.length > 0 && 'Setup time is for the batch; run time and cost are for each piece.',
  ]
    .filter(Boolean)
    .join(' ');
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

/** A whole cost stays a number, for a spreadsheet. */
const amountOf = (costed: Costed): Cell => (costed.isPriced ? costed.unitCost : describeCost(costed));

export function billTable(route: RouteSheet): Table {
  const { bill, sheets, quantity } = route;
  const rows = bill.map(({ item, name, quantity: each, source, part, material = '', price }): Cell[] => {
    const sheet = sheets.find((other) => other.part === part);
    const { unitCost, isPriced } = sheet ?? { unitCost: price ?? 0, isPriced: price !== undefined };
    return [
      item,
      name,
      sheet?.material ?? material,
      source,
      each,
      each * quantity,
      isPriced ? unitCost : '',
      amountOf({ unitCost: each * unitCost, isPriced }),
    ];
  });
  const others = sheets.filter(({ part }) => !bill.some((line) => line.part === part));
  return {
    title: 'Bill of materials',
    hasTotal: true,
    columns: [
      { title: 'Item', width: 4.5, decimals: 0 },
      { title: 'Name', width: 34 },
      { title: 'Material', width: 15 },
      { title: 'Source', width: 15 },
      { title: 'Each', width: 7.5, decimals: 0 },
      { title: 'Batch', width: 6, decimals: 0 },
      { title: 'Cost', width: 6, decimals: 2 },
      { title: 'Amount', width: 12, decimals: 2 },
    ],
    rows: [
      ...rows,
      ...others.map((sheet) => ['', sheet.name, '', '', '', '', '', amountOf(sheet)]),
      ['', 'Total for one product', '', '', '', '', '', amountOf(route)],
    ],
  };
}
