/** One cell of a table, typed or imported, becomes a value. */
import { didYouMean, InputError } from '../input/errors.ts';
import { readNumber, type DecimalMark } from '../input/numbers.ts';
import type { Value } from '../factory/changes.ts';
import type { Column } from './columns.ts';
import { converted, LENGTH, unitNamed } from './measures.ts';
import { gradeIn } from './tool-names.ts';

export interface Reading {
  /** The unit of a number that has none. */
  unit?: string;
  decimal?: DecimalMark;
  /** Told each length that was taken as millimetres for want of any unit. */
  onBareLength?: (mm: number) => void;
}

const NOTHING = /^(|[-–—]+|n\/?a|null|none)$/i;

const SYNONYMS: Record<string, RegExp> = {
  up: /^(yes|true|1|ok|on|active|running|available|working)$/,
  down: /^(no|false|0|off|inactive|broken|unavailable|out of (service|order))$/,
  carbide: /^(inserts?|inserted|sc|wc)$/,
  hss: /^(m2|m35|m42|co|hsco)$/,
  vise: /^vice$/,
  clamps: /^clamp$/,
  magnet: /^magnetic/,
  flat: /^(flat bar|rectangular( bar)?|square( bar)?)$/,
  round: /^(round bar|rod)$/,
  plate: /^sheet$/,
};

function readChoice(choices: string[], text: string): string {
  const lower = text.normalize('NFKC').toLowerCase();
  const choice =
    choices.find((known) => known === lower) ??
    choices.find((known) => SYNONYMS[known]?.test(lower) || known === gradeIn(lower));
  if (choice) return choice;
  throw new InputError(`"${text}" is not one of ${choices.join(', ')}${didYouMean(text, choices)}`);
}

function readFigure({ measure, type }: Column, cell: string | number, reading: Reading): number {
  // A count has no decimals, so a mark in it can only set off thousands.
  const decimal =
    reading.decimal ?? (type === 'integer' ? (String(cell).includes(',') ? '.' : ',') : undefined);
  const written =
    typeof cell === 'number' ? { value: cell, unit: '', isFraction: false } : readNumber(cell, decimal);
  const text = written.unit || reading.unit;
  if (measure === LENGTH && written.isFraction && !written.unit && reading.unit !== 'in')
    throw new InputError(`"${cell}" has no unit; write ${cell}" or ${cell} mm`);
  if (!text || (!measure && !written.unit)) {
    if (measure === LENGTH) reading.onBareLength?.(written.value);
    return written.value;
  }
  const unit = unitNamed(measure, text);
  if (unit) return converted(written.value, unit.size);
  const units = measure?.units.map(([symbol]) => symbol).join(', ');
  throw new InputError(`"${cell}" is not a number${units ? ` in ${units}` : ''}`);
}

/** Null for an empty cell. */
export function readCell(column: Column, cell: string | number, reading: Reading): Value {
  if (column.type !== 'text')
    return typeof cell === 'string' && NOTHING.test(cell.trim()) ? null : readFigure(column, cell, reading);
  const text = String(cell)
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
  if (!text || (column.optional && NOTHING.test(text))) return null;
  if (column.field === 'processes')
    return text
      .toLowerCase()
      .replace(/ ?[,;] ?/g, ' ')
      .trim();
  return column.choices ? readChoice(column.choices, text) : text;
}
