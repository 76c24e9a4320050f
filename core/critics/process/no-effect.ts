/** A cut that leaves no face on the solid, and a part of which nothing is left. */
import { groupBy } from '../../maths/collections.ts';
import type { Critic, Remark } from '../critic.ts';

export const noEffect: Critic = {
  rule: 'no-effect',
  review({ model: { features, surface } }) {
    if (surface.triangleCount === 0) {
      const text = 'The part has no solid. Add a box or a cylinder, or make the cuts smaller.';
      return features.length > 0
        ? [{ severity: 'error', about: [...new Set(features.map(({ id }) => id))], text }]
        : [];
    }
    const seen = new Uint8Array(features.length);
    for (let triangle = 0; triangle < surface.triangleCount; triangle++)
      seen[surface.featureOf[triangle]] = 1;
    const cuts = [...features.entries()].filter(
      ([, { op, detail, blend }]) => op === 'cut' && (blend || !detail || detail === 'groove'),
    );
    return [...groupBy(cuts, ([, { id }]) => id)].flatMap(([id, shapes]): Remark[] => {
      const missing = shapes.filter(([index]) => !seen[index]).map(([, feature]) => feature);
      if (missing.length === 0) return [];
      const text =
        'leaves no mark: it misses the part, or another feature takes its place. Check its position and direction.';
      if (missing[0].source === id) return [{ severity: 'warning', about: missing[0], text }];
      const which = missing.length === 1 ? 'One copy' : `Each of ${missing.length} copies`;
      return [{ severity: 'warning', about: [id], text: `${which} made by ${id} ${text}` }];
    });
  },
};
