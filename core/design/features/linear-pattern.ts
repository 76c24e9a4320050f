/** Copies in a row, or in a grid. The counts include the original. */
import { z } from 'zod';
import { along } from '../../maths/vector.ts';
import { directionSchema, identityKeys, idSchema, lengthSchema, qualityKeys } from '../values.ts';
import { directionField, lengthField, numberField, type FeatureType } from './feature-type.ts';

export const linearPatternSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('linear-pattern'),
  of: z.array(idSchema).describe('Earlier features'),
  direction: directionSchema.optional(),
  count: lengthSchema,
  spacing: lengthSchema,
  direction2: directionSchema.optional(),
  count2: lengthSchema.optional(),
  spacing2: lengthSchema.optional(),
  ...qualityKeys,
});

export const linearPattern: FeatureType<z.infer<typeof linearPatternSchema>> = {
  label: 'Linear pattern',
  needs: 'feature',
  fields: [
    { key: 'of', label: 'Features', kind: 'features' },
    directionField('direction', 'Direction', [1, 0, 0]),
    numberField('count', 'Count'),
    lengthField('spacing', 'Spacing'),
    directionField('direction2', 'Rows along', [0, 1, 0]),
    numberField('count2', 'Rows', '1'),
    lengthField('spacing2', 'Row spacing', 'the same'),
  ],
  create: (id, site) => ({
    id,
    type: 'linear-pattern',
    of: site.selected,
    count: 3,
    spacing: site.about(15),
  }),
  place(feature, read) {
    const [count, rows] = [read.count('count', feature.count), read.count('count2', feature.count2 ?? 1)];
    const [first, second] = [
      read.direction('direction', feature.direction ?? [1, 0, 0]),
      read.direction('direction2', feature.direction2 ?? [0, 1, 0]),
    ];
    const [spacing, rowSpacing] = [
      read.positive('spacing', feature.spacing),
      read.positive('spacing2', feature.spacing2 ?? feature.spacing),
    ];
    return read.copies(feature.of, count * rows - 1, (point, n) =>
      along(along(point, first, (n % count) * spacing), second, Math.floor(n / count) * rowSpacing),
    );
  },
};
