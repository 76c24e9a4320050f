/** `at` is the centre of the opening. */
import { z } from 'zod';
import { turnedBy } from '../../maths/frame.ts';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, numberField, seatFields, type FeatureType } from './feature-type.ts';

export const pocketSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('pocket'),
  ...seatKeys,
  size: z.tuple([lengthSchema, lengthSchema], { error: 'expected two values, [x, y]' }),
  depth: lengthSchema,
  cornerRadius: lengthSchema.optional(),
  angle: lengthSchema.optional().describe('Degrees, anticlockwise as the tool sees it'),
  ...qualityKeys,
});

export const pocket: FeatureType<z.infer<typeof pocketSchema>> = {
  label: 'Pocket',
  needs: 'face',
  fields: [
    ...seatFields('Position', -1),
    { key: 'size', label: 'Size', kind: 'lengths', axes: ['L', 'W'] },
    lengthField('depth', 'Depth'),
    lengthField('cornerRadius', 'Corner radius', '0'),
    numberField('angle', 'Angle, °', '0'),
  ],
  create: (id, site) => ({
    id,
    type: 'pocket',
    ...site.seat,
    size: [site.about(20), site.about(14)],
    depth: site.about(5),
    cornerRadius: site.about(3),
  }),
  place(feature, read) {
    const [x, y] = feature.size.map((value) => read.positive('size', value));
    const cornerRadius = read.length('cornerRadius', feature.cornerRadius ?? 0);
    if (cornerRadius < 0 || cornerRadius > Math.min(x, y) / 2 + 1e-9)
      read.fail('cornerRadius', 'must be between zero and half the shorter side');
    const frame = turnedBy(read.seat(feature, true), -read.number('angle', feature.angle ?? 0, -360, 360));
    const shape: Shape = {
      form: 'block',
      length: read.positive('depth', feature.depth),
      size: [x, y],
      cornerRadius,
    };
    return [{ op: 'cut', frame, shape, names: { end: 'floor' }, entered: true }];
  },
};
