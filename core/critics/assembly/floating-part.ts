/** A part, or a group of them, that touches nothing of the rest. The limit is the gap; under it, two parts touch. */
import { subtract } from '../../maths/vector.ts';
import { judgeMost, sourceOf } from '../critic.ts';
import { someOf } from '../grouping.ts';
import type { ProductCritic, ProductRemark } from './critic.ts';

export const floatingPart: ProductCritic = {
  rule: 'floating-part',
  review: ({ product, limit, length, remedy }) =>
    product.islands.flatMap(({ members, across: [own, nearest], distanceMm, line }): ProductRemark[] => {
      // Fasteners on their own hold nothing, which another rule says.
      if (!limit || (members.length === 1 && own.fastener)) return [];
      const moves = members.flatMap((member) => remedy.move('', member, subtract(line[1], line[0])));
      const one = members.length === 1;
      return [
        {
          about: members,
          severity: judgeMost(distanceMm, limit) ?? 'warning',
          text:
            `${someOf(members.map(({ label }) => label))} ${one ? 'floats' : 'float'} ${length(distanceMm)} from ${nearest.label}, ` +
            `touching nothing else. Close the gap, or declare the joint that holds ${one ? 'it' : 'them'}.`,
          mark: { lines: [line], label: `${length(distanceMm)} gap` },
          source: sourceOf(limit),
          fixes:
            moves.length > 0
              ? [{ label: 'Close the gap', changes: moves.flatMap(({ changes }) => changes) }]
              : [],
        },
      ];
    }),
};
