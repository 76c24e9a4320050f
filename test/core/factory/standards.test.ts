import { expect, test } from 'vitest';
import { deviationsMm, gradeWidthMm, gradeWithin, parseFit } from '../../../core/factory/fits.ts';
import { toolsOfKind, toolsOfSize } from '../../../core/factory/lookup.ts';
import { parseThread } from '../../../core/factory/threads.ts';
import { starter } from '../../support/shop.ts';

test.each([
  ['M6', 'M6x1', 5],
  ['m8', 'M8x1.25', 6.8],
  ['M10 x 1', 'M10x1', 9],
  ['1/4-20 UNC', '1/4-20 UNC', 0.201 * 25.4],
  ['5/8-11-UNC', '5/8-11 UNC', (17 / 32) * 25.4],
  ['3/4-10', '3/4-10 UNC', (21 / 32) * 25.4],
  ['10-32', '#10-32 UNF', 0.159 * 25.4],
])('%s is %s, with its tap drill', (callout, name, drill) => {
  expect(parseThread(callout)).toMatchObject({ name, tapDrillMm: expect.closeTo(drill, 6) });
});

test.each([
  [7, 8, 15],
  [7, 25, 21],
  [6, 25, 13],
  [7, 10, 15],
  [7, 10.1, 18],
  [13, 25, 330],
])('IT%d at %d mm is %d µm', (grade, size, microns) => {
  expect(gradeWidthMm(grade, size) * 1000).toBeCloseTo(microns, 6);
  expect(gradeWithin(microns / 1000, size)).toBe(grade);
});

test('the starter shop has the drill for each of its taps', () => {
  const lacking = toolsOfKind(starter, 'tap').filter(
    ({ thread }) => !toolsOfSize(starter, 'drill', parseThread(thread ?? '').tapDrillMm, 0).length,
  );
  expect(lacking).toEqual([]);
});

test.each([
  [8, 'H7', 0, 15],
  [25, 'g6', -20, -7],
  [25, 'p6', 22, 35],
  [25, 'P7', -35, -14],
  [25, 'k6', 2, 15],
  [25, 'K7', -15, 6],
  [25, 'N7', -28, -7],
  [40, 'F8', 25, 64],
  [25, 'js6', -6.5, 6.5],
])('%d %s runs from %d to %d µm', (size, fit, ...microns) => {
  expect(deviationsMm(parseFit(fit), size)).toEqual(microns.map((um) => expect.closeTo(um / 1000, 9)));
});
