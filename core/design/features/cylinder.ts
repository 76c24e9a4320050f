/** `at` is the centre of the base. */
import { z } from 'zod';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, opSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, OP_FIELD, seatFields, type FeatureType } from './feature-type.ts';

export const cylinderSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('cylinder'),
  ...seatKeys,
  diameter: lengthSchema,
  height: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const cylinder: FeatureType<z.infer<typeof cylinderSchema>> = {
  label: 'Cylinder',
  needs: 'face',
  stands: true,
  fields: [
    ...seatFields('Base centre', 1),
    lengthField('diameter', 'Diameter'),
    lengthField('height', 'Height'),
    OP_FIELD,
  ],
  create: (id, site) => ({
    id,
    type: 'cylinder',
    ...site.seat,
    diameter: site.about(site.first ? 40 : 16),
    height: site.about(site.first ? 60 : 10),
  }),
  place(feature, read) {
    const shape: Shape = {
      form: 'round',
      length: read.positive('height', feature.height),
      radius: read.positive('diameter', feature.diameter) / 2,
      point: 0,
    };
    return [
      {
        op: feature.op ?? 'add',
        frame: read.seat(feature),
        shape,
        names: { start: 'bottom', end: 'top' },
      },
    ];
  },
};
