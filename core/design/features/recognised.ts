/** A feature that was found in an imported body. It takes a tolerance or a thread, but its size is the file's. */
import { z } from 'zod';
import { leastBoreMm, parseThread } from '../../factory/threads.ts';
import { localBounds } from '../shapes/space.ts';
import type { PlacedShape } from '../shapes/shape.ts';
import { restored, storedShapesSchema } from '../shapes/stored.ts';
import { sizeOf } from '../../maths/frame.ts';
import { identityKeys, idSchema, qualityKeys } from '../values.ts';
import type { FeatureType, Reader } from './feature-type.ts';

const RECOGNISED_KINDS = [
  'hole',
  'pocket',
  'slot',
  'step',
  'groove',
  'chamfer',
  'fillet',
  'boss',
  'cylinder',
  'revolve',
  'profile',
] as const;
export type RecognisedKind = (typeof RECOGNISED_KINDS)[number];

export const recognisedSchema = z.looseObject({
  ...identityKeys,
  type: z.literal('recognised'),
  kind: z.enum(RECOGNISED_KINDS),
  of: idSchema.describe('The imported body'),
  thread: z.string().optional().describe('For a hole'),
  ...qualityKeys,
  shapes: storedShapesSchema,
});

export type Recognised = z.infer<typeof recognisedSchema>;

/** The feature type that the critics and the rules take it for. */
export const typeOfKind = (kind: RecognisedKind): Exclude<RecognisedKind, 'profile'> | 'extrude' =>
  kind === 'profile' ? 'extrude' : kind;

/** The same for features that differ only in their place. */
export function likenessOf({ kind, of, shapes }: Recognised): string {
  const sizes = shapes.map(({ shape, frame, detail, through }) => [
    shape.form,
    detail,
    through,
    frame.z,
    sizeOf(localBounds(shape)),
  ]);
  return JSON.stringify([kind, of, sizes], (_, value: unknown) =>
    typeof value === 'number' ? Math.round(100 * value) : value,
  );
}

/** CAD systems draw a thread at its minor diameter, its tap drill or its full size. It is drilled at the tap drill. */
function threaded(hole: PlacedShape, callout: string, read: Reader): PlacedShape {
  const { shape, found } = hole;
  if (shape.form !== 'round' || hole.op !== 'cut' || !found)
    return read.fail('thread', 'only a hole takes a thread');
  const thread = read.blame('thread', () => parseThread(callout));
  if (2 * shape.radius > thread.majorMm + 0.05 || 2 * shape.radius < leastBoreMm(thread))
    read.fail('thread', `${thread.name} does not suit a hole of Ø${read.format(2 * shape.radius)}`);
  const radius = thread.tapDrillMm / 2;
  return {
    ...hole,
    thread,
    shape: { ...shape, radius },
    found: { ...found, sagMm: found.sagMm + Math.max(0, radius - shape.radius) },
  };
}

export const recognised: FeatureType<Recognised> = {
  label: 'Recognised',
  needs: 'file',
  fields: [],
  place(feature, read) {
    const { kind, of, thread, tolerance, finish, coating, properties } = feature;
    read.requireImported('of', of);
    const like = likenessOf(feature) + JSON.stringify([thread, tolerance, finish, coating, properties]);
    return feature.shapes.map((stored, i) => {
      const shape = restored(stored, of, kind === 'hole' || feature.shapes.length === 1 ? like : undefined);
      return {
        ...(i === 0 && thread !== undefined ? threaded(shape, thread, read) : shape),
        type: shape.detail === 'fillet' ? 'fillet' : typeOfKind(kind),
      };
    });
  },
};
