/** Turned parts: the axis that the whole part lies round, and the diameters and tapers along it. Bosses, on other parts. */
import { loopThrough } from '../design/shapes/loop.ts';
import type { PlacedShape } from '../design/shapes/shape.ts';
import { least, sum } from '../maths/collections.ts';
import { frameAlong, toLocal, toWorld, type Frame } from '../maths/frame.ts';
import { dot, negate, type Vec2 } from '../maths/vector.ts';
import { isAcross, ringOf, sectionPoint, shareOf, type Axis, type Ring } from './axes.ts';
import { claim, type Found, type FoundShape } from './found.ts';
import { isKind, type Patch, type Solid } from './patches.ts';

const MAX_PROFILE_POINTS = 40;

interface Section {
  rings: Ring[];
  from: number;
  to: number;
  radius: number;
  isPlain: boolean;
}

/** Without spreading the list, which for a scanned part is longer than a call can take. */
const spanOf = (rings: Ring[]): Vec2 =>
  rings.reduce<Vec2>(
    ([start, end], { from, to }) => [Math.min(start, from), Math.max(end, to)],
    [Infinity, -Infinity],
  );

/** Whether a face looks away from the axis. */
function isOuter({ samples }: Patch, frame: Frame): boolean {
  return (
    sum(samples, ({ centre, normal, area }) => {
      const [x, y] = toLocal(frame, centre);
      return area * (x * dot(normal, frame.x) + y * dot(normal, frame.y));
    }) > 0
  );
}

/** A free-form face is turned too, if none of it looks along its way round. */
function isRevolved({ samples, area }: Patch, frame: Frame): boolean {
  const sideways = sum(samples, ({ centre, normal, area: own }) => {
    const [x, y] = toLocal(frame, centre);
    return (own * Math.abs(x * dot(normal, frame.y) - y * dot(normal, frame.x))) / (Math.hypot(x, y) || 1);
  });
  return area > 0 && sideways < 0.04 * area;
}

function outerRings(solid: Solid, { frame, rings }: Axis): Ring[] {
  const drawn = solid.patches
    .filter((patch) => !patch.fit && isRevolved(patch, frame))
    .map((patch) => ringOf(frame, patch));
  return [...rings, ...drawn].filter(({ patch }) => isOuter(patch, frame)).sort((a, b) => a.from - b.from);
}

/** Nothing stands beyond the part's largest diameter, and round faces make most of its length. */
export function turningAxis(solid: Solid, axes: Axis[]): Axis | undefined {
  const axis = least(
    axes,
    ({ frame, rings }) => -sum(rings, ({ patch }) => (isOuter(patch, frame) ? patch.area : 0)),
  );
  if (!axis) return undefined;
  const rings = outerRings(solid, axis);
  const whole = solid.patches
    .map((patch) => (patch.fit?.kind === 'cylinder' ? { ...patch, fit: undefined } : patch))
    .map((patch) => ringOf(axis.frame, patch));
  const radius = Math.max(0, ...rings.map(({ outer }) => outer));
  const widest = rings.filter(({ outer }) => outer > radius - 3 * solid.withinMm).map(({ patch }) => patch);
  const [start, end] = spanOf(whole);
  const round = rings.filter(({ patch }) => shareOf(solid, axis.frame, [patch]) > 0.1);
  return whole.every(({ outer }) => outer < radius + 3 * solid.withinMm) &&
    shareOf(solid, axis.frame, widest) > 0.55 &&
    sum(round, ({ from, to }) => to - from) > 0.4 * (end - start)
    ? axis
    : undefined;
}

/** A short cone or arc breaks an edge, and is left for the blends. */
function sectionsOf(solid: Solid, axis: Axis): Section[] {
  const rings = outerRings(solid, axis).filter(({ patch }) => !patch.taken);
  const longest = Math.max(...rings.map(({ from, to }) => to - from));
  const sections: Section[] = [];
  for (const ring of rings) {
    const { patch, from, to, inner, outer } = ring;
    const isPlain = isKind(patch, 'cylinder');
    const size = Math.max(to - from, outer - inner);
    if (
      !isPlain &&
      patch.fit &&
      to - from < longest &&
      size <= Math.max(3.01, 0.3 * outer) &&
      size < 0.7 * outer
    )
      continue;
    const last = sections.at(-1);
    if (
      last?.isPlain === isPlain &&
      (isPlain ? Math.abs(last.radius - outer) : from - last.to) < 3 * solid.withinMm
    )
      Object.assign(last, {
        rings: [...last.rings, ring],
        to: Math.max(last.to, to),
        radius: Math.max(last.radius, outer),
      });
    else if (!last || to > last.to + solid.withinMm)
      sections.push({ rings: [ring], from, to, radius: outer, isPlain });
  }
  return sections;
}

function profileOf({ rings, from, to }: Section, frame: Frame): PlacedShape['shape'] {
  const all = rings
    .flatMap(({ patch }) => patch.points.map((point) => sectionPoint(frame, point)))
    .sort((a, b) => a[1] - b[1]);
  const points: Vec2[] = [all[0]];
  for (const point of all)
    if (point[1] - points[points.length - 1][1] > (to - from) / MAX_PROFILE_POINTS) points.push(point);
  const corners: Vec2[] = [
    [0, from],
    [all[0][0], from],
    ...points,
    all[all.length - 1],
    [all[all.length - 1][0], to],
    [0, to],
  ];
  return {
    form: 'turned',
    degrees: 360,
    loop: loopThrough(
      corners,
      corners.map((_, i) => `side${i + 1}`),
    ),
  };
}

/** The sections meet at their shoulders and together run the part's length. The widest is the body. */
export function turnedOf(solid: Solid, axis: Axis): { body: FoundShape; found: Found[] } | undefined {
  const { frame } = axis;
  const sections = sectionsOf(solid, axis);
  const widest = least(sections, ({ radius, isPlain }) => -radius - (isPlain ? 0.01 : 0));
  if (!widest) return undefined;
  const near = 3 * solid.withinMm;
  const all = solid.patches.map((patch) => ringOf(frame, patch));
  const outers = new Set(outerRings(solid, axis).map(({ patch }) => patch));
  const flats = all.filter(
    ({ patch }) =>
      !patch.taken &&
      isAcross(patch, frame) &&
      [...patch.borders].some(([other, { bend }]) => outers.has(other) && bend > -10),
  );
  const rounds = new Set(axis.rings.map(({ patch }) => patch));
  const others = solid.patches
    .filter((patch) => !patch.taken && !rounds.has(patch) && !outers.has(patch))
    .map((patch) => ringOf(frame, { ...patch, fit: undefined }));
  /** Whether a lug, a key or a hexagon stands where turning down to a radius would take it off. */
  const isInTheWay = (radius: number, from: number, to: number): boolean =>
    others.some(
      (other) =>
        other.outer > radius + near &&
        other.to > from + near &&
        other.from < to - near &&
        other.to - other.from > near,
    );
  const joints = sections.slice(1).map((next, i) => {
    const last = sections[i];
    const shoulders = flats.filter(({ from }) => from > last.to - near && from < next.from + near);
    const [shoulder, furthest] = [
      least(shoulders, ({ outer }) => -outer)?.from,
      last.radius > next.radius ? next.from : last.to,
    ];
    return shoulder === undefined ||
      isInTheWay(last.radius, last.to, shoulder) ||
      isInTheWay(next.radius, shoulder, next.from)
      ? furthest
      : shoulder;
  });
  const [start, end] = spanOf(all);
  const ends = [start, ...joints, end];
  if (sections.some(({ radius }, i) => isInTheWay(radius, ends[i], ends[i + 1]))) return undefined;
  const shapes = new Map(
    [...sections.entries()]
      .sort(([, a], [, b]) => b.radius - a.radius)
      .map(([i, section]) => {
        const [from, to] = [ends[i], Math.max(ends[i + 1], ends[i] + near)];
        const faces = flats.filter(
          (flat) => Math.min(Math.abs(flat.from - from), Math.abs(flat.from - to)) < near,
        );
        const placed: PlacedShape = section.isPlain
          ? {
              op: 'add',
              frame: { ...frame, origin: toWorld(frame, [0, 0, from]) },
              shape: { form: 'round', length: to - from, radius: section.radius, point: 0 },
              names: { start: 'bottom', end: 'top' },
            }
          : { op: 'add', frame, shape: profileOf({ ...section, from, to }, frame) };
        return [
          section,
          claim(
            placed,
            [...section.rings, ...faces].map(({ patch }) => patch),
          ),
        ];
      }),
  );
  const body = shapes.get(widest);
  const found = sections.flatMap((section): Found[] => {
    const shape = shapes.get(section);
    return shape && shape !== body
      ? [{ kind: section.isPlain ? 'cylinder' : 'revolve', shapes: [shape] }]
      : [];
  });
  return body && { body, found };
}

/** Round pegs, each with its top. */
export function bossesOf(solid: Solid, axes: Axis[]): Found[] {
  return axes.flatMap(({ frame, rings }) =>
    rings.flatMap(({ patch, from, to, outer: radius }): Found[] => {
      if (patch.taken || patch.hollow || !isKind(patch, 'cylinder') || shareOf(solid, frame, [patch]) < 0.7)
        return [];
      const lips = rings
        .map((ring) => ring.patch)
        .filter((other) => !isKind(other, 'cylinder') && patch.borders.has(other));
      const tops = [patch, ...lips]
        .flatMap(({ borders }) => [...borders.keys()])
        .filter((other) => isAcross(other, frame))
        .map((other) => ringOf(frame, other))
        .filter(({ outer }) => outer < radius + 3 * solid.withinMm);
      const [low, high] = [
        Math.min(from, ...tops.map((top) => top.from)),
        Math.max(to, ...tops.map((top) => top.to)),
      ];
      const hangs = tops.length > 0 && tops.every((top) => top.from < (from + to) / 2);
      const seat = frameAlong(toWorld(frame, [0, 0, hangs ? high : low]), hangs ? negate(frame.z) : frame.z);
      const shape = { form: 'round', length: high - low, radius, point: 0 } as const;
      return [
        {
          kind: 'boss',
          shapes: [
            claim({ op: 'add', frame: seat, shape, names: { start: 'bottom', end: 'top' } }, [
              patch,
              ...tops.map((top) => top.patch),
            ]),
          ],
        },
      ];
    }),
  );
}
