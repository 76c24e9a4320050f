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

export type Length = z.infer<typeof lengthSchema>;
export type Point = z.infer<typeof pointSchema>;
export type Op = z.infer<typeof opSchema>;

/** Spread first and last into a feature's schema, which fixes the order of keys in a saved file. */
export const identityKeys = { id: idSchema };
export const qualityKeys = {
  tolerance: lengthSchema.optional().describe('An ISO 286 fit such as "H7", or a length meaning ±'),
  finish: z.number().optional().describe('Surface roughness Ra, in µm'),
};
