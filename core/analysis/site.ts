/** Where a new feature of a part may go. */
import type { EdgeRef } from '../design/features/blends.ts';
import type { Site } from '../design/features/feature-type.ts';
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial } from '../design/shapes/shape.ts';
import { worldCorners } from '../design/shapes/space.ts';
import { MM_PER, rounded, type Units } from '../design/units.ts';
import { least } from '../maths/collections.ts';
import { boundsOf, centreOf, toLocal } from '../maths/frame.ts';
import { along, AXES, dot, type Vec3 } from '../maths/vector.ts';
import type { FacePick } from './pick.ts';
import type { PartView } from './view.ts';

export interface Choice {
  face?: FacePick;
  /** Within this, the position lines up with the middle of the part or with another feature. */
  reachMm?: number;
  edges?: EdgeRef[];
  selected?: string[];
}

const bodyOf = (part: PartView | undefined): ResolvedFeature | undefined =>
  part?.shapes.find(({ op }) => op === 'add');

/** That of its first solid, so that a boss or a lug does not shift it. */
export function middleOf(part: PartView | undefined): Vec3 {
  const body = bodyOf(part);
  return body ? centreOf(boundsOf(worldCorners(body))) : [0, 0, 0];
}

function nearestSide(part: PartView | undefined, face: FacePick | undefined): Vec3 {
  if (!part || !face) return [1, 0, 0];
  const gap = (side: Vec3): number =>
    Math.max(dot(side, part.bounds.min), dot(side, part.bounds.max)) - dot(side, face.point);
  return (
    least(
      Object.values(AXES).filter((side) => Math.abs(dot(side, face.normal)) < 0.6),
      gap,
    ) ?? [1, 0, 0]
  );
}

/** Positions go to round numbers, except across the face. */
export function siteOf(
  part: PartView | undefined,
  units: Units,
  { face, reachMm = 0, edges = [], selected = [] }: Choice,
): Site {
  const about = (mm: number): number =>
    (units === 'mm' ? Math.round(mm) : Math.round((16 * mm) / MM_PER.in) / 16) + 0;
  const exact = (mm: number): number => rounded(mm / MM_PER[units], 4) + 0;
  const each = ([x, y, z]: Vec3, change: (mm: number, axis: number) => number): Vec3 => [
    change(x, 0),
    change(y, 1),
    change(z, 2),
  ];
  const body = bodyOf(part);
  const middle = middleOf(part);
  const turned = body && isAxial(body) ? body.frame : undefined;
  const marks = [
    middle,
    ...(part?.shapes ?? []).filter(({ blend }) => !blend).map(({ frame }) => frame.origin),
  ];
  const position = ({ point, normal, anchor }: FacePick): Vec3 =>
    each(point, (mm, axis) => {
      if (Math.abs(normal[axis]) > 0.999) return exact(mm - anchor[axis]);
      const mark =
        least(
          marks.map((other) => other[axis]),
          (other) => Math.abs(other - mm),
        ) ?? Infinity;
      return Math.abs(mark - mm) < reachMm ? exact(mark - anchor[axis]) : about(mm - anchor[axis]);
    });
  return {
    seat: face ? { on: face.on, at: position(face) } : {},
    normal: face?.normal ?? [0, 0, 1],
    flat: face?.flat ?? true,
    outward: nearestSide(part, face),
    edges,
    first: !part?.volumeMm3,
    centre: each(turned ? along(turned.origin, turned.z, toLocal(turned, middle)[2]) : middle, exact),
    axis: turned?.z ?? [0, 0, 1],
    selected,
    about,
  };
}
