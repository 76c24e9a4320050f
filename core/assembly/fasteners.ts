/** Fasteners as solids of their usual proportions. The origin is the middle of the seating face; z is the way they are driven. */
import type { Values } from '../design/features/feature-type.ts';
import type { ResolvedFeature } from '../design/resolve.ts';
import { FASTENER_TYPES, type Instance } from '../design/schema.ts';
import { onCircle } from '../design/shapes/loop.ts';
import type { Shape } from '../design/shapes/shape.ts';
import { formatLength, inUnits, MM_PER, rounded, type Units } from '../design/units.ts';
import type { Length, Op } from '../design/values.ts';
import { parseThread } from '../factory/threads.ts';
import { range } from '../maths/collections.ts';
import { WORLD } from '../maths/frame.ts';

export interface Fastener {
  type: (typeof FASTENER_TYPES)[number];
  thread?: string;
  diameterMm: number;
  lengthMm?: number;
  /** Unique to its kind and size: "M6x1 × 20 screw", "1/4-20 UNC × 0.75 in bolt". */
  name: string;
}

/** Across the flats of ISO hexagons; other sizes get one and a half diameters. */
const HEXAGONS_MM = new Map([
  [3, 5.5],
  [4, 7],
  [5, 8],
  [6, 10],
  [8, 13],
  [10, 16],
  [12, 18],
]);

export const hasLength = (type: string): boolean => type !== 'nut' && type !== 'washer';

export const washerThickness = (diameterMm: number): number => rounded(0.2 * diameterMm, 1);

/** The units that it is sold in, whatever the design's: those of its thread, or else those in which its diameter is round. */
export function unitsOfFastener({ thread, diameterMm }: Pick<Fastener, 'thread' | 'diameterMm'>): Units {
  if (thread) return /^m/i.test(thread) ? 'mm' : 'in';
  const isMultiple = (stepMm: number): boolean =>
    Math.abs(diameterMm - stepMm * Math.round(diameterMm / stepMm)) < 0.003;
  return isMultiple(MM_PER.in / 32) && !isMultiple(0.1) ? 'in' : 'mm';
}

/** "20 mm" for a metric one, "0.75 in" for an inch one. */
export const formatFastenerLength = (fastener: Fastener, lengthMm: number): string =>
  formatLength(lengthMm, unitsOfFastener(fastener));

/** As a design has it: a number in its own units, and else "20mm" or "0.75in", which stays exact. */
export function typedSize(mm: number, soldIn: Units, units: Units): Length {
  return soldIn === units ? inUnits(mm, units) : `${inUnits(mm, soldIn)}${soldIn}`;
}

export function readFastener(typed: NonNullable<Instance['fastener']>, read: Values): Fastener {
  const key = 'fastener';
  const type =
    FASTENER_TYPES.find((known) => known === typed.type.toLowerCase()) ??
    read.fail(key, `"${typed.type}" is not one of ${FASTENER_TYPES.join(', ')}`);
  const { thread: callout, diameter, length } = typed;
  const thread = callout === undefined ? undefined : read.blame(key, () => parseThread(callout));
  const diameterMm =
    thread?.majorMm ?? read.positive(key, diameter ?? read.fail(key, 'needs a thread or a diameter'));
  const lengthMm = hasLength(type)
    ? read.positive(key, length ?? read.fail(key, `a ${type} needs a length`))
    : undefined;
  const units = unitsOfFastener({ thread: thread?.name, diameterMm });
  const figure = (mm: number): number => rounded(mm / MM_PER[units], units === 'mm' ? 2 : 4);
  const sizes = [thread?.name ?? `Ø${figure(diameterMm)}`, ...(lengthMm ? [figure(lengthMm)] : [])];
  const size = sizes.join(' × ') + (units === 'in' && (lengthMm || !thread) ? ' in' : '');
  return { type, thread: thread?.name, diameterMm, lengthMm, name: `${size} ${type}` };
}

export function shapesOfFastener({ type, diameterMm: d, lengthMm = 0 }: Fastener): ResolvedFeature[] {
  const round = (diameter: number, length: number): Shape => ({
    form: 'round',
    radius: diameter / 2,
    length,
    point: 0,
  });
  const hexagon = (flats: number, length: number): Shape => ({
    form: 'prism',
    length,
    loop: range(6).map((i) => ({
      point: onCircle([0, 0], flats / Math.sqrt(3), (i * Math.PI) / 3),
      name: `flat${i + 1}`,
    })),
  });
  const [flats, thickness] = [HEXAGONS_MM.get(d) ?? 1.5 * d, washerThickness(d)];
  const shank: [Op, number, Shape] = ['add', 0, round(d, lengthMm)];
  const shapes: Record<Fastener['type'], [Op, number, Shape][]> = {
    screw: [shank, ['add', -d, round(1.5 * d + 1, d)], ['cut', -d, hexagon(0.8 * d, 0.55 * d)]],
    bolt: [shank, ['add', -0.65 * d, hexagon(flats, 0.65 * d)]],
    nut: [
      ['add', -0.85 * d, hexagon(flats, 0.85 * d)],
      ['cut', -d, round(d, 2 * d)],
    ],
    washer: [
      ['add', -thickness, round(2 * d, thickness)],
      ['cut', -d, round(1.06 * d, 2 * d)],
    ],
    pin: [shank],
    rivet: [shank, ['add', -0.4 * d, round(1.8 * d, 0.4 * d)]],
  };
  return shapes[type].map(([op, z, shape]) => ({
    id: type,
    source: type,
    type: 'cylinder',
    op,
    shape,
    frame: { ...WORLD, origin: [0, 0, z] },
    anchor: [0, 0, 0],
  }));
}
