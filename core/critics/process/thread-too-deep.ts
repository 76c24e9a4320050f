/** A thread that is longer than adds any strength, or than the shop's tap reaches. The limits are in major diameters. */
import { rounded } from '../../design/units.ts';
import { reaches } from '../../factory/lookup.ts';
import { counted } from '../../maths/words.ts';
import { tapsFor } from '../../process/tooling.ts';
import { judgeMost, sourceOf, type Critic, type Remark } from '../critic.ts';
import { roundedUp } from '../remedies.ts';

export const threadTooDeep: Critic = {
  rule: 'thread-too-deep',
  review: ({ cuts, factory, limit, length, remedy, units }) =>
    cuts.flatMap(({ feature, open }): Remark[] => {
      const { thread } = feature;
      if (!thread || !open) return [];
      // A tap's lead leaves the last two turns of a blind hole unthreaded.
      const threadMm = open.depthMm - (open.floor === 'none' ? 0 : 2 * thread.pitchMm);
      const longest = tapsFor(factory, thread.name).at(-1);
      const short = longest && !reaches(longest, threadMm) ? longest : undefined;
      const verdict = judgeMost(threadMm / thread.majorMm, limit);
      const source = short
        ? { table: 'tools' as const, row: short.name }
        : verdict && limit && sourceOf(limit);
      if (!source) return [];
      const easyMm = Math.min((limit?.warning ?? Infinity) * thread.majorMm, longest?.reachMm ?? Infinity);
      const why = short
        ? `your longest ${thread.name} tap reaches ${length(short.reachMm)}`
        : `past ${limit?.warning} a thread is no stronger, and this shop's taps break`;
      const shortenMm = roundedUp(threadMm - easyMm, units);
      return [
        {
          about: feature,
          severity: short ? 'error' : (verdict ?? 'error'),
          text:
            `has ${length(threadMm)} of thread, ${counted(rounded(threadMm / thread.majorMm, 1), 'diameter')}; ${why}. ` +
            `Keep it to ${length(easyMm)}${feature.through ? ': make the hole blind, or counterbore it' : ''}.`,
          excess: threadMm,
          mark: { lines: [open.axis], label: `${length(threadMm)} of thread` },
          source,
          fixes: remedy.shorten(`Shorten by ${length(shortenMm)}`, feature, shortenMm),
        },
      ];
    }),
};
