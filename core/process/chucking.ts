/** How a bar is worked in its two chuckings: which end each diameter is turned from, and which ends need a centre. */
import { polygonOf } from '../design/shapes/loop.ts';
import { machinesFor } from '../factory/lookup.ts';
import { gradeWithin, toleranceWidthMm } from '../factory/fits.ts';
import { dot } from '../maths/vector.ts';
import type { Blank, Section } from './blank.ts';
import type { Job } from './job.ts';

export type Bar = Blank & { kind: 'bar' };
export type End = 'top' | 'bottom';

/** In diameters. Work that stands further out of a chuck needs a centre. */
export const MAX_OVERHANG = 4;
/** A smaller end has no room for a centre hole. */
const LEAST_END_MM = 4;
const TOUCH_MM = 1e-3;

/** Along `top`. */
export const endOf = ({ sections }: Bar, end: End): number =>
  end === 'top' ? Math.max(...sections.map(({ to }) => to)) : Math.min(...sections.map(({ from }) => from));

/** The top, unless a larger diameter stands before it there and none does at the bottom. */
export function turnedFrom({ sections }: Bar, own: Section): End {
  // A profile runs up to its largest diameter, so another of that size hides it too.
  const leastMm = own.diameterMm - (own.feature.shape.form === 'round' ? 0 : TOUCH_MM);
  const larger = sections.filter((other) => other !== own && other.diameterMm > leastMm);
  const isBehind = larger.some(({ to }) => to > own.to - TOUCH_MM);
  return isBehind && larger.every(({ from }) => from > own.from + TOUCH_MM) ? 'bottom' : 'top';
}

/** The diameters that are turned from an end, if one of them is so slender that it needs the tailstock; else none. */
export function turnedOnCentre({ stock }: Job, bar: Bar, end: End): Section[] {
  const turned = bar.sections.filter(
    (section) =>
      turnedFrom(bar, section) === end &&
      (section.feature.shape.form !== 'round' || section.diameterMm < (stock?.thicknessMm ?? 0) - TOUCH_MM),
  );
  const overhang = ({ from, to }: Section): number => Math.abs(endOf(bar, end) - (end === 'top' ? from : to));
  return turned.some((section) => overhang(section) > MAX_OVERHANG * section.diameterMm) ? turned : [];
}

/** Whether some diameter is finer than the shop turns, and the shop has a grinder. */
export function isGround({ factory }: Job, { sections }: Bar): boolean {
  const holds = (
    name: string,
    { feature: { tolerance, finishRa = Infinity }, diameterMm }: Section,
  ): boolean => {
    const grade = !tolerance
      ? Infinity
      : 'grade' in tolerance
        ? tolerance.grade
        : gradeWithin(toleranceWidthMm(tolerance, diameterMm), diameterMm);
    return factory.processes.some(
      (process) => process.name === name && grade >= process.bestGrade && finishRa >= process.bestRaUm,
    );
  };
  return (
    sections.some((section) => section.feature.shape.form === 'round' && !holds('turn', section)) &&
    machinesFor(factory, 'grind-outer').length > 0
  );
}

/** Whether an end is a flat that is wide enough for a centre hole, as a point or a ball is not. */
export function takesCentre(bar: Bar, end: End): boolean {
  const height = endOf(bar, end);
  return bar.sections.some(({ feature: { frame, shape } }) =>
    polygonOf(shape).some(
      ([radius, z]) =>
        2 * radius >= LEAST_END_MM &&
        Math.abs(dot(frame.origin, bar.top) + z * dot(frame.z, bar.top) - height) < TOUCH_MM,
    ),
  );
}
