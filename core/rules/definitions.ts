/** Reads the text of rule packs: equation forms, rules, conditions and results. docs/rule-language.md describes it. */
import { didYouMean, InputError } from '../input/errors.ts';
import { CONDITION_STATEMENTS } from './conditions.ts';
import type { Statement, StatementTable } from './firing.ts';
import { RESULT_STATEMENTS } from './results.ts';
import { parseTemplate, type Template } from './template.ts';
import { is, tokenise, TokenStream, type Token } from './tokens.ts';

const MAX_NESTING = 32;

/** A use of a condition or a result, perhaps with arguments: `HOLDS(ream)`. */
export interface Call {
  name: Token;
  args: Token[];
}

export type Test = Call | { operator: '&' | '+' | '~'; operands: Test[] };

export interface Rule {
  name: Token;
  parameters: string[];
  test?: Test;
  results: Call[];
}

export interface Routine {
  parameters: string[];
  statements: Statement[];
}

export interface Definitions {
  /** Some file says `units mm`. */
  inMm: boolean;
  forms: Map<string, { template: Template; rules: Call[] }>;
  rules: Map<string, Rule>;
  conditions: Map<string, Routine>;
  results: Map<string, Routine>;
}

function parseCall(stream: TokenStream): Call {
  const name = stream.next('a name');
  return { name, args: is(stream.peek(), '(') && stream.peek()?.joined ? stream.bracketed() : [] };
}

function parseTest(stream: TokenStream, depth = 0): Test {
  if (!stream.accept('(')) return parseCall(stream);
  const { text: operator, place } = stream.next('an operator');
  if (operator !== '&' && operator !== '+' && operator !== '~') {
    throw new InputError(`expected &, + or ~ but found "${operator}"`, place);
  }
  if (depth > MAX_NESTING) throw new InputError(`conditions nest at most ${MAX_NESTING} deep`, place);
  const operands: Test[] = [];
  while (!stream.accept(')')) operands.push(parseTest(stream, depth + 1));
  return { operator, operands };
}

/** Calls `parse` for each line of a `{ … }` block. */
function parseBlock(stream: TokenStream, keywords: string[], parse: (keyword: Token) => void): void {
  stream.expect('{');
  while (!stream.accept('}')) {
    const keyword = stream.next('"}"');
    if (!keywords.includes(keyword.text)) {
      throw new InputError(
        `"${keyword.text}" does not belong here${didYouMean(keyword.text, keywords)}`,
        keyword.place,
      );
    }
    parse(keyword);
  }
}

function parseForm(stream: TokenStream, name: Token): { template: Template; rules: Call[] } {
  const templates: Template[] = [];
  const rules: Call[] = [];
  parseBlock(stream, ['EQUATION:', 'RULE:'], ({ text, place }) => {
    if (text === 'RULE:') rules.push(parseCall(stream));
    else {
      stream.expect('(');
      const line = stream.restOfLine(place.line);
      if (line.length === 0) throw new InputError('a template stands on one line', place);
      templates.push(parseTemplate(new TokenStream(line)));
    }
  });
  if (templates.length !== 1) throw new InputError(`${name.text} needs one EQUATION:`, name.place);
  return { template: templates[0], rules };
}

const parseParameters = (stream: TokenStream): string[] =>
  is(stream.peek(), '(') ? stream.bracketed().map(({ text }) => text) : [];

function parseRule(stream: TokenStream, name: Token): Rule {
  const rule: Rule = { name, parameters: parseParameters(stream), results: [] };
  parseBlock(stream, ['EQUATION:', 'RESULT:'], ({ text }) => {
    if (text === 'RESULT:') rule.results.push(parseCall(stream));
    else rule.test = parseTest(stream);
  });
  return rule;
}

function parseRoutine(stream: TokenStream, table: StatementTable): Routine {
  const parameters = parseParameters(stream);
  const statements: Statement[] = [];
  parseBlock(stream, Object.keys(table), (keyword) => {
    const { usage, least, run } = table[keyword.text];
    const args = stream.bracketed();
    if (args.length < least) throw new InputError(`write ${keyword.text} ( ${usage} )`, keyword.place);
    statements.push({ place: keyword.place, args, run });
  });
  return { parameters, statements };
}

/** Several files make one pack: a later definition replaces an earlier file's of the same name. */
export function readDefinitions(sources: { name: string; text: string }[]): Definitions {
  const pack: Definitions = {
    inMm: false,
    forms: new Map(),
    rules: new Map(),
    conditions: new Map(),
    results: new Map(),
  };
  for (const source of sources) {
    const stream = new TokenStream(tokenise(source.text, source.name));
    const defined = new Set<string>();
    while (stream.peek()) {
      if (stream.accept('units')) {
        stream.expect('mm');
        pack.inMm = true;
        continue;
      }
      const kind = stream.next('a definition');
      if (!['equation_form', 'rule', 'condition', 'result'].includes(kind.text)) {
        throw new InputError(
          `expected equation_form, rule, condition or result but found "${kind.text}"`,
          kind.place,
        );
      }
      const name = stream.next('a name');
      const title = `${kind.text} ${name.text}`;
      if (defined.has(title)) throw new InputError(`${title} is defined twice`, name.place);
      defined.add(title);
      if (kind.text === 'equation_form') pack.forms.set(name.text, parseForm(stream, name));
      else if (kind.text === 'rule') pack.rules.set(name.text, parseRule(stream, name));
      else if (kind.text === 'condition')
        pack.conditions.set(name.text, parseRoutine(stream, CONDITION_STATEMENTS));
      else pack.results.set(name.text, parseRoutine(stream, RESULT_STATEMENTS));
    }
  }
  return pack;
}
