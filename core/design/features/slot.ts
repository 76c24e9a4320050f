/** A slot with round ends, centred on `at`. Without a length it runs right across the part. */
import { z } from 'zod';
import { turnedBy } from '../../maths/frame.ts';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, numberField, seatFields, type FeatureType } from './feature-type.ts';

export const slotSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('slot'),
  ...seatKeys,
  length: lengthSchema.optional().describe('Over its ends'),
  width: lengthSchema,
  depth: lengthSchema.optional().describe('Through the part by default'),
  angle: lengthSchema.optional().describe('Degrees, anticlockwise as the tool sees it'),
  ...qualityKeys,
});

export const slot: FeatureType<z.infer<typeof slotSchema>> = {
  label: 'Slot',
  needs: 'face',
  fields: [
    ...seatFields('Position', -1),
    lengthField('length', 'Length', 'right across'),
    lengthField('width', 'Width'),
    lengthField('depth', 'Depth', 'through'),
    numberField('angle', 'Angle, °', '0'),
  ],
  create: (id, site) => ({
    id,
    type: 'slot',
    ...site.seat,
    length: site.about(24),
    width: site.about(6),
    depth: site.about(4),
  }),
  place(feature, read) {
    const frame = turnedBy(read.seat(feature, true), -read.number('angle', feature.angle ?? 0, -360, 360));
    const width = read.positive('width', feature.width);
    const { min, max } = read.material.boundsIn(frame);
    const length =
      feature.length === undefined
        ? 2 * (Math.max(0, max[0], -min[0]) + width)
        : read.positive('length', feature.length);
    if (length < width) read.fail('length', 'must be at least the width');
    const through = feature.depth === undefined;
    const shape: Shape = {
      form: 'block',
      length: through ? 0 : read.positive('depth', feature.depth ?? 0),
      size: [length, width],
      cornerRadius: width / 2,
    };
    return [{ op: 'cut', frame, shape, names: { end: 'floor' }, entered: true, through }];
  },
};
