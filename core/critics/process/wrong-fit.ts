/** A hole with a shaft's fit, or a shaft with a hole's. The letter's case puts the limits on the other side of the size. */
import { calloutOf } from '../../design/tolerance.ts';
import type { Critic, Remark } from '../critic.ts';

export const wrongFit: Critic = {
  rule: 'wrong-fit',
  review: ({ model, part, units, remedy }) =>
    model.features.flatMap((feature): Remark[] => {
      const { shape, op, tolerance, id, source } = feature;
      if (shape.form !== 'round' || !tolerance || !('letter' in tolerance) || source !== id) return [];
      const given = calloutOf(tolerance, units);
      const [meant, kind] = op === 'cut' ? [given.toUpperCase(), 'shaft'] : [given.toLowerCase(), 'hole'];
      // The part's general tolerance is for holes and shafts alike, and JS is the same for both.
      if (meant === given || /^js/i.test(given) || String(part.tolerance) === given) return [];
      return [
        {
          about: feature,
          severity: 'warning',
          text: `asks for ${given}, which is a fit for a ${kind}; its limits lie the other way from those of ${meant}. Write ${meant} if that is meant.`,
          fixes: remedy.set(`Make it ${meant}`, feature, { tolerance: meant }),
        },
      ];
    }),
};
