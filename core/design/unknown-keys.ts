/** Finds the keys of a design that this version keeps but does not read: most are misspellings. */
import { didYouMean } from '../input/errors.ts';
import { featureSchema } from './features/index.ts';
import { levelsOf } from './references.ts';
import type { Problem } from './resolve.ts';
import { assemblyPlanSchema, designSchema, instanceSchema, partSchema, type Design } from './schema.ts';

const FEATURE_KEYS = new Map(featureSchema.options.map(({ shape }) => [shape.type.value, shape]));

export function unknownKeys(design: Design): Problem[] {
  const found: Problem[] = [];
  function check(value: object, shape: object, site: Omit<Problem, 'message'>): void {
    for (const key of Object.keys(value).filter((name) => !Object.hasOwn(shape, name))) {
      const message = `is kept in the file but has no effect${didYouMean(key, Object.keys(shape)) || '.'}`;
      found.push({ ...site, path: [...site.path, key], message });
    }
  }
  check(design, designSchema.shape, { path: [] });
  check(design.assemblyPlan ?? {}, assemblyPlanSchema.shape, { path: ['assemblyPlan'] });
  for (const { path, instances } of levelsOf(design))
    instances.forEach((instance, i) => check(instance, instanceSchema.shape, { path: [...path, i] }));
  design.parts.forEach((part, p) => {
    check(part, partSchema.shape, { path: ['parts', p], part: part.id });
    part.features.forEach((feature, f) => {
      const site = { path: ['parts', p, 'features', f], part: part.id, feature: feature.id };
      check(feature, FEATURE_KEYS.get(feature.type) ?? {}, site);
    });
  });
  return found;
}
