/** A hole within the range of the shop's drills or reamers that none of them makes, so that it takes a slower way. */
import { sizesAround } from '../../factory/lookup.ts';
import { holeTooling } from '../../process/tooling.ts';
import { judgeMost, sourceOf, type Critic, type Remark } from '../critic.ts';

export const nonStandardHole: Critic = {
  rule: 'non-standard-hole',
  review: ({ cuts, factory, limit, length, remedy }) =>
    cuts.flatMap(({ feature, open }): Remark[] => {
      const isDrilled = open?.shape.form === 'round' && open.floor !== 'flat' && open.wallShare === 1;
      if (!limit || !isDrilled || feature.thread) return [];
      const { kind, withinMm, hasTool, otherwise } = holeTooling(factory, feature, open.widthMm);
      const sizes = hasTool || !otherwise ? [] : sizesAround(factory, kind, open.widthMm);
      if (sizes.length < 2) return [];
      // Where the nearest tool is far off, the designer means this size, and boring it is ordinary work.
      const isMeant = judgeMost(Math.abs(sizes[0] - open.widthMm), limit) !== undefined;
      const size = `Ø${length(open.widthMm)}`;
      return [
        {
          about: feature,
          severity: isMeant || kind === 'reamer' ? 'info' : 'warning',
          text:
            `is ${size}, and the shop has no ${kind} ${kind === 'drill' ? `within ${length(withinMm)} of that` : 'of that size'}, so it must be ${otherwise}. ` +
            `Make it ${sizes.map((mm) => `Ø${length(mm)}`).join(' or ')}.`,
          mark: { lines: [open.axis], label: size },
          source: isMeant ? { table: 'tools' } : sourceOf(limit),
          fixes: sizes.flatMap((mm) => remedy.diameter(`Make it Ø${length(mm)}`, feature, mm)),
        },
      ];
    }),
};
