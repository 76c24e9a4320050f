/** Numbers as people and spreadsheets write them: "6,5 mm", "1 1/4"", "1'200", "Ø8", "$85/h". */
import { InputError } from './errors.ts';
import { atMost } from './limits.ts';

export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** Whatever follows the number, less any currency. */
  unit: string;
  isFraction: boolean;
}

const MAX_LENGTH = 100;

const CURRENCY =
  /(?:\b(?:US|CA|AU|C|A|R))?\p{Sc}|(?<![a-z])(?:USD|EUR|GBP|CHF|CAD|AUD|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|kr)(?![a-z])/giu;
const FRACTION = /^(?:(\d+)(?: +| *- *))?(\d+) *\/ *(\d+)/;
const DIGITS = /^(?:\d{1,3}(?:[ '’]\d{3}(?!\d))+[\d.,]*|[\d.,]*\d[.,]?)(?:e[+-]?\d+)?/i;
/** Its one mark may be decimal, or may set off the thousands. */
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;

export const withoutCurrency = (text: string): string => text.replace(CURRENCY, '');

function parts(text: string): { sign: number; rest: string } {
  const plain = withoutCurrency(text)
    .replace(/(\d)(?=[¼-¾⅐-⅞])/g, '$1 ')
    .replaceAll('″', '"')
    .normalize('NFKC')
    .replaceAll('⁄', '/')
    .replace(/^[\s'Øø⌀∅±]+|\s+$/g, '');
  return { sign: /^[-−–]/.test(plain) ? -1 : 1, rest: plain.replace(/^[-−–+] */, '') };
}

/** The decimal mark that some digits can only have, if they leave no doubt. */
function markOf(digits: string): DecimalMark | undefined {
  const marks = digits.replace(/[^.,]/g, '');
  if (!marks || EITHER.test(digits)) return undefined;
  const last = marks.endsWith('.') ? '.' : ',';
  if (!marks.endsWith(last + last)) return last;
  return last === '.' ? ',' : '.';
}

export function decimalMarkIn(text: string): DecimalMark | undefined {
  return text.length <= MAX_LENGTH && /[.,]/.test(text)
    ? markOf(DIGITS.exec(parts(text).rest)?.[0] ?? '')
    : undefined;
}

function valueOf(digits: string, usual: DecimalMark | undefined): number {
  if (!usual && EITHER.test(digits)) {
    const readings = `${Number(digits.replace(',', '.'))} or ${digits.replace(/[.,]/, '')}`;
    throw new InputError(`"${digits}" may be ${readings}; say which the decimal mark is`);
  }
  const mark = markOf(digits) ?? usual ?? '.';
  const [whole, ...decimals] = digits.split(mark);
  const isGrouped = /^\d*(e.*)?$|^[1-9]\d{0,2}(\D\d{2,3})*\D\d{3}$/i.test(whole);
  return isGrouped ? Number([whole.replace(/[ '’.,]/g, ''), ...decimals].join('.')) : NaN;
}

/** `usual` settles "1,234" and "1.234". Without it they are refused. */
export function readNumber(text: string, usual: DecimalMark | undefined): WrittenNumber {
  if (/^\d{1,15}$/.test(text)) return { value: Number(text), unit: '', isFraction: false };
  atMost(text.trim().length, MAX_LENGTH, 'characters in a number');
  const { sign, rest } = parts(text.trim());
  const fraction = FRACTION.exec(rest);
  const digits = fraction?.[0] ?? DIGITS.exec(rest)?.[0];
  let value = NaN;
  if (fraction) value = Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  else if (digits) value = valueOf(digits, usual);
  if (!digits || !Number.isFinite(value)) throw new InputError(`"${text.trim()}" is not a number`);
  return { value: sign * value + 0, unit: rest.slice(digits.length).trim(), isFraction: fraction !== null };
}
