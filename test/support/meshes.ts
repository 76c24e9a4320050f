/** What must hold of any mesh that is to be a solid. */
import { cross, dot } from '../../core/maths/vector.ts';

/** The edges that are not run along equally often in each direction. `corners` names three vertices a triangle. */
export function openEdges(corners) {
  const balance = new Map();
  for (let i = 0; i < corners.length; i++) {
    const [from, to] = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]];
    const key = from < to ? `${from} ${to}` : `${to} ${from}`;
    balance.set(key, (balance.get(key) ?? 0) + Number(from < to) - Number(from > to));
  }
  return [...balance.values()].filter(Boolean).length;
}

/** `points` has three for each triangle. Negative if the triangles face inwards. */
export function enclosedVolume(points) {
  let volume = 0;
  for (let i = 0; i < points.length; i += 3)
    volume += dot(points[i], cross(points[i + 1], points[i + 2])) / 6;
  return volume;
}
