import { z } from 'zod';
import { frameAlong } from '../../maths/frame.ts';
import { add } from '../../maths/vector.ts';
import { identityKeys, opSchema, pointSchema, qualityKeys } from '../values.ts';
import { positionField, type FeatureType } from './feature-type.ts';

export const boxSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('box'),
  at: pointSchema.optional().describe('The lowest corner'),
  size: pointSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const box: FeatureType<z.infer<typeof boxSchema>> = {
  label: 'Box',
  fields: [
    positionField('Corner'),
    { key: 'size', label: 'Size', kind: 'lengths', axes: ['X', 'Y', 'Z'] },
    { key: 'op', label: 'Operation', kind: 'op' },
  ],
  create(id, site) {
    if (site.first) return { id, type: 'box', size: [site.about(100), site.about(60), site.about(20)] };
    const side = site.about(20);
    return { id, type: 'box', at: add(site.at, [-side / 2, -side / 2, 0]), size: [side, side, side / 2] };
  },
  place(feature, read) {
    const [x, y, length] = feature.size.map((value) => read.positive('size', value));
    return {
      op: feature.op ?? 'add',
      frame: frameAlong(add(read.point('at', feature.at), [x / 2, y / 2, 0]), [0, 0, 1]),
      shape: { form: 'block', length, size: [x, y], cornerRadius: 0 },
    };
  },
};
