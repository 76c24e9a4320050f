/** The schemas of the values that features are made of. */
import { z } from 'zod';

export const idSchema = z.string().regex(/^\S(.*\S)?$/, 'must not be empty, or start or end with a space');
export const lengthSchema = z.union([z.number(), z.string()], {
  error: 'expected a number or an expression',
});
export const pointSchema = z.tuple([lengthSchema, lengthSchema, lengthSchema], {
  error: 'expected three values, [x, y, z]',
});
export const directionSchema = z.tuple([z.number(), z.number(), z.number()], {
  error: 'expected three numbers, such as [0, 0, -1]',
});
export const opSchema = z.enum(['add', 'cut', 'intersect']);

export const faceSchema = z.object({
  feature: idSchema,
  face: z.string(),
  copy: z
    .number()
    .int()
    .nonnegative()
    .optional()
    .describe("Which of the feature's shapes, from 0, where a pattern or a blend has several"),
});

export const profileSchema = z
  .array(z.array(lengthSchema).min(2).max(3))
  .max(500)
  .describe(
    'Corners [x, y]. A third value makes the side to the next corner an arc of that radius, turning left if positive',
  );

export type Length = z.infer<typeof lengthSchema>;
export type Point = z.infer<typeof pointSchema>;
export type Op = z.infer<typeof opSchema>;
export type FaceRef = z.infer<typeof faceSchema>;
export type Profile = z.infer<typeof profileSchema>;

/** These groups are spread into a feature's schema, which fixes the order of keys in a saved file. */
export const identityKeys = { id: idSchema };

export const seatKeys = {
  on: faceSchema
    .optional()
    .describe('The face that it sits on. "at" is then measured from the origin of that face\'s feature'),
  at: pointSchema.optional(),
  direction: directionSchema.optional(),
};

/** For a feature and for a part alike. */
export const surfaceKeys = {
  tolerance: lengthSchema
    .optional()
    .describe('An ISO 286 fit such as "H7", a length meaning ±, or two deviations such as "+0.05/-0"'),
  finish: z.number().optional().describe('Surface roughness Ra, in µm'),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as "#c0392b"')
    .optional(),
  coating: z.string().optional(),
  properties: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
};

export const qualityKeys = { ...surfaceKeys, suppressed: z.boolean().optional() };
