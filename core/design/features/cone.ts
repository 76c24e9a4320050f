/** `at` is the centre of the base. */
import { z } from 'zod';
import { coneLoop } from '../shapes/loop.ts';
import { identityKeys, lengthSchema, opSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, OP_FIELD, seatFields, type FeatureType } from './feature-type.ts';

export const coneSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('cone'),
  ...seatKeys,
  diameter: lengthSchema,
  topDiameter: lengthSchema.optional(),
  height: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const cone: FeatureType<z.infer<typeof coneSchema>> = {
  label: 'Cone',
  needs: 'face',
  stands: true,
  fields: [
    ...seatFields('Base centre', 1),
    lengthField('diameter', 'Diameter'),
    lengthField('topDiameter', 'Top diameter', '0'),
    lengthField('height', 'Height'),
    OP_FIELD,
  ],
  create: (id, site) => ({
    id,
    type: 'cone',
    ...site.seat,
    diameter: site.about(20),
    topDiameter: site.about(10),
    height: site.about(15),
  }),
  place(feature, read) {
    const [base, height] = [
      read.positive('diameter', feature.diameter) / 2,
      read.positive('height', feature.height),
    ];
    const top = read.length('topDiameter', feature.topDiameter ?? 0) / 2;
    if (top < 0) read.fail('topDiameter', 'must not be negative');
    const loop = coneLoop(base, top, height, ['bottom', 'side', 'top']);
    return [
      {
        op: feature.op ?? 'add',
        frame: read.seat(feature),
        shape: { form: 'turned', loop, degrees: 360 },
      },
    ];
  },
};
