/** A rule pack ready to run: every name is looked up, and every argument put in its place. */
import { didYouMean, InputError } from '../input/errors.ts';
import { atMost } from '../input/limits.ts';
import { counted } from '../maths/words.ts';
import { sum } from '../maths/collections.ts';
import { readDefinitions, type Call, type Definitions, type Test } from './definitions.ts';
import type { Statement } from './firing.ts';
import type { Template } from './template.ts';
import type { Token } from './tokens.ts';

/** Each use of a rule, a condition or a result is written out in full, so a small pack can grow large. */
const MAX_WRITTEN_OUT = 5_000_000;

export interface RuleSource {
  name: string;
  text: string;
}

export interface Routine {
  /** As it is called: `HOLDS(ream)`. */
  title: string;
  place: Token['place'];
  statements: Statement[];
}

export type Condition = Routine | { operator: '&' | '+' | '~'; operands: Condition[] };

export interface Rule {
  title: string;
  place: Token['place'];
  condition?: Condition;
  results: Routine[];
}

export interface RulePack {
  /** Else the sets of features have their sizes in the design's units, as the original planner's had. */
  inMm: boolean;
  forms: { template: Template; rules: Rule[] }[];
}

function called<T extends { parameters: string[] }>(
  definitions: Map<string, T>,
  what: string,
  { name, args }: Call,
): T {
  const found = definitions.get(name.text);
  if (!found)
    throw new InputError(
      `there is no ${what} "${name.text}"${didYouMean(name.text, definitions.keys())}`,
      name.place,
    );
  if (found.parameters.length === args.length) return found;
  throw new InputError(
    `${name.text} takes ${counted(found.parameters.length, 'argument')}, not ${args.length}`,
    name.place,
  );
}

/** A parameter stands for its argument as a word, as the set in `set.depth`, and in text as `{it}` or `{set.depth}`. */
function filled(tokens: Token[], parameters: string[], args: Token[]): Token[] {
  const given = (name: string): Token | undefined => args[parameters.indexOf(name)];
  return tokens.map((token) => {
    const whole = token.quoted ? undefined : given(token.text);
    const text = token.quoted
      ? token.text.replace(/\{(\w+)(\}|\.)/g, (all, name: string, end: string) => {
          const arg = given(name)?.text;
          return arg === undefined ? all : end === '.' ? `{${arg}.` : arg;
        })
      : token.text.replace(/(?<![\w.])\w+(?=\.[A-Za-z_])/g, (name) => given(name)?.text ?? name);
    return whole ?? { ...token, text };
  });
}

const titleOf = ({ name, args }: Call): string =>
  args.length > 0
    ? `${name.text}(${args.map(({ text, quoted }) => (quoted ? '…' : text)).join(' ')})`
    : name.text;

/** `spend` is shown the words as they are written out. */
function ruleOf(
  definitions: Definitions,
  use: Call,
  spend: (words: Token[], place: Token['place']) => void,
): Rule {
  const { name, parameters, test, results } = called(definitions.rules, 'rule', use);
  function routineOf(kind: 'condition' | 'result', written: Call): Routine {
    const call = { ...written, args: filled(written.args, parameters, use.args) };
    const routine = called(definitions[`${kind}s`], kind, call);
    spend([call.name, ...call.args], use.name.place);
    const statements = routine.statements.map((statement) => {
      const args = filled(statement.args, routine.parameters, call.args);
      spend(args, use.name.place);
      return { ...statement, args };
    });
    return { title: titleOf(call), place: call.name.place, statements };
  }
  const conditionOf = (part: Test): Condition =>
    'operator' in part ? { ...part, operands: part.operands.map(conditionOf) } : routineOf('condition', part);
  return {
    title: titleOf(use),
    place: name.place,
    condition: test && conditionOf(test),
    results: results.map((call) => routineOf('result', call)),
  };
}

export function parseRules(sources: RuleSource[]): RulePack {
  const definitions = readDefinitions(sources);
  let length = 0;
  function spend(words: Token[], place: Token['place']): void {
    length += 1 + sum(words, ({ text }) => text.length + 1);
    atMost(length, MAX_WRITTEN_OUT, 'characters in the rules, with every call written out', place);
  }
  // A rule that no form names is checked all the same.
  for (const { name, parameters } of definitions.rules.values())
    ruleOf(definitions, { name, args: parameters.map((text) => ({ ...name, text })) }, spend);
  return {
    inMm: definitions.inMm,
    forms: [...definitions.forms.values()].map(({ template, rules }) => ({
      template,
      rules: rules.map((use) => ruleOf(definitions, use, spend)),
    })),
  };
}
