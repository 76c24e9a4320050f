/** Splits a rule file into words, brackets and quoted text, each with its place. */
import { InputError, type Place } from '../input/errors.ts';
import { atMost, MIB } from '../input/limits.ts';

export interface Token {
  text: string;
  quoted: boolean;
  /** No space stands before it, as before the bracket in `HOLDS(drill)`. */
  joined: boolean;
  place: Required<Omit<Place, 'where'>>;
}

const MAX_LENGTH = MIB;
const MAX_WORD = 1000;

const TOKEN = /(\s+|\/\/.*)|"([^"\n]*)"|[‘’']([^‘’'\n]*)[‘’']|[“”]([^“”\n]*)[“”]|([(){}]|[^\s(){}"'‘’“”]+)/y;

export function tokenise(source: string, file: string): Token[] {
  atMost(source.length, MAX_LENGTH, 'characters in a rule file', { file });
  const tokens: Token[] = [];
  let [line, lineStart, joined] = [1, 0, false];
  for (let offset = 0; offset < source.length; offset = TOKEN.lastIndex) {
    const place = { file, line, column: offset - lineStart + 1 };
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source);
    if (!match) throw new InputError('this quotation is not closed on its line', place);
    const [, space, straight, single, curly, word] = match;
    if (space === undefined) {
      atMost(match[0].length, MAX_WORD, 'characters in a word or a quotation', place);
      tokens.push({ text: word ?? straight ?? single ?? curly, quoted: word === undefined, joined, place });
    } else if (space.includes('\n')) {
      line += space.split('\n').length - 1;
      lineStart = offset + space.lastIndexOf('\n') + 1;
    }
    joined = space === undefined;
  }
  return tokens;
}

export const is = (token: Token | undefined, text: string): boolean => token?.text === text && !token.quoted;

export class TokenStream {
  private readonly tokens: Token[];
  private index = 0;

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  peek(): Token | undefined {
    return this.tokens[this.index];
  }

  next(expected: string): Token {
    const token = this.tokens[this.index++];
    if (token) return token;
    throw new InputError(`expected ${expected}, but the text ends`, this.tokens.at(-1)?.place);
  }

  accept(text: string): boolean {
    return is(this.peek(), text) && ++this.index > 0;
  }

  expect(text: string): void {
    const token = this.next(`"${text}"`);
    if (!is(token, text)) throw new InputError(`expected "${text}" but found "${token.text}"`, token.place);
  }

  /** The tokens between a pair of round brackets, which may hold further pairs. */
  bracketed(): Token[] {
    const open = this.peek();
    this.expect('(');
    const inside: Token[] = [];
    for (let depth = 1; ;) {
      const token = this.tokens[this.index++];
      if (!token || is(token, '}')) throw new InputError('this bracket is not closed', open?.place);
      depth += Number(is(token, '(')) - Number(is(token, ')'));
      if (depth === 0) return inside;
      inside.push(token);
    }
  }

  restOfLine(line: number): Token[] {
    const start = this.index;
    while (this.peek()?.place.line === line && !is(this.peek(), '}')) this.index++;
    return this.tokens.slice(start, this.index);
  }
}
