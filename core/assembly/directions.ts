/** The axes along which parts are tried: X, Y and Z, those of holes and snaps, and those that the contacts suggest. */
import { groupBy, sum } from '../maths/collections.ts';
import { AXES, add, cross, dot, magnitude, negate, normalise, scale, type Vec3 } from '../maths/vector.ts';
import { Sighting, type Sweeper } from './blocking.ts';
import { axisOf, isGuide } from './couplings.ts';
import { spanning, type Touch } from './freedom.ts';
import type { Liaison } from './product.ts';

/** Past this many, an axis is taken only for a pair that comes apart along no other. */
const ENOUGH = 12;

/** Axes from features are exact; those from a mesh are one with any within half a degree. */
const [EXACT, ROUGH] = [1 - 1e-10, Math.cos(Math.PI / 360)];

/** Ways 2k and 2k + 1 run along and against axis k. */
export const waysOf = (axes: Vec3[]): Vec3[] => axes.flatMap((axis) => [axis, negate(axis)]);

/** The normals of the flats that make up a tenth or more of a contact, the largest first. */
function flatsOf(touches: Touch[]): Vec3[] {
  const areaOf = (some: Touch[]): number => sum(some, ({ areaMm2 }) => areaMm2);
  return [
    ...groupBy(
      touches.filter(({ isFlat }) => isFlat),
      ({ normal }) => normal.map((share) => Math.round(300 * share) + 0).join(),
    ).values(),
  ]
    .filter((flat) => areaOf(flat) > 0.1 * areaOf(touches))
    .sort((a, b) => areaOf(b) - areaOf(a))
    .map((flat) => flat.reduce((a, b) => (b.areaMm2 > a.areaMm2 ? b : a)).normal);
}

/** Along a slide or a bore, between two flats, and straight out of a cone or a cup. */
function guessesFor(touches: Touch[]): Vec3[] {
  const normals = touches.map(({ normal }) => normal);
  const [flats, [a, b]] = [flatsOf(touches), spanning(normals).map((place) => normals[place])];
  const upright = flats.length > 0 ? normals.filter((normal) => Math.abs(dot(normal, flats[0])) < 0.9) : [];
  return [
    ...flats,
    ...(b ? [cross(a, b)] : []),
    ...flats.flatMap((one, i) => flats.slice(i + 1).map((other) => cross(one, other))),
    ...upright.slice(0, 1).map((normal) => cross(normal, flats[0])),
    touches.reduce<Vec3>((total, { normal, areaMm2 }) => add(total, scale(normal, areaMm2)), [0, 0, 0]),
  ]
    .filter((guess) => magnitude(guess) > 0.05)
    .map(normalise);
}

export function axesOf(liaisons: Liaison[], touches: Touch[][], sweeper: Sweeper): Vec3[] {
  const axes = [AXES['+Z'], AXES['+X'], AXES['+Y']];
  const isNew = (axis: Vec3, alike: number): boolean =>
    axes.every((other) => Math.abs(dot(axis, other)) < alike);
  const take = (axis: Vec3): number => axes.push(axis[2] < 0 ? negate(axis) : axis);
  for (const { couplings, declared, members } of liaisons) {
    const snap =
      declared?.direction && magnitude(declared.direction) > 0 ? [normalise(declared.direction)] : [];
    const own = members.flatMap(({ fastener, frame }) => (fastener && couplings.length > 0 ? [frame.z] : []));
    for (const axis of [...own, ...couplings.filter(isGuide).map((coupling) => axisOf(coupling).z), ...snap])
      if (isNew(axis, EXACT)) take(axis);
  }
  liaisons.forEach(({ members: [a, b] }, i) => {
    if (a.fastener || b.fastener) return;
    const parts = (axis: Vec3): boolean => {
      const sighting = new Sighting(sweeper, axis);
      return !sighting.blocks(a, b) || !sighting.blocks(b, a);
    };
    // A slanted flat or slide is worth having even where the pair alone would part another way.
    const [guesses, flats] = [guessesFor(touches[i]), flatsOf(touches[i]).length];
    const own = [b.frame.z, b.frame.x, b.frame.y, a.frame.z, a.frame.x, a.frame.y];
    let isParted: boolean | undefined;
    [...guesses, ...own].forEach((axis, place) => {
      if (!isNew(axis, ROUGH)) return;
      const isWanted = (place < flats && axes.length < ENOUGH) || !(isParted ??= axes.some(parts));
      if (!isWanted || !parts(axis)) return;
      take(axis);
      isParted = true;
    });
  });
  return axes;
}
