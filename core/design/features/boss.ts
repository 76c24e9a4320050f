/** A round boss standing on a face. */
import { z } from 'zod';
import { range } from '../../maths/collections.ts';
import { toWorld, turnedBy } from '../../maths/frame.ts';
import { along, dot, subtract } from '../../maths/vector.ts';
import type { Shape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, seatFields, type FeatureType } from './feature-type.ts';

export const bossSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('boss'),
  ...seatKeys,
  diameter: lengthSchema,
  height: lengthSchema,
  ...qualityKeys,
});

export const boss: FeatureType<z.infer<typeof bossSchema>> = {
  label: 'Boss',
  needs: 'face',
  fields: [
    ...seatFields('Position', 1),
    lengthField('diameter', 'Diameter'),
    lengthField('height', 'Height'),
  ],
  create: (id, site) => ({ id, type: 'boss', ...site.seat, diameter: site.about(20), height: site.about(8) }),
  place(feature, read) {
    const frame = read.seat(feature, false);
    const radius = read.positive('diameter', feature.diameter) / 2;
    // On a curved face its foot is sunk until the whole rim is in the material.
    const face = feature.on && read.face('on', feature.on);
    const rim =
      face && !face.flat
        ? range(4).map((quarter) => toWorld(turnedBy(frame, 90 * quarter), [radius, 0, 0]))
        : [];
    const sunk = Math.max(
      0,
      ...rim.map((point) => 1.5 * dot(subtract(point, face?.land(point).point ?? point), frame.z)),
    );
    const shape: Shape = {
      form: 'round',
      length: read.positive('height', feature.height) + sunk,
      radius,
      point: 0,
    };
    return [
      {
        op: 'add',
        frame: { ...frame, origin: along(frame.origin, frame.z, -sunk) },
        shape,
        names: { start: 'bottom', end: 'top' },
      },
    ];
  },
};
