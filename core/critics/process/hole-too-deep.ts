/** A hole that is deep for its diameter, or deeper than the shop's drills of that size reach. */
import { rounded } from '../../design/units.ts';
import { reaches, settingOf, toolsOfSize } from '../../factory/lookup.ts';
import type { Tool } from '../../factory/schema.ts';
import { boresOf } from '../../geometry/bore.ts';
import { least } from '../../maths/collections.ts';
import { along } from '../../maths/vector.ts';
import { idsOf, titleOf, type Critic, type Remark } from '../critic.ts';

const SLACK = 1e-4;

export const holeTooDeep: Critic = {
  rule: 'hole-too-deep',
  review({ model, factory, limit, length }) {
    const drillsOf = new Map<number, Tool[]>();
    return boresOf(model).flatMap(({ feature, radiusMm, depthMm, spans }): Remark[] => {
      const diameter = 2 * radiusMm;
      const ratio = depthMm / diameter;
      const drills =
        drillsOf.get(diameter) ??
        toolsOfSize(factory, 'drill', diameter, settingOf(factory, 'generalToleranceMm'));
      drillsOf.set(diameter, drills);
      const longest = least(drills, (drill) => -drill.reachMm);
      const unreached = longest && !reaches(longest, depthMm);
      const deep = limit && ratio > Math.min(limit.warning, limit.error) + SLACK;
      if (!unreached && !deep) return [];

      const limits = [
        deep && `this shop drills ${limit.warning} without trouble and ${limit.error} at most`,
        unreached && `your longest ${length(longest.diameterMm)} drill reaches ${length(longest.reachMm)}`,
      ];
      const easyMm = Math.min(
        deep ? limit.warning * diameter : Infinity,
        unreached ? longest.reachMm : Infinity,
      );
      const wider = deep ? `, or widen it to ${length(depthMm / limit.warning)}` : '';
      const entry = along(feature.frame.origin, feature.frame.z, spans[0][0]);
      return [
        {
          severity: unreached || (limit && ratio > limit.error + SLACK) ? 'error' : 'warning',
          features: idsOf(feature),
          message:
            `${titleOf(feature)} is ${length(depthMm)} deep, ${rounded(ratio, 1)} diameters; ` +
            `${limits.filter(Boolean).join(', and ')}. Shorten it to ${length(easyMm)}${wider}.`,
          mark: {
            lines: [[entry, along(entry, feature.frame.z, depthMm)]],
            label: `${length(depthMm)} deep`,
          },
        },
      ];
    });
  },
};
