/** Shapes as a design file holds them, for features that were recognised and not typed. They are always in mm. */
import { z } from 'zod';
import { opSchema } from '../values.ts';
import type { PlacedShape } from './shape.ts';

const mm = z.number().min(-1e6).max(1e6);
const size = z.number().min(0).max(1e6);
export const placeSchema = z.tuple([mm, mm, mm]);
export const frameSchema = z.object({ origin: placeSchema, x: placeSchema, y: placeSchema, z: placeSchema });
const loop = z
  .array(z.object({ point: z.tuple([mm, mm]), name: z.string(), radius: mm.optional() }))
  .min(3)
  .max(500);

export const storedShapesSchema = z
  .array(
    z.object({
      op: opSchema,
      frame: frameSchema,
      shape: z.discriminatedUnion('form', [
        z.object({ form: z.literal('round'), length: size, radius: size, point: size }),
        z.object({ form: z.literal('block'), length: size, size: z.tuple([size, size]), cornerRadius: size }),
        z.object({ form: z.literal('prism'), length: size, loop }),
        z.object({ form: z.literal('turned'), loop, degrees: z.number().min(0).max(360) }),
      ]),
      names: z.record(z.string(), z.string()).optional(),
      detail: z.string().optional(),
      blend: z.boolean().optional(),
      through: z.boolean().optional(),
      entered: z.boolean().optional(),
      faces: z.array(z.number().int().positive()).describe("The imported body's, from 1"),
      sag: size.describe('How far their facets stand off the shape'),
      flats: z
        .array(
          z.object({
            face: z.number(),
            normal: placeSchema,
            bounds: z.object({ min: placeSchema, max: placeSchema }),
          }),
        )
        .optional(),
    }),
  )
  .min(1)
  .max(5000)
  .meta({ id: 'foundShapes' });

export type StoredShape = z.infer<typeof storedShapesSchema>[number];

export function restored(
  { faces, sag, flats, ...placed }: StoredShape,
  body: string,
  like?: string,
): PlacedShape {
  return { ...placed, found: { body, faces, sagMm: sag, flats, like } };
}
