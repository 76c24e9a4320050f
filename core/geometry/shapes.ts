/** The shapes that features resolve to: their outlines, their extents and their Manifold solids. */
import type { Manifold } from 'manifold-3d';
import type { PlacedShape, Shape } from '../design/features/feature-type.ts';
import { range } from '../maths/collections.ts';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds, type Frame } from '../maths/frame.ts';
import type { Vec2, Vec3 } from '../maths/vector.ts';
import type { Keep, Kernel } from './kernel.ts';

/** A circle of 64 sides has 0.16% less area than a true one. */
const CIRCLE_SEGMENTS = 64;

/** Vertices snap to this grid, so that faces which differ only by rounding coincide and leave no skin. */
const GRID_PER_MM = 2 ** 20;

/** Half the width and height of the cross-section, and the radius of its corners. */
export function sectionOf(shape: Shape): { half: Vec2; radius: number } {
  return shape.form === 'round'
    ? { half: [shape.radius, shape.radius], radius: shape.radius }
    : { half: [shape.size[0] / 2, shape.size[1] / 2], radius: shape.cornerRadius };
}

/** The cross-section as a convex anticlockwise polygon, grown (or shrunk) all round by `growMm`. */
export function outlineOf(shape: Shape, growMm = 0): Vec2[] {
  const { half, radius } = sectionOf(shape);
  const r = Math.max(0, radius + growMm);
  const [x, y] = half.map((size) => Math.max(0, size + growMm - r));
  const steps = CIRCLE_SEGMENTS / 4;
  const points = range(4).flatMap((quarter) =>
    range(steps + 1).map((step): Vec2 => {
      const angle = ((quarter + step / steps) * Math.PI) / 2;
      return [(quarter % 3 ? -x : x) + r * Math.cos(angle), (quarter < 2 ? y : -y) + r * Math.sin(angle)];
    }),
  );
  return points.filter((point, i) => {
    const next = points[(i + 1) % points.length];
    return Math.hypot(point[0] - next[0], point[1] - next[1]) > 1e-7;
  });
}

export function localBounds(shape: Shape): Bounds {
  const { half } = sectionOf(shape);
  return { min: [-half[0], -half[1], 0], max: [half[0], half[1], shape.length] };
}

export function worldCorners({ frame, shape }: PlacedShape): Vec3[] {
  return cornersOf(localBounds(shape)).map((corner) => toWorld(frame, corner));
}

/** A world-aligned box, as the box that holds it in another frame. */
export function boundsIn(frame: Frame, bounds: Bounds): Bounds {
  return boundsOf(cornersOf(bounds).map((corner) => toLocal(frame, corner)));
}

/** Whether a point is in the shape, leaving a drill point aside. */
export function contains({ frame, shape }: PlacedShape, point: Vec3): boolean {
  const [x, y, z] = toLocal(frame, point);
  if (z < 0 || z > shape.length) return false;
  const { half, radius } = sectionOf(shape);
  const beyondX = Math.max(0, Math.abs(x) - half[0] + radius);
  const beyondY = Math.max(0, Math.abs(y) - half[1] + radius);
  return beyondX ** 2 + beyondY ** 2 <= radius ** 2;
}

function localSolid({ Manifold, CrossSection }: Kernel, keep: Keep, shape: Shape): Manifold {
  if (shape.form === 'block')
    return keep(Manifold.extrude(keep(new CrossSection(outlineOf(shape))), shape.length));
  const { radius, length, point } = shape;
  const profile = new CrossSection([
    [0, 0],
    [radius, 0],
    [radius, length],
    [0, length + point],
  ]);
  return keep(Manifold.revolve(keep(profile), CIRCLE_SEGMENTS));
}

/** The shape in place, with the id that its triangles carry through every Boolean. */
export function solidOf(
  kernel: Kernel,
  keep: Keep,
  { frame, shape }: PlacedShape,
): { solid: Manifold; id: number } {
  const original = localSolid(kernel, keep, shape);
  const solid = original.warpBatch((vertices, count) => {
    for (let i = 0; i < 3 * count; i += 3) {
      const world = toWorld(frame, [vertices[i], vertices[i + 1], vertices[i + 2]]);
      for (let axis = 0; axis < 3; axis++)
        vertices[i + axis] = Math.round(world[axis] * GRID_PER_MM) / GRID_PER_MM;
    }
  });
  return { solid: keep(solid), id: original.originalID() };
}
