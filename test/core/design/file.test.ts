import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { readDesign, writeDesign } from '../../../core/design/file.ts';
import { resolveDesign } from '../../../core/design/resolve.ts';
import { designSchema } from '../../../core/design/schema.ts';
import { BRACKET } from '../../support/paths.ts';
import { bracket, designOf, findings, hole, plate } from '../../support/shop.ts';

const text = readFileSync(BRACKET, 'utf8');

test('saving and opening gives the same design, and the same text again', () => {
  const saved = writeDesign(bracket());
  expect(readDesign(saved)).toEqual(JSON.parse(text));
  expect(writeDesign(readDesign(saved))).toBe(saved);
});

test('the order in which keys were set does not show in the file', () => {
  const reversed = JSON.parse(text, (key, value) =>
    value?.constructor === Object && key !== 'parameters'
      ? Object.fromEntries(Object.entries(value).reverse())
      : value,
  );
  expect(writeDesign(reversed)).toBe(writeDesign(bracket()));
});

test('a misspelt key is kept, and pointed out', () => {
  const design = designOf([plate(), hole('h', [50, 30, 20], { tolerence: 'H7' })]);
  expect(writeDesign(design)).toContain('"tolerence": "H7"');
  expect(findings(design)).toMatchObject([
    { rule: 'unknown-key', features: ['h'], message: expect.stringContaining('did you mean "tolerance"') },
  ]);
});

test.each([
  ['"units": "mm",', '"units": "mm"', 'line 6:3: not valid JSON: comma expected'],
  [
    '"type": "pocket"',
    '"type": "poket"',
    /line 14:\d+: part "bracket", feature "recess", type: "poket" is not one of .*did you mean "pocket"/,
  ],
  ['"size": [120, 80, "t"]', '"size": [120, 80]', 'feature "body", size: expected three values'],
  ['"depth": 8, ', '', 'feature "recess", depth: is missing'],
  ['"id": "mount"', '"id": "dowel"', /line 16:\d+: .*"dowel" is used twice/],
  ['"version": 1', '"version": 2', 'a newer CDE Studio saved this design'],
  ['"format": "cde"', '"format": "step"', 'not a CDE Studio design'],
  [
    '"parts"',
    '"assembly": [{"id": "a", "part": "brackit"}], "parts"',
    'there is no part "brackit"; did you mean "bracket"?',
  ],
  [text, '['.repeat(100_000), 'nested over 64 deep'],
  [text, ' ', 'the file is empty'],
])('refusal %#: the place and the cause are named', (from, to, message) => {
  expect(() => readDesign(text.replace(from, to))).toThrow(message);
});

test.each([
  [{ diameter: 0 }, 'diameter', 'greater than zero'],
  [{ diameter: undefined }, 'diameter', 'needs a diameter or a thread'],
  [{ depth: 'dep' }, 'depth', 'no parameter "dep"'],
  [{ direction: [0, 0, 0] }, 'direction', 'must point somewhere'],
  [{ thread: 'M8.3' }, 'thread', 'not a known thread'],
  [{ thread: 'M4' }, 'diameter', 'does not suit the thread'],
  [{ tolerance: 'Q7' }, 'tolerance', 'not an ISO 286 fit'],
  [{ at: [1e9, 0, 0] }, 'at', 'beyond the limit'],
])('a hole with %j is a problem, and the rest still resolves', (keys, key, message) => {
  const { parts, problems } = resolveDesign(
    designOf([plate(), hole('bad', [9, 9, 20], keys), hole('good', [50, 30, 20])]),
  );
  expect(problems).toEqual([
    {
      part: 'part',
      feature: 'bad',
      path: ['parts', 0, 'features', 1, key],
      message: expect.stringContaining(message),
    },
  ]);
  expect(parts[0].features.map(({ id }) => id)).toEqual(
    'tolerance' in keys ? ['body', 'bad', 'good'] : ['body', 'good'],
  );
});

test('the published JSON Schema is the one that the reader uses', async () => {
  await expect(`${JSON.stringify(z.toJSONSchema(designSchema), null, 2)}\n`).toMatchFileSnapshot(
    '../../../docs/cde.schema.json',
  );
});
