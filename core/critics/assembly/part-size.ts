/** A part that is too small, too long or too heavy for the assembly cell. Fasteners come from magazines. */
import { misfitOf } from '../../assembly/cell.ts';
import { longestSideOf } from '../../assembly/longest-side.ts';
import { formatMass } from '../../design/units.ts';
import { toWorld } from '../../maths/frame.ts';
import type { ProductCritic, ProductRemark } from './critic.ts';

export const partSize: ProductCritic = {
  rule: 'part-size',
  review: ({ parts, cell, length }) =>
    parts.flatMap((part): ProductRemark[] => {
      const misfit = cell && misfitOf(cell, part);
      if (!misfit) return [];
      const { member, sizeMm, massKg } = part;
      const [label, range, remedy] = {
        small: [
          `${length(sizeMm)} long`,
          `nothing under ${length(cell.minPartMm)}`,
          'Make it one with a neighbour',
        ],
        large: [`${length(sizeMm)} long`, `nothing over ${length(cell.maxPartMm)}`, 'Divide it'],
        heavy: [formatMass(massKg), `nothing over ${formatMass(cell.maxPartKg)}`, 'Lighten it'],
      }[misfit];
      const [from, to] = longestSideOf(member.model).map((end) => toWorld(member.frame, end));
      return [
        {
          about: [member],
          severity: 'warning',
          text: `${member.label} is ${label}; ${cell.name} handles ${range}. ${remedy}, or allow for special tooling.`,
          mark: { lines: [[from, to]], label },
          source: { table: 'cells', row: cell.name },
        },
      ];
    }),
};
