/** Where a new feature lands: the roomiest place on top of the part. */
import { least, range } from '../maths/collections.ts';
import { centreOf, sizeOf } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';
import type { PartModel } from './build.ts';

const GRID = 11;

export function freeSpot({ surface, bounds }: PartModel): Vec3 | undefined {
  if (surface.triangleCount === 0) return undefined;
  const [width, depth] = sizeOf(bounds);
  const sky = bounds.max[2] + 1;
  const cells = range(GRID * GRID).map((cell): Vec3 => {
    const x = bounds.min[0] + (width * ((cell % GRID) + 1)) / (GRID + 1);
    const y = bounds.min[1] + (depth * (Math.floor(cell / GRID) + 1)) / (GRID + 1);
    return [x, y, sky - surface.distanceAlong([x, y, sky], [0, 0, -1])];
  });
  // Room is the distance to the nearest face, sideways from a little under the surface and from halfway down.
  const room = ([x, y, z]: Vec3): number =>
    Math.min(
      ...[z - 0.05, (z + bounds.min[2]) / 2].flatMap((height) =>
        range(12).map((i) =>
          surface.distanceAlong(
            [x, y, height],
            [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6), 0],
          ),
        ),
      ),
    );
  const onPart = cells.filter(([, , z]) => Number.isFinite(z));
  const middle = centreOf(bounds);
  // The floor of a pocket counts for less than the top. Of places that are as roomy, the middlemost wins.
  const worth = (cell: Vec3): number =>
    room(cell) * (cell[2] > bounds.max[2] - 0.01 ? 1 : 0.1) -
    1e-3 * Math.hypot(cell[0] - middle[0], cell[1] - middle[1]);
  return least(onPart, (cell) => -worth(cell)) ?? middle;
}
