/** A cut that leaves no face on the solid, and a part of which nothing is left. */
import { titleOf, type Critic, type Remark } from '../critic.ts';

export const noEffect: Critic = {
  rule: 'no-effect',
  review({ model: { features, surface } }) {
    if (surface.triangleCount === 0) {
      const message = 'The part has no material. Add a box or a cylinder, or make the cuts smaller.';
      return features.length > 0
        ? [{ severity: 'error', features: features.map(({ id }) => id), message }]
        : [];
    }
    return features
      .filter((feature, index) => feature.op === 'cut' && surface.trianglesOf(index).length === 0)
      .map((feature): Remark => ({
        severity: 'warning',
        features: [feature.id],
        message: `${titleOf(feature)} leaves no mark: it misses the part, or another feature takes its place. Check its position and direction.`,
      }));
  },
};
