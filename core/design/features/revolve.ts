/** A profile in (radius, distance along `direction`), turned about that axis through `at`. */
import { z } from 'zod';
import { polygonOf } from '../shapes/loop.ts';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, opSchema, profileSchema, qualityKeys, seatKeys } from '../values.ts';
import { numberField, OP_FIELD, seatFields, type FeatureType } from './feature-type.ts';

export const revolveSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('revolve'),
  ...seatKeys,
  profile: profileSchema,
  angle: lengthSchema.optional().describe('Degrees; 360 by default'),
  op: opSchema.optional(),
  ...qualityKeys,
});

export const revolve: FeatureType<z.infer<typeof revolveSchema>> = {
  label: 'Revolve',
  needs: 'face',
  stands: true,
  fields: [
    ...seatFields('Origin', 1),
    { key: 'profile', label: 'Profile', kind: 'profile' },
    numberField('angle', 'Angle, °', '360'),
    OP_FIELD,
  ],
  create(id, site) {
    const [wide, narrow] = [site.about(site.first ? 30 : 10), site.about(site.first ? 12 : 5)];
    return {
      id,
      type: 'revolve',
      ...site.seat,
      profile: [
        [0, 0],
        [wide, 0],
        [wide, narrow],
        [narrow, narrow],
        [narrow, wide],
        [0, wide],
      ],
    };
  },
  place(feature, read) {
    const loop = read.profile('profile', feature.profile);
    const degrees = read.number('angle', feature.angle ?? 360, 0.1, 360);
    const shape: Shape = {
      form: 'turned',
      loop,
      degrees,
      facets: loop.some(({ radius }) => radius) ? 128 : undefined,
    };
    if (polygonOf(shape).some(([radius]) => radius < -1e-9))
      read.fail('profile', 'it crosses the axis: no radius may be negative');
    return [
      {
        op: feature.op ?? 'add',
        frame: read.seat(feature),
        shape,
      },
    ];
  },
};
