/** The list of feature types. */
import { z } from 'zod';
import { chamfer, chamferSchema, fillet, filletSchema } from './blends.ts';
import { boss, bossSchema } from './boss.ts';
import { box, boxSchema } from './box.ts';
import { circularPattern, circularPatternSchema } from './circular-pattern.ts';
import { cone, coneSchema } from './cone.ts';
import { cylinder, cylinderSchema } from './cylinder.ts';
import { extrude, extrudeSchema } from './extrude.ts';
import type { FeatureType } from './feature-type.ts';
import { groove, grooveSchema } from './groove.ts';
import { hole, holeSchema } from './hole.ts';
import { imported, importedSchema } from './imported.ts';
import { linearPattern, linearPatternSchema } from './linear-pattern.ts';
import { mirror, mirrorSchema } from './mirror.ts';
import { pocket, pocketSchema } from './pocket.ts';
import { recognised, recognisedSchema } from './recognised.ts';
import { revolve, revolveSchema } from './revolve.ts';
import { slot, slotSchema } from './slot.ts';
import { sphere, sphereSchema } from './sphere.ts';
import { step, stepSchema } from './step.ts';
import { tube, tubeSchema } from './tube.ts';

export const featureSchema = z.discriminatedUnion('type', [
  boxSchema,
  cylinderSchema,
  coneSchema,
  sphereSchema,
  tubeSchema,
  extrudeSchema,
  revolveSchema,
  holeSchema,
  pocketSchema,
  slotSchema,
  stepSchema,
  bossSchema,
  grooveSchema,
  chamferSchema,
  filletSchema,
  linearPatternSchema,
  circularPatternSchema,
  mirrorSchema,
  importedSchema,
  recognisedSchema,
]);

export type Feature = z.infer<typeof featureSchema>;
export type FeatureTypeName = Feature['type'];

export const FEATURE_TYPES: Record<FeatureTypeName, FeatureType<Feature>> = {
  box,
  cylinder,
  cone,
  sphere,
  tube,
  extrude,
  revolve,
  hole,
  pocket,
  slot,
  step,
  boss,
  groove,
  chamfer,
  fillet,
  'linear-pattern': linearPattern,
  'circular-pattern': circularPattern,
  mirror,
  import: imported,
  recognised,
};

/** Those that the user makes. */
export const FEATURE_TYPE_NAMES: FeatureTypeName[] = featureSchema.options
  .map(({ shape }) => shape.type.value)
  .filter((type) => FEATURE_TYPES[type].needs !== 'file');
