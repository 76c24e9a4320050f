/** The pictures of a part's sheet: the finished part, and the work as it leaves each setup. */
import { Surface } from '../geometry/surface.ts';
import { groupBy } from '../maths/collections.ts';
import { boundsOf, centreOf, frameAlong, sizeOf, toLocal, type Frame } from '../maths/frame.ts';
import { add, along, cross, directionNamed, negate, scale, type Vec3 } from '../maths/vector.ts';
import type { Operation } from '../process/route.ts';
import type { Simulation } from '../process/simulation.ts';
import {
  draw,
  FRESH,
  lookingDown,
  PLAIN,
  type Camera,
  type Colour,
  type Drawn,
  type Picture,
} from '../sheets/drawing.ts';
import { modelsOf, type BuiltDesign } from './check.ts';

const JAW: Colour = [150, 154, 160];

// prettier-ignore
const BOX_TRIANGLES = Uint32Array.of(0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5);

/** A vise's two jaws, against the lowest part of the workpiece. */
function jawsOn(workpiece: Surface, up: Vec3, closing: Vec3): Drawn[] {
  const y = cross(up, closing);
  const frame: Frame = { origin: [0, 0, 0], x: cross(y, up), y, z: up };
  const bounds = boundsOf(
    Array.from({ length: workpiece.positions.length / 3 }, (_, i) => toLocal(frame, workpiece.vertex(i))),
  );
  const [{ min, max }, size, middle] = [bounds, sizeOf(bounds), centreOf(bounds)];
  const thick = 0.07 * Math.max(...size);
  return [min[0] - thick, max[0]].map((x) => {
    const corners = Array.from({ length: 8 }, (_, i) => [
      i & 1 ? x + thick : x,
      middle[1] + (i & 2 ? 0.4 : -0.4) * size[1],
      min[2] + (i & 4 ? Math.min(3, size[2] / 3) : -1.5 * thick),
    ]);
    return {
      surface: new Surface(Float32Array.from(corners.flat()), BOX_TRIANGLES, new Uint32Array(12)),
      colours: [JAW],
      frame,
    };
  });
}

/** On a lathe the part lies level, with the end that is cut to the right. */
function cameraFor({ detail }: Operation, approach: Vec3): Camera {
  if (detail.station !== 'lathe') return lookingDown(approach);
  const { x, y } = frameAlong([0, 0, 0], approach);
  return { up: y, eye: add(along(scale(approach, 0.7), y, 0.45), negate(x)) };
}

export function setupPictures(simulation: Simulation, operations: Operation[]): Map<number, Picture> {
  const pictures = new Map<number, Picture>();
  for (const [setup, own] of groupBy(operations, (operation) => operation.setup)) {
    const approach = directionNamed(own[0].approach);
    const first = operations.indexOf(own[0]);
    const workpiece = approach && simulation.scene(first + own.length - 1, first)?.workpiece;
    if (!workpiece || workpiece.triangleCount === 0) continue;
    const { jaws } = own[0].detail.hold;
    const isSquare = approach.every((part) => Number.isInteger(part));
    const bodies = [
      { surface: workpiece, colours: [PLAIN, FRESH] },
      ...(jaws && isSquare ? jawsOn(workpiece, approach, jaws) : []),
    ];
    pictures.set(setup, draw(bodies, cameraFor(own[0], approach)));
  }
  return pictures;
}

export function partPicture(built: BuiltDesign, part: string): Picture | undefined {
  const surfaceOf = (id: string): Surface[] =>
    modelsOf(built)
      .filter((model) => model.id === id && model.surface.triangleCount > 0)
      .map(({ surface }) => surface);
  const own = surfaceOf(part).map((surface) => ({ surface, colours: [PLAIN] }));
  // The last part, if it has no solid of its own, is the product.
  const placed = part === built.parts.at(-1)?.model.id ? (built.assembly.get(undefined) ?? []) : [];
  const bodies =
    own.length > 0
      ? own
      : placed.flatMap(({ part: id, frame }) =>
          surfaceOf(id).map((surface) => ({ surface, frame, colours: [PLAIN] })),
        );
  return bodies.length > 0 ? draw(bodies, lookingDown([0, 0, 1])) : undefined;
}
