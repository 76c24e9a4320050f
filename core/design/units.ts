/** Length units. A design's numbers are in its own units; everything derived from it is in millimetres. */

import type { Bounds } from '../maths/frame.ts';

export type Units = 'mm' | 'in';

/** What the numbers of a mesh file may mean. */
export const FILE_UNITS = ['mm', 'cm', 'm', 'in'] as const;
export type FileUnits = (typeof FILE_UNITS)[number];

export const MM_PER: Readonly<Record<FileUnits, number>> = { mm: 1, cm: 10, m: 1000, in: 25.4 };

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

export const formatArea = (mm2: number, units: Units): string =>
  units === 'mm'
    ? mm2 < 100
      ? `${rounded(mm2, 1)} mm²`
      : `${rounded(mm2 / 100, 2)} cm²`
    : `${rounded(mm2 / MM_PER.in ** 2, 3)} in²`;

export const formatVolume = (mm3: number, units: Units): string =>
  units === 'mm'
    ? mm3 < 100
      ? `${rounded(mm3, 1)} mm³`
      : `${rounded(mm3 / 1000, 3)} cm³`
    : `${rounded(mm3 / MM_PER.in ** 3, 3)} in³`;
