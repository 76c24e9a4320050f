/** The list of feature types. */
import { z } from 'zod';
import { box, boxSchema } from './box.ts';
import { cylinder, cylinderSchema } from './cylinder.ts';
import type { FeatureType } from './feature-type.ts';
import { hole, holeSchema } from './hole.ts';
import { pocket, pocketSchema } from './pocket.ts';

export const featureSchema = z.discriminatedUnion('type', [
  boxSchema,
  cylinderSchema,
  holeSchema,
  pocketSchema,
]);

export type Feature = z.infer<typeof featureSchema>;
export type FeatureTypeName = Feature['type'];

export const FEATURE_TYPES: Record<FeatureTypeName, FeatureType<Feature>> = { box, cylinder, hole, pocket };

export const FEATURE_TYPE_NAMES: FeatureTypeName[] = featureSchema.options.map(
  ({ shape }) => shape.type.value,
);
