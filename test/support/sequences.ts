/** What the tests of assembly plans share. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readDesign } from '../../core/design/file.ts';
import { TOY_CAR } from './paths.ts';
import { assemble } from './products.ts';
import { replay } from './replay.ts';
import { starter } from './shop.ts';

export const car = readDesign(readFileSync(TOY_CAR, 'utf8'));
export const wishing = (design, assemblyPlan) => ({ ...design, assemblyPlan });
export const leads = ({ steps }) =>
  steps.map(({ parts }) => parts.toSorted().join('+').replaceAll('all/', ''));

export function replayed(design, factory = starter, seconds = 60) {
  const plan = assemble(design, factory, seconds);
  expect(plan).toMatchObject({ complete: true, locks: [] });
  expect(replay(design, plan.steps, { stepMm: 1.5 })).toEqual([]);
  return plan;
}
