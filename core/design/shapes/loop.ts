/** Plane loops of lines and arcs. */
import { range, sum } from '../../maths/collections.ts';
import type { Vec2 } from '../../maths/vector.ts';
import type { Corner, Shape } from './shape.ts';

/** A circle of 64 sides has 0.16% less area than a true one. Arcs of profiles and fillets are cut finer. */
export const CIRCLE_FACETS = 64;
const ARC_FACETS = 128;

export interface Side {
  name: string;
  from: Vec2;
  to: Vec2;
  /** Angles are radians; `sweep` is positive for a left turn. */
  arc?: { centre: Vec2; radius: number; start: number; sweep: number };
}

export const distance2 = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const onCircle = ([x, y]: Vec2, radius: number, angle: number): Vec2 => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];

export function sideOf({ point: from, name, radius }: Corner, to: Vec2): Side {
  const half = distance2(from, to) / 2;
  if (!radius || half === 0) return { name, from, to };
  const size = Math.max(half, Math.abs(radius));
  const left = (Math.sign(radius) * Math.sqrt(size ** 2 - half ** 2)) / (2 * half);
  const centre: Vec2 = [
    (from[0] + to[0]) / 2 - left * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + left * (to[0] - from[0]),
  ];
  const start = Math.atan2(from[1] - centre[1], from[0] - centre[0]);
  return {
    name,
    from,
    to,
    arc: { centre, radius: size, start, sweep: 2 * Math.sign(radius) * Math.asin(half / size) },
  };
}

export function sidesOf(loop: Corner[]): Side[] {
  return loop
    .map((corner, i) => sideOf(corner, loop[(i + 1) % loop.length].point))
    .filter(({ from, to }) => distance2(from, to) > 1e-7);
}

/** The points along a side, without its last. */
export function pointsOf({ from, arc }: Side, facets = ARC_FACETS): Vec2[] {
  if (!arc) return [from];
  const steps = Math.ceil((Math.abs(arc.sweep) * facets) / (2 * Math.PI) - 1e-6);
  return range(steps).map((step) =>
    step === 0 ? from : onCircle(arc.centre, arc.radius, arc.start + (arc.sweep * step) / steps),
  );
}

/** Positive for an anticlockwise polygon. */
export function areaOf(polygon: Vec2[]): number {
  return (
    sum(
      polygon.keys(),
      (i) =>
        polygon[i][0] * polygon[(i + 1) % polygon.length][1] -
        polygon[i][1] * polygon[(i + 1) % polygon.length][0],
    ) / 2
  );
}

export const loopThrough = (points: Vec2[], names: string[]): Corner[] =>
  points.map((point, i) => ({ point, name: names[i] }));

/** The section of a ring, in (radius, z). The names start with the face at `from`, and go on with the outer one. */
export function ringLoop(
  inner: number,
  outer: number,
  from: number,
  to: number,
  names = ['start', 'outer', 'end', 'inner'],
): Corner[] {
  return loopThrough(
    [
      [inner, from],
      [outer, from],
      [outer, to],
      [inner, to],
    ],
    names,
  );
}

/** The section of a solid cone that may lack its tip, in (radius, z). The names are of its base, its side and its top. */
export function coneLoop(base: number, top: number, height: number, names: string[]): Corner[] {
  return loopThrough(
    [
      [0, 0],
      [base, 0],
      [top, height],
      [0, height],
    ],
    [...names, 'axis'],
  );
}

export function loopOf(shape: Shape): Corner[] {
  if ('loop' in shape) return shape.loop;
  if (shape.form === 'round') {
    const { radius, length, point } = shape;
    return loopThrough(
      [
        [0, 0],
        [radius, 0],
        [radius, length],
        [0, length + point],
      ],
      ['start', 'side', 'end', 'axis'],
    );
  }
  const [x, y] = shape.size.map((size) => size / 2);
  const r = shape.cornerRadius;
  const points: Vec2[] = [
    [r - x, -y],
    [x - r, -y],
    [x, r - y],
    [x, y - r],
    [x - r, y],
    [r - x, y],
    [-x, y - r],
    [-x, r - y],
  ];
  const names = ['front', 'front-right', 'right', 'back-right', 'back', 'back-left', 'left', 'front-left'];
  return loopThrough(points, names).map((corner, i) => (i % 2 ? { ...corner, radius: r } : corner));
}

const polygons = new WeakMap<Shape, Vec2[]>();

/** The shape's loop as an anticlockwise polygon. */
export function polygonOf(shape: Shape): Vec2[] {
  const known = polygons.get(shape);
  if (known) return known;
  const points = sidesOf(loopOf(shape)).flatMap((side) =>
    pointsOf(side, shape.form === 'block' ? CIRCLE_FACETS : ARC_FACETS),
  );
  polygons.set(shape, areaOf(points) < 0 ? points.reverse() : points);
  return points;
}

export function inPolygon(polygon: Vec2[], x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, a = polygon[polygon.length - 1]; i < polygon.length; a = polygon[i++]) {
    const b = polygon[i];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

function meet(a: Vec2, b: Vec2, c: Vec2, d: Vec2): boolean {
  const turn = (p: Vec2, q: Vec2, r: Vec2): number =>
    (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  const overlap = [0, 1].every(
    (i) => Math.max(a[i], b[i]) >= Math.min(c[i], d[i]) && Math.max(c[i], d[i]) >= Math.min(a[i], b[i]),
  );
  return overlap && turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
}

/** Why a drawn loop does not bound an area, if it does not. */
export function faultOf(loop: Corner[]): string | undefined {
  const tight = loop.find(
    ({ point, radius }, i) =>
      radius && 2 * Math.abs(radius) < distance2(point, loop[(i + 1) % loop.length].point) - 1e-6,
  );
  if (tight) return `the radius of ${tight.name} is less than half the distance between its ends`;
  const steps = sidesOf(loop).flatMap((side) =>
    pointsOf(side, 32).map((point) => ({ point, name: side.name })),
  );
  const at = (i: number): Vec2 => steps[i % steps.length].point;
  for (let i = 0; i < steps.length; i++) {
    for (let j = i + 2; j < steps.length - Number(i === 0); j++) {
      if (meet(at(i), at(i + 1), at(j), at(j + 1)))
        return `it crosses itself, where ${steps[i].name} meets ${steps[j].name}`;
    }
  }
  return Math.abs(areaOf(steps.map(({ point }) => point))) < 1e-6 ? 'it encloses no area' : undefined;
}
