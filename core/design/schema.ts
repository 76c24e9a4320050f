/** The design document. Keys that this version does not know are kept, so that saving loses nothing. */
import { z } from 'zod';
import { featureSchema } from './features/index.ts';
import { directionSchema, idSchema, lengthSchema, pointSchema } from './values.ts';

export const FORMAT_VERSION = 1;
export const PARAMETER_NAME = /^(?!pi$|__proto__$)[\p{L}_][\p{L}\p{N}_]*$/u;

const MAX_PARTS = 1000;
const MAX_FEATURES = 5000;

export const partSchema = z.looseObject({
  id: idSchema,
  name: z.string().optional(),
  material: z.union([z.string(), z.number()]).optional().describe('A material of the factory'),
  features: z.array(featureSchema).max(MAX_FEATURES).describe('Applied in order'),
  tasks: z.array(idSchema).optional().describe("The designer's own tasks, beside the planned ones"),
  constraints: z.array(z.string()).optional().describe("The designer's own precedence, in .tasks syntax"),
});

export const instanceSchema = z.looseObject({
  id: idSchema,
  part: idSchema.optional(),
  fastener: z
    .looseObject({ type: z.string(), thread: z.string().optional(), length: lengthSchema.optional() })
    .optional(),
  at: pointSchema.optional(),
  rotate: pointSchema.optional().describe('Degrees about X, then Y, then Z'),
  direction: directionSchema.optional().describe('The way that a fastener is driven'),
});

export const designSchema = z.looseObject({
  $schema: z.string().optional(),
  format: z.literal('cde'),
  version: z.literal(FORMAT_VERSION),
  name: z.string().optional(),
  units: z.enum(['mm', 'in']).optional(),
  parameters: z.record(z.string(), lengthSchema).optional(),
  parts: z.array(partSchema).max(MAX_PARTS),
  assembly: z.array(instanceSchema).optional(),
});

export type Design = z.infer<typeof designSchema>;
export type Part = z.infer<typeof partSchema>;

/** Keys and indices from the top of the document down to a value. */
export type Path = (string | number)[];

/** How many of a part one product takes: its instances, or one where the assembly does not place it. */
export function instancesOf(design: Design, partId: string): number {
  return design.assembly?.filter((instance) => instance.part === partId).length || 1;
}
