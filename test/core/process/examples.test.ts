import { expect, test } from 'vitest';
import { billOf } from '../../../core/assembly/bill.ts';
import { isStanding } from '../../../core/critics/dismissals.ts';
import { readDesign } from '../../../core/design/file.ts';
import { examples } from '../../../electron/host/library.ts';
import { RESOURCES } from '../../support/paths.ts';
import { build, example, findings, plan, starter } from '../../support/shop.ts';

const designs = examples(RESOURCES).filter(({ name }) => name.endsWith('.cde'));
const route = (name, part = 0) => plan(example(name)).parts[part].operations;

test.each(designs)('$name builds, and is planned in full from stock', ({ name, text }) => {
  const design = readDesign(text);
  const { problems, assembly } = build(design);
  expect(problems).toEqual([]);
  // The bracket has a thin wall on purpose, to show a finding.
  expect(
    findings(design)
      .filter(isStanding)
      .map(({ rule }) => rule),
  ).toEqual(name === 'bracket.cde' ? ['hole-near-edge'] : []);
  expect(plan(design).unplanned).toEqual([]);
  const sources = billOf(design, assembly.get(undefined) ?? [], starter).map(({ source }) => source);
  expect(sources).not.toContain('not stocked');
});

test('a bolt circle is drilled in one operation, after the part has left the lathe', () => {
  const operations = route('flange');
  const bolts = operations.filter(({ task }) => task.startsWith('bolt'));
  expect(bolts).toMatchObject([
    { description: expect.stringContaining('6 places'), features: ['bolt', 'bolt-circle'] },
  ]);
  expect(operations.slice(operations.indexOf(bolts[0])).map(({ machine }) => machine)).not.toContain('Lathe');
});

test('a diameter is turned up to its shoulder, and its fillet from the end that sees it', () => {
  const [hub, root] = ['hub.turn', 'root.turn'].map((name) =>
    route('flange').find(({ task }) => task === name),
  );
  expect(hub?.description).toContain(
    'Ø48 × 20 long, starting 0 from the face, leaving stock for fillet root',
  );
  expect(root).toMatchObject({
    setup: hub?.setup,
    description: expect.stringContaining('Ø48 and Ø54, 3 long'),
  });
});

test('a shaft is chucked once from each end', () => {
  const turning = route('stepped-shaft').filter(({ machine }) => machine === 'Lathe');
  expect(new Set(turning.map(({ setup }) => setup)).size).toBe(2);
});

test('a mouth is countersunk before its thread is tapped', () => {
  const filler = route('gearbox', 1).filter(({ features }) => features.includes('filler'));
  expect(filler.map(({ process }) => process)).toEqual(['drill', 'countersink', 'tap']);
});
