import { z } from 'zod';
import { frameAlong } from '../../maths/frame.ts';
import { directionSchema, identityKeys, lengthSchema, pointSchema, qualityKeys } from '../values.ts';
import { positionField, type FeatureType } from './feature-type.ts';

export const pocketSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('pocket'),
  at: pointSchema.optional().describe('The centre of the opening'),
  direction: directionSchema.optional().describe('Into the material'),
  size: z.tuple([lengthSchema, lengthSchema], { error: 'expected two values, [x, y]' }),
  depth: lengthSchema,
  cornerRadius: lengthSchema.optional(),
  ...qualityKeys,
});

export const pocket: FeatureType<z.infer<typeof pocketSchema>> = {
  label: 'Pocket',
  fields: [
    positionField('Position'),
    { key: 'direction', label: 'Direction', kind: 'direction', fallback: [0, 0, -1] },
    { key: 'size', label: 'Size', kind: 'lengths', axes: ['L', 'W'] },
    { key: 'depth', label: 'Depth', kind: 'length' },
    { key: 'cornerRadius', label: 'Corner radius', kind: 'length', placeholder: '0' },
  ],
  create: (id, site) => ({
    id,
    type: 'pocket',
    at: site.at,
    size: [site.about(20), site.about(14)],
    depth: site.about(5),
    cornerRadius: site.about(3),
  }),
  place(feature, read) {
    const [x, y] = feature.size.map((value) => read.positive('size', value));
    const cornerRadius = read.length('cornerRadius', feature.cornerRadius ?? 0);
    if (cornerRadius < 0 || cornerRadius > Math.min(x, y) / 2 + 1e-9) {
      read.fail('cornerRadius', 'must be between zero and half the shorter side');
    }
    return {
      op: 'cut',
      frame: frameAlong(
        read.point('at', feature.at),
        read.direction('direction', feature.direction ?? [0, 0, -1]),
      ),
      shape: { form: 'block', length: read.positive('depth', feature.depth), size: [x, y], cornerRadius },
      entered: true,
    };
  },
};
