/** `at` is the centre of the base. */
import { z } from 'zod';
import { ringLoop } from '../shapes/loop.ts';
import type { PlacedShape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, opSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, OP_FIELD, seatFields, type FeatureType } from './feature-type.ts';

export const tubeSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('tube'),
  ...seatKeys,
  diameter: lengthSchema,
  innerDiameter: lengthSchema,
  height: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const tube: FeatureType<z.infer<typeof tubeSchema>> = {
  label: 'Tube',
  needs: 'face',
  stands: true,
  fields: [
    ...seatFields('Base centre', 1),
    lengthField('diameter', 'Diameter'),
    lengthField('innerDiameter', 'Bore'),
    lengthField('height', 'Height'),
    OP_FIELD,
  ],
  create: (id, site) => ({
    id,
    type: 'tube',
    ...site.seat,
    diameter: site.about(24),
    innerDiameter: site.about(16),
    height: site.about(20),
  }),
  place(feature, read): PlacedShape[] {
    const [outer, inner] = [
      read.positive('diameter', feature.diameter) / 2,
      read.positive('innerDiameter', feature.innerDiameter) / 2,
    ];
    if (inner > outer - 0.005) read.fail('innerDiameter', 'must be less than the diameter');
    const [op, frame, length] = [
      feature.op ?? 'add',
      read.seat(feature),
      read.positive('height', feature.height),
    ];
    // With nothing there for its bore to cut, it is a cylinder and a hole, which the critics and the planner know well.
    if (op === 'add' && read.material.isEmpty) {
      return [
        {
          op,
          frame,
          shape: { form: 'round', length, radius: outer, point: 0 },
          names: { start: 'bottom', end: 'top' },
        },
        {
          op: 'cut',
          frame,
          shape: { form: 'round', length, radius: inner, point: 0 },
          names: { side: 'bore' },
          detail: 'bore',
        },
      ];
    }
    const loop = ringLoop(inner, outer, 0, length, ['bottom', 'side', 'top', 'bore']);
    return [{ op, frame, shape: { form: 'turned', loop, degrees: 360 } }];
  },
};
