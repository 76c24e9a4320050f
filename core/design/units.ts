/** Length units. A design's numbers are in its own units; everything derived from it is in millimetres. */

import type { Bounds } from '../maths/frame.ts';

export type Units = 'mm' | 'in';

export const MM_PER: Readonly<Record<Units, number>> = { mm: 1, in: 25.4 };

/** A number with at most `decimals` places and no trailing zeros. */
export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** A length in the design's units, to the precision that a drawing would give. */
export function inUnits(mm: number, units: Units): number {
  return rounded(mm / MM_PER[units], units === 'mm' ? 3 : 4);
}

/** "0.5 mm": for measured lengths, where a mesh's last micrometres mean nothing. */
export function formatLength(mm: number, units: Units): string {
  return `${rounded(mm / MM_PER[units], units === 'mm' ? 2 : 3)} ${units}`;
}

/** "X 0 to 120, Y 0 to 80, Z 0 to 20" */
export function describeBounds({ min, max }: Bounds, units: Units): string {
  return ['X', 'Y', 'Z']
    .map((name, axis) => `${name} ${inUnits(min[axis], units)} to ${inUnits(max[axis], units)}`)
    .join(', ');
}

export const formatMass = (kg: number): string =>
  kg < 1 ? `${(1000 * kg).toFixed(kg < 0.1 ? 1 : 0)} g` : `${kg.toFixed(2)} kg`;
