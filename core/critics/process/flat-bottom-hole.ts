/** A blind hole with a flat floor, which a drill does not leave. The limits are its depth, in diameters. */
import { rounded } from '../../design/units.ts';
import { counted } from '../../maths/words.ts';
import { isTurned } from '../../process/finders/cut.ts';
import { judgeMost, sourceOf, type Critic, type Remark } from '../critic.ts';

export const flatBottomHole: Critic = {
  rule: 'flat-bottom-hole',
  review(review) {
    const { cuts, limit, length } = review;
    return cuts.flatMap(({ feature, open }): Remark[] => {
      // A counterbore has its own cutter, and on a lathe the boring bar faces the floor as it goes.
      const isFlat = open?.shape.form === 'round' && open.floor === 'flat' && !feature.detail;
      const severity = isFlat && !isTurned(review, feature) && judgeMost(open.depthMm / open.widthMm, limit);
      if (!severity || !limit) return [];
      return [
        {
          about: feature,
          severity,
          text:
            `has a flat floor ${length(open.depthMm)} down, ${counted(rounded(open.depthMm / open.widthMm, 1), 'diameter')}. A drill leaves a cone, so it must be milled, ` +
            `which this shop does without trouble to ${limit.warning}. Make it a hole, with a drill point, or take it through.`,
          excess: open.depthMm,
          mark: { lines: [open.axis], label: `flat at ${length(open.depthMm)}` },
          source: sourceOf(limit),
        },
      ];
    });
  },
};
