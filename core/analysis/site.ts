/** Where a new feature of a part may go. */
import type { Site } from '../design/features/feature-type.ts';
import { MM_PER, type Units } from '../design/units.ts';
import type { Vec3 } from '../maths/vector.ts';

/** `spot` is in mm, and undefined for an empty part. X and Y go to round numbers; Z stays on the face. */
export function siteAt(spot: Vec3 | undefined, units: Units): Site {
  const about = (mm: number): number =>
    units === 'mm' ? Math.round(mm) : Math.round((16 * mm) / MM_PER.in) / 16;
  const [x, y, z] = spot ?? [0, 0, 0];
  return { at: [about(x), about(y), Number((z / MM_PER[units]).toFixed(4))], first: !spot, about };
}
