/** Parts that lock each other, so that no sequence of straight and screw motions puts them together. */
import { locksOf } from '../../assembly/locked.ts';
import { centreOf } from '../../maths/frame.ts';
import type { Vec3 } from '../../maths/vector.ts';
import type { ProductCritic } from './critic.ts';

export const cannotAssemble: ProductCritic = {
  rule: 'cannot-assemble',
  review: ({ product, study, dismantling }) =>
    locksOf(study, dismantling.locked).map(({ parts, message }) => {
      const about = product.members
        .filter(({ path }) => parts.includes(path))
        .sort((a, b) => a.model.volumeMm3 - b.model.volumeMm3);
      const [{ bounds }, ...others] = about;
      const spokes = others.map((other): [Vec3, Vec3] => [centreOf(bounds), centreOf(other.bounds)]);
      return {
        about,
        severity: 'error',
        text: message,
        mark: { lines: [[bounds.min, bounds.max], ...spokes], label: `${parts.length} locked` },
      };
    }),
};
