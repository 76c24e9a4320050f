/** The tools that drive fasteners, as the discs that they sweep on their way in. Sizes are typical of sockets and guns. */
import { onCircle } from '../design/shapes/loop.ts';
import { rounded } from '../design/units.ts';
import { range } from '../maths/collections.ts';
import type { Member } from './contacts.ts';
import type { Fastener } from './fasteners.ts';
import type { Mesh } from './inner-mesh.ts';

const SIDES = 32;

/** A bit or an extension is this long, and the gun behind it this wide. */
const REACH_MM = 150;
const GUN_RADIUS_MM = 15;

const TOOLS: Partial<Record<Fastener['type'], string>> = { screw: 'screwdriver', rivet: 'riveter' };

export const driverName = ({ type, thread, diameterMm }: Fastener): string =>
  `${thread?.replace(/x.*/, '') ?? `Ø${rounded(diameterMm, 2)}`} ${TOOLS[type] ?? 'socket'}`;

/** A bit is narrower than the head that it turns; a socket or a riveter's nose stands round the head. A nut may be driven from its other side. */
export function driverOf(
  { fastener, model: { bounds } }: Member,
  isReversed: boolean,
): { mesh: Mesh; radiusMm: number } {
  const headMm = Math.max(bounds.max[0], bounds.max[1]);
  const tipMm = fastener?.type === 'screw' ? headMm / 2 : headMm + 0.2 * (fastener?.diameterMm ?? 0) + 0.3;
  const radiusMm = Math.max(tipMm, GUN_RADIUS_MM);
  const discs = [
    [tipMm, bounds.min[2] / 2],
    [radiusMm, bounds.min[2] - REACH_MM],
  ];
  const corners = discs.flatMap(([radius, z]) =>
    range(SIDES).flatMap((i) => [
      ...onCircle([0, 0], radius, (2 * Math.PI * i) / SIDES),
      isReversed ? bounds.min[2] + bounds.max[2] - z : z,
    ]),
  );
  const fans = [0, SIDES].flatMap((first) =>
    range(SIDES - 2).flatMap((i) => [first, first + i + 1, first + i + 2]),
  );
  return { mesh: { positions: Float64Array.from(corners), indices: Uint32Array.from(fans) }, radiusMm };
}
