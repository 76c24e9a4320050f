/** A step along the whole of one side of a face. `at` gives the plane of that face, and `side` points to the edge. */
import { z } from 'zod';
import { toWorld } from '../../maths/frame.ts';
import { cross, magnitude, normalise } from '../../maths/vector.ts';
import type { Shape } from '../shapes/shape.ts';
import { directionSchema, identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { directionField, lengthField, seatFields, type FeatureType } from './feature-type.ts';

export const stepSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('step'),
  ...seatKeys,
  side: directionSchema,
  width: lengthSchema,
  depth: lengthSchema,
  ...qualityKeys,
});

export const step: FeatureType<z.infer<typeof stepSchema>> = {
  label: 'Step',
  needs: 'face',
  fields: [
    ...seatFields('Face at', -1),
    directionField('side', 'Side', [1, 0, 0]),
    lengthField('width', 'Width'),
    lengthField('depth', 'Depth'),
  ],
  create: (id, site) => ({
    id,
    type: 'step',
    ...site.seat,
    side: site.outward,
    width: site.about(10),
    depth: site.about(5),
  }),
  place(feature, read) {
    const { origin, z: down } = read.seat(feature, true);
    const across = cross(down, read.direction('side', feature.side));
    if (magnitude(across) < 0.1) read.fail('side', 'must lie along the face, not into it');
    if (read.material.isEmpty) read.fail('side', 'there is no material yet to cut a step in');
    const frame = { origin, x: cross(normalise(across), down), y: normalise(across), z: down };
    const { min, max } = read.material.boundsIn(frame);
    const width = read.positive('width', feature.width);
    // It overhangs the part by a millimetre on its three open sides.
    const centre = toWorld(frame, [max[0] + (1 - width) / 2, (min[1] + max[1]) / 2, 0]);
    const shape: Shape = {
      form: 'block',
      length: read.positive('depth', feature.depth),
      size: [width + 1, max[1] - min[1] + 2],
      cornerRadius: 0,
    };
    return [
      {
        op: 'cut',
        frame: { ...frame, origin: centre },
        shape,
        names: { end: 'floor', left: 'wall' },
        entered: true,
      },
    ];
  },
};
