/** A diameter that is written as the trade calls it, and not as a length: "#7" or "F" for a drill, "1/4-20" for a tap. */
import { rounded } from '../design/units.ts';
import type { Value, Values } from '../factory/changes.ts';
import type { TableName } from '../factory/schema.ts';
import { parseThread } from '../factory/threads.ts';
import { InputError } from '../input/errors.ts';
import { gaugeIn, gaugeMm, gaugeOf, goesByGauge } from './drill-sizes.ts';
import { kindIn, knownThread, threadIn } from './tool-names.ts';

const THREAD = /^M ?\d|^#?\d\d?(\/\d+)?"? ?- ?\d+(?![\d/.,])/i;

function threadSize(text: string, name: string): Values {
  const diameterMm = rounded(parseThread(text).majorMm, 3);
  // The name may have the pitch that the cell leaves out, or say that the thread is left-handed.
  const thread = threadIn(name) ?? threadIn(`${parseThread(text).name} ${name}`);
  if (!thread) return { diameterMm };
  if (rounded(knownThread(thread)?.majorMm ?? 0, 3) === diameterMm) return { diameterMm, thread };
  throw new InputError(`"${text}" is not the size of the ${thread} in the name`);
}

/** The fields that a cell gives if it holds a callout. `row` is what is known of the rest of its row. */
export function readCallout(
  table: TableName,
  field: string,
  cell: string | number,
  row: Values,
  setKind?: Value,
): Values | undefined {
  if (field !== 'diameterMm') return undefined;
  const [text, name] = [String(cell).trim(), String(row.name ?? '')];
  const isThread = THREAD.test(text);
  if (table !== 'tools') return isThread ? threadSize(text, name) : undefined;
  // A spreadsheet may hold a bare 7 for the "#7 drill".
  const gauge = /^\d\d?$/.test(text) && gaugeIn(name) === text ? text : gaugeOf(text);
  if (!isThread && !gauge) return undefined;
  const kind = kindIn(String(row.kind ?? kindIn(name) ?? setKind ?? ''));
  if (!gauge) {
    if (kind === 'tap') return threadSize(text, name);
    throw new InputError(`"${text}" is a thread, which gives the size of a tap alone; give the diameter`);
  }
  const diameterMm = gaugeMm(gauge);
  if (!goesByGauge(kind, name))
    throw new InputError(`"${text}" gives the size of a twist drill or a reamer alone; give the diameter`);
  if (!diameterMm) throw new InputError(`"${text}" is not a drill size; they run from #1 to #80, and A to Z`);
  return { diameterMm };
}
