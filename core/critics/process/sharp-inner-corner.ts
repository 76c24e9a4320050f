/** Inner corners that are sharp, or tighter than the shop's cutters leave. The limits are radii in mm. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { limitOf, smallestTool } from '../../factory/lookup.ts';
import { sharpCorners } from '../../geometry/corners.ts';
import { groupBy } from '../../maths/collections.ts';
import { along, magnitude, subtract, type Vec3 } from '../../maths/vector.ts';
import { broachFor, cutterFor } from '../../process/tooling.ts';
import { sourceOf, type Critic, type Remark, type Review } from '../critic.ts';

const SLACK_MM = 1e-3;

interface Advice extends Pick<Remark, 'text' | 'source' | 'fixes'> {
  cutterRadiusMm: number;
}

/** The least radius that the shop would be content with at a depth, and why. */
function advice(review: Review, feature: ResolvedFeature, depthMm: number): Advice {
  const { factory, limit, length, remedy, material } = review;
  const cutter = smallestTool(factory, 'endmill', depthMm);
  const cutterRadiusMm = (cutter?.diameterMm ?? 0) / 2;
  const wanted = Math.max(cutterRadiusMm, limit?.warning ?? 0);
  const byCutter = cutter && cutterRadiusMm >= wanted;
  const why = byCutter
    ? `your smallest end mill that reaches ${length(depthMm)} is Ø${length(cutter.diameterMm)}`
    : 'an end mill leaves corners round';
  // The fix goes as far as a cutter that is also stiff enough for the depth.
  const stiffMm = depthMm / (limitOf(factory, 'pocket-too-deep', material)?.warning ?? Infinity);
  const radius = (cutterFor(factory, Math.max(2 * wanted, stiffMm), depthMm)?.diameterMm ?? 2 * wanted) / 2;
  const { shape } = feature;
  const fits = shape.form === 'block' && radius > 0 && 2 * radius <= Math.min(...shape.size);
  return {
    cutterRadiusMm,
    text: `${why}. Give them a radius${wanted ? ` of ${length(wanted)} or more` : ''}.`,
    source: byCutter ? { table: 'tools', row: cutter.name } : limit && sourceOf(limit),
    fixes: fits
      ? remedy.grow(`Round to R${length(radius)}`, feature, 'cornerRadius', radius - shape.cornerRadius)
      : [],
  };
}

function sharp(review: Review): Remark[] {
  return [...groupBy(sharpCorners(review.model), (corner) => corner.feature)]
    .filter(([index]) => !broachFor(review, index))
    .map(([index, corners]) => {
      const feature = review.model.features[index];
      const depthMm = Math.max(...corners.map(({ from, to }) => magnitude(subtract(to, from))));
      const { text, source, fixes } = advice(review, feature, depthMm);
      const hint =
        feature.type === 'box' && feature.op === 'cut' ? ' A pocket can have one; a box cannot.' : '';
      return {
        about: feature,
        severity: 'error',
        text: `has sharp inner corners; ${text}${hint}`,
        mark: { lines: corners.map(({ from, to }): [Vec3, Vec3] => [from, to]), label: 'sharp corner' },
        source,
        fixes,
      };
    });
}

function tight(review: Review): Remark[] {
  const { cuts, limit, length } = review;
  return cuts.flatMap(({ feature, open }): Remark[] => {
    const radius = feature.shape.form === 'block' ? feature.shape.cornerRadius : 0;
    if (radius === 0 || !open || open.closedCorners.length === 0) return [];
    const { cutterRadiusMm, text, source, fixes } = advice(review, feature, open.depthMm);
    const impossible = radius < Math.max(cutterRadiusMm, limit?.error ?? 0) - SLACK_MM;
    if (!impossible && radius >= (limit?.warning ?? 0) - SLACK_MM) return [];
    const lines = open.closedCorners.map((corner): [Vec3, Vec3] => [
      corner,
      along(corner, open.frame.z, -open.depthMm),
    ]);
    return [
      {
        about: feature,
        severity: impossible ? 'error' : 'warning',
        text: `has inner corners of radius ${length(radius)}; ${text}`,
        mark: { lines, label: `R ${length(radius)}` },
        source,
        fixes,
      },
    ];
  });
}

export const sharpInnerCorner: Critic = {
  rule: 'sharp-inner-corner',
  review(review) {
    const found = sharp(review);
    const reported = new Set(found.map(({ about }) => about));
    return [...found, ...tight(review).filter(({ about }) => !reported.has(about))];
  },
};
