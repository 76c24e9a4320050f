/** How far each step's parts are drawn back along their paths: to come in from clear of the work, and in the exploded view. */
import { boundsOf, cornersOf, frameAlong, overlap, sizeOf, toLocal, type Bounds } from '../maths/frame.ts';
import { add, along, magnitude, type Vec3 } from '../maths/vector.ts';
import { firstN, piecesOf } from './search/sets.ts';
import { movesOf, type Order, type Step } from './steps.ts';
import { boundsOfSet, type Study } from './study.ts';

/** The room that is left between parts, as a share of the product's diagonal. */
const SPACING = 0.1;

export interface Travel {
  /** By step. */
  approachMm: number[];
  /** By path, where each piece is moved to in the exploded view. */
  exploded: Map<string, Vec3>;
}

export function travelOf(study: Study, order: Order, steps: Step[]): Travel {
  const { paths, bounds, ways } = study;
  const spacingMm = SPACING * magnitude(sizeOf(boundsOfSet(study, firstN(paths.length))));
  const offsets = paths.map((): Vec3 => [0, 0, 0]);
  const approachMm = (movesOf(order, paths.length) ?? []).flat().map(({ moved, rest }, i) => {
    const up = ways[steps[i].way];
    const path = frameAlong([0, 0, 0], up);
    const seen = (piece: number, isExploded: boolean): Bounds =>
      boundsOf(
        cornersOf(bounds[piece]).map((corner) =>
          toLocal(path, isExploded ? add(corner, offsets[piece]) : corner),
        ),
      );
    const clearing = (isExploded: boolean): number => {
      const own = boundsOf(piecesOf(moved).flatMap((piece) => cornersOf(seen(piece, isExploded))));
      const column: Bounds = {
        min: add(own.min, [0.1, 0.1, 0]),
        max: [own.max[0] - 0.1, own.max[1] - 0.1, Infinity],
      };
      const under = piecesOf(rest)
        .map((piece) => seen(piece, isExploded))
        .filter((other) => overlap(column, other));
      return spacingMm + Math.max(0, ...under.map(({ max }) => max[2] - own.min[2]));
    };
    const [explodedMm, clearMm] = [rest === 0n ? 0 : clearing(true), clearing(false)];
    for (const piece of piecesOf(moved)) offsets[piece] = along(offsets[piece], up, explodedMm);
    return clearMm + spacingMm;
  });
  return { approachMm, exploded: new Map(paths.map((path, piece) => [path, offsets[piece]])) };
}
