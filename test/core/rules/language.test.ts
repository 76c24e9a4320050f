/** Each element of the templates and the results, and each recourse of the search. */
import { describe, expect, test } from 'vitest';
import { rewritings } from '../../../core/equation/algebra.ts';
import { formatEquation, isTerm } from '../../../core/equation/equation.ts';
import { traceOf } from '../../../core/process/choices.ts';
import { writtenEquation } from '../../../core/process/written-equation.ts';
import { parseRules } from '../../../core/rules/pack.ts';
import { reduce } from '../../../core/rules/search.ts';

const world = { finders: new Map(), formatLength: String };
const sets = { A: { n: 1 }, B: { n: 2 }, C: { n: 3 }, D: { n: 0 }, red: { tint: 'red' } };
const part = { id: 'p', features: [] };
const equationOf = (text) => writtenEquation({ sets, parts: [part] }, part, text);

const COMMON = `
  result SAY ( text ) { PLAN_PUSH_TEXT ( text ) }
  result DROP ( where ) { EQUATION_DELETE_TERM ( where ) }
  result COST ( amount ) { ADD_SET ( S ) ADD_PROPERTY ( S cost = amount ) DECLARE_COST ( S cost ) }
  condition IS ( set wanted ) { COMPARE ( set.name == wanted ) }`;

function run(rules, equation) {
  const { chains, remainders, choices } = reduce(
    parseRules([{ name: 'x', text: rules + COMMON }]),
    world,
    equationOf(equation),
    { isTraced: true },
  );
  return {
    said: chains.flat().map(({ text }) => text),
    left: remainders.flatMap(({ features }) => features),
    trace: traceOf(choices),
  };
}
const one = (template, says, drops) =>
  `equation_form F { EQUATION: ${template}\n RULE: r } rule r { RESULT: SAY("${says}") RESULT: DROP(${drops}) }`;

// prettier-ignore
test.each([
  ['a list of all sets', '(> & VAR:V:i ):LABEL:T', '{V0.name}{V1.name}{V2.name} of {T.count}', 'T', '( & A B ( ~ D ) C )', 'ABC of 4'],
  ['a set by its place', '(> + VAR:V:2 ...):LABEL:T', '{V2.name}', 'T', '( + A B C D )', 'C'],
  ['a set with something appended', '(> & ... VAR:V:0:P ...):LABEL:T', '{V0.name} {P.tint} {V0.tint}', 'T', '( & A B;red C )', 'B red red'],
  ["a term's own properties", '(> ? ... ):VAR:P:LABEL:T', '{P.tint} {T.operator}', 'T', '( : A B );red', 'red :'],
  ['a template that stops early', '(> & VAR:V:0 ( ~ VAR:W:0', '{V0.name}{W0.name}', ':1', '( & A ( ~ B ) C )', 'AB'],
])('a template binds %s', (_, template, says, drops, equation, said) => expect(run(one(template, says, drops), equation).said).toEqual([said]));

test('a term is inserted, and its sets carry on for the subject', () => {
  const rules = `equation_form F { EQUATION: ( & ...( ~ VAR:V:0 ):LABEL:REF\n RULE: split RULE: drill(small) RULE: drill(large) }
    rule split { EQUATION: IS(V0 B) RESULT: SPLIT }
    result SPLIT { COPY_SET ( V0 X ) ASSIGN ( X.name = small ) COPY_SET ( V0 Y ) ASSIGN ( Y.name = large )
      EQUATION_DELETE_VARIABLE_TERM ( REF ) EQUATION_INSERT_TERM ( REF ( & ( ~ X ) ( ~ Y ) ) ) }
    rule drill ( size ) { EQUATION: IS(V0 size) RESULT: SAY("drill {size}") RESULT: DROP(REF) }`;
  expect(run(rules, '( & A ( ~ B ) )')).toMatchObject({ said: ['drill small', 'drill large'], left: ['A'] });
});

test('a sum with no value makes its condition false', () => {
  const rules = `equation_form F { EQUATION: ( + ... VAR:V:0 ...)\n RULE: r }
    rule r { EQUATION: C RESULT: SAY("{V0.part}") RESULT: DROP(V0) } condition C { MATH ( V0.part = 1 / V0.n ) }`;
  expect(run(rules, '( + B D )')).toMatchObject({ said: ['0.5'], left: ['D'] });
});

describe('when no template fits, the equation is rewritten', () => {
  const rules = `equation_form F { EQUATION: ( & ...( ~ VAR:V:0 ):LABEL:REF\n RULE: cut } rule cut { EQUATION: ( ~ IS(V0 A) ) RESULT: SAY("cut {V0.name}") RESULT: DROP(REF) }
    equation_form G { EQUATION: (> & VAR:V:0 )\n RULE: saw } rule saw { EQUATION: IS(V0 A) RESULT: SAY(saw) RESULT: DROP(V0) }`;
  test.each([
    ['( & A ( ~ ( + B C ) ) )', 'De Morgan'],
    ['( & ( ~ ( ~ A ) ) ( ~ B ) ( ~ C ) )', 'double negation'],
    ['( & A ( ~ B C ) )', 'De Morgan'],
  ])('%s, by %s', (equation, law) => {
    const { said, left, trace } = run(rules, equation);
    expect([said, left]).toEqual([['saw', 'cut B', 'cut C'], []]);
    expect(trace.flatMap(({ laws }) => laws)).toContain(law);
  });

  test.each([
    ['(> + VAR:V:0 ( ~ VAR:W:0 ) ):LABEL:T', '( + ( ~ B ) A )', 'commute'],
    ['(> + VAR:V:0 VAR:V:1 VAR:V:2 ):LABEL:T', '( + A ( + B C ) )', 'flatten'],
    ['(> + ( & VAR:V:0 VAR:V:1 ) ( & VAR:W:0 VAR:W:1 ) ):LABEL:T', '( & A ( + B C ) )', 'distribute'],
  ])('%s fits %s after %s', (template, equation, law) =>
    expect(run(one(template, 'done', 'T'), equation)).toMatchObject({ left: [], trace: [{ laws: [law] }] }),
  );

  test('and no law changes what it means', () => {
    const holds = (node, inside) => {
      if (!isTerm(node)) return inside.includes(node.name);
      const each = node.operands.map((operand) => holds(operand, inside));
      return node.operator === '&' ? each.every(Boolean) : each.some(Boolean) === (node.operator === '+');
    };
    const table = (node) =>
      Array.from({ length: 16 }, (_, bits) =>
        holds(
          node,
          ['A', 'B', 'C', 'D'].filter((__, i) => bits & (1 << i)),
        ),
      ).join();
    const start = equationOf('( & ( + A ( ~ ( ~ D ) ) ) ( ~ ( & B ( + ( ~ C ) ( ~ A D ) ) ) ) )');
    const forms = new Map([[formatEquation(start), start]]);
    for (const form of forms.values())
      for (const { equation } of forms.size < 400
        ? ['A', 'C', 'D', 'D-2'].flatMap((subject) => [...rewritings(form, subject)])
        : [])
        forms.set(formatEquation(equation), equation);
    expect(forms.size).toBeGreaterThan(300);
    expect(new Set([...forms.values()].map(table))).toEqual(new Set([table(start)]));
  });
});

test('a cheap choice that strands another subject is taken back, and the trace tells what failed', () => {
  const rules = `equation_form F { EQUATION: (> & VAR:V:0 ( ~ VAR:W:0 ):LABEL:REF\n RULE: burn RULE: mill }
    rule burn { RESULT: SAY(burn) RESULT: COST(1) RESULT: HARDEN RESULT: DROP(REF) } result HARDEN { ASSIGN ( V0.hard = 1 ) }
    rule mill { RESULT: SAY(mill) RESULT: COST(5) RESULT: DROP(REF) }
    equation_form G { EQUATION: (> & VAR:V:0 )\n RULE: cast RULE: saw }
    rule cast { EQUATION: IS(V0 B) } rule saw { EQUATION: SOFT RESULT: SAY(saw) RESULT: DROP(V0) } condition SOFT { COMPARE ( V0.hard ! ) }`;
  const { said, left, trace } = run(rules, '( & A ( ~ B ) )');
  expect([said, left]).toEqual([['saw', 'mill'], []]);
  expect(trace.map(({ tried }) => tried.map(({ rule, outcome }) => `${rule} ${outcome}`))).toEqual([
    ['burn open', 'mill taken'],
    ['cast failed', 'saw taken'],
  ]);
  expect(trace[1].tried[0].failure).toMatchObject({ condition: 'IS(V0 B)', place: { file: 'x', line: 11 } });
});

test('a rule that makes new subjects without end is stopped and named', () => {
  const rules = `equation_form F { EQUATION: (> & VAR:V:0 )\n RULE: breed } rule breed { RESULT: R }
    result R { ADD_SET ( N ) ASSIGN ( N.subject = "n{PLAN.serial}" ) EQUATION_DELETE_SYMBOL ( V0 ) EQUATION_INSERT_SYMBOL ( :0 N ) }`;
  expect(() => run(rules, 'A')).toThrow('x:2:21: rule breed loops');
});
