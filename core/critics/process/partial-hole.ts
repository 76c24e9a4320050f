/** A hole that is open along its side, where a drill would wander. The limits are the share of its circle that is left. */
import { judgeLeast, sourceOf, type Critic, type Remark } from '../critic.ts';

const percent = (share: number): string => `${Math.round(100 * share)}%`;

export const partialHole: Critic = {
  rule: 'partial-hole',
  review: ({ cuts, limit }) =>
    cuts.flatMap(({ feature, open }): Remark[] => {
      // A cylinder that is cut from an edge is drawn to be milled.
      const severity =
        open && feature.type === 'hole' && open.wallShare > 0 && judgeLeast(open.wallShare, limit);
      if (!severity || !limit) return [];
      return [
        {
          about: feature,
          severity,
          text:
            `has a wall round ${percent(open.wallShare)} of its circle; this shop wants ${percent(limit.warning)} to guide a drill. ` +
            'Move it further into the material, or draw it as a cut cylinder, to be milled.',
          excess: -open.wallShare,
          mark: { lines: [open.axis], label: `${percent(open.wallShare)} of a hole` },
          source: sourceOf(limit),
        },
      ];
    }),
};
