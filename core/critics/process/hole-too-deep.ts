/** A hole that is deep for its diameter, or deeper than the shop's drills of that size reach. */
import { rounded } from '../../design/units.ts';
import { reaches, settingOf, smallestTool, toolsOfSize } from '../../factory/lookup.ts';
import { boresOf } from '../../geometry/bore.ts';
import { along } from '../../maths/vector.ts';
import { counted } from '../../maths/words.ts';
import { judgeMost, sourceOf, type Critic, type Remark } from '../critic.ts';
import { roundedUp } from '../remedies.ts';

export const holeTooDeep: Critic = {
  rule: 'hole-too-deep',
  review({ model, factory, limit, length, remedy, units }) {
    const generalMm = settingOf(factory, 'generalToleranceMm');
    return boresOf(model).flatMap(({ feature, radiusMm, depthMm, spans }): Remark[] => {
      const diameter = 2 * radiusMm;
      const longest = toolsOfSize(factory, 'drill', diameter, generalMm).at(-1);
      const unreached = longest && !reaches(longest, depthMm) ? longest : undefined;
      const verdict = judgeMost(depthMm / diameter, limit);
      const deep = verdict && limit;
      const source = unreached ? { table: 'tools' as const, row: unreached.name } : deep && sourceOf(deep);
      if (!source) return [];

      const limits = [
        deep && `this shop drills ${deep.warning} without trouble and ${deep.error} at most`,
        unreached &&
          `your longest ${length(unreached.diameterMm)} drill reaches ${length(unreached.reachMm)}`,
      ];
      const easyMm = Math.min(deep ? deep.warning * diameter : Infinity, unreached?.reachMm ?? Infinity);
      const wideMm = Math.max(diameter, limit ? depthMm / limit.warning : 0);
      const wider = smallestTool(factory, 'drill', depthMm, wideMm)?.diameterMm;
      const shortenMm = roundedUp(depthMm - easyMm, units);
      const entry = along(feature.frame.origin, feature.frame.z, spans[0][0]);
      return [
        {
          about: feature,
          severity: unreached ? 'error' : (verdict ?? 'error'),
          text:
            `is ${length(depthMm)} deep, ${counted(rounded(depthMm / diameter, 1), 'diameter')}; ` +
            `${limits.filter(Boolean).join(', and ')}. ` +
            `Shorten it to ${length(easyMm)}${wider ? `, or widen it to ${length(wider)}` : ''}.`,
          excess: depthMm,
          mark: {
            lines: [[entry, along(entry, feature.frame.z, depthMm)]],
            label: `${length(depthMm)} deep`,
          },
          source,
          fixes: [
            ...remedy.shorten(`Shorten to ${length(depthMm - shortenMm)}`, feature, shortenMm),
            ...(wider ? remedy.diameter(`Widen to Ø${length(wider)}`, feature, wider) : []),
          ],
        },
      ];
    });
  },
};
