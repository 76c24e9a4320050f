/** Where shapes are, worked out from their definitions and without building a solid. */
import { sum } from '../../maths/collections.ts';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds } from '../../maths/frame.ts';
import type { Vec2, Vec3 } from '../../maths/vector.ts';
import { areaOf, inPolygon, polygonOf } from './loop.ts';
import { UNRECOGNISED, type PlacedShape, type Shape, type SimpleShape } from './shape.ts';

/** Half the width and height of the cross-section, and the radius of its corners. */
export function sectionOf(shape: SimpleShape): { half: Vec2; radius: number } {
  return shape.form === 'round'
    ? { half: [shape.radius, shape.radius], radius: shape.radius }
    : { half: [shape.size[0] / 2, shape.size[1] / 2], radius: shape.cornerRadius };
}

export function localBounds(shape: Shape): Bounds {
  if (shape.form === 'round' || shape.form === 'block') {
    const [x, y] = sectionOf(shape).half;
    return { min: [-x, -y, 0], max: [x, y, shape.length + (shape.form === 'round' ? shape.point : 0)] };
  }
  const { min, max } = boundsOf(polygonOf(shape).map(([x, y]): Vec3 => [x, y, 0]));
  return shape.form === 'prism'
    ? { min, max: [max[0], max[1], shape.length] }
    : { min: [-max[0], -max[0], min[1]], max: [max[0], max[0], max[1]] };
}

export function worldCorners({ frame, shape }: PlacedShape): Vec3[] {
  return cornersOf(localBounds(shape)).map((corner) => toWorld(frame, corner));
}

/** Whether a point is in the shape, leaving a drill point aside. */
export function contains({ frame, shape }: PlacedShape, point: Vec3): boolean {
  const [x, y, z] = toLocal(frame, point);
  if (shape.form === 'turned') {
    const swept = (360 + (Math.atan2(y, x) * 180) / Math.PI) % 360 <= shape.degrees;
    return swept && inPolygon(polygonOf(shape), Math.hypot(x, y) + 1e-9, z);
  }
  if (z < 0 || z > shape.length) return false;
  if (shape.form === 'prism') return inPolygon(polygonOf(shape), x, y);
  const { half, radius } = sectionOf(shape);
  return (
    Math.max(0, Math.abs(x) - half[0] + radius) ** 2 + Math.max(0, Math.abs(y) - half[1] + radius) ** 2 <=
    radius ** 2
  );
}

/** What a list of shapes has made so far. */
export class Material {
  private readonly shapes: PlacedShape[] = [];
  private readonly added: PlacedShape[] = [];

  get isEmpty(): boolean {
    return this.added.length === 0;
  }

  take(shape: PlacedShape): void {
    if (shape.detail === UNRECOGNISED) return;
    this.shapes.push(shape);
    if (shape.op === 'add') this.added.push(shape);
  }

  /** Round all that has been added, in a frame. */
  boundsIn(frame: PlacedShape['frame']): Bounds {
    return boundsOf(this.added.flatMap(worldCorners).map((corner) => toLocal(frame, corner)));
  }

  /** `later` are shapes to apply after those taken. */
  has(point: Vec3, later: PlacedShape[] = []): boolean {
    const apply = (solid: boolean, shape: PlacedShape): boolean =>
      shape.op === 'add'
        ? solid || contains(shape, point)
        : solid && contains(shape, point) === (shape.op === 'intersect');
    return later.reduce(
      apply,
      this.added.some((shape) => contains(shape, point)) && this.shapes.reduce(apply, false),
    );
  }
}

/** By Pappus's rule, for a turned shape. */
export function volumeOf(shape: Shape): number {
  const polygon = polygonOf(shape);
  if (shape.form === 'block' || shape.form === 'prism') return areaOf(polygon) * shape.length;
  const moment = sum(polygon.keys(), (i) => {
    const [a, b] = [polygon[i], polygon[(i + 1) % polygon.length]];
    return ((a[0] + b[0]) * (a[0] * b[1] - b[0] * a[1])) / 6;
  });
  return (moment * Math.PI * (shape.form === 'turned' ? shape.degrees : 360)) / 180;
}
