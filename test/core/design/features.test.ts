import { expect, test } from 'vitest';
import { build, designOf, face, findings, hole, plan, plate, pocket } from '../../support/shop.ts';

const top = { on: face('body', 'top'), at: [50, 30, 0] };
const boss = { id: 'boss', type: 'boss', ...top, diameter: 20, height: 10 };
const edge = [face('body', 'top'), face('body', 'front')];
const model = (input) => build(input).parts[0].model;
const entry = (features) =>
  model(features)
    .features.at(-1)
    ?.frame.origin.map((mm) => +mm.toFixed(6) + 0);
const seated = (on, at = [0, 0, 0]) => ({ id: 'f', type: 'hole', on, at, diameter: 4, depth: 3 });

test('a feature follows its face when an earlier one grows or moves', () => {
  const onBoss = seated(face('boss', 'top'));
  expect(entry([plate(), boss, onBoss])).toEqual([50, 30, 30]);
  expect(entry([plate([100, 60, 35]), boss, onBoss])).toEqual([50, 30, 45]);
  expect(entry([{ ...plate(), at: [5, 6, 7] }, { ...boss, height: 4 }, onBoss])).toEqual([55, 36, 31]);
  expect(entry([plate([70, 60, 20]), seated(face('body', 'right'), [0, 10, 5])])).toEqual([70, 10, 5]);
  expect(entry([plate(), pocket('p', [50, 30, 20], { depth: 6 }), seated(face('p', 'floor'))])).toEqual([
    50, 30, 14,
  ]);
});

test('a feature sits on the copy that it names', () => {
  const row = { id: 'row', type: 'linear-pattern', of: ['boss'], count: 3, spacing: 21 };
  expect(entry([plate(), boss, row, seated(face('row', 'top', { copy: 1 }))])).toEqual([92, 30, 30]);
});

test('a profile is the same way up whether it is added to a face or cut into it', () => {
  // prettier-ignore
  const profile = [[0, 0], [8, 0], [0, 4]];
  for (const side of ['top', 'bottom', 'front', 'back', 'left', 'right']) {
    const [added, cut] = ['add', 'cut'].map((op) => {
      const on = face('body', side);
      const { surface } = model([
        plate(),
        { id: 'f', type: 'extrude', on, at: [50, 30, 10], profile, height: 2, op },
      ]);
      return new Set(surface.trianglesOf(1).flatMap((triangle) => surface.corners(triangle).map(String)));
    });
    expect([...added].filter((corner) => cut.has(corner))).toHaveLength(3);
  }
});

// prettier-ignore
test.each([
  ['size', 'greater than zero', { type: 'box', size: [10, 0, 10] }],
  ['diameter', 'greater than zero, but is -3', { type: 'sphere', diameter: -3 }],
  ['height', 'greater than zero', { ...boss, height: '2 - 2' }],
  ['topDiameter', 'not be negative', { type: 'cone', diameter: 5, topDiameter: -1, height: 5 }],
  ['innerDiameter', 'less than the diameter', { type: 'tube', diameter: 5, innerDiameter: 5, height: 5 }],
  ['profile', 'crosses itself', { type: 'extrude', profile: [[0, 0], [9, 9], [9, 0], [0, 9]], height: 5 }],
  ['profile', 'crosses itself', { type: 'extrude', profile: [[0, 0, -5], [10, 0], [10, 2], [0, 2]], height: 5 }],
  ['profile', 'no area', { type: 'extrude', profile: [[0, 0], [9, 9]], height: 5 }],
  ['profile', 'no area', { type: 'extrude', profile: [], height: 5 }],
  ['profile', 'less than half', { type: 'extrude', profile: [[0, 0, 2], [9, 0], [0, 9]], height: 5 }],
  ['profile', 'crosses the axis', { type: 'revolve', profile: [[-1, 0], [9, 0], [0, 9]] }],
  ['counterboreDiameter', 'more than 6 mm', { type: 'hole', ...top, diameter: 6, counterboreDiameter: 5, counterboreDepth: 2 }],
  ['counterboreDepth', "less than the hole's depth", { type: 'hole', ...top, diameter: 6, depth: 4, counterboreDiameter: 9, counterboreDepth: 4 }],
  ['clearance', 'not a known thread', { type: 'hole', ...top, clearance: 'big' }],
  ['length', 'at least the width', { type: 'slot', ...top, length: 4, width: 5 }],
  ['side', 'along the face', { type: 'step', ...top, side: [0, 0, 1], width: 5, depth: 5 }],
  ['width', 'reach the axis', { type: 'groove', ...top, diameter: 4, width: 5, depth: 1 }],
  ['radius', 'too large: at edge 1 there is room for 20 mm', { type: 'fillet', edges: [edge], radius: 25 }],
  ['size', 'too large: at edge 2 there is room for 8', { type: 'chamfer', edges: [edge, [face('body', 'bottom'), edge[1]]], size: 12 }],
  ['edges', 'do not meet', { type: 'fillet', edges: [[edge[0], face('body', 'bottom')]], radius: 1 }],
  ['edges', 'at least one', { type: 'chamfer', edges: [], size: 1 }],
  ['count', 'whole number', { type: 'circular-pattern', of: ['body'], count: 2.5 }],
  ['count', 'at most 5000', { type: 'linear-pattern', of: ['body'], count: 4000, count2: 4000, spacing: 1 }],
  ['of', 'choose the features', { type: 'mirror', of: [] }],
  ['of', 'no feature "bodi"; did you mean "body"', { type: 'mirror', of: ['bodi'] }],
  ['on', 'no face "tpo"', seated(face('body', 'tpo'))],
  ['on', 'off, which is suppressed', seated(face('off', 'top'))],
  ['on', 'later, which comes later', seated(face('later', 'side'))],
  ['on', 'itself', seated(face('f', 'side'))],
])('a bad %s (%s) marks its feature, and the rest is built', (key, cause, feature) => {
  const others = [plate(), { ...boss, id: 'off', suppressed: true }, hole('later', [20, 30, 20])];
  const { problems, parts } = build(others.toSpliced(2, 0, { ...feature, id: 'f' }));
  expect(problems).toEqual([
    { part: 'part', feature: 'f', path: ['parts', 0, 'features', 2, key], message: expect.stringContaining(cause) },
  ]);
  expect(parts[0].model.volumeMm3).toBe(model(others).volumeMm3);
});

test('what sits on a broken feature says so', () => {
  const { problems } = build([plate(), { ...boss, height: 0 }, seated(face('boss', 'top'))]);
  expect(problems[1]).toMatchObject({ feature: 'f', message: 'it depends on boss, which is broken' });
});

test('a parameter loop marks the features that use it', () => {
  const { problems } = build(
    designOf([plate(), { ...boss, height: 'a' }], { parameters: { a: 'b + 1', b: 'a' } }),
  );
  expect(problems.find(({ feature }) => feature === 'boss')?.message).toMatch(/a → b → a/);
});

// prettier-ignore
test.each([
  ['no-effect', { type: 'hole', at: [500, 0, 20], diameter: 5, counterboreDiameter: 9, counterboreDepth: 2 }],
  ['no-effect', { type: 'groove', at: [500, 0, 20], diameter: 20, width: 2, depth: 2 }],
  ['no-effect', { type: 'sphere', at: [500, 0, 20], diameter: 20, op: 'cut' }],
  ['split-part', { type: 'slot', ...top, width: 5 }],
  ['split-part', { type: 'tube', ...top, diameter: 30, innerDiameter: 20, height: 25, op: 'cut' }],
])('%s names the cut that misses or splits the part (%#)', (rule, feature) => {
  expect(findings([plate(), { id: 'f', ...feature }])[0]).toMatchObject({ rule, features: ['f'] });
});

test('a hollow in a turned part is left unplanned', () => {
  const bar = { id: 'body', type: 'cylinder', diameter: 40, height: 40 };
  const { unplanned } = plan([bar, { id: 'f', type: 'sphere', at: [0, 0, 20], diameter: 10, op: 'cut' }]);
  expect(unplanned).toMatchObject([
    { features: ['f'], reason: expect.stringContaining('no tool can reach') },
  ]);
});

test('a depth is measured from the surface, though the lip is chamfered afterwards', () => {
  const blind = hole('h', [20, 30, 20], { depth: 12 });
  const lip = { id: 'lip', type: 'chamfer', edges: [[face('h', 'side'), face('body', 'top')]], size: 2 };
  const sunk = hole('c', [60, 30, 20], {
    diameter: 6.6,
    counterboreDiameter: 11,
    counterboreDepth: 7,
    chamfer: 1,
  });
  const steps = plan([plate(), blind, lip, sunk]).parts[0].operations.map(({ description }) => description);
  expect(steps.join('\n')).toMatch('Drill h Ø10, 12 deep');
  expect(steps.join('\n')).toMatch('Counterbore c Ø11, 7 deep');
});

test('fillets cure the sharp corners of a pocket, and take a cutter of their own radius', () => {
  const walls = ['front', 'right', 'back', 'left'].map((side) => face('p', side));
  const edges = walls.map((wall, i) => [wall, walls[(i + 1) % 4]]);
  const features = [
    plate(),
    pocket('p', [50, 30, 20], { cornerRadius: 0 }),
    { id: 'f', type: 'fillet', edges, radius: 3 },
  ];
  const { unplanned, parts } = plan(features);
  expect([...findings(features), ...unplanned]).toEqual([]);
  expect(parts[0].operations.filter(({ task }) => task.startsWith('f.'))).toMatchObject([
    { tool: 'Ø6 mm end mill', description: expect.stringContaining('4 places') },
  ]);
});

test.each([
  [plate(), edge, 'ends'],
  [
    { id: 'body', type: 'tube', diameter: 40, innerDiameter: 25, height: 30 },
    [edge[0], face('body', 'bore')],
    'face-top',
  ],
])('a chamfer on the top needs no setup of its own (%#)', (body, brow, step) => {
  const { operations } = plan([body, { id: 'f', type: 'chamfer', edges: [brow], size: 1 }]).parts[0];
  const setupOf = (name) => operations.find(({ task }) => task.startsWith(name))?.setup;
  expect(setupOf('f.')).toBe(setupOf(`body.${step}`));
});

test('shapes that only touch have nothing in common', () => {
  const touching = { ...boss, type: 'cylinder', op: 'intersect' };
  expect(model([plate(), touching]).surface.triangleCount).toBe(0);
});
