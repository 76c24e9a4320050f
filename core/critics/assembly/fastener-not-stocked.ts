/** A fastener that the factory's table does not have. */
import { stockedLengths, stockRowOf } from '../../assembly/bill.ts';
import { formatFastenerLength } from '../../assembly/fasteners.ts';
import { lineOf, type ProductCritic, type ProductRemark } from './critic.ts';

export const fastenerNotStocked: ProductCritic = {
  rule: 'fastener-not-stocked',
  review: ({ product, factory, remedy }) =>
    product.members.flatMap((member): ProductRemark[] => {
      const { fastener, label } = member;
      if (!fastener || stockRowOf(factory, fastener)) return [];
      const { lengthMm = 0, name } = fastener;
      const lengths = stockedLengths(factory, fastener);
      const nearest = [lengths.filter((mm) => mm < lengthMm).at(-1), lengths.find((mm) => mm > lengthMm)]
        .filter((mm) => mm !== undefined)
        .sort((a, b) => Math.abs(a - lengthMm) - Math.abs(b - lengthMm));
      const advice =
        nearest.length > 0
          ? `Use one ${nearest.map((mm) => formatFastenerLength(fastener, mm)).join(' or ')} long`
          : 'Use a size that it has';
      return [
        {
          about: [member],
          severity: 'warning',
          text: `The shop does not stock the ${name} that ${label} is. ${advice}, or add it to the factory.`,
          mark: { lines: [lineOf(member)], label: `${name}, not stocked` },
          source: { table: 'fasteners' },
          fixes: nearest.flatMap((mm) => remedy.fastenerLength(member, mm)),
        },
      ];
    }),
};
