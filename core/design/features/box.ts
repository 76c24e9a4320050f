import { z } from 'zod';
import { frameAlong } from '../../maths/frame.ts';
import { add, type Vec3 } from '../../maths/vector.ts';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, opSchema, pointSchema, qualityKeys, seatKeys } from '../values.ts';
import { OP_FIELD, positionField, type FeatureType } from './feature-type.ts';

export const boxSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('box'),
  on: seatKeys.on,
  at: seatKeys.at.describe('The lowest corner'),
  size: pointSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const box: FeatureType<z.infer<typeof boxSchema>> = {
  label: 'Box',
  needs: 'face',
  stands: true,
  fields: [
    positionField('Corner'),
    { key: 'size', label: 'Size', kind: 'lengths', axes: ['X', 'Y', 'Z'] },
    OP_FIELD,
  ],
  create(id, site) {
    if (site.first) return { id, type: 'box', size: [site.about(100), site.about(60), site.about(20)] };
    const side = site.about(12);
    const [x, y, height] = site.normal.map((part) => (Math.abs(part) > 0.5 ? 0 : -side / 2));
    return {
      id,
      type: 'box',
      ...site.seat,
      at: add(site.seat.at ?? [0, 0, 0], [x, y, height]),
      size: [side, side, side],
    };
  },
  place(feature, read) {
    const size = feature.size.map((value) => read.positive('size', value));
    // On a face that looks down an axis, the box grows that way from the face.
    const seat = read.seat({ on: feature.on, at: feature.at, op: feature.op });
    const [x, y, base] = size.map((length, axis) => (seat.z[axis] < -0.5 ? -length : 0));
    const centre: Vec3 = add(seat.origin, [x + size[0] / 2, y + size[1] / 2, base]);
    const shape = {
      form: 'block',
      length: size[2],
      size: [size[0], size[1]],
      cornerRadius: 0,
    } satisfies Shape;
    return [
      {
        op: feature.op ?? 'add',
        frame: frameAlong(centre, [0, 0, 1]),
        shape,
        names: { start: 'bottom', end: 'top' },
      },
    ];
  },
};
