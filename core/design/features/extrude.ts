/** A profile pushed along `direction`. Its x is level, and its y points up, or along +Y when it lies flat. */
import { z } from 'zod';
import { toLocal } from '../../maths/frame.ts';
import { along } from '../../maths/vector.ts';
import { copyOf } from '../shapes/copy.ts';
import type { PlacedShape, Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, opSchema, profileSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, OP_FIELD, seatFields, type FeatureType } from './feature-type.ts';

export const extrudeSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('extrude'),
  ...seatKeys,
  profile: profileSchema,
  height: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const extrude: FeatureType<z.infer<typeof extrudeSchema>> = {
  label: 'Extrude',
  needs: 'face',
  stands: true,
  fields: [
    ...seatFields('Origin', 1),
    { key: 'profile', label: 'Profile', kind: 'profile' },
    lengthField('height', 'Height'),
    OP_FIELD,
  ],
  create(id, site) {
    const [long, short] = [site.about(site.first ? 60 : 16), site.about(site.first ? 20 : 6)];
    return {
      id,
      type: 'extrude',
      ...site.seat,
      profile: [
        [0, 0],
        [long, 0],
        [long, short],
        [short, short],
        [short, long],
        [0, long],
      ],
      height: short,
    };
  },
  place(feature, read) {
    const frame = read.seat(feature);
    const shape: Shape = {
      form: 'prism',
      length: read.positive('height', feature.height),
      loop: read.profile('profile', feature.profile),
    };
    const placed: PlacedShape = {
      op: feature.op ?? 'add',
      frame,
      shape,
      names: { start: 'bottom', end: 'top' },
    };
    // The drawing is the same way up whichever way it is pushed.
    const upright = frame.y[2] + 1e-6 * frame.y[1] > 0;
    return [
      upright ? placed : copyOf(placed, (point) => along(point, frame.y, -2 * toLocal(frame, point)[1])),
    ];
  },
};
