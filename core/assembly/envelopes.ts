/** The quick answer for most pairs of solids: one stays out of every shape that the other was made from. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial, type SimpleShape } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import type { PartModel } from '../geometry/build.ts';
import { clipToOutline, clipToSlab } from '../geometry/clip.ts';
import { outlineOf } from '../geometry/shapes.ts';
import { centreOf, grown, seenFrom, sizeOf, toWorld, within, WORLD, type Frame } from '../maths/frame.ts';
import type { Joint } from './joints.ts';
import { FACET_SAG, TOUCH_MM } from './rounds.ts';

/** With more shapes than this, looking round each costs more than the Boolean. */
const MAX_ENVELOPES = 32;

/** A block or a cylinder round a shape; for a peg in a joint, no wider than its hole lets it be. */
function envelopeOf(feature: ResolvedFeature, joints: Joint[]): { frame: Frame; shape: SimpleShape } {
  const { frame, shape } = feature;
  const bounds = localBounds(shape);
  const [[x, y], [width, height, length]] = [centreOf(bounds), sizeOf(bounds)];
  const origin = toWorld(frame, [x, y, bounds.min[2]]);
  if (shape.form === 'block') return { frame, shape };
  if (!isAxial(feature))
    return {
      frame: { ...frame, origin },
      shape: { form: 'block', length, size: [width, height], cornerRadius: 0 },
    };
  const passing = joints
    .filter(({ peg }) => peg.feature === feature && shape.form === 'round')
    .map(({ hole, offsetMm }) => hole.radiusMm * (1 - FACET_SAG) - offsetMm);
  const radius = Math.max(2 * TOUCH_MM, Math.min(width / 2, ...passing));
  return { frame: { ...frame, origin }, shape: { form: 'round', length, radius, point: 0 } };
}

function staysOut(
  { surface }: PartModel,
  guest: PartModel,
  placed: Frame,
  joints: Joint[],
  gapMm: number,
): boolean {
  const added = guest.features.filter(({ op }) => op === 'add');
  return (
    added.length > 0 &&
    added.length <= MAX_ENVELOPES &&
    added.every((feature) => {
      const { shape, frame: own } = envelopeOf(feature, joints);
      const [frame, outline] = [within(placed, own), outlineOf(shape, gapMm)];
      const enters = (triangle: number): boolean => {
        const slice = clipToSlab(surface.cornersIn(frame, triangle), -gapMm, shape.length + gapMm);
        return slice.length > 0 && clipToOutline(slice, outline).length > 0;
      };
      return (
        !surface.trianglesNear(frame, grown(localBounds(shape), Math.max(0, gapMm))).some(enters) &&
        !surface.encloses(toWorld(frame, [0, 0, shape.length / 2]))
      );
    })
  );
}

/** True only if they surely do, by a gap that may be negative. `frame` places the second in the first; `joints` are those in the holes of each. */
export const keepApart = (
  [first, second]: PartModel[],
  frame: Frame,
  joints: Joint[][],
  gapMm: number,
): boolean =>
  staysOut(first, second, frame, joints[0], gapMm) ||
  staysOut(second, first, seenFrom(frame, WORLD), joints[1], gapMm);
