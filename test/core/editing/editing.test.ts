import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { viewDesign } from '../../../core/analysis/view.ts';
import { deleteFeature, setFeature } from '../../../core/design/edits.ts';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { moveFeature, renameFeature } from '../../../core/editing/features.ts';
import { renumberPart } from '../../../core/editing/parts.ts';
import {
  addInstance,
  addMate,
  deleteDefinition,
  renameInstance,
  renameSubassembly,
} from '../../../core/editing/instances.ts';
import { usersOf, usesOfFeatures, usesOfInstances } from '../../../core/editing/uses.ts';
import { convertUnits, renameParameter, usersOfParameter } from '../../../core/editing/values.ts';
import { PartBuilder } from '../../../core/geometry/build.ts';
import { InputError } from '../../../core/input/errors.ts';
import { begin, commit, travel } from '../../../renderer/store/history.ts';
import { designOf, example, hole, kernel, starter } from '../../support/shop.ts';

const EXAMPLES = ['bracket', 'flange', 'stepped-shaft', 'gearbox'];

/** All that an edit which changes only names or units must leave alone. */
function substance(design) {
  const { parts, assembly, problems } = viewDesign(design, starter, new PartBuilder(kernel).build);
  return {
    problems,
    volumes: parts.map(({ volumeMm3 }) => Number(volumeMm3.toPrecision(6))),
    places: assembly.get(undefined).map(({ frame }) => frame.origin.map((mm) => Math.round(mm * 100) + 0)),
  };
}

const top = { feature: 'body', face: 'top' };
const plate = {
  format: 'cde',
  version: 1,
  parameters: { w: 100, n: 3, ratio: 0.5, wall: 'w / 10 + 2', bolt: '0.25in' },
  parts: [
    {
      id: 'plate',
      material: '6061-T6',
      constraints: ['hole.drill < other.drill # first the hole'],
      features: [
        { id: 'body', type: 'box', size: ['w', 'w * ratio', 'max(wall, 5)'] },
        {
          id: 'hole',
          type: 'hole',
          on: top,
          at: ['wall', '2 * 10', 0],
          diameter: 'bolt',
          depth: 'through',
          tolerance: 'H7',
        },
        { id: 'other', type: 'hole', on: top, at: [90, 40, 0], diameter: 5, tolerance: '±0.05' },
        { id: 'row', type: 'linear-pattern', of: ['hole'], count: 'n', spacing: '(w - 2 * wall) / n' },
      ],
    },
  ],
  subassemblies: [{ id: 'pair', assembly: [{ id: 'a', part: 'plate' }] }],
  assembly: [
    { id: 'base', subassembly: 'pair' },
    {
      id: 'lid',
      part: 'plate',
      mates: [
        { type: 'face', own: { ...top, face: 'bottom' }, to: { ...top, instance: 'base/a' }, offset: 2 },
      ],
    },
    {
      id: 'bolt',
      fastener: { type: 'bolt', thread: 'M6', length: 30 },
      in: { instance: 'lid', feature: 'hole' },
    },
  ],
};

test.each(EXAMPLES)(
  'renaming every feature, instance and parameter of the %s changes nothing else',
  (name) => {
    const design = example(name);
    let renamed = design;
    for (const part of design.parts)
      for (const { id } of part.features) renamed = renameFeature(renamed, part.id, id, `new ${id}`);
    for (const { id } of design.assembly ?? []) renamed = renameInstance(renamed, undefined, id, `new ${id}`);
    for (const parameter of Object.keys(design.parameters ?? {}))
      renamed = renameParameter(renamed, parameter, `${parameter}_2`);
    expect(substance(renamed)).toEqual(substance(design));
  },
);

test.each([...EXAMPLES.map((name) => [name, example(name)]), ['plate', plate]])(
  'the %s is the same solid in inches, and back',
  (_, design) => {
    const inches = convertUnits(design, 'in');
    expect(substance(inches)).toEqual(substance(design));
    expect(substance(convertUnits(inches, 'mm'))).toEqual(substance(design));
  },
);

test('a change of units keeps expressions, counts and fits, and round numbers come back', () => {
  const inches = convertUnits(plate, 'in');
  expect(inches.parameters).toMatchObject({ w: 3.937007874, n: 3, wall: 'w / 10 + 2mm', bolt: '0.25in' });
  expect(inches.parts[0].features[1]).toMatchObject({ depth: 'through', tolerance: 'H7' });
  expect(convertUnits(inches, 'mm').parts[0].features[2].at).toEqual([90, 40, 0]);
});

test('what depends on a feature, an instance or a parameter is named', () => {
  expect(usersOf(usesOfFeatures(plate, 'plate'), 'hole')).toEqual([
    'row',
    'the constraint "hole.drill < other.drill # first the hole"',
    'instance bolt',
  ]);
  expect(usersOf(usesOfFeatures(plate, 'plate'), 'body')).toEqual(['hole', 'other', 'instance lid']);
  expect(usersOf(usesOfInstances(plate, 'pair'), 'a')).toEqual(['instance lid']);
  expect(usersOfParameter(plate, 'w')).toEqual(['wall', 'body', 'row']);
});

test('a new name reaches constraints and paths into subassemblies, and a taken one is refused', () => {
  expect(renameFeature(plate, 'plate', 'hole', 'bore').parts[0].constraints[0]).toMatch(
    /^bore.drill < other.drill +# first the hole$/,
  );
  expect(renameInstance(plate, 'pair', 'a', 'b').assembly[1].mates[0].to.instance).toBe('base/b');
  expect(substance(renameSubassembly(plate, 'pair', 'set'))).toEqual(substance(plate));
  expect(() => renameFeature(plate, 'plate', 'hole', 'body')).toThrow('There is a feature "body" already.');
});

test('a feature moves, but not past what it depends on or what depends on it', () => {
  expect(moveFeature(plate, 'plate', 'other', 3).parts[0].features.map(({ id }) => id)).toEqual([
    'body',
    'hole',
    'row',
    'other',
  ]);
  expect(() => moveFeature(plate, 'plate', 'hole', 3)).toThrow('row must stay after hole');
  expect(() => moveFeature(plate, 'plate', 'hole', 0)).toThrow('hole must stay after body');
});

test('the later instance takes a mate, a washer goes under its bolt, and a part takes its instances with it', () => {
  const side = { feature: 'hole', face: 'side' };
  const mated = addMate(plate, undefined, 'concentric', [
    { ...side, instance: 'lid' },
    { ...side, instance: 'base/a' },
  ]);
  expect(mated.assembly[1].mates[1]).toEqual({
    type: 'concentric',
    own: side,
    to: { ...side, instance: 'base/a' },
  });
  const washer = { id: 'washer', fastener: { type: 'washer', thread: 'M6' }, in: plate.assembly[2].in };
  expect(addInstance(plate, undefined, washer).assembly.map(({ id }) => id)).toEqual([
    'base',
    'lid',
    'washer',
    'bolt',
  ]);
  expect(
    readDesign(writeDesign(deleteDefinition(plate, 'part', 'plate'))).assembly.map(({ id }) => id),
  ).toEqual(['base', 'bolt']);
});

test('after any edits, undo and redo, and save and open, give back the same documents', async () => {
  const start = example('gearbox');
  const edits = [
    (design, part, id, n) => renameFeature(design, part, id, `f${n}`),
    (design, part, id, n) => moveFeature(design, part, id, n),
    (design, part, id) => deleteFeature(design, part, id),
    (design, part, id, n) => setFeature(design, part, id, { suppressed: n % 2 === 0, coating: `<b>${n}` }),
    (design, _, __, n) => convertUnits(design, n % 2 ? 'in' : 'mm'),
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(9), fc.nat(9)), {
    minLength: 1,
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(steps, async (list) => {
      let history = begin(start, { name: 'a.cde' });
      const texts = [writeDesign(start)];
      for (const [change, which, n] of list) {
        const { id, features } = history.present.parts[0];
        try {
          history = commit(
            history,
            'edit',
            change(history.present, id, features[which % features.length]?.id, n),
          );
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        texts[history.past.length] = writeDesign(history.present);
      }
      expect(readDesign(texts.at(-1))).toEqual(history.present);
      for (const direction of ['past', 'future']) {
        while (history[direction].length > 0) {
          history = travel(history, direction);
          expect(writeDesign(history.present)).toBe(texts[history.past.length]);
        }
      }
    }),
    { seed: 4, numRuns: 40 },
  );
});

test("renaming a feature renames all its tasks in constraints, and no other feature's", () => {
  const features = [
    { id: 'body', type: 'box', size: [100, 60, 20] },
    hole('a', [20, 30, 20]),
    hole('a-side', [60, 30, 20]),
  ];
  const constraints = ['a-counterbore.counterbore < a-side.drill', 'a-check < a.drill'];
  const design = designOf(features, { part: { constraints, tasks: ['a-check'] } });
  expect(renameFeature(design, 'part', 'a', 'b').parts[0].constraints).toEqual([
    'b-counterbore.counterbore < a-side.drill',
    'a-check < b.drill',
  ]);
});

test('a dismissal follows the renaming of an instance, at any depth', () => {
  const design = designOf([{ id: 'body', type: 'box', size: [100, 60, 20] }], {
    subassemblies: [{ id: 'unit', assembly: [{ id: 'a', part: 'part' }] }],
    assembly: [
      { id: 'a', part: 'part' },
      { id: 'left', subassembly: 'unit' },
    ],
    dismissed: [{ rule: 'interference', part: 'part', instances: ['left/a', 'a'], reason: 'It is soft' }],
  });
  expect(renameInstance(design, 'unit', 'a', 'b').dismissed[0].instances).toEqual(['left/b', 'a']);
  expect(renameInstance(design, undefined, 'left', 'b').dismissed[0].instances).toEqual(['b/a', 'a']);
});

test('a new part number is followed by instances and dismissals, and must be free', () => {
  const design = {
    ...example('gearbox.cde'),
    dismissed: [{ rule: 'thin-wall', part: 'cover', reason: 'Cast' }],
  };
  const { parts, assembly, dismissed } = renumberPart(design, 'cover', 'GB-100/2');
  expect([parts[1].id, assembly[1].part, dismissed[0].part]).toEqual(['GB-100/2', 'GB-100/2', 'GB-100/2']);
  expect(() => renumberPart(design, 'cover', 'housing')).toThrow('There is a part "housing" already.');
});
