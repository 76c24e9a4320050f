/**
 * Arithmetic with names and length units, for design fields and for MATH in rule packs.
 *
 *   sum     = product { ("+" | "-") product }
 *   product = signed { ("*" | "/") signed }
 *   signed  = ("+" | "-") signed | atom [unit] [ "^" signed ]
 *   atom    = number | name | name "(" sum { "," sum } ")" | "(" sum ")"
 *
 * A fraction with a unit is one number, as a machinist reads it: `1 1/4in` is 31.75 mm. So is a mixed
 * number with no unit, `1 1/4` or `1-1/4`, the latter only where it stands apart: `t*1-1/4` is arithmetic.
 */
import { didYouMean, InputError } from '../input/errors.ts';

export interface Scope {
  /** Millimetres in the unit that bare numbers and the result have. */
  mmPerUnit: number;
  valueOf(name: string): number;
}

type Term = (scope: Scope) => number;

/** `names` are those that it will ask its scope for. */
export type Expression = Term & { names: ReadonlySet<string> };

const MAX_LENGTH = 1000;
const RADIANS = Math.PI / 180;
const UNIT_MM = new Map(
  Object.entries({ mm: 1, cm: 10, m: 1000, um: 0.001, in: 25.4, '"': 25.4, ft: 304.8 }),
);
const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  Object.entries({
    abs: Math.abs,
    sqrt: Math.sqrt,
    round: Math.round,
    floor: Math.floor,
    ceil: Math.ceil,
    min: Math.min,
    max: Math.max,
    sin: (degrees: number): number => Math.sin(degrees * RADIANS),
    cos: (degrees: number): number => Math.cos(degrees * RADIANS),
    tan: (degrees: number): number => Math.tan(degrees * RADIANS),
  }),
);

const FRACTION = /(?:(\d+)(?: +|-))?(\d+(?:\.\d+)?) *\/ *(\d+)(?= *(?:in\b|mm\b|"))/y;
const MIXED = /(?:(?<=^|[\s(,])|(?=\d+ ))(\d+)(?: +|-)(\d+)\/(128|64|32|16|8|4|2)(?![\d.])/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const NAME = /[\p{L}_][\p{L}\p{N}_.]*/uy;
const UNIT = /(?:mm|cm|um|m|in|ft)(?![\p{L}\p{N}_])|"/iuy;

class Parser {
  readonly names = new Set<string>();
  private position = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text.replace(/\u2212/g, '-').replace(/[″”]/g, '"');
  }

  whole(): Term {
    const expression = this.sum();
    if (this.take(/,\d/y)) throw new InputError(`"${this.text}" has a decimal comma; write a point`);
    if (this.position < this.text.length) this.fail('an operator');
    return expression;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text.charAt(this.position))) this.position++;
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private fail(expected: string): never {
    const next = this.text.charAt(this.position);
    const found = next ? `"${next}" at character ${this.position + 1}` : 'the end';
    throw new InputError(`in "${this.text}", expected ${expected} but found ${found}`);
  }

  private sum(): Term {
    let result = this.product();
    for (let sign; (sign = this.take(/[+-]/y)?.[0]);) {
      const [left, right, factor] = [result, this.product(), sign === '+' ? 1 : -1];
      result = (scope) => left(scope) + factor * right(scope);
    }
    return result;
  }

  private product(): Term {
    let result = this.signed();
    for (let operator; (operator = this.take(/[*/]/y)?.[0]);) {
      const [left, right] = [result, this.signed()];
      result =
        operator === '*' ? (scope) => left(scope) * right(scope) : (scope) => left(scope) / right(scope);
    }
    return result;
  }

  private signed(): Term {
    const sign = this.take(/[+-]/y)?.[0];
    if (sign) {
      const operand = this.signed();
      return sign === '+' ? operand : (scope) => -operand(scope);
    }
    const atom = this.atom();
    const mm = UNIT_MM.get(this.take(UNIT)?.[0].toLowerCase() ?? '');
    const base: Term = mm ? (scope) => (atom(scope) * mm) / scope.mmPerUnit : atom;
    if (!this.take(/\^/y)) return base;
    const exponent = this.signed();
    return (scope) => base(scope) ** exponent(scope);
  }

  private atom(): Term {
    const fraction = this.take(FRACTION) ?? this.take(MIXED);
    if (fraction) return () => Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
    const number = this.take(NUMBER);
    if (number) return () => Number(number[0]);
    const name = this.take(NAME)?.[0];
    if (!this.take(/\(/y)) {
      if (!name) this.fail('a number or a name');
      if (name === 'pi') return () => Math.PI;
      this.names.add(name);
      return (scope) => scope.valueOf(name);
    }
    const operands = [this.sum()];
    while (name !== undefined && this.take(/,/y)) operands.push(this.sum());
    if (!this.take(/\)/y)) this.fail('")"');
    return name === undefined ? operands[0] : call(name, operands);
  }
}

function call(name: string, operands: Term[]): Term {
  const apply = FUNCTIONS.get(name);
  if (!apply) throw new InputError(`there is no function "${name}"${didYouMean(name, FUNCTIONS.keys())}`);
  if (apply.length === 1 && operands.length > 1) throw new InputError(`${name} takes one value`);
  return (scope) => apply(...operands.map((operand) => operand(scope)));
}

/** @example parseExpression('2 * t + 0.25in')({ mmPerUnit: 1, valueOf: () => 5 }) // 16.35 */
export function parseExpression(text: string): Expression {
  if (text.length > MAX_LENGTH)
    throw new InputError(`an expression may have at most ${MAX_LENGTH} characters`);
  const parser = new Parser(text);
  const whole = parser.whole();
  function evaluate(scope: Scope): number {
    const value = whole(scope);
    if (Number.isFinite(value)) return value;
    throw new InputError(`"${text}" has no finite value (a division by zero, or the root of a negative?)`);
  }
  return Object.assign(evaluate, { names: parser.names });
}
