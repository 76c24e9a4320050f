/** The outer and inner contour of a turned part, however its features have made them, and the digit for each. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { inPolygon, polygonOf } from '../design/shapes/loop.ts';
import { sum } from '../maths/collections.ts';
import { dot, type Vec2, type Vec3 } from '../maths/vector.ts';

const SAME_MM = 0.01;

/** A stretch of the axis, with a radius near each of its ends. */
interface Land {
  lengthMm: number;
  radii: Vec2;
}

/** In (radius, height along the axis). */
interface Section {
  isCut: boolean;
  polygon: Vec2[];
}

/** The least and the greatest radius at which there is material. */
function radiiAt(sections: Section[], z: number): Vec2 | undefined {
  const crossings = sections.flatMap(({ polygon }) =>
    polygon.flatMap((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      return a[1] > z === b[1] > z ? [] : a[0] + ((z - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
    }),
  );
  const rings = crossings
    .sort((a, b) => a - b)
    .flatMap((outer, i): Vec2[] => {
      const inner = crossings[i - 1] ?? outer;
      const last = sections.filter(({ polygon }) => inPolygon(polygon, (inner + outer) / 2, z)).at(-1);
      return outer - inner > SAME_MM && last && !last.isCut ? [[inner, outer]] : [];
    });
  return rings.length > 0 ? [rings[0][0], rings[rings.length - 1][1]] : undefined;
}

/** `shapes` are coaxial, and in the order in which they are applied. */
export function contoursOf(shapes: ResolvedFeature[], axis: Vec3): { outer: Land[]; inner: Land[] } {
  const sections = shapes.map(({ op, frame, shape }): Section => ({
    isCut: op === 'cut',
    // A drill's point is no cone of the designer's.
    polygon: polygonOf(shape.form === 'round' ? { ...shape, point: 0 } : shape).map(([radius, z]) => [
      radius,
      dot(frame.origin, axis) + z * dot(frame.z, axis),
    ]),
  }));
  const heights = sections.flatMap(({ polygon }) => polygon.map(([, z]) => z)).sort((a, b) => a - b);
  const [outer, inner]: Land[][] = [[], []];
  heights.forEach((to, i) => {
    const lengthMm = to - (heights[i - 1] ?? to);
    const [low, high] =
      lengthMm > SAME_MM ? [0.99, 0.01].map((share) => radiiAt(sections, to - share * lengthMm)) : [];
    if (!low || !high) return;
    inner.push({ lengthMm, radii: [low[0], high[0]] });
    outer.push({ lengthMm, radii: [low[1], high[1]] });
  });
  return { outer, inner };
}

const slants = ({ radii: [a, b] }: Land): boolean => Math.abs(a - b) > SAME_MM;

/** The heights of the straight lands, equal neighbours joined. Higher is more material, inside and outside alike. */
function levelsOf(lands: Land[], sign: number): number[] {
  const levels = lands.filter((land) => !slants(land)).map(({ radii }) => sign * radii[0]);
  return levels.filter((level, i) => i === 0 || Math.abs(level - levels[i - 1]) > SAME_MM);
}

export function contourDigit(lands: Land[], side: 'outer' | 'inner', isThreaded: boolean): number {
  if (side === 'inner' && lands.every(({ radii }) => Math.max(...radii) < SAME_MM)) return 0;
  // Chamfers slant too, but over little of the length.
  if (sum(lands.filter(slants), (land) => land.lengthMm) > 0.25 * sum(lands, (land) => land.lengthMm))
    return 7;
  const levels = levelsOf(lands, side === 'outer' ? 1 : -1);
  // A groove is lower than something on each side of it. What is left without the grooves has one peak.
  const steps = levels.filter((level, i) => {
    const [before, after] = [Math.max(...levels.slice(0, i)), Math.max(...levels.slice(i + 1))];
    return Math.min(before, after) < level + SAME_MM;
  });
  const peak = Math.max(...steps) - SAME_MM;
  const base = steps[0] < peak && steps[steps.length - 1] < peak ? 4 : 1;
  if (steps.length < levels.length) return base + 2;
  if (isThreaded) return base + 1;
  return side === 'outer' && levels.length <= 1 ? 0 : base;
}
