/** Shapes as Manifold solids, and as the outlines that tools sweep. */
import type { Manifold } from 'manifold-3d';
import { CIRCLE_FACETS, polygonOf } from '../design/shapes/loop.ts';
import type { PlacedShape, Shape, SimpleShape } from '../design/shapes/shape.ts';
import { sectionOf } from '../design/shapes/space.ts';
import { range } from '../maths/collections.ts';
import { boundsOf, cornersOf, toLocal, toWorld, type Bounds, type Frame } from '../maths/frame.ts';
import type { Vec2 } from '../maths/vector.ts';
import type { Keep, Kernel } from './kernel.ts';

/** Vertices snap to this grid, so that faces which differ only by rounding coincide and leave no skin. */
const GRID_PER_MM = 2 ** 20;

/** The cross-section as a convex anticlockwise polygon, grown (or shrunk) all round by `growMm`. */
export function outlineOf(shape: SimpleShape, growMm = 0): Vec2[] {
  const { half, radius } = sectionOf(shape);
  const r = Math.max(0, radius + growMm);
  const [x, y] = half.map((size) => Math.max(0, size + growMm - r));
  const steps = CIRCLE_FACETS / 4;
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

/** A world-aligned box, as the box that holds it in another frame. */
export function boundsIn(frame: Frame, bounds: Bounds): Bounds {
  return boundsOf(cornersOf(bounds).map((corner) => toLocal(frame, corner)));
}

function localSolid({ Manifold, CrossSection }: Kernel, keep: Keep, shape: Shape): Manifold {
  const section = keep(new CrossSection(polygonOf(shape)));
  if (shape.form === 'block' || shape.form === 'prism') return keep(Manifold.extrude(section, shape.length));
  const { degrees = 360, facets = CIRCLE_FACETS } = shape.form === 'turned' ? shape : {};
  return keep(Manifold.revolve(section, Math.max(3, Math.ceil((facets * degrees) / 360 - 1e-6)), degrees));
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
