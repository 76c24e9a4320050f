/**
 * One line of constraints, read and written.
 *
 *   any   = all { "or" all }
 *   all   = chain { "and" chain }
 *   chain = "(" any ")" | name relation name { relation name }
 */
import { InputError } from '../input/errors.ts';
import type { Constraint, Relation } from './constraints.ts';

const MAX_NESTING = 64;
const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"|[“„]([^”“]*)[”“]`;
const WORD = String.raw`[^\s"“”„#(),<>=≤≥]+`;
const TOKEN = new RegExp(String.raw`\s*(?:(#.*|$)|${QUOTED}|(<=|>=|[(),<>≤≥])|(${WORD}))`, 'y');
const BARE_NAME = new RegExp(`^(?!(and|or|tasks:.*|changeover)$)${WORD}$`, 'i');

interface Word {
  text: string;
  isName: boolean;
  column: number;
}

class Line {
  comment = '';
  private readonly words: Word[] = [];
  private readonly length: number;
  private index = 0;

  constructor(text: string, offset: number) {
    this.length = text.length;
    for (let position = offset; ; position = TOKEN.lastIndex) {
      TOKEN.lastIndex = position;
      const match = TOKEN.exec(text);
      const column = position + (/\S/.exec(match?.[0] ?? text.slice(position))?.index ?? 0) + 1;
      if (!match) {
        const cause =
          text[column - 1] === '=' ? 'write "<" or "<=" between tasks' : 'this quotation is not closed';
        throw new InputError(cause, { column });
      }
      const [, end, straight, curly, sign, bare] = match;
      this.comment = end ?? '';
      if (end !== undefined) return;
      const name =
        straight?.replace(/\\(.)/g, '$1') ?? curly ?? (/^(and|or)$/i.test(bare) ? undefined : bare);
      this.words.push({ text: name ?? sign ?? bare.toLowerCase(), isName: name !== undefined, column });
    }
  }

  get done(): boolean {
    return this.index === this.words.length;
  }

  fail(expected: string): never {
    const word = this.words.at(this.index);
    const hint =
      word?.isName && this.words[this.index - 1]?.isName ? '; put a name with spaces in quotes' : '';
    const found = word ? `"${word.text}"` : 'the end of the line';
    throw new InputError(`expected ${expected} but found ${found}${hint}`, {
      column: word?.column ?? this.length + 1,
    });
  }

  accept(...signs: string[]): string | undefined {
    const word = this.words.at(this.index);
    if (!word || word.isName || !signs.includes(word.text)) return undefined;
    this.index++;
    return word.text;
  }

  name(): string {
    const word = this.words.at(this.index);
    if (!word?.isName || !word.text.trim()) this.fail('a task');
    this.index++;
    return word.text.trim().normalize();
  }

  joined(kind: 'and' | 'or', depth: number): Constraint {
    const terms: Constraint[] = [];
    do terms.push(kind === 'or' ? this.joined('and', depth) : this.chain(depth));
    while (this.accept(kind));
    return terms.length > 1 ? { kind, terms } : terms[0];
  }

  private chain(depth: number): Constraint {
    if (depth > MAX_NESTING) this.fail(`at most ${MAX_NESTING} open brackets`);
    if (this.accept('(')) {
      const inner = this.joined('or', depth + 1);
      if (!this.accept(')')) this.fail('")"');
      return inner;
    }
    const terms: Relation[] = [];
    for (let left = this.name(), sign; (sign = this.accept('<', '<=', '≤', '>', '>=', '≥'));) {
      const right = this.name();
      const [from, to] = /[<≤]/.test(sign) ? [left, right] : [right, left];
      terms.push({ kind: sign === '<' || sign === '>' ? 'before' : 'notAfter', from, to });
      left = right;
    }
    if (terms.length === 0) this.fail('"<" or "<="');
    return terms.length > 1 ? { kind: 'and', terms } : terms[0];
  }
}

export function parseConstraint(text: string): Constraint {
  const line = new Line(text, 0);
  const constraint = line.joined('or', 0);
  if (!line.done) line.fail('"and", "or" or the end of the line');
  return constraint;
}

/** Names between commas, from `offset` on. */
export function parseNames(text: string, offset: number): string[] {
  const line = new Line(text, offset);
  const names: string[] = [];
  while (!line.done) {
    names.push(line.name());
    if (!line.done && !line.accept(',')) line.fail('","');
  }
  return names;
}

/** From the # that starts a comment, on a line that can be read. */
export const commentOf = (text: string): string => new Line(text, 0).comment;

export function formatName(name: string): string {
  return BARE_NAME.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

export function formatConstraint(constraint: Constraint): string {
  if (!('terms' in constraint)) {
    return `${formatName(constraint.from)} ${constraint.kind === 'before' ? '<' : '<='} ${formatName(constraint.to)}`;
  }
  const bracketed = (term: Constraint): boolean => constraint.kind === 'or' || term.kind === 'or';
  return constraint.terms
    .map((term) => (bracketed(term) ? `(${formatConstraint(term)})` : formatConstraint(term)))
    .join(` ${constraint.kind} `);
}
