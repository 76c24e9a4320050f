/** Dropping a stocked fastener into a hole that the user has clicked. */
import { typedSize, unitsOfFastener } from '../assembly/fasteners.ts';
import { gripOf, holeEnds, isBore, stockedFor } from '../assembly/holes.ts';
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Instance } from '../design/schema.ts';
import { formatLength, type Units } from '../design/units.ts';
import type { Factory, Row } from '../factory/schema.ts';
import { InputError } from '../input/errors.ts';
import { least } from '../maths/collections.ts';
import { toLocal } from '../maths/frame.ts';
import { magnitude, subtract, type Vec3 } from '../maths/vector.ts';
import { copyNumber } from './pick.ts';
import type { PartView } from './view.ts';

const radiusOf = ({ shape }: ResolvedFeature): number => (shape.form === 'round' ? shape.radius : 0);

export function fastenerOf(
  { type, thread, diameterMm, lengthMm }: Row<'fasteners'>,
  units: Units,
): NonNullable<Instance['fastener']> {
  const soldIn = unitsOfFastener({ thread: thread ?? undefined, diameterMm });
  return {
    type,
    ...(thread ? { thread } : { diameter: typedSize(diameterMm, soldIn, units) }),
    ...(lengthMm ? { length: typedSize(lengthMm, soldIn, units) } : {}),
  };
}

/** For the hole at a point, or with `everyCopy` for all of its pattern; each at the end that is nearer the point. */
export function dropFastener(
  factory: Factory,
  type: string,
  { part, path, point }: { part: PartView; path: string; point: Vec3 },
  everyCopy: boolean,
  units: Units,
): Pick<Instance, 'fastener' | 'in'>[] {
  const bores = part.shapes.filter(isBore);
  const offAxis = (bore: ResolvedFeature): number => {
    const [x, y, z] = toLocal(bore.frame, point);
    const length = bore.shape.form === 'round' ? bore.shape.length : 0;
    return Math.hypot(x, y, Math.max(0, -z, z - length)) - radiusOf(bore);
  };
  const bore = least(bores, (other) => Math.abs(offAxis(other)));
  if (!bore || offAxis(bore) > 1.2 * radiusOf(bore) + 0.5)
    throw new InputError('There is no hole there: click inside one, or on its rim.');
  const ends = holeEnds(
    part.shapes.filter(({ id }) => id === bore.id),
    copyNumber(part, bore),
    part.shapes,
  );
  const row = stockedFor(factory, type, bore, gripOf(ends));
  const size = (bore.thread ?? bore.clears)?.name ?? `Ø${formatLength(2 * radiusOf(bore), units)}`;
  if (!row) throw new InputError(`The factory stocks no ${type} for ${bore.source}, a hole for ${size}.`);
  const far =
    bore.through && magnitude(subtract(ends.far.point, point)) < magnitude(subtract(ends.entry.point, point));
  return (everyCopy ? bores.filter(({ source }) => source === bore.source) : [bore]).map((hole) => {
    const copy = copyNumber(part, hole);
    return {
      fastener: fastenerOf(row, units),
      in: {
        instance: path,
        feature: hole.id,
        ...(copy > 0 && { copy }),
        ...(far && { end: 'far' as const }),
      },
    };
  });
}
