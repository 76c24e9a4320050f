import { z } from 'zod';
import { parseThread, type Thread } from '../../factory/threads.ts';
import { frameAlong } from '../../maths/frame.ts';
import { directionSchema, identityKeys, lengthSchema, pointSchema, qualityKeys } from '../values.ts';
import { positionField, type FeatureType, type Reader } from './feature-type.ts';

/** Height of a 118° drill point, as a share of the radius. */
export const DRILL_POINT = 1 / Math.tan((59 * Math.PI) / 180);

export const holeSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('hole'),
  at: pointSchema.optional().describe('The centre of the entry'),
  direction: directionSchema.optional().describe('Into the material'),
  diameter: lengthSchema.optional(),
  depth: lengthSchema.optional().describe('Depth of the full diameter, or "through"'),
  thread: z.string().optional().describe('Such as "M8", "M10x1" or "1/4-20 UNC"'),
  ...qualityKeys,
});

type Hole = z.infer<typeof holeSchema>;

/** A thread is modelled as its tap drill, unless the diameter names another drill that leaves a thread. */
function boreDiameter(feature: Hole, thread: Thread | undefined, read: Reader): number {
  if (feature.diameter === undefined) {
    return thread?.tapDrillMm ?? read.fail('diameter', 'a hole needs a diameter or a thread');
  }
  const diameter = read.positive('diameter', feature.diameter);
  if (!thread) return diameter;
  if (diameter > thread.majorMm + 0.05 || diameter < thread.majorMm - 1.3 * thread.pitchMm) {
    read.fail('diameter', `does not suit the thread ${thread.name}; leave it out to get the tap drill`);
  }
  return diameter > thread.majorMm - 0.5 * thread.pitchMm ? thread.tapDrillMm : diameter;
}

export const hole: FeatureType<Hole> = {
  label: 'Hole',
  fields: [
    positionField('Position'),
    { key: 'direction', label: 'Direction', kind: 'direction', fallback: [0, 0, -1] },
    { key: 'diameter', label: 'Diameter', kind: 'length', placeholder: 'tap drill' },
    { key: 'depth', label: 'Depth', kind: 'length', placeholder: 'through' },
    { key: 'thread', label: 'Thread', kind: 'thread' },
  ],
  create: (id, site) => ({ id, type: 'hole', at: site.at, diameter: site.about(6) }),
  place(feature, read) {
    const { depth = 'through', thread: callout } = feature;
    const thread = callout === undefined ? undefined : read.blame('thread', () => parseThread(callout));
    const radius = boreDiameter(feature, thread, read) / 2;
    const through = /^\s*(through|thru)\s*$/i.test(String(depth));
    const length = through ? 0 : read.positive('depth', depth);
    return {
      op: 'cut',
      frame: frameAlong(
        read.point('at', feature.at),
        read.direction('direction', feature.direction ?? [0, 0, -1]),
      ),
      shape: { form: 'round', length, radius, point: through ? 0 : radius * DRILL_POINT },
      through,
      entered: true,
      thread,
    };
  },
};
