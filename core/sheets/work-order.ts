/** The plan as the original BCAPP printed it: plain text, each sheet's operations numbered from its own thousand. */
import type { PartSheet, RouteSheet } from './route-sheet.ts';
import { INCOMPLETE } from './tables.ts';

const INDENT = ' '.repeat(7);

function sheetLines({ part, quantity, lines, unplanned }: PartSheet, first: number): string[] {
  return [
    '',
    `OPERATION SUMMARY_SHEET: ${part}_PART - Quantity ${quantity.toFixed(6)}`,
    'OP#    Operation Description',
    ...lines.flatMap(({ description, machine, tool, cuttingData, detail }, i) => [
      `${String(first + 10 * i).padEnd(INDENT.length - 1)} ${description}`,
      ...Object.entries({ machine, tool, cutting: cuttingData }).flatMap(([key, value]) =>
        value ? `${INDENT}${key} = ${value}` : [],
      ),
      ...detail.lines.map((line) => INDENT + line),
    ]),
    ...unplanned.map((reason) => `FAIL   ${reason}`),
  ];
}

export function workOrderText({ product, complete, sheets, unplanned }: RouteSheet): Uint8Array {
  const step = 1000 * Math.ceil(Math.max(1, ...sheets.map(({ lines }) => lines.length)) / 100);
  const lines = [
    '-------- Work Order Sheets ------------',
    `Product: ${product}`,
    ...(complete ? [] : [INCOMPLETE]),
    ...unplanned.map((reason) => `FAIL   ${reason}`),
    ...sheets.flatMap((sheet, i) => sheetLines(sheet, step * i)),
  ];
  return new TextEncoder().encode(`${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n')}\n`);
}
