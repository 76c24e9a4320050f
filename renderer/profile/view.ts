/** Which part of the sketch's plane is on the screen. The plane's y points up, and the screen's down. */
import { rounded } from '../../core/design/units.ts';
import type { Vec2 } from '../../core/maths/vector.ts';

export interface View {
  centre: Vec2;
  /** Pixels to one of the design's units. */
  scale: number;
  /** In pixels. */
  size: Vec2;
}

const LEAST_GRID_PX = 8;
const PULL_PX = 6;

const limited = (scale: number): number => Math.min(Math.max(scale, 1e-4), 1e5);

export const toScreen = ({ centre, scale, size }: View, [x, y]: Vec2): Vec2 => [
  size[0] / 2 + (x - centre[0]) * scale,
  size[1] / 2 - (y - centre[1]) * scale,
];

export const toPlane = ({ centre, scale, size }: View, [x, y]: Vec2): Vec2 => [
  centre[0] + (x - size[0] / 2) / scale,
  centre[1] - (y - size[1] / 2) / scale,
];

export const pointsOnScreen = (view: View, points: Vec2[]): string =>
  points.map((point) => toScreen(view, point).join(',')).join(' ');

export function fitted(points: Vec2[], size: Vec2, marginPx: number): View {
  if (points.length === 0) return { centre: [0, 0], scale: 5, size };
  const [x, y] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, scale: Math.max(size[axis] - 2 * marginPx, 1) / (most - least) };
  });
  const scale = Math.min(x.scale, y.scale);
  return { centre: [x.middle, y.middle], scale: Number.isFinite(scale) ? limited(scale) : 5, size };
}

/** Slides the view until `point` of the plane is at `pixel`. */
export function holding(view: View, point: Vec2, pixel: Vec2): View {
  const now = toPlane(view, pixel);
  return { ...view, centre: [view.centre[0] + point[0] - now[0], view.centre[1] + point[1] - now[1]] };
}

export function zoomed(view: View, factor: number, pixel = toScreen(view, view.centre)): View {
  return holding({ ...view, scale: limited(view.scale * factor) }, toPlane(view, pixel), pixel);
}

/** The finest of 1, 2 or 5 times a power of ten that leaves room between the lines. */
export function gridStep({ scale }: View): number {
  const least = LEAST_GRID_PX / scale;
  const power = 10 ** Math.floor(Math.log10(least));
  return rounded(power * ([1, 2, 5].find((times) => times * power >= least) ?? 10), 6);
}

/** Each coordinate lines up with one of `others` that is close, or else falls on a multiple of `step`. */
export function snapped(view: View, point: Vec2, others: Vec2[], step: number, pullPx = PULL_PX): Vec2 {
  const [x, y] = point.map((value, axis) => {
    const gap = (other: Vec2): number => Math.abs(other[axis] - value) * view.scale;
    const [nearest] = others.filter((other) => gap(other) < pullPx).sort((a, b) => gap(a) - gap(b));
    return rounded(nearest ? nearest[axis] : Math.round(value / step) * step, 6);
  });
  return [x, y];
}
