import { describe, expect, test } from 'vitest';
import { assemblyOf, buildDesign } from '../../../core/analysis/check.ts';
import { applyFix } from '../../../core/editing/fixes.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { range } from '../../../core/maths/collections.ts';
import { magnitude, subtract } from '../../../core/maths/vector.ts';
import { bore, box, chassis, fastener, posed, POSES, product, rod } from '../../support/products.ts';
import { findings, kernel, starter } from '../../support/shop.ts';

const slab = box([60, 40, 20]);
const ofProduct = (design, factory = starter) =>
  findings(design, factory).filter(({ instances }) => instances);
const found = (rule, design, factory = starter) =>
  ofProduct(design, factory).filter((finding) => finding.rule === rule);

const stacked = (lift) => product({ a: [slab], b: [box([20, 20, 10], [10, 10, 20 + lift])] });
const pegged = (hole, peg, more = {}) =>
  product(
    {
      a: [slab, bore([30, 20, 20], { diameter: 10, ...hole })],
      b: [rod(10, 40, { at: [30, 20, -10], ...peg })],
    },
    more,
  );
const screwed = (length, { depth = 12, thread = 'M6', grip = 5, type = 'screw' } = {}) =>
  product(
    {
      a: [slab, bore([30, 20, 20], { thread, depth })],
      b: [box([60, 40, grip], [0, 0, 20]), bore([30, 20, 20 + grip], { clearance: 'M6' })],
    },
    { also: [fastener('s', type, [30, 20, 20 + grip], { length })] },
  );
const post = (width) =>
  product({
    a: [
      rod(100, 2 * 50),
      { type: 'sphere', diameter: 100 },
      box([200, 200, 60], [-100, -100, 50], 'cut'),
      { type: 'sphere', at: [0, 0, 50], diameter: 100 },
      box([200, 200, 10], [-100, -100, -10 - Math.sqrt(50 ** 2 - (width / 2) ** 2)], 'cut'),
    ],
    b: [box([5, 5, 5], [50, 0, 20])],
  });
const SIDES = [
  [0, 0, 1],
  [1, 0, 0],
  [0, 1, 0],
  [-1, 0, 0],
  [0, -1, 0],
];
const spiked = (count) => {
  const seats = SIDES.slice(0, count).map((side) => ({ at: side.map((x) => 30 + 20 * x), direction: side }));
  return product({
    cube: [box([60, 60, 60]), ...seats.map((seat) => rod(10.5, 10, { ...seat, op: 'cut' }))],
    ...Object.fromEntries(seats.map((seat, i) => [`peg${i}`, [rod(10, 20, seat)]])),
  });
};
const varied = (count) =>
  product(
    { a: [box([200, 40, 60]), ...range(count).map((i) => bore([15 + 20 * i, 20, 60], { thread: 'M6' }))] },
    {
      also: range(count).map((i) =>
        fastener(`s${i}`, 'screw', [15 + 20 * i, 20, 60], { length: [10, 12, 16, 20, 25, 30, 40][i] }),
      ),
    },
  );
const sized = (mm) => product({ a: [slab], b: [box([mm, 1, 1], [0, 0, 20])] });

// Each row: a product just within a limit, one just past it, and what is then said.
const LIMITS = [
  ['interference', 'a block sunk in a slab', stacked(-0.008), stacked(-0.02), 'warning'],
  ['interference', 'the same, deeper', stacked(0), stacked(-0.06), 'error'],
  [
    'interference',
    'a peg too large',
    pegged({}, { diameter: 10.016 }),
    pegged({}, { diameter: 10.03 }),
    'warning',
  ],
  [
    'interference',
    'a peg off centre',
    pegged({ diameter: 10.4 }, { at: [30.2, 20, -10] }),
    pegged({ diameter: 10.4 }, { at: [30.3, 20, -10] }),
    'error',
  ],
  ['interference', 'another thread', screwed(16), screwed(16, { thread: 'M5' }), 'error'],
  [
    'fit-overlap',
    'two tolerances',
    pegged({ diameter: 10.1, tolerance: 0.05 }, { tolerance: 0.05 }),
    pegged({ diameter: 10.09, tolerance: 0.05 }, { tolerance: 0.05 }),
    'warning',
  ],
  [
    'fit-overlap',
    'general tolerances',
    pegged({ diameter: 10.25 }, {}),
    pegged({ diameter: 10.24 }, {}),
    'warning',
  ],
  [
    'fit-overlap',
    'ISO fits',
    pegged({ tolerance: 'H7' }, { tolerance: 'h6' }),
    pegged({ tolerance: 'H7' }, { tolerance: 'k6' }),
    'info',
  ],
  ['no-lead-in', 'a chamfer', pegged({ chamfer: 0.21 }, {}), pegged({ chamfer: 0.19 }, {}), 'warning'],
  ['no-lead-in', 'clearance', pegged({ diameter: 10.42 }, {}), pegged({ diameter: 10.38 }, {}), 'warning'],
  ['no-base', 'a flat on a capsule', post(28), post(23), 'warning'],
  ['many-directions', 'pegs in a cube', spiked(3), spiked(4), 'warning'],
  ['part-size', 'small', sized(2.01), sized(1.99), 'warning'],
  ['part-size', 'long', sized(999), sized(1001), 'warning'],
  ['fastener-variety', 'lengths', varied(6), varied(7), 'warning'],
  ['fastener-not-stocked', 'a length', screwed(16), screwed(15), 'warning'],
  [
    'fastener-too-long',
    'near the floor',
    screwed(16, { depth: 11.51 }),
    screwed(16, { depth: 11.49 }),
    'warning',
  ],
  ['fastener-too-long', 'past the floor', screwed(16), screwed(16, { depth: 10.98 }), 'error'],
  [
    'fastener-holds-nothing',
    'a short grip',
    screwed(10, { grip: 5.49 }),
    screwed(10, { grip: 5.51 }),
    'warning',
  ],
  ['fastener-holds-nothing', 'no thread reached', screwed(10), screwed(10, { grip: 11 }), 'error'],
  ['floating-part', 'a gap', stacked(0.24), stacked(0.26), 'warning'],
  ['floating-part', 'a wide gap', stacked(0), stacked(2.01), 'error'],
];

describe.each(POSES)('turned by %i, %i, %i', (...rotate) => {
  test.each(LIMITS)('%s: %s', (rule, _, within, past, severity) => {
    expect(found(rule, posed(within, rotate))).toEqual([]);
    expect(found(rule, posed(past, rotate))).toMatchObject([
      { severity, mark: { label: expect.stringMatching(/\d|nothing/) }, source: {} },
    ]);
  });
});

test.each(
  LIMITS.filter(([rule]) => !['no-base', 'many-directions', 'part-size'].includes(rule)).filter(
    ([, name]) => name !== 'another thread' && name !== 'no thread reached',
  ),
)('each fix for %s (%s) cures it', (rule, _name, _within, past) => {
  const [{ fixes }] = found(rule, past);
  expect(fixes.length).toBeGreaterThan(0);
  for (const fix of fixes) expect(found(rule, applyFix(past, fix))).toEqual([]);
});

test('a rod of 1 ±0.01 in may jam in a hole of 1 ±0.01 in', () => {
  const size = { diameter: 1, tolerance: 0.01 };
  const design = product(
    { a: [box([3, 3, 1]), bore([1.5, 1.5, 1], size)], b: [rod(1, 2, { ...size, at: [1.5, 1.5, 0] })] },
    { units: 'in' },
  );
  const [{ message, instances, fixes }] = found('fit-overlap', design);
  expect(message).toContain('b may be Ø1.01 in where f1 of a may be Ø0.99 in, an overlap of 0.02 in');
  expect(instances).toEqual(['b', 'a']);
  expect(applyFix(design, fixes[0]).parts[0].features[1].diameter).toBeCloseTo(1.02);
});

test('a peg in a hole of its own size asks for each missing tolerance in turn', () => {
  let design = pegged({}, {});
  for (const [part, feature] of [
    ['a', 'f1'],
    ['b', 'f0'],
  ]) {
    const [finding] = found('fit-overlap', design);
    expect(finding).toMatchObject({ part, features: [feature], asks: 'tolerance' });
    design = applyFix(design, finding.fixes[0]);
  }
  expect(found('fit-overlap', design)).toEqual([]);
});

test('a mark is as long as the distance that it measures', () => {
  for (const [rule, lift] of [
    ['interference', -1.5],
    ['floating-part', 3],
  ]) {
    const [{ mark }] = found(rule, posed(stacked(lift), POSES[3]));
    expect(magnitude(subtract(...mark.lines[0]))).toBeCloseTo(Math.abs(lift), 2);
  }
});

test('a fault has one finding, and no others follow from it', () => {
  const rules = (design) => ofProduct(design).map(({ rule, instances }) => `${rule} ${instances.join()}`);
  const sound = screwed(16);
  const adding = (instance) => ({ ...sound, assembly: [...sound.assembly, instance] });
  expect(rules(sound)).toEqual([]);
  expect(rules(screwed(20))).toEqual(['fastener-too-long s,a']);
  expect(rules(adding({ id: 'again', part: 'b' }))).toEqual(['duplicate-part again,b']);
  expect(rules(adding({ ...sound.assembly[2], id: 'twin' }))).toEqual(['duplicate-part twin,s']);
  for (const type of ['screw', 'nut', 'washer', 'pin'])
    expect(rules(adding(fastener('lost', type, [0, 0, 90], { diameter: 6, length: 20 })))).toEqual([
      'fastener-holds-nothing lost',
    ]);
});

test('a part buried in another is named', () => {
  expect(found('interference', product({ a: [slab], b: [box([5, 5, 5], [10, 10, 5])] }))).toMatchObject([
    { severity: 'error', instances: ['b', 'a'] },
  ]);
});

test('a sealed part cannot be assembled', () => {
  const design = product({
    a: [slab, box([10, 10, 10], [20, 15, 5], 'cut')],
    b: [box([10, 10, 10], [20, 15, 5])],
  });
  for (const rotate of POSES)
    expect(ofProduct(posed(design, rotate))).toMatchObject([
      { rule: 'cannot-assemble', severity: 'error', instances: ['all/b', 'all/a'] },
    ]);
});

test('the same fault in many places is one finding, with one fix', () => {
  const design = chassis(40);
  const odd = {
    ...design,
    assembly: design.assembly.map((one) =>
      one.id.startsWith('lid-') ? { ...one, fastener: { ...one.fastener, length: 15 } } : one,
    ),
  };
  expect(ofProduct(design)).toEqual([]);
  const [finding, ...others] = ofProduct(odd);
  expect([finding.instances.length, others]).toEqual([6, []]);
  expect(applyFix(odd, finding.fixes[0])).toEqual(design);
});

test("the limits and the cell are the shop's", () => {
  const lax = { ...starter, limits: starter.limits.filter(({ rule }) => rule !== 'no-lead-in') };
  expect(found('no-lead-in', pegged({}, {}), lax)).toEqual([]);
  const robot = { ...starter, cells: starter.cells.slice(1) };
  expect(found('fastener-variety', varied(5), robot)).toMatchObject([
    { source: { table: 'cells', row: 'Robot cell' } },
  ]);
  expect(
    found('part-size', product({ a: [box([200, 200, 50])], b: [box([9, 9, 9], [0, 0, 50])] }), robot)[0]
      .message,
  ).toContain('a is 5.40 kg');
});

test('moving one part measures only its own pairs again', () => {
  const { build } = new PartBuilder(kernel);
  const liaisons = (design) =>
    assemblyOf(design, starter, buildDesign(design, starter, build)).product.liaisons;
  const design = chassis(27);
  const before = new Set(liaisons(design).map(({ pair }) => pair.meeting));
  const moved = {
    ...design,
    assembly: design.assembly.map((one) => (one.id === 'label0' ? { ...one, at: [36, 20, 52] } : one)),
  };
  const fresh = liaisons(moved).filter(({ pair }) => !before.has(pair.meeting));
  expect(fresh.map(({ members }) => members.map(({ path }) => path))).toEqual([['lid0', 'label0']]);
});

test.each([
  ['in', { thread: 'M6', length: '15mm' }, 'M6x1 × 15 screw', 'Use 16 mm long', '16mm'],
  ['mm', { thread: 'M6', length: 15 }, 'M6x1 × 15 screw', 'Use 16 mm long', 16],
  ['mm', { thread: '1/4-20', length: '0.7in' }, '1/4-20 UNC × 0.7 in screw', 'Use 0.75 in long', '0.75in'],
])('a fastener is offered in the units that it is sold in: %s, %o', (units, size, name, label, length) => {
  const inch = { name: 'Cap screw', type: 'screw', thread: '1/4-20', diameterMm: 6.35, lengthMm: 19.05 };
  const factory = { ...starter, fasteners: [...starter.fasteners, { ...inch, price: 0.1 }] };
  const design = product({ a: [box([2, 2, 1])] }, { units, also: [fastener('s', 'screw', [1, 1, 1], size)] });
  const [{ message, fixes }] = found('fastener-not-stocked', design, factory);
  expect(message).toContain(name);
  expect(message).toContain(`Use one ${label.slice(4, -5)}`);
  expect(fixes[0]).toMatchObject({ label, changes: [{ values: { fastener: { length } } }] });
  expect(found('fastener-not-stocked', applyFix(design, fixes[0]), factory)).toEqual([]);
});
