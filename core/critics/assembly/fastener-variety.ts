/** More kinds and sizes of fastener than the shop likes, or than the cell has magazines for. */
import { groupBy, least } from '../../maths/collections.ts';
import { counted } from '../../maths/words.ts';
import { judgeMost, sourceOf } from '../critic.ts';
import { someOf } from '../grouping.ts';
import { lineOf, type ProductCritic } from './critic.ts';

export const fastenerVariety: ProductCritic = {
  rule: 'fastener-variety',
  review({ product, cell, limit, remedy }) {
    const fasteners = product.members.filter(({ fastener }) => fastener);
    const kinds = [...groupBy(fasteners, ({ part }) => part).values()].sort(
      (a, b) => a.length - b.length || b[0].model.volumeMm3 - a[0].model.volumeMm3,
    );
    const verdict = judgeMost(kinds.length, limit);
    const short = cell && kinds.length > cell.magazines ? cell : undefined;
    const source = short ? { table: 'cells' as const, row: short.name } : verdict && limit && sourceOf(limit);
    if (!source) return [];
    const most = Math.floor(Math.min(short?.magazines ?? Infinity, limit?.warning ?? Infinity));
    const rare = kinds.slice(0, kinds.length - most);
    // A shorter one of the same size never bottoms; whether it still holds is another rule's business.
    const fixes = rare.flatMap((kind) => {
      const { type, thread, diameterMm, lengthMm = 0, name } = kind[0].fastener ?? {};
      const shorter = kinds.flatMap(([{ fastener: other }]) =>
        other?.lengthMm &&
        other.type === type &&
        other.thread === thread &&
        other.diameterMm === diameterMm &&
        other.lengthMm < lengthMm
          ? other.lengthMm
          : [],
      );
      const toMm = least(shorter, (mm) => -mm);
      const each = toMm === undefined ? [] : kind.flatMap((member) => remedy.fastenerLength(member, toMm));
      return each.slice(0, 1).map(({ label }) => ({
        label: `${label} for ${name}`,
        changes: each.flatMap(({ changes }) => changes),
      }));
    });
    return [
      {
        about: rare.flat(),
        severity: verdict ?? 'warning',
        text:
          `The product takes ${counted(kinds.length, 'kind')} of fastener; ` +
          `${short ? `${short.name} feeds ${short.magazines}` : `this shop wants at most ${most}`}. ` +
          `Replace the least used: ${someOf(rare.map(([{ part }]) => part.trim()))}.`,
        mark: { lines: rare.flat().map(lineOf), label: counted(kinds.length, 'kind') },
        source,
        fixes,
      },
    ];
  },
};
