/** No part to build on. The limit is how far the bench can tilt before the firmest of the large parts tips or rolls. */
import { stanceOf } from '../../assembly/stance.ts';
import { rounded } from '../../design/units.ts';
import { least } from '../../maths/collections.ts';
import { toWorld } from '../../maths/frame.ts';
import { judgeLeast, sourceOf } from '../critic.ts';
import type { ProductCritic } from './critic.ts';

/** A part can carry the rest if it has this share of the largest part's volume. */
const LARGE = 0.25;

export const noBase: ProductCritic = {
  rule: 'no-base',
  review({ design, parts, limit }) {
    if (!limit || parts.length < 2) return [];
    const members = parts.map(({ member }) => member);
    const chosen = members.filter(({ path }) => path === design.assemblyPlan?.base);
    const largest = Math.max(...members.map(({ model }) => model.volumeMm3));
    const candidates =
      chosen.length > 0 ? chosen : members.filter(({ model }) => model.volumeMm3 >= LARGE * largest);
    const base =
      least(candidates, ({ model }) => -stanceOf(model, limit.warning).tipsAtDegrees) ?? members[0];
    const { tipsAtDegrees, plumb } = stanceOf(base.model, limit.warning);
    const severity = judgeLeast(tipsAtDegrees, limit);
    if (!severity) return [];
    const tilt = `${rounded(tipsAtDegrees, 1)}°`;
    return [
      {
        about: [base],
        severity,
        text:
          `${base.label}, the ${chosen.length > 0 ? 'chosen base' : 'firmest of the large parts'}, tips or rolls at a tilt of ${tilt}; ` +
          `this shop wants ${limit.warning}°. Give it a flat to stand on, or allow for a special fixture.`,
        mark: {
          lines: [[toWorld(base.frame, plumb[0]), toWorld(base.frame, plumb[1])]],
          label: `tips at ${tilt}`,
        },
        source: sourceOf(limit),
      },
    ];
  },
};
