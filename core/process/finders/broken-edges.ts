/** Faces that are no feature and only break the edge of a hole, such as the chamfer of a cross hole in a shaft. */
import type { PartModel } from '../../geometry/build.ts';
import type { Surface } from '../../geometry/surface.ts';
import { groupBy } from '../../maths/collections.ts';
import { toLocal } from '../../maths/frame.ts';
import type { ResolvedFeature } from '../../design/resolve.ts';

/** A wider chamfer is no job for a hand tool. */
const WIDEST_MM = 1.01;

export interface BrokenEdge {
  hole: ResolvedFeature;
  triangles: number[];
}

/** The triangles, parted into those that hang together. */
function islandsOf(surface: Surface, triangles: number[]): number[][] {
  const parents = new Map<number, number>();
  function rootOf(vertex: number): number {
    let root = vertex;
    for (let next; (next = parents.get(root)) !== undefined; root = next)
      parents.set(root, parents.get(next) ?? next);
    return root;
  }
  for (const triangle of triangles) {
    const [first, ...others] = surface.verticesOf(triangle).map(rootOf);
    for (const other of others) if (other !== first) parents.set(other, first);
  }
  return [...groupBy(triangles, (triangle) => rootOf(surface.verticesOf(triangle)[0])).values()];
}

export function brokenEdges({ features, surface }: PartModel, triangles: number[]): BrokenEdge[] {
  const holes = features.filter(({ op, shape }) => op === 'cut' && shape.form === 'round');
  const liesRound = ({ frame, shape }: ResolvedFeature, triangle: number): boolean =>
    shape.form === 'round' &&
    surface.corners(triangle).every((corner) => {
      const [x, y] = toLocal(frame, corner);
      const beyond = Math.hypot(x, y) - shape.radius;
      return beyond > -0.1 && beyond < WIDEST_MM;
    });
  // An edge that is broken is no deeper than the hole's own rim rises and falls.
  const isShallow = ({ frame, shape }: ResolvedFeature, island: number[]): boolean => {
    const heights = island
      .flatMap((triangle) => surface.cornersIn(frame, triangle).map((corner) => corner[2]))
      .sort((a, b) => a - b);
    const [low, high] = [heights[0], heights[heights.length - 1]];
    return (
      shape.form === 'round' &&
      high - low < shape.radius + WIDEST_MM &&
      high > -WIDEST_MM &&
      low < shape.length + WIDEST_MM
    );
  };
  return (holes.length > 0 ? islandsOf(surface, triangles) : []).flatMap((island) => {
    const hole = holes.find(
      (other) => island.every((triangle) => liesRound(other, triangle)) && isShallow(other, island),
    );
    return hole ? { hole, triangles: island } : [];
  });
}
