/** An imported body as a feature among the others. */
import { expect, test } from 'vitest';
import { faceBelow } from '../../../core/analysis/pick.ts';
import { viewDesign } from '../../../core/analysis/view.ts';
import { deleteFeature, setFeature } from '../../../core/design/edits.ts';
import { insertFeature, renameFeature } from '../../../core/editing/features.ts';
import { convertUnits } from '../../../core/editing/values.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { merged } from '../../../core/importing/merge.ts';
import { revise } from '../../../core/importing/revision.ts';
import { fastenerAs } from '../../../core/importing/wording.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { exported, importBytes, randomFrame, volumeOf } from '../../support/importing.ts';
import {
  build,
  designOf,
  example,
  face,
  findings,
  hole,
  kernel,
  plan,
  plate,
  pocket,
  starter,
} from '../../support/shop.ts';

const read = async (features, frame?, options = {}) =>
  importBytes('part.stl', await exported(designOf(features), 'stl', frame), { units: 'mm', ...options });

const FEATURES = [
  plate(),
  hole('a', [15, 15, 20]),
  hole('b', [15, 45, 20]),
  hole('c', [85, 45, 20], { diameter: 6.8 }),
  pocket('p', [55, 30, 20]),
];
const design = await read(FEATURES);
const idAt = ({ parts }, x, y) =>
  parts[0].features.find(
    ({ kind, shapes }) =>
      kind === 'hole' && Math.hypot(shapes[0].frame.origin[0] - x, shapes[0].frame.origin[1] - y) < 0.01,
  ).id;
const [a, b, c] = [idAt(design, 15, 15), idAt(design, 15, 45), idAt(design, 85, 45)];
const set = (on, id, values) => setFeature(on, 'part', id, values);
const processesOf = (on, id) =>
  plan(on)
    .parts[0].operations.filter(({ features }) => features.includes(id))
    .map(({ process }) => process)
    .filter((name) => !['spot', 'inspect'].includes(name));

test('like holes are drilled together; a fit has one reamed, and a thread has one tapped', () => {
  const drilled = plan(design).parts[0].operations.find(
    ({ process, features }) => process === 'drill' && features.includes(a),
  );
  expect([...drilled.features].sort()).toEqual([a, b].sort());
  const refined = set(set(design, a, { tolerance: 'H7' }), c, { thread: 'M8' });
  expect([a, b, c].map((id) => processesOf(refined, id))).toEqual([
    ['drill', 'ream'],
    ['drill'],
    ['drill', 'tap'],
  ]);
  expect(build(set(design, c, { thread: 'M4' })).problems[0].message).toBe(
    'M4x0.7 does not suit a hole of Ø6.8 mm',
  );
  expect(processesOf(set(design, c, { thread: 'M4' }), c)).toEqual(['drill']);
});

test('a hole that is drawn at the full size of its thread gets the tap drill', () => {
  expect(JSON.stringify(plan(set(design, a, { thread: 'M10' })).parts[0].operations)).toContain(
    `Drill ${a} Ø8.5`,
  );
});

test('it is cut further, on its own faces and on recognised ones, and the critics see both', () => {
  const builder = new PartBuilder(kernel);
  const [view] = viewDesign(design, starter, builder.build).parts;
  expect([faceBelow(view, [90, 10, 20]).on, faceBelow(view, [55, 30, 12]).on]).toEqual([
    face('body', 'top'),
    face('pocket1', 'floor'),
  ]);
  const more = [
    hole('new', [24, 15, 20], { diameter: 6 }),
    { id: 'edge', type: 'chamfer', size: 2, edges: [[face('body', 'top'), face('body', 'right')]] },
  ];
  const cut = more.reduce((now, feature) => insertFeature(now, 'part', feature), design);
  const after = viewDesign(cut, starter, builder.build);
  expect(view.volumeMm3 - after.parts[0].volumeMm3).toBeCloseTo(Math.PI * 9 * 20 + 120, -1);
  expect(
    after.findings.flatMap(({ rule, features }) => (rule === 'hole-near-edge' ? features : [])).sort(),
  ).toEqual([a, 'new'].sort());
  expect(plan(cut).complete).toBe(true);
});

test('a recognised hole can be patterned, and the body cannot', () => {
  const row = (of) =>
    insertFeature(design, 'part', { id: 'row', type: 'linear-pattern', of: [of], count: 2, spacing: 70 });
  expect(volumeOf(design) - volumeOf(row(a))).toBeCloseTo(Math.PI * 25 * 20, -1);
  expect(build(row('body')).problems[0].message).toBe('an imported body cannot be copied');
});

test('a feature that is deleted leaves the solid alone, and is surface milled', () => {
  const without = deleteFeature(design, 'part', 'pocket1');
  expect(volumeOf(without)).toBe(volumeOf(design));
  expect(findings(without).map(({ rule }) => rule)).toEqual(['not-recognised']);
  expect(JSON.stringify(plan(without).parts[0].operations)).toMatch(
    /Surface mill what is not recognised in body: 4\.6\d* cm³/,
  );
});

test('renaming and changing the units keep it whole, and no fix offers to move what the file fixes', async () => {
  const changed = convertUnits(renameFeature(design, 'part', 'body', 'casting'), 'in');
  expect([build(changed).problems, volumeOf(changed)]).toEqual([[], volumeOf(design)]);
  const [finding] = findings(await read([plate(), hole('a', [6, 30, 20])]));
  expect(finding).toMatchObject({ rule: 'hole-near-edge', fixes: [] });
});

test('a stored mesh that is damaged is named', () => {
  const { mesh } = design.parts[0].features[0];
  expect(() => build(set(design, 'body', { mesh: [mesh[0].slice(0, 400)] }))).toThrow(
    'feature "body": the stored mesh is damaged',
  );
});

test.each([undefined, randomFrame(seededRandom(3))])(
  'a new revision keeps what was set on the features that still match',
  async (frame) => {
    const old = await read(FEATURES, frame);
    const [first, second] = old.parts[0].features.filter(({ shapes }) => shapes[0].shape.radius === 5);
    const small = old.parts[0].features.find(({ shapes }) => shapes[0].shape.radius === 3.4);
    const settings = {
      [first.id]: { tolerance: 'H7' },
      [second.id]: { finish: 1.6 },
      [small.id]: { thread: 'M8' },
      pocket1: { tolerance: 0.05 },
    };
    const own = hole('own', [50, 8, 20], { diameter: 4 });
    const before = insertFeature(
      Object.entries(settings).reduce((now, [id, values]) => set(now, id, values), old),
      'part',
      own,
    );

    const next = [
      plate([100, 60, 24]),
      hole('a', [15, 15, 24]),
      hole('b', [15, 45, 24]),
      hole('c', [85, 45, 24], { diameter: 12 }),
      pocket('p', [50, 30, 24]),
    ];
    const {
      design: after,
      kept,
      moved,
      lost,
    } = revise(before, undefined, await read(next, frame, { frame: old.parts[0].features[0].frame }));
    const { features } = after.parts[0];
    expect([kept.sort(), moved, lost]).toEqual([[first.id, second.id].sort(), ['pocket1'], [small.id]]);
    const now = features.find(({ id }) => id === first.id);
    expect(now.tolerance).toBe('H7');
    expect(now.shapes[0].frame.origin.slice(0, 2)).toEqual(first.shapes[0].frame.origin.slice(0, 2));
    expect([features.at(-1), features.filter(({ thread }) => thread), build(after).problems]).toEqual([
      own,
      [],
      [],
    ]);
  },
);

test('a file is added to a design under names that are free, in its units', async () => {
  const gearbox = example('gearbox');
  const imported = await importBytes('gearbox.3mf', await exported(gearbox, '3mf'));
  const both = merged(convertUnits(gearbox, 'in'), imported);
  expect(both.parts.slice(0, 4).map(({ id }) => id)).toEqual(['housing', 'cover', 'housing-2', 'cover-2']);
  expect(volumeOf(both) / volumeOf(gearbox)).toBeCloseTo(2, 4);
});

test('a part that the user says is bought leaves the sheets and joins the bill', async () => {
  const imported = await importBytes('gearbox.3mf', await exported(example('gearbox'), '3mf'));
  const pin = imported.parts[2];
  const fastener = fastenerAs('pin', pin, 'mm');
  const { parts, bill } = plan({ ...imported, parts: imported.parts.with(2, { ...pin, fastener }) });
  expect(fastener).toEqual({ type: 'pin', diameter: 6, length: 20 });
  expect([plan(imported).parts.length, parts.length]).toEqual([3, 2]);
  expect(bill.map(({ quantity, source }) => `${quantity} ${source}`)).toEqual([
    '1 made',
    '1 made',
    '2 stocked',
    '4 stocked',
  ]);
});
