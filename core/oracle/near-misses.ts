/** What people write for a constraint that is not one, and what to tell them. */

const IN_QUOTES = 'or put the name in double quotes';

/** Each is tried on the text from the first thing that cannot be read. */
const SIGNS: [RegExp, string][] = [
  [/^["“”„]/, 'this quotation is not closed'],
  [/^(=>|=<|≦|≧|⩽|⩾)/, 'write "<" for "before", or "<=" for "before or together with"'],
  [/^(<[-–—]+>|<=+>|<>|[↔⇔⟷])/, 'an order has one direction: write "a < b", or "a < b or b < a"'],
  [/^(<[-–—]|[←⇐⟵⬅])/, 'an arrow to the left can be read two ways: write "a < b" if a comes first'],
  [/^\|/, `write "or" between constraints, ${IN_QUOTES}`],
];

export function strayHint(rest: string): string {
  return SIGNS.find(([pattern]) => pattern.test(rest))?.[1] ?? 'write "<" or "<=" between tasks';
}

/** For a name without quotes that has most likely taken in some punctuation. */
export function nameHint(name: string): string | undefined {
  if (/^['‘’`]/.test(name)) return 'a name goes in double quotes, not single ones';
  if (/^(\/\/|\/\*)/.test(name)) return 'a comment starts with "#"';
  if (/^[[{]/.test(name))
    return `only round brackets group constraints; remove the "${name[0]}", ${IN_QUOTES}`;
  if (/^task:/i.test(name)) return 'a list of tasks starts with "tasks:"';
  if (/[.:]$/.test(name)) return `remove the "${name.at(-1)}" after "${name.slice(0, -1)}", ${IN_QUOTES}`;
  return undefined;
}

/** For a word or a sign that follows a name, and should not. */
export function wordHint(word: string, isName: boolean): string | undefined {
  if (word === ',') return 'write each pair in full, such as "a < b and a < c"';
  if (!isName) return undefined;
  if (/^(before|then|precedes|[-–—]+)$/i.test(word)) return 'write "a < b" if a comes first';
  if (/^(after|follows|needs|requires)$/i.test(word)) return 'write "a > b" if a comes after b';
  if (/^[&+∧]$/.test(word)) return 'write "and" between whole constraints, such as "a < b and a < c"';
  return 'put a name with spaces in quotes';
}
