/** The route sheet as one flat table, a row for each operation. */
import { rounded } from '../design/units.ts';
import { writeCsv } from '../formats/csv.ts';
import type { PartSheet, RouteSheet, SheetLine } from './route-sheet.ts';

const LINE_COLUMNS: Record<string, (line: SheetLine) => string | number> = {
  number: (line) => line.number,
  setup: (line) => line.setup,
  process: (line) => line.process,
  description: (line) => line.description,
  features: (line) => line.features.join(' '),
  machine: (line) => line.machine,
  holding: (line) => line.holding,
  tool: (line) => line.tool,
  cuttingData: (line) => line.cuttingData,
  setupMinutes: (line) => rounded(line.setupMinutes, 2),
  runMinutes: (line) => rounded(line.runMinutes, 2),
  cost: (line) => rounded(line.cost, 2),
};

const HEAD = ['part', 'material', 'stock', 'quantity'];
const headOf = (sheet: PartSheet): (string | number)[] => [
  sheet.part,
  sheet.material,
  sheet.stock,
  sheet.quantity,
];

/** What is left undone follows its part's operations, in rows whose process is "unplanned". */
export function routeSheetCsv({ sheets, unplanned }: RouteSheet): Uint8Array {
  const left = (reason: string): string[] =>
    Object.keys(LINE_COLUMNS).map((column) => ({ process: 'unplanned', description: reason })[column] ?? '');
  return writeCsv([
    [...HEAD, ...Object.keys(LINE_COLUMNS)],
    ...sheets.flatMap((sheet) => [
      ...sheet.lines.map((line) => [
        ...headOf(sheet),
        ...Object.values(LINE_COLUMNS).map((cell) => cell(line)),
      ]),
      ...sheet.unplanned.map((reason) => [...headOf(sheet), ...left(reason)]),
    ]),
    ...unplanned.map((reason) => [...HEAD.map(() => ''), ...left(reason)]),
  ]);
}
