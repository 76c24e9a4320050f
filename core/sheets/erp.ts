/** The routing as an ERP system imports it: a row for each operation, with setup and run time apart, in hours. */
import { rounded } from '../design/units.ts';
import { writeCsv } from '../formats/csv.ts';
import type { RouteSheet } from './route-sheet.ts';

// prettier-ignore
const COLUMNS = ['part_number', 'revision', 'operation', 'work_centre', 'process', 'description', 'setup_hours', 'run_hours_each', 'lot_size', 'tool', 'status'];

export function routingCsv({ sheets, complete }: RouteSheet): Uint8Array {
  const rows = sheets.flatMap(({ part, revision, quantity, lines }) =>
    lines.map(({ number, machine, process, description, setupMinutes, runMinutes, tool }) => [
      part,
      revision,
      number,
      machine,
      process,
      description,
      rounded(setupMinutes / 60, 4),
      rounded(runMinutes / 60, 5),
      quantity,
      tool,
      complete ? 'complete' : 'incomplete',
    ]),
  );
  return writeCsv([COLUMNS, ...rows]);
}
