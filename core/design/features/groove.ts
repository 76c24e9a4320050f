/** A ring groove, centred on `at`: round a shaft, in a bore, or in a flat face. On a round face it takes its axis from that face. */
import { z } from 'zod';
import { toLocal } from '../../maths/frame.ts';
import { along, dot, subtract } from '../../maths/vector.ts';
import { ringLoop } from '../shapes/loop.ts';
import { identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, seatFields, type FeatureType } from './feature-type.ts';

const KINDS = ['outside', 'inside', 'face'] as const;

/** The cut reaches this far past the surface. */
const CLEAR_MM = 0.05;

export const grooveSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('groove'),
  ...seatKeys,
  kind: z.enum(KINDS).optional(),
  diameter: lengthSchema
    .optional()
    .describe('Of the surface that it is cut in; for a face groove, of its middle'),
  width: lengthSchema,
  depth: lengthSchema,
  ...qualityKeys,
});

export const groove: FeatureType<z.infer<typeof grooveSchema>> = {
  label: 'Groove',
  needs: 'face',
  fields: [
    ...seatFields('Position', -1),
    { key: 'kind', label: 'Kind', kind: 'choice', choices: KINDS },
    lengthField('diameter', 'Diameter', 'of the face'),
    lengthField('width', 'Width'),
    lengthField('depth', 'Depth'),
  ],
  create: (id, site) => ({
    id,
    type: 'groove',
    ...site.seat,
    diameter: site.flat ? site.about(20) : undefined,
    width: site.about(3),
    depth: site.about(2),
  }),
  place(feature, read) {
    const [half, depth] = [read.positive('width', feature.width) / 2, read.positive('depth', feature.depth)];
    const seat = read.seat(feature, true);
    const axis = feature.on && read.face('on', feature.on).around?.frame;
    const [x, y, height] = toLocal(axis ?? seat, seat.origin);
    const frame = axis ? { ...axis, origin: along(axis.origin, axis.z, height) } : seat;
    const inward = dot(seat.z, subtract(seat.origin, frame.origin)) < 0;
    const kind = axis ? (inward ? 'outside' : 'inside') : (feature.kind ?? (feature.on ? 'face' : 'outside'));
    const radius = axis
      ? Math.hypot(x, y)
      : read.positive(
          'diameter',
          feature.diameter ?? read.fail('diameter', 'is needed, unless the groove is on a round face'),
        ) / 2;
    const ring: Record<typeof kind, number[]> = {
      outside: [radius - depth, radius + CLEAR_MM, -half, half],
      inside: [Math.max(0, radius - CLEAR_MM - 0.002 * radius), radius + depth, -half, half],
      face: [radius - half, radius + half, 0, depth],
    };
    const [inner, outer, from, to] = ring[kind];
    if (inner <= 0)
      read.fail(kind === 'face' ? 'width' : 'depth', 'is too great: the groove would reach the axis');
    const loop = ringLoop(inner, outer, from, to);
    return [{ op: 'cut', frame, shape: { form: 'turned', loop, degrees: 360 }, detail: 'groove' }];
  },
};
