/** The starter shop and the whole loop, for tests of `core`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildDesign, findingsOf } from '../../core/analysis/check.ts';
import { simulationOf } from '../../core/analysis/machining.ts';
import { planDesign } from '../../core/analysis/plan.ts';
import { readDesign } from '../../core/design/file.ts';
import { readDesignFile } from '../../core/formats/designs.ts';
import { PartBuilder } from '../../core/geometry/build.ts';
import { loadKernel } from '../../core/geometry/kernel.ts';
import { parseRules } from '../../core/rules/pack.ts';
import { shippedRules, starterFactory } from '../../electron/host/library.ts';
import { BRACKET, RESOURCES } from './paths.ts';

export const kernel = await loadKernel();
export const starter = starterFactory(RESOURCES);
/** The same as it is stored, with ids. */
export const stored = Object.fromEntries(
  Object.entries(starter).map(([table, rows]) => [table, rows.map((row, i) => ({ ...row, id: i + 1 }))]),
);
export const shipped = parseRules(shippedRules(RESOURCES));

export const bracket = () => readDesign(readFileSync(BRACKET, 'utf8'));

export function example(name) {
  const file = name.includes('.') ? name : `${name}.cde`;
  return readDesignFile(file, readFileSync(join(RESOURCES, 'examples', file), 'utf8'));
}

export const face = (feature, name, more = {}) => ({ feature, face: name, ...more });
export const plate = (size = [100, 60, 20]) => ({ id: 'body', type: 'box', size });
export const cylinder = (id, diameter, height, more = {}) => ({
  id,
  type: 'cylinder',
  diameter,
  height,
  ...more,
});
export const cutBox = (id, at, size) => ({ id, type: 'box', at, size, op: 'cut' });
export const hole = (id, at, more = {}) => ({ id, type: 'hole', at, diameter: 10, ...more });
export const pocket = (id, at, more = {}) => ({
  id,
  type: 'pocket',
  at,
  size: [30, 20],
  depth: 8,
  cornerRadius: 4,
  ...more,
});

export function designOf(features, { part = {}, ...more } = {}) {
  return readDesign(
    JSON.stringify({
      format: 'cde',
      version: 1,
      parts: [{ id: 'part', material: '6061-T6', features, ...part }],
      ...more,
    }),
  );
}

const asDesign = (input) => (Array.isArray(input) ? designOf(input) : input);

/** Each of these takes a design, or just the features of its one part. */
export const build = (input, factory = starter) =>
  buildDesign(asDesign(input), factory, new PartBuilder(kernel).build);

export const findings = (input, factory = starter) =>
  findingsOf(asDesign(input), factory, build(input, factory));

export const verdicts = (input, rule, factory = starter) =>
  findings(input, factory)
    .filter((finding) => finding.rule === rule)
    .map(({ features, severity }) => `${features.join()} ${severity}`);

export function plan(input, { factory = starter, pack = shipped, quantity = 1 } = {}) {
  return planDesign(asDesign(input), factory, build(input, factory), pack, quantity);
}

/** The plan with all that it came from, and each of its parts played on the stock. */
export function machined(input, { factory = starter, pack = shipped } = {}) {
  const [design, built] = [asDesign(input), build(input, factory)];
  const planned = { design, factory, built, plan: planDesign(design, factory, built, pack, 1) };
  return {
    ...planned,
    simulations: planned.plan.parts.flatMap((part) => simulationOf(kernel, planned, part) ?? []),
  };
}

/** The same features with X, Y and Z moved round `times` places, which keeps the part's shape. */
export function turned(features, times) {
  const roll = (vector) => [...vector.slice(3 - times), ...vector.slice(0, 3 - times)];
  return features.map((feature) =>
    feature.type === 'box'
      ? { ...feature, at: roll(feature.at ?? [0, 0, 0]), size: roll(feature.size) }
      : {
          ...feature,
          at: roll(feature.at ?? [0, 0, 0]),
          direction: roll(feature.direction ?? [0, 0, feature.type === 'cylinder' ? 1 : -1]),
        },
  );
}
