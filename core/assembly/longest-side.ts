/** How large a part is to handle. */
import type { PartModel } from '../geometry/build.ts';
import { range } from '../maths/collections.ts';
import { boundsOf, sizeOf, toLocal, toWorld, WORLD, type Bounds } from '../maths/frame.ts';
import { along, type Vec3 } from '../maths/vector.ts';

const lengths = new WeakMap<PartModel, [Vec3, Vec3]>();

/** A line along the longest side of the box round a part: square to its axes or to its first shape, whichever is smaller. */
export function longestSideOf(model: PartModel): [Vec3, Vec3] {
  const known = lengths.get(model);
  if (known) return known;
  const { surface, features } = model;
  const { frame } = features.find(({ op }) => op === 'add') ?? features[0];
  const isSquare = [frame.x, frame.z].every((axis) => axis.some((share) => Math.abs(share) > 1 - 1e-9));
  const own = isSquare
    ? undefined
    : boundsOf(range(surface.positions.length / 3).map((vertex) => toLocal(frame, surface.vertex(vertex))));
  const volumeOf = (box: Bounds): number => sizeOf(box).reduce((a, b) => a * b);
  const [bounds, axes] = own && volumeOf(own) < volumeOf(model.bounds) ? [own, frame] : [model.bounds, WORLD];
  const size = sizeOf(bounds);
  const axis = size.indexOf(Math.max(...size));
  const from = toWorld(axes, bounds.min);
  const line: [Vec3, Vec3] = [from, along(from, [axes.x, axes.y, axes.z][axis], size[axis])];
  lengths.set(model, line);
  return line;
}
