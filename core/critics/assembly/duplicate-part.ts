/** An instance in the very place of another of the same part. The other rules and the planner leave it out. */
import type { ProductCritic } from './critic.ts';

export const duplicatePart: ProductCritic = {
  rule: 'duplicate-part',
  review: ({ product }) =>
    product.duplicates.map(({ copy, original }) => ({
      about: [copy, original],
      severity: 'error',
      text: `${copy.label} is a second ${copy.part.trim()} in the same place as ${original.label}. Move it or delete it.`,
      mark: { lines: [[copy.bounds.min, copy.bounds.max]], label: `repeats ${original.label}` },
    })),
};
