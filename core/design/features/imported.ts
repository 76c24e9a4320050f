/** A body from another CAD system. Its mesh is in the design, so the design needs no other file. */
import { z } from 'zod';
import { FILE_UNITS } from '../units.ts';
import { frameSchema, placeSchema, restored, storedShapesSchema } from '../shapes/stored.ts';
import { identityKeys, qualityKeys } from '../values.ts';
import type { FeatureType } from './feature-type.ts';

export const importedSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('import'),
  file: z.string().describe('The name of the file that it came from'),
  fileUnits: z
    .enum(FILE_UNITS)
    .optional()
    .describe("What the file's numbers were taken for, if it did not say"),
  ...qualityKeys,
  notes: z.array(z.string()).optional().describe('What was skipped, assumed or changed in reading it'),
  gaps: z.array(z.array(placeSchema).min(1)).optional().describe('The rims of the holes in an open mesh'),
  frame: frameSchema.optional().describe("Where the part's coordinates lie in the file's"),
  numbered: z.boolean().optional().describe("Its faces are the file's own, in the file's order"),
  shapes: storedShapesSchema.describe(
    'The block or bar round it, and the place of all that is not recognised',
  ),
  triangles: z.number().int().positive(),
  digest: z.string().describe('Changes whenever the mesh does'),
  mesh: z.array(z.string()),
});

export type Imported = z.infer<typeof importedSchema>;

export const imported: FeatureType<Imported> = {
  label: 'Imported',
  needs: 'file',
  fields: [],
  place: ({ id, shapes, digest }) =>
    shapes.map((shape, i) => ({ ...restored(shape, id), mesh: i === 0 ? digest : undefined })),
};
