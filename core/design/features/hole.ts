/** `at` is the centre of the entry. A counterbore, a countersink or a chamfer is a further shape of the same feature. */
import { z } from 'zod';
import { leastBoreMm, parseClearance, parseThread, type Thread } from '../../factory/threads.ts';
import type { Frame } from '../../maths/frame.ts';
import { coneLoop } from '../shapes/loop.ts';
import type { PlacedShape } from '../shapes/shape.ts';
import { identityKeys, lengthSchema, qualityKeys, seatKeys } from '../values.ts';
import { lengthField, numberField, seatFields, type FeatureType, type Reader } from './feature-type.ts';

/** Height of a 118° drill point, as a share of the radius. */
const DRILL_POINT = 1 / Math.tan((59 * Math.PI) / 180);

export const holeSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('hole'),
  ...seatKeys,
  diameter: lengthSchema.optional(),
  depth: lengthSchema.optional().describe('Depth of the full diameter, or "through"'),
  thread: z.string().optional().describe('Such as "M8", "M10x1" or "1/4-20 UNC"'),
  clearance: z
    .string()
    .optional()
    .describe('The screw that must pass, such as "M6", "M6 close" or "1/4-20 loose"'),
  counterboreDiameter: lengthSchema.optional(),
  counterboreDepth: lengthSchema.optional(),
  countersinkDiameter: lengthSchema.optional(),
  countersinkAngle: lengthSchema.optional().describe('Degrees; 90 by default'),
  chamfer: lengthSchema.optional().describe('At 45°, on the entry'),
  ...qualityKeys,
});

type Hole = z.infer<typeof holeSchema>;

/** A thread is modelled as its tap drill, unless the diameter names another drill that leaves a thread. */
function boreDiameter(
  feature: Hole,
  thread: Thread | undefined,
  clearanceMm: number | undefined,
  read: Reader,
): number {
  if (thread && clearanceMm) read.fail('clearance', 'a hole is threaded or has clearance, not both');
  if (feature.diameter === undefined) {
    return (
      thread?.tapDrillMm ??
      clearanceMm ??
      read.fail('diameter', 'a hole needs a diameter or a thread, or a screw to clear')
    );
  }
  const diameter = read.positive('diameter', feature.diameter);
  if (!thread) return diameter;
  if (diameter > thread.majorMm + 0.05 || diameter < leastBoreMm(thread)) {
    read.fail('diameter', `does not suit the thread ${thread.name}; leave it out to get the tap drill`);
  }
  return diameter > thread.majorMm - 0.5 * thread.pitchMm ? thread.tapDrillMm : diameter;
}

function coneShape(
  frame: Frame,
  radius: number,
  degrees: number,
  within: number,
  detail: string,
): PlacedShape {
  // It ends inside the hole, a little past where the two meet.
  const tip = 0.9 * within;
  const depth = (radius - tip) / Math.tan((degrees * Math.PI) / 360);
  const loop = coneLoop(radius, tip, depth, ['hidden', detail, 'hidden']);
  return { op: 'cut', frame, shape: { form: 'turned', loop, degrees: 360 }, detail };
}

function headShapes(feature: Hole, frame: Frame, radius: number, depth: number, read: Reader): PlacedShape[] {
  const wider = (key: 'counterboreDiameter' | 'countersinkDiameter', than: number): number | undefined => {
    const size = feature[key] === undefined ? undefined : read.positive(key, feature[key]) / 2;
    return size === undefined || size > than
      ? size
      : read.fail(key, `must be more than ${read.format(2 * than)}`);
  };
  const shapes: PlacedShape[] = [];
  const bore = wider('counterboreDiameter', radius);
  if (bore) {
    const length = read.positive(
      'counterboreDepth',
      feature.counterboreDepth ?? read.fail('counterboreDepth', 'a counterbore needs a depth'),
    );
    if (length >= depth) read.fail('counterboreDepth', "must be less than the hole's depth");
    const names = { side: 'counterbore', end: 'counterbore-floor' };
    shapes.push({
      op: 'cut',
      frame,
      shape: { form: 'round', length, radius: bore, point: 0 },
      names,
      detail: 'counterbore',
      entered: true,
    });
  }
  const mouth = bore ?? radius;
  const sink = wider('countersinkDiameter', mouth);
  if (sink)
    shapes.push(
      coneShape(
        frame,
        sink,
        read.number('countersinkAngle', feature.countersinkAngle ?? 90, 30, 150),
        mouth,
        'countersink',
      ),
    );
  else if (feature.chamfer !== undefined)
    shapes.push(coneShape(frame, mouth + read.positive('chamfer', feature.chamfer), 90, mouth, 'chamfer'));
  return shapes;
}

export const hole: FeatureType<Hole> = {
  label: 'Hole',
  needs: 'face',
  fields: [
    ...seatFields('Position', -1),
    lengthField('diameter', 'Diameter', 'from the screw'),
    lengthField('depth', 'Depth', 'through'),
    { key: 'thread', label: 'Thread', kind: 'thread' },
    { key: 'clearance', label: 'Clearance for', kind: 'thread' },
    lengthField('counterboreDiameter', 'Counterbore Ø', 'none'),
    lengthField('counterboreDepth', 'Its depth', ''),
    lengthField('countersinkDiameter', 'Countersink Ø', 'none'),
    numberField('countersinkAngle', 'Its angle, °', '90'),
    lengthField('chamfer', 'Entry chamfer', 'none'),
  ],
  create: (id, site) => ({ id, type: 'hole', ...site.seat, diameter: site.about(6) }),
  place(feature, read) {
    const { depth = 'through', thread: callout, clearance } = feature;
    const thread = callout === undefined ? undefined : read.blame('thread', () => parseThread(callout));
    const cleared =
      clearance === undefined ? undefined : read.blame('clearance', () => parseClearance(clearance));
    const radius = boreDiameter(feature, thread, cleared?.diameterMm, read) / 2;
    const through = /^\s*(through|thru)\s*$/i.test(String(depth));
    const length = through ? 0 : read.positive('depth', depth);
    const frame = read.seat(feature, true);
    const shape = { form: 'round', length, radius, point: through ? 0 : radius * DRILL_POINT } as const;
    return [
      {
        op: 'cut',
        frame,
        shape,
        names: { end: 'floor' },
        through,
        entered: true,
        thread,
        clears: cleared?.thread,
      },
      ...headShapes(feature, frame, radius, length || Infinity, read),
    ];
  },
};
