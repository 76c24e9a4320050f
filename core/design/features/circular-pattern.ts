/** Copies round an axis through `at`. The count includes the original; short of a full turn, the last is at `angle`. */
import { z } from 'zod';
import { rotated } from '../../maths/frame.ts';
import { add, subtract } from '../../maths/vector.ts';
import { identityKeys, idSchema, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { directionField, numberField, positionField, type FeatureType } from './feature-type.ts';

export const circularPatternSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('circular-pattern'),
  of: z.array(idSchema).describe('Earlier features'),
  at: seatKeys.at,
  direction: seatKeys.direction,
  count: lengthSchema,
  angle: lengthSchema.optional().describe('Degrees; 360 by default'),
  ...qualityKeys,
});

export const circularPattern: FeatureType<z.infer<typeof circularPatternSchema>> = {
  label: 'Circular pattern',
  needs: 'feature',
  fields: [
    { key: 'of', label: 'Features', kind: 'features' },
    positionField('Centre'),
    directionField('direction', 'Axis', [0, 0, 1]),
    numberField('count', 'Count'),
    numberField('angle', 'Angle, °', '360'),
  ],
  create: (id, site) => ({
    id,
    type: 'circular-pattern',
    of: site.selected,
    at: site.centre,
    direction: site.axis,
    count: 4,
  }),
  place(feature, read) {
    const { origin, z: axis } = read.seat({ at: feature.at, direction: feature.direction }, false);
    const [count, angle] = [
      read.count('count', feature.count),
      read.number('angle', feature.angle ?? 360, -360, 360),
    ];
    const pitch = angle / (Math.abs(angle) === 360 ? count : count - 1);
    return read.copies(feature.of, count - 1, (point, n) =>
      add(origin, rotated(subtract(point, origin), axis, n * pitch)),
    );
  },
};
