/** A copy in the plane through `at` whose normal is `direction`. */
import { z } from 'zod';
import { along, dot, subtract } from '../../maths/vector.ts';
import { identityKeys, idSchema, qualityKeys, seatKeys } from '../values.ts';
import { directionField, positionField, type FeatureType } from './feature-type.ts';

export const mirrorSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('mirror'),
  of: z.array(idSchema).describe('Earlier features'),
  at: seatKeys.at,
  direction: seatKeys.direction,
  ...qualityKeys,
});

export const mirror: FeatureType<z.infer<typeof mirrorSchema>> = {
  label: 'Mirror',
  needs: 'feature',
  fields: [
    { key: 'of', label: 'Features', kind: 'features' },
    positionField('Plane at'),
    directionField('direction', 'Normal', [1, 0, 0]),
  ],
  create: (id, site) => ({ id, type: 'mirror', of: site.selected, at: site.centre }),
  place(feature, read) {
    const { origin, z: normal } = read.seat(
      { at: feature.at, direction: feature.direction ?? [1, 0, 0] },
      false,
    );
    return read.copies(feature.of, 1, (point) =>
      along(point, normal, -2 * dot(subtract(point, origin), normal)),
    );
  },
};
