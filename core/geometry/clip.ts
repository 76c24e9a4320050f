/** Clipping of convex polygons, in a feature's frame, to slabs and prisms along z. */
import { between, type Vec2, type Vec3 } from '../maths/vector.ts';

/** The part of a polygon where a linear function is not negative. */
function clip(polygon: Vec3[], inside: (point: Vec3) => number): Vec3[] {
  const values = polygon.map(inside);
  if (values.every((value) => value >= 0)) return polygon;
  const kept: Vec3[] = [];
  polygon.forEach((point, i) => {
    const next = (i + 1) % polygon.length;
    if (values[i] >= 0) kept.push(point);
    if (values[i] * values[next] < 0)
      kept.push(between(point, polygon[next], values[i] / (values[i] - values[next])));
  });
  return kept;
}

export function clipToSlab(polygon: Vec3[], from: number, to: number): Vec3[] {
  return clip(
    clip(polygon, (point) => point[2] - from),
    (point) => to - point[2],
  );
}

const leftOf = (from: Vec2, to: Vec2, point: Vec3): number =>
  (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);

/** `outline` is convex and anticlockwise. */
export function clipToOutline(polygon: Vec3[], outline: Vec2[]): Vec3[] {
  // Most polygons lie wholly beyond one side, which is found without making any new ones.
  for (let i = 0, from = outline[outline.length - 1]; i < outline.length; from = outline[i++]) {
    let beyond = 0;
    while (beyond < polygon.length && leftOf(from, outline[i], polygon[beyond]) < 0) beyond++;
    if (beyond === polygon.length) return [];
  }
  let kept = polygon;
  for (let i = 0; i < outline.length && kept.length > 0; i++) {
    kept = clip(kept, (point) => leftOf(outline[i], outline[(i + 1) % outline.length], point));
  }
  return kept;
}

/** The point on a polygon's edges that is nearest the z axis. */
export function nearestToAxis(polygon: Vec3[]): Vec3 {
  let nearest = polygon[0];
  let least = Infinity;
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share =
      dx || dy ? Math.min(1, Math.max(0, -(from[0] * dx + from[1] * dy) / (dx * dx + dy * dy))) : 0.5;
    const point = between(from, to, share);
    const distance = Math.hypot(point[0], point[1]);
    if (distance < least) [nearest, least] = [point, distance];
  });
  return nearest;
}
