/** Inner corners that are sharp, or tighter than the shop's cutters leave. The limits are radii in mm. */
import { smallestTool } from '../../factory/lookup.ts';
import { accessTo } from '../../geometry/access.ts';
import { sharpCorners } from '../../geometry/corners.ts';
import { groupBy } from '../../maths/collections.ts';
import { sizeOf } from '../../maths/frame.ts';
import { along, magnitude, subtract, type Vec3 } from '../../maths/vector.ts';
import { idsOf, titleOf, type Critic, type Remark, type Review } from '../critic.ts';

const SLACK_MM = 1e-3;

/** The least radius that the shop would be content with at a depth, and why. */
function advice(
  { factory, limit, length }: Review,
  depthMm: number,
): { cutterRadiusMm: number; text: string } {
  const cutter = smallestTool(factory, 'endmill', depthMm);
  const cutterRadiusMm = (cutter?.diameterMm ?? 0) / 2;
  const wanted = Math.max(cutterRadiusMm, limit?.warning ?? 0);
  const why =
    cutter && cutterRadiusMm >= wanted
      ? `your smallest end mill that reaches ${length(depthMm)} is Ø${length(cutter.diameterMm)}`
      : 'an end mill leaves corners round';
  return {
    cutterRadiusMm,
    text: `${why}. Give them a radius${wanted ? ` of ${length(wanted)} or more` : ''}.`,
  };
}

function sharp(review: Review): Remark[] {
  return [...groupBy(sharpCorners(review.model), (corner) => corner.feature)].map(([index, corners]) => {
    const feature = review.model.features[index];
    const depthMm = Math.max(...corners.map(({ from, to }) => magnitude(subtract(to, from))));
    return {
      severity: 'error',
      features: idsOf(feature),
      message: `${titleOf(feature)} has sharp inner corners; ${advice(review, depthMm).text}${feature.type === 'box' && feature.op === 'cut' ? ' A pocket can have one; a box cannot.' : ''}`,
      mark: { lines: corners.map(({ from, to }): [Vec3, Vec3] => [from, to]), label: 'sharp corner' },
    };
  });
}

function tight(review: Review): Remark[] {
  const { model, limit, length } = review;
  return model.features.flatMap((feature, index): Remark[] => {
    const radius = feature.op === 'cut' && feature.shape.form === 'block' ? feature.shape.cornerRadius : 0;
    const access = radius > 0 && model.surface.trianglesOf(index).length > 0 && accessTo(model, index);
    if (!access || access.closedCorners.length === 0) return [];
    const depthMm = sizeOf(access.extent)[2];
    const { cutterRadiusMm, text } = advice(review, depthMm);
    const impossible = radius < Math.max(cutterRadiusMm, limit?.error ?? 0) - SLACK_MM;
    if (!impossible && radius >= (limit?.warning ?? 0) - SLACK_MM) return [];
    const lines = access.closedCorners.map((corner): [Vec3, Vec3] => [
      corner,
      along(corner, access.frame.z, -depthMm),
    ]);
    return [
      {
        severity: impossible ? 'error' : 'warning',
        features: idsOf(feature),
        message: `${titleOf(feature)} has inner corners of radius ${length(radius)}; ${text}`,
        mark: { lines, label: `R ${length(radius)}` },
      },
    ];
  });
}

export const sharpInnerCorner: Critic = {
  rule: 'sharp-inner-corner',
  review(review) {
    const found = sharp(review);
    return [
      ...found,
      ...tight(review).filter(({ features }) => !found.some((other) => other.features[0] === features[0])),
    ];
  },
};
