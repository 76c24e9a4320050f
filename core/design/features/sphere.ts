/** `at` is the centre. */
import { z } from 'zod';
import type { Corner } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, opSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, OP_FIELD, positionField, type FeatureType } from './feature-type.ts';

export const sphereSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('sphere'),
  ...seatKeys,
  diameter: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const sphere: FeatureType<z.infer<typeof sphereSchema>> = {
  label: 'Sphere',
  needs: 'face',
  stands: true,
  fields: [positionField('Centre'), lengthField('diameter', 'Diameter'), OP_FIELD],
  create: (id, site) => ({ id, type: 'sphere', ...site.seat, diameter: site.about(site.first ? 40 : 14) }),
  place(feature, read) {
    const radius = read.positive('diameter', feature.diameter) / 2;
    const loop: Corner[] = [
      { point: [0, -radius], name: 'surface', radius },
      { point: [0, radius], name: 'axis' },
    ];
    // Curved both ways, it needs finer facets than a cylinder to keep its volume.
    return [
      {
        op: feature.op ?? 'add',
        frame: read.seat(feature, false),
        shape: { form: 'turned', loop, degrees: 360, facets: 128 },
      },
    ];
  },
};
