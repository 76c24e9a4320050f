/** The worked cases of the BCAPP papers, and designs in that planner's own text. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { readSetsDesign } from '../../../core/formats/sets/read.ts';
import { parseRules } from '../../../core/rules/pack.ts';
import { CORPUS, corpus } from '../../support/paths.ts';
import { build, example, plan } from '../../support/shop.ts';

const stepsOf = ({ operations }, id) =>
  operations
    .filter(({ features }) => features.includes(id))
    .map(({ process, tool }) => `${process}: ${tool}`);
const processes = ({ operations }) => operations.map(({ process }) => process);

test('the nut is cut from stock; C is drilled and reamed; B is drilled 17/32 and tapped', () => {
  const { complete, parts } = plan(example('nut.sets'));
  expect([complete, parts[0].operations[0].process]).toEqual([true, 'saw']);
  expect(stepsOf(parts[0], 'B')).toEqual(['drill: 17/32 in drill', 'tap: 5/8-11 UNC tap']);
  expect(stepsOf(parts[0], 'C').map((step) => step.split(':')[0])).toEqual([
    'spot',
    'drill',
    'ream',
    'inspect',
  ]);
});

test.skipIf(!CORPUS)(
  'the published rules drill the nut twice at their published costs, and cut no stock',
  () => {
    const pack = parseRules([
      { name: 'published.rules', text: readFileSync(corpus('cases', 'published.rules'), 'utf8') },
    ]);
    const { parts, unplanned } = plan(example('nut.sets'), { pack });
    expect(parts[0].operations.map(({ process, cost }) => [process, cost])).toEqual([
      ['drill', 195.6015625],
      ['drill', 78.390625],
    ]);
    expect(unplanned).toMatchObject([{ features: ['A'] }]);
  },
);

test("the red plate's hole is planned once and done twice, and the plate is painted last", () => {
  const [part] = plan(example('red-plate.sets')).parts;
  expect(stepsOf(part, 'thread')).toEqual(['drill: 21/32 in drill', 'tap: 3/4-10 UNC tap']);
  expect(part.operations.filter(({ count }) => count === 2)).toHaveLength(2);
  expect(processes(part).slice(-3)).toEqual(['inspect', 'clean', 'paint']);
});

test('the clothes pin has five sheets, and its half is planned once for two', () => {
  const { complete, parts, bill } = plan(example('clothes-pin.sets'), { quantity: 3 });
  expect(complete).toBe(true);
  expect(parts.map(({ part, quantity }) => `${quantity} ${part}`)).toEqual([
    '6 Clip_half',
    '3 Spring',
    '3 0:Logo_Side',
    '3 Logo_Side',
    '3 Clothes_Pin',
  ]);
  expect(bill.map(({ quantity }) => quantity)).toEqual([2, 1, 1, 1, 1]);
  expect(parts.slice(1).map(processes)).toEqual([
    ['coil', 'bend'],
    ['fetch', 'drill', 'countersink', 'deburr', 'inspect'],
    ['assemble', 'mark'],
    ['assemble', 'assemble', 'assemble'],
  ]);
});

/** Builds the gates in the order of the route; one whose input is not there yet fails. */
function valueOf({ operations }, inputs) {
  const wires = new Map(Object.entries(inputs));
  const read = (name) => {
    expect([...wires.keys()]).toContain(name);
    return wires.get(name);
  };
  for (const { description } of operations) {
    const [, kind, a, b, out] =
      /(OR|AND|inverter)[^:]*: (\S+)(?: and (\S+))? gives? (\S+)/.exec(description) ?? [];
    if (out)
      wires.set(
        out,
        kind === 'inverter' ? 1 - read(a) : kind === 'OR' ? read(a) | read(b) : read(a) & read(b),
      );
  }
  return read(/Connect (\S+) to/.exec(operations.at(-1).description)[1]);
}

test('the converter takes 13 OR gates, in an order in which they can be built, and counts in binary', () => {
  const { complete, parts } = plan(example('decade-to-binary.sets'));
  const bits = parts.slice(0, 4);
  expect([
    complete,
    bits.map((bit) => processes(bit).filter((process) => process === 'gate').length),
  ]).toEqual([true, [4, 4, 3, 2]]);
  for (let key = 1; key <= 10; key++) {
    const inputs = Object.fromEntries(
      Array.from({ length: 10 }, (_, i) => [`I${i + 1}`, Number(i + 1 === key)]),
    );
    expect(bits.reduce((total, bit, place) => total + (valueOf(bit, inputs) << place), 0)).toBe(key);
  }
});

test('nested logic is planned from the inside out', () => {
  const text = 'X { equation = ( + ( & a ( ~ b ) ) ( & ( ~ a ) b ) ) } a { form = INPUT } b { form = INPUT }';
  const [part] = plan(readSetsDesign(text)).parts;
  expect(
    [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ].map(([a, b]) => valueOf(part, { a, b })),
  ).toEqual([0, 1, 1, 0]);
});

const SOLIDS = `A { form = BLOCK width = 4 depth = 2 height = 1 }
  B { form = BLOCK width = 1 depth = 2 height = 0.5 translate_z = 0.5 }
  C { form = BLOCK width = 1 depth = 2 height = 0.25 translate_x = 3 translate_z = 0.75 }
  up { translate_z = 1 } turn { rotate_z = 30 } `;
test.each([
  ['( & A ( ~ B ) ( ~ C ) )', 6.5],
  ['( & ( ~ ( + B C ) ) A )', 6.5],
  ['( ~ ( + ( ~ A ) B C ) )', 6.5],
  ['( & ( & A ( ~ ( ~ ( ~ B ) ) ) ) ( ~ C ) )', 6.5],
  ['( + C;up ( & A ( ~ B ) ) )', 7.5],
  ['( & ( & A ( ~ B ) );turn\n ( ~ C;turn ) )', 6.5],
])('%s is a solid of %d in³', (equation, volume) => {
  const design = readSetsDesign(`${SOLIDS} P { type = main_product equation = ${equation} }`);
  expect(build(design).parts[0].model.volumeMm3 / 25.4 ** 3).toBeCloseTo(volume, 4);
});

test('a union of cut solids is welded from parts, and a bought set comes from the stores', () => {
  const text = `${SOLIDS} knob { type = bought price = 2 }
    P { type = main_product equation = ( : frame knob;glued knob;glued ) } glued { joint = bonded }
    frame { equation = ( + ( & A ( ~ B ) ) ( & A ( ~ C ) );up ) }`;
  const { complete, parts } = plan(readSetsDesign(text));
  expect(complete).toBe(true);
  expect(parts.slice(2).map((part) => `${part.quantity} ${part.part}: ${processes(part).join(' ')}`)).toEqual(
    ['1 frame: assemble weld', '2 knob: fetch', '1 P: assemble bond bond'],
  );
  expect(parts[3].unitCost).toBeGreaterThan(2);
});

test('a design that came from sets is saved and opened whole', () => {
  const design = example('clothes-pin.sets');
  expect(readDesign(writeDesign(design))).toEqual(design);
});

test.each([
  ['A { equation = ( & B ) }\nB { equation = ( ~ A ) }', 'line 1:1: set A: it refers to itself: A → B → A'],
  ['A { equation = ( & body ) }\nBody { form = BLOCK }', 'there is no set "body"; did you mean "Body"?'],
  ['A {\n  equation = ( & B \n}', 'line 2:3: set A, equation: a bracket is not closed'],
  ['A {\n  form BLOCK }', 'line 2:8: expected "=" after form, but found "BLOCK"'],
  [
    '\nA { form = BLOCK width = 1 depth = -2 height = 1 }',
    'line 2:1: set A: the depth of a BLOCK must be a number greater than zero',
  ],
  [
    `${SOLIDS} P { type = main_product equation = ( & A ( ~ T ) ) }\nT { form = THREAD thread = 9/7 height = 1 }`,
    'line 5:1: set T: "9/7" is not a known thread',
  ],
  ['A { form = INPUT } B { form = INPUT }', 'one set must have "type = main_product"'],
  ['// nothing', 'the file has no set'],
])('a mistake in sets is named (%#)', (text, message) => expect(() => readSetsDesign(text)).toThrow(message));
