import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseRules } from '../../../core/rules/pack.ts';
import { reduce } from '../../../core/rules/search.ts';
import { CORPUS, corpus } from '../../support/paths.ts';

const world = { finders: new Map([['nothing', () => 'there is none']]), formatLength: String };
const set = (name, properties = {}) => ({
  name,
  subject: name,
  properties: new Map(Object.entries({ name, ...properties })),
});
const term = (operator, ...operands) => ({ operator, operands });
const part = (...cuts) => term('&', set('A'), ...cuts.map((cut) => term('~', cut)));

function run(text, equation) {
  const { chains, remainders } = reduce(parseRules([{ name: 'my.rules', text }]), world, equation);
  return {
    steps: chains.flat().map((step) => `${step.text} ${step.cost}`),
    left: remainders.map(({ features, reason }) => `${features.join()}: ${reason}`),
  };
}

const CUTS = 'equation_form F { EQUATION: ( & ...( ~ VAR:V:0 ):LABEL:REF\n';
const COMMON = `
  equation_form G { EQUATION: (> & VAR:V:0 )
    RULE: stock }
  rule stock { RESULT: SAY(saw 1) RESULT: TAKE }
  result TAKE { EQUATION_DELETE_TERM ( :0 ) }
  result DONE { EQUATION_DELETE_VARIABLE_TERM ( REF ) }
  result BECOME ( state ) { ASSIGN ( V0.state = state ) }
  result SAY ( verb price ) { PLAN_PUSH_FORMAT ( verb V0.name ) ASSIGN ( V0.cost = price ) DECLARE_COST ( V0 cost ) }
  condition IS ( state ) { COMPARE ( V0.state == state ) }`;

test('the cheapest whole chain wins, dead ends are left, and the plan is read in reverse', () => {
  const rules = `${CUTS} RULE: trap RULE: lure RULE: slog RULE: ream RULE: drill }
    rule trap { EQUATION: IS(fine) RESULT: SAY(trap 0) RESULT: BECOME(stuck) }
    rule lure { EQUATION: IS(fine) RESULT: SAY(lure 1) RESULT: BECOME(hard) }
    rule slog { EQUATION: IS(hard) RESULT: SAY(slog 50) RESULT: DONE }
    rule ream { EQUATION: IS(fine) RESULT: SAY(ream 5) RESULT: BECOME(rough) }
    rule drill { EQUATION: ( + IS(rough) ( & IS(plain) ( ~ IS(fine) ) ) ) RESULT: SAY(drill 2) RESULT: DONE } ${COMMON}`;
  expect(run(rules, part(set('B', { state: 'fine' }), set('C', { state: 'plain' })))).toEqual({
    steps: ['saw A 1', 'drill B 2', 'ream B 5', 'drill C 2'],
    left: [],
  });
});

test('what no rule removes is named, with the reason, and the rest is planned', () => {
  const rules = `${CUTS} RULE: r } rule r { EQUATION: C RESULT: DONE } condition C { FIND ( X = nothing ) } ${COMMON}`;
  expect(run(rules, part(set('B')))).toEqual({ steps: ['saw A 1'], left: ['B: there is none'] });
});

test('a symbol that a rule inserts carries on for the one that it replaces', () => {
  const rules = `${CUTS} RULE: swap RULE: drill }
    rule swap { EQUATION: IS(fine) RESULT: SWAP }
    result SWAP { COPY_SET ( V0 NEW ) ADD_PROPERTY ( NEW state = rough ) EQUATION_DELETE_SYMBOL ( V0 ) EQUATION_INSERT_SYMBOL ( V0 NEW ) }
    rule drill { EQUATION: IS(rough) RESULT: SAY(drill 2) RESULT: DONE } ${COMMON}`;
  expect(run(rules, part(set('B', { state: 'fine' }))).steps).toEqual(['saw A 1', 'drill B 2']);
});

test.each(['', 'MATH ( V0.n = V0.n + 1 )'])('a rule that loops is stopped and named: %j', (body) => {
  expect(() =>
    run(`${CUTS} RULE: again }\nrule again { RESULT: R } result R { ${body} }`, part(set('B', { n: 0 }))),
  ).toThrow('my.rules:3:6: rule again loops');
});

test.each([
  ['rule r {\n  RESULT: NOPE\n}', 'my.rules:2:11: there is no result "NOPE"'],
  [
    'condition C {\n COMPAER ( a b c ) }',
    'my.rules:2:2: "COMPAER" does not belong here; did you mean "COMPARE"?',
  ],
  ['condition C { COMPARE ( V0.a > 1 }', 'my.rules:1:23: this bracket is not closed'],
  ['result R { PLAN_PUSH_TEXT ( "open ) }', 'my.rules:1:29: this quotation is not closed'],
  ['rule r { EQUATION: C(1 2) } condition C ( a ) { }', 'C takes 1 argument, not 2'],
])('a mistake names its line and column: %j', (text, message) => {
  expect(() => parseRules([{ name: 'my.rules', text }])).toThrow(message);
});

test.skipIf(!CORPUS)('the published rule file loads as it is, and gives its published costs', () => {
  const nut = part(
    set('B', { form: 'CYLINDER', radius: 0.3125, height: 0.5 }),
    set('C', { form: 'CYLINDER', radius: 0.125, height: 0.5 }),
  );
  expect(run(readFileSync(corpus('cases', 'published.rules'), 'utf8'), nut)).toEqual({
    steps: ['drill hole 195.6015625', 'drill hole 78.390625'],
    left: ['A: no rule applies'],
  });
});
