/**
 * One line of constraints, read and written.
 *
 *   line  = any { ";" any } [ ";" ]
 *   any   = all { "or" all }
 *   all   = chain { "and" chain }
 *   chain = "(" any ")" | name relation name { relation name }
 */
import { InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import type { Constraint, Relation } from './constraints.ts';
import { nameHint, strayHint, wordHint } from './near-misses.ts';

const MAX_NESTING = 64;
const MAX_LENGTH = 1_000_000;
const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"|[“„]([^”“]*)[”“]`;
const ARROW = '[-–—~]{1,8}>|[→⟶➔➜➝➞]';
const SIGN = String.raw`${ARROW}|&&|\|\||(?!<[-–—>]|<=+>)[<>]=?|[(),;≤≥]`;
/** The blocks of arrows, and the likenesses of < and >, are kept out of names so that they can be pointed out. */
const WORD = String.raw`(?:(?!${ARROW}|&&)[^\s"“”„#(),;|<>=≤≥≦≧⩽⩾≺≻≪≫＜＞‹›«»；\u2190-\u21ff\u2794-\u27bf\u27f0-\u27ff\u2b05-\u2b0d])+`;
const TOKEN = new RegExp(String.raw`\s*(?:(#.*|$)|${QUOTED}|(${SIGN})|(${WORD}))`, 'y');
const BARE_NAME = new RegExp(`^(?!(and|or|tasks:.*|changeover)$)${WORD}$`, 'i');
const IS_ARROW = new RegExp(`^(${ARROW})$`);

const usualSign = (sign: string): string =>
  IS_ARROW.test(sign) ? '<' : ({ '&&': 'and', '||': 'or', '≤': '<=', '≥': '>=' }[sign] ?? sign);

interface Word {
  /** A name, or the usual form of a sign. */
  text: string;
  written: string;
  isName: boolean;
  column: number;
}

class Line {
  comment = '';
  private readonly words: Word[] = [];
  private readonly length: number;
  private index = 0;

  constructor(text: string, offset: number) {
    atMost(text.length, MAX_LENGTH, 'characters in a line');
    this.length = text.length;
    for (let position = offset; ; position = TOKEN.lastIndex) {
      TOKEN.lastIndex = position;
      const match = TOKEN.exec(text);
      const column = position + (/\S/.exec(match?.[0] ?? text.slice(position))?.index ?? 0) + 1;
      if (!match) throw new InputError(strayHint(text.slice(column - 1)), { column });
      const [, end, straight, curly, sign, bare] = match;
      this.comment = end ?? '';
      if (end !== undefined) return;
      const hint = bare && nameHint(bare);
      if (hint) throw new InputError(hint, { column });
      const name =
        straight?.replace(/\\(.)/g, '$1') ?? curly ?? (/^(and|or)$/i.test(bare) ? undefined : bare);
      const written = name ?? sign ?? bare;
      const isName = name !== undefined;
      this.words.push({ text: isName ? name : usualSign(written.toLowerCase()), written, isName, column });
    }
  }

  get done(): boolean {
    return this.index === this.words.length;
  }

  get column(): number {
    return this.words.at(this.index)?.column ?? this.length + 1;
  }

  fail(expected: string, advice?: string): never {
    const word = this.words.at(this.index);
    const hint = advice ?? (word && this.words[this.index - 1]?.isName && wordHint(word.text, word.isName));
    const found = word ? `"${word.written}"` : 'the end of the line';
    throw new InputError(`expected ${expected} but found ${found}${hint ? `; ${hint}` : ''}`, {
      column: this.column,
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
    for (let left = this.name(), sign; (sign = this.accept('<', '<=', '>', '>='));) {
      const right = this.name();
      const [from, to] = sign.startsWith('<') ? [left, right] : [right, left];
      terms.push({ kind: sign === '<' || sign === '>' ? 'before' : 'notAfter', from, to });
      left = right;
    }
    if (terms.length === 0) {
      const alone = this.words.every(({ isName, text }) => isName || text === ',' || text === ';');
      const listed = alone && !this.words[1]?.isName;
      this.fail('"<" or "<="', listed ? 'tasks with no constraint go after "tasks:"' : undefined);
    }
    return terms.length > 1 ? { kind: 'and', terms } : terms[0];
  }
}

export function parseConstraint(text: string): Constraint {
  const line = new Line(text, 0);
  const terms: Constraint[] = [];
  do terms.push(line.joined('or', 0));
  while (line.accept(';') && !line.done);
  if (!line.done) line.fail('"and", "or" or the end of the line');
  return terms.length > 1 ? { kind: 'and', terms } : terms[0];
}

/** Names between commas or semicolons, from `offset` on. */
export function parseNames(text: string, offset: number): { name: string; column: number }[] {
  const line = new Line(text, offset);
  const names = [];
  while (!line.done) {
    names.push({ column: line.column, name: line.name() });
    if (!line.done && !line.accept(',', ';')) line.fail('","');
  }
  return names;
}

/** From the # that starts a comment, on a line that can be read. */
export const commentOf = (text: string, offset = 0): string => new Line(text, offset).comment;

export function formatName(name: string): string {
  return BARE_NAME.test(name) && !nameHint(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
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
