/** A cut that leaves no face on the solid, and a part of which nothing is left. */
import { idleCuts } from '../../geometry/idle-cuts.ts';
import type { Critic, Remark } from '../critic.ts';

export const noEffect: Critic = {
  rule: 'no-effect',
  review({ model }) {
    const { features, surface } = model;
    if (surface.triangleCount === 0) {
      const text = 'The part has no solid. Add a box or a cylinder, or make the cuts smaller.';
      return features.length > 0
        ? [{ severity: 'error', about: [...new Set(features.map(({ id }) => id))], text }]
        : [];
    }
    return [...idleCuts(model)].flatMap(([id, missing]): Remark[] => {
      const text =
        'leaves no mark: it misses the part, or another feature takes its place. Check its position and direction.';
      if (missing[0].source === id) return [{ severity: 'warning', about: missing[0], text }];
      const which = missing.length === 1 ? 'One copy' : `Each of ${missing.length} copies`;
      return [{ severity: 'warning', about: [id], text: `${which} made by ${id} ${text}` }];
    });
  },
};
