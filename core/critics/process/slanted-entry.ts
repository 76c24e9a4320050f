/** A hole that starts on a slope, down which the drill would skid. The limits are degrees from square. */
import { judgeMost, sourceOf, type Critic, type Remark } from '../critic.ts';

export const slantedEntry: Critic = {
  rule: 'slanted-entry',
  review: ({ cuts, limit, model }) =>
    cuts.flatMap(({ feature, index, open }): Remark[] => {
      // A counterbore is itself the flat that the drill needs.
      const isDrilled =
        open?.wallShare === 1 &&
        open.floor !== 'flat' &&
        model.features.at(index + 1)?.detail !== 'counterbore';
      const severity = isDrilled && judgeMost(Math.round(10 * open.slant) / 10, limit);
      if (!severity || !limit) return [];
      const slant = `${Math.round(open.slant)}°`;
      return [
        {
          about: feature,
          severity,
          text:
            `enters a face ${slant} from square; this shop's drills wander past ${limit.warning}°, so a flat must be milled first. ` +
            'Square the face to the hole, or give the hole a counterbore.',
          excess: open.slant,
          mark: { lines: [open.axis], label: `${slant} entry` },
          source: sourceOf(limit),
        },
      ];
    }),
};
