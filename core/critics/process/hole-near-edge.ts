/** A hole that leaves too thin a wall beside it. The limits are shares of the hole's diameter. */
import { boresOf, type Bore, type Wall } from '../../geometry/bore.ts';
import { scale } from '../../maths/vector.ts';
import { thinWall, TOUCHING_MM, type ThinWall } from '../../process/bore-wall.ts';
import { sourceOf, type Critic, type Remark, type Review } from '../critic.ts';
import type { Fix } from '../finding.ts';
import { roundedUp } from '../remedies.ts';

/** A cylinder that is cut with its axis on or beyond a face is a seat, and is meant to be open. */
const isSeat = ({ feature, radiusMm }: Bore, wall: Wall): boolean =>
  !feature.entered && wall.thicknessMm < TOUCHING_MM - radiusMm;

function fixesFor({ remedy, length, units }: Review, { feature }: Bore, wall: ThinWall): Fix[] {
  const { neighbour, away } = wall;
  const shortMm = roundedUp(wall.wantedMm - wall.thicknessMm, units);
  if (!wall.concentric) return remedy.move(`Move it ${length(shortMm)}`, feature, scale(away, shortMm));
  const label = `Make ${neighbour.source} ${length(2 * shortMm)} larger`;
  return neighbour.op === 'add' ? remedy.grow(label, neighbour, 'diameter', 2 * shortMm) : [];
}

export const holeNearEdge: Critic = {
  rule: 'hole-near-edge',
  review(review) {
    const { length, units } = review;
    return boresOf(review.model).flatMap((bore): Remark[] => {
      const wall = thinWall(review, bore);
      if (!wall || isSeat(bore, wall)) return [];
      const { thicknessMm, wantedMm, neighbour, breaksOut } = wall;
      const named = `${neighbour.type} ${neighbour.source}`;
      const fault = breaksOut
        ? `breaks ${neighbour.op === 'cut' ? `into ${named}` : 'out of the part'}`
        : `leaves a ${length(thicknessMm)} wall${neighbour.op === 'cut' ? ` to ${named}` : ''}`;
      const shortMm = roundedUp(wantedMm - thicknessMm, units);
      const advice = wall.concentric
        ? `Make ${neighbour.source} ${length(2 * shortMm)} larger in diameter.`
        : `Move it ${length(shortMm)}.`;
      return [
        {
          about: bore.feature,
          severity: wall.isError ? 'error' : 'warning',
          text: `${fault}; this shop wants ${breaksOut ? 'a wall of ' : ''}${length(wantedMm)}. ${advice}`,
          excess: wantedMm - thicknessMm,
          mark: {
            lines: [[wall.from, wall.to]],
            label: breaksOut ? 'breaks out' : `${length(thicknessMm)} wall`,
          },
          source: sourceOf(wall.limit),
          fixes: fixesFor(review, bore, wall),
        },
      ];
    });
  },
};
