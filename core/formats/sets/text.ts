/** Reads the text of a BCAPP design: named sets of properties, `NUT { equation = ( & A ( ~ B ) ) }`. */
import { appendedIn, namesIn, parseEquation, type Written } from '../../equation/parse.ts';
import { at, didYouMean, InputError, type Place } from '../../input/errors.ts';
import { atMost, MIB } from '../../input/limits.ts';

const MAX_LENGTH = 4 * MIB;
const MAX_WORD = 1000;
const MAX_SETS = 10_000;
const MAX_DEPTH = 32;

export type Values = Record<string, string | number>;

export interface PropertySet {
  name: string;
  place: Place;
  /** Their names are in lower case. */
  values: Values;
  equation?: Written;
}

export type Sets = Map<string, PropertySet>;

function valueOf(text: string): string | number {
  const quoted = /^["'‘“](.*)["'’”]$/.exec(text);
  const plain = text.replace(/^([-+]?\d+),(\d+)$/, '$1.$2');
  return quoted
    ? quoted[1]
    : /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i.test(plain)
      ? Number(plain)
      : text;
}

class Scanner {
  private readonly text: string;
  private offset = 0;
  private line = 1;
  private lineStart = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Where the next word starts. */
  place(): Place {
    while (this.take(/\s+|\/\/.*/y));
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    if (found?.includes('\n')) {
      this.line += found.split('\n').length - 1;
      this.lineStart = this.offset + found.lastIndexOf('\n') + 1;
    }
    this.offset += found?.length ?? 0;
    return found;
  }

  expect(pattern: RegExp, what: string): string {
    const place = this.place();
    const found = this.take(pattern);
    if (found) return found;
    const seen = this.take(/\S{1,30}/y);
    throw new InputError(`expected ${what}, but ${seen ? `found "${seen}"` : 'the text ends'}`, place);
  }

  /** To the end of the line, or to the next `name =` on it; and on over further lines while a bracket is open. */
  value(mayWrap: boolean): string {
    const pieces: string[] = [];
    for (let open = 0; ;) {
      this.take(mayWrap && open > 0 ? /(?:\s|\/\/.*){1,2000}/y : /[^\S\n]+/y);
      const isOver = pieces.length > 0 && this.take(/(?=[\w-]+[^\S\n]*=)/y) !== undefined;
      const piece = isOver ? undefined : this.take(/"[^"\n]*"|(?:(?!\/\/)[^\s{}]){1,2000}/y);
      if (!piece) return pieces.join(' ');
      atMost(piece.length, MAX_WORD, 'characters in a word', { line: this.line });
      pieces.push(piece);
      open += piece.split('(').length - piece.split(')').length;
    }
  }
}

function readSet(scanner: Scanner): PropertySet {
  const place = scanner.place();
  const name = scanner.expect(/[^\s{}();=]+/y, 'the name of a set');
  scanner.expect(/\{/y, `"{" after ${name}`);
  const values = new Map<string, string | number>();
  let equation: Written | undefined;
  for (let here = scanner.place(); !scanner.take(/\}/y); here = scanner.place()) {
    const key = scanner.expect(/[\p{L}\p{N}_-]+/uy, `a property of ${name}, or "}"`).toLowerCase();
    scanner.expect(/[=:]/y, `"=" after ${key}`);
    const text = scanner.value(key === 'equation');
    const site = { ...here, where: `set ${name}, ${key}` };
    if (!text) throw new InputError('has no value', site);
    if (key === 'equation' ? equation : values.has(key)) throw new InputError('is given twice', site);
    if (key === 'equation') equation = at(site, () => parseEquation(text));
    else values.set(key, valueOf(text));
  }
  return { name, place: { ...place, where: `set ${name}` }, values: Object.fromEntries(values), equation };
}

function checkReferences(sets: Sets): void {
  const depths = new Map<string, number>();
  function depthOf({ name, place, equation }: PropertySet, path: string[]): number {
    if (path.includes(name))
      throw new InputError(
        `it refers to itself: ${[...path.slice(path.indexOf(name)), name].join(' → ')}`,
        place,
      );
    if (path.length > MAX_DEPTH) throw new InputError(`sets nest at most ${MAX_DEPTH} deep`, place);
    let depth = depths.get(name);
    if (depth !== undefined) return depth;
    depth = 0;
    for (const used of equation ? [...namesIn(equation), ...appendedIn(equation)] : []) {
      const set = sets.get(used);
      if (!set) throw new InputError(`there is no set "${used}"${didYouMean(used, sets.keys())}`, place);
      depth = Math.max(depth, 1 + depthOf(set, [...path, name]));
    }
    if (depth > MAX_DEPTH) throw new InputError(`sets nest at most ${MAX_DEPTH} deep`, place);
    depths.set(name, depth);
    return depth;
  }
  for (const set of sets.values()) depthOf(set, []);
}

export function readSets(text: string): Sets {
  atMost(text.length, MAX_LENGTH, 'characters in a file of sets');
  const scanner = new Scanner(text);
  const sets: Sets = new Map();
  for (scanner.place(); scanner.take(/$/y) === undefined; scanner.place()) {
    const set = readSet(scanner);
    if (sets.has(set.name)) throw new InputError('is defined twice', set.place);
    if (sets.size >= MAX_SETS) throw new InputError(`a file may have at most ${MAX_SETS} sets`, set.place);
    sets.set(set.name, set);
  }
  if (sets.size === 0) throw new InputError('the file has no set');
  checkReferences(sets);
  return sets;
}
