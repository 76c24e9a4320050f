/**
 * Bolts, screws, nuts and washers among the parts of an assembly. A shank under a hexagon or a socket is enough, and
 * so is a hexagon round a hole. A plainer shape needs a name that says so; a name alone is not believed,
 * and where the two disagree on the kind, the shape decides.
 */
import type { FASTENER_TYPES } from '../design/schema.ts';
import { COMMON_THREADS, parseThread, threadsDrawnAt } from '../factory/threads.ts';
import { least, sum } from '../maths/collections.ts';
import { centreOf, sizeOf, toWorld, turnedBy, type Frame } from '../maths/frame.ts';
import { cross, dot, normalise } from '../maths/vector.ts';
import { axesOf, sectionPoint, shareOf } from './axes.ts';
import { boundsIn, isKind, largestOf, runsAlong, type Solid } from './patches.ts';

type Type = (typeof FASTENER_TYPES)[number];

export interface FoundFastener {
  /** On its seat, with z the way that it is driven. A part of the right proportions has one even without a type, as the user may know better. */
  frame: Frame;
  type?: Type;
  thread?: string;
  diameterMm: number;
  lengthMm?: number;
}

const NAMES: [Type, RegExp][] = [
  ['washer', /\b(washers?|(unterleg)?scheibe|rondelle|arandela|iso 708\d|din 125)\b/],
  ['nut', /\b((hex|lock)?nuts?|\w*mutter|[eé]crou|tuerca|iso 403\d|din 9(34|85))\b/],
  ['screw', /\b((cap|set)?screws?|shcs|\w*schraube|vis|tornillo|iso (4762|7380|10642)|din (912|7991))\b/],
  ['bolt', /\b((hex)?bolts?|boulon|perno|iso 401[47]|din 93[13])\b/],
  ['rivet', /\b(rivets?|niete?)\b/],
  ['pin', /\b(dowel|\w*stift|goupille|iso (8734|2338))\b/],
];

const wordsOf = (name: string): string =>
  name.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})|[-_.\s]+/gu, ' ').toLowerCase();

/** The thread in the name, if it suits; else the one of that size, drawn full or, in a nut, at its minor diameter. */
function threadOf(name: string, diameterMm: number): string | undefined {
  const named = /(?<![a-z])m ?(\d+(?:\.\d)?)/i.exec(name)?.[1];
  const threads = threadsDrawnAt(diameterMm);
  return threads.find((callout) => callout === `M${named}`) ?? threads.at(0);
}

/** The flats square to the axis and at one distance from it, which a spanner or a key turns. */
function driveOf({ patches }: Solid, frame: Frame): 'hexagon' | 'socket' | undefined {
  const offsets = patches
    .filter((patch) => isKind(patch, 'plane'))
    .filter((patch) => runsAlong(patch, frame.z))
    .map(({ fit }) => dot(fit.axis, fit.point) - dot(fit.axis, frame.origin));
  const hexagon = offsets.find(
    (offset) => offsets.filter((other) => Math.abs(other - offset) < 0.02).length === 6,
  );
  return hexagon === undefined ? undefined : hexagon > 0 ? 'hexagon' : 'socket';
}

function mainAxis(solid: Solid): Frame | undefined {
  const centred = axesOf(solid).filter(({ frame }) => {
    const bounds = boundsIn(frame, solid.patches);
    return Math.hypot(...centreOf(bounds).slice(0, 2)) < 0.05 * sizeOf(bounds)[0];
  });
  const frame = least(centred, ({ rings }) => -sum(rings, ({ patch }) => patch.area))?.frame;
  const flat =
    frame &&
    largestOf(
      solid.patches.filter((patch) => isKind(patch, 'plane')).filter((patch) => runsAlong(patch, frame.z)),
    );
  if (!frame || !flat) return frame;
  const x = normalise(cross(flat.fit.axis, frame.z));
  return { ...frame, x, y: cross(frame.z, x) };
}

export function fastenerIn(solid: Solid, name: string): FoundFastener | undefined {
  const axis = mainAxis(solid);
  if (!axis) return undefined;
  const named = NAMES.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0];
  const [drive, { min, max }] = [driveOf(solid, axis), boundsIn(axis, solid.patches)];
  const profile = solid.patches.flatMap(({ points }) => points.map((point) => sectionPoint(axis, point)));
  const radii = profile.map(([radius]) => radius).sort((a, b) => a - b);
  const [inner, outer, height] = [radii[0], radii[radii.length - 1], max[2] - min[2]];
  const seated = (z: number, down: boolean): Frame =>
    turnedBy({ ...axis, origin: toWorld(axis, [0, 0, z]) }, down ? 180 : 0, axis.x);

  const isRing =
    solid.surface.distanceAlong(toWorld(axis, [0.1 * inner, 0, min[2] - 1]), axis.z) === Infinity;
  if (isRing) {
    const diameterMm = 2 * inner;
    if (outer > 3.6 * inner || height > 2 * diameterMm) return undefined;
    const byShape = named || (drive === 'hexagon' && outer < 2.6 * inner) ? 'nut' : undefined;
    const type = named === 'nut' || named === 'washer' ? named : byShape;
    const thread =
      type === 'washer'
        ? COMMON_THREADS.find((callout) => Math.abs(diameterMm / parseThread(callout).majorMm - 1.055) < 0.06)
        : threadOf(name, diameterMm);
    return { frame: seated(min[2], true), type, diameterMm, thread };
  }

  const widest = profile.filter(([radius]) => radius > 0.98 * outer);
  const down = sum(widest, ([, z]) => z) / widest.length > (min[2] + max[2]) / 2;
  const tip = down ? min[2] : max[2];
  const stems = solid.patches
    .filter((patch) => isKind(patch, 'cylinder'))
    .filter(
      (patch) =>
        !patch.hollow &&
        runsAlong(patch, axis.z) &&
        patch.fit.radius < 0.9 * outer &&
        shareOf(solid, axis, [patch]) > 0.9,
    );
  const nearTip = profile.filter(([, z]) => Math.abs(z - tip) < 0.4 * height).map(([radius]) => radius);
  const shank = least(stems, ({ area }) => -area)?.fit.radius ?? nearTip.reduce((a, b) => Math.max(a, b));
  if (outer <= 1.25 * shank && height < 2 * outer) return undefined;
  if (outer <= 1.25 * shank)
    return {
      frame: seated(down ? max[2] : min[2], down),
      type: named === 'pin' ? named : undefined,
      diameterMm: 2 * shank,
      lengthMm: height,
    };
  const heights = profile.filter(([radius]) => radius > 1.25 * shank).map(([, z]) => z);
  const seat = least(heights, (z) => Math.abs(z - tip)) ?? tip;
  const lengthMm = Math.abs(seat - tip);
  if (outer > 2.6 * shank || height - lengthMm > 2.6 * shank || lengthMm < shank) return undefined;
  const byShape = (drive ?? named) && (drive === 'socket' ? 'screw' : 'bolt');
  const type = named && named !== 'nut' && named !== 'washer' ? named : byShape;
  return {
    frame: seated(seat, down),
    type,
    diameterMm: 2 * shank,
    lengthMm,
    thread: type === 'rivet' || type === 'pin' ? undefined : threadOf(name, 2 * shank),
  };
}
