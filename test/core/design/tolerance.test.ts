import { expect, test } from 'vitest';
import { describeProblem } from '../../../core/design/problem-text.ts';
import { resolveDesign } from '../../../core/design/resolve.ts';
import { calloutOf } from '../../../core/design/tolerance.ts';
import { convertUnits } from '../../../core/editing/values.ts';
import { deviationsMm } from '../../../core/factory/fits.ts';
import { designOf, hole, plan, plate, verdicts } from '../../support/shop.ts';

const holed = (tolerance, more = {}) => designOf([plate(), hole('h', [50, 30, 20], { tolerance })], more);
const toleranceIn = (design) => resolveDesign(design).parts[0].features[1].tolerance;
const microns = (design) => deviationsMm(toleranceIn(design), 10).map((mm) => Math.round(1000 * mm) + 0);

test.each([
  ['+0.05/-0.02', [-20, 50], '+0.05/-0.02'],
  ['+.05 -.02', [-20, 50], '+0.05/-0.02'],
  ['+0.1/0', [0, 100], '+0.1/-0'],
  ['0/−0.03', [-30, 0], '+0/-0.03'],
  ['+0.02/+0.05', [20, 50], '+0.05/+0.02'],
  ['+.001in/-0', [0, 25], '+0.025/-0'],
  ['+-0.05', [-50, 50], '±0.05'],
  ['1/20', [-50, 50], '±0.05'],
  ['N9', [-36, 0], 'N9'],
  ['P9', [-51, -15], 'P9'],
])('%s is from and to %j µm, in either units', (text, limits, callout) => {
  expect([microns(holed(text)), calloutOf(toleranceIn(holed(text)), 'mm')]).toEqual([limits, callout]);
  expect(microns(convertUnits(holed(text), 'in'))).toEqual(limits);
});

test.each([
  ['10.00/10.02', 'are limits of size'],
  ['10-10.02', 'are limits of size'],
  ['+0.05', 'give both deviations, as in "+0.05/-0"'],
  ['+0.1/+0.1', 'must differ'],
])('%s is refused, and the hole stays in the model', (text, cause) => {
  const { parts, problems } = resolveDesign(holed(text));
  expect(describeProblem(holed(text), problems[0])).toMatch(/^h, tolerance: /);
  expect([problems[0].message, parts[0].features.length]).toEqual([expect.stringContaining(cause), 2]);
});

test("a shaft's fit on a hole is pointed out", () =>
  expect(['h7', 'H7', 'js7'].map((fit) => verdicts(holed(fit), 'wrong-fit').length)).toEqual([1, 0, 0]));

test('an unequal tolerance reaches the route and the inspection, and allows no drill under the size', () => {
  const [{ operations, checks }] = plan(holed('+0.3/-0')).parts;
  expect(operations.find(({ process }) => process === 'drill')).toMatchObject({
    tool: 'Ø10 mm drill',
    description: expect.stringContaining('Ø10 +0.3/-0'),
  });
  expect(checks).toMatchObject([{ size: 'Ø10 +0.3/-0', limits: '10.000 to 10.300' }]);
  const odd = plan([plate(), hole('h', [50, 30, 20], { diameter: 20.1, tolerance: '+0.4/-0' })]);
  expect(odd.parts[0].operations.map(({ tool }) => tool)).not.toContain('Ø20 mm drill');
});
