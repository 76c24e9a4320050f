import { z } from 'zod';
import { frameAlong } from '../../maths/frame.ts';
import {
  directionSchema,
  identityKeys,
  lengthSchema,
  opSchema,
  pointSchema,
  qualityKeys,
} from '../values.ts';
import { positionField, type FeatureType } from './feature-type.ts';

export const cylinderSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('cylinder'),
  at: pointSchema.optional().describe('The centre of the base'),
  direction: directionSchema.optional(),
  diameter: lengthSchema,
  height: lengthSchema,
  op: opSchema.optional(),
  ...qualityKeys,
});

export const cylinder: FeatureType<z.infer<typeof cylinderSchema>> = {
  label: 'Cylinder',
  fields: [
    positionField('Base centre'),
    { key: 'direction', label: 'Direction', kind: 'direction', fallback: [0, 0, 1] },
    { key: 'diameter', label: 'Diameter', kind: 'length' },
    { key: 'height', label: 'Height', kind: 'length' },
    { key: 'op', label: 'Operation', kind: 'op' },
  ],
  create(id, site) {
    const [diameter, height] = site.first ? [40, 60] : [16, 10];
    return { id, type: 'cylinder', at: site.at, diameter: site.about(diameter), height: site.about(height) };
  },
  place(feature, read) {
    const radius = read.positive('diameter', feature.diameter) / 2;
    return {
      op: feature.op ?? 'add',
      frame: frameAlong(
        read.point('at', feature.at),
        read.direction('direction', feature.direction ?? [0, 0, 1]),
      ),
      shape: { form: 'round', length: read.positive('height', feature.height), radius, point: 0 },
    };
  },
};
