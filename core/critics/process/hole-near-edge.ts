/** A hole that leaves too thin a wall beside it. The limits are shares of the hole's diameter. */
import { limitOf } from '../../factory/lookup.ts';
import type { Limit } from '../../factory/schema.ts';
import { boresOf, coaxial, thinnestWall, type Bore, type Wall } from '../../geometry/bore.ts';
import { idsOf, titleOf, type Critic, type Remark, type Review } from '../critic.ts';

const TOUCHING_MM = 2e-3;

export interface ThinWall extends Wall {
  wantedMm: number;
  breaksOut: boolean;
  isError: boolean;
  /** The wall of a bush or a washer. It is even all round, so the shop has a gentler limit for it. */
  concentric: boolean;
}

/** The wall, if it is thinner than the shop wants. */
export function thinWall(
  { model, factory, material }: Pick<Review, 'model' | 'factory' | 'material'>,
  bore: Bore,
): ThinWall | undefined {
  // A counterbore only houses a head, so its wall is judged by the hole that it belongs to.
  const { thread, shape } = model.features[bore.index - Number(bore.feature.detail === 'counterbore')];
  const diameter = thread?.majorMm ?? 2 * (shape.form === 'round' ? shape.radius : bore.radiusMm);
  const wantedBy = (limit: Limit): number => Math.max(limit.warning, limit.error, 0.01) * diameter;
  const usual = limitOf(factory, 'hole-near-edge', material);
  const wall = usual && thinnestWall(model, bore, wantedBy(usual));
  if (!wall) return undefined;
  const concentric = coaxial(bore.feature, wall.neighbour);
  const limit = (concentric && limitOf(factory, 'concentric-bore', material)) || usual;
  if (wall.thicknessMm > wantedBy(limit) - TOUCHING_MM) return undefined;
  const breaksOut = wall.thicknessMm < TOUCHING_MM;
  const isError = breaksOut || wall.thicknessMm < limit.error * diameter - TOUCHING_MM;
  return { ...wall, wantedMm: wantedBy(limit), breaksOut, isError, concentric };
}

/** A cylinder that is cut with its axis on or beyond a face is a seat, and is meant to be open. */
const isSeat = ({ feature, radiusMm }: Bore, wall: Wall): boolean =>
  !feature.entered && wall.thicknessMm < TOUCHING_MM - radiusMm;

export const holeNearEdge: Critic = {
  rule: 'hole-near-edge',
  review(review) {
    const { length } = review;
    return boresOf(review.model).flatMap((bore): Remark[] => {
      const wall = thinWall(review, bore);
      if (!wall || isSeat(bore, wall)) return [];
      const { thicknessMm, wantedMm, neighbour, breaksOut } = wall;
      const named = `${neighbour.type} ${neighbour.source}`;
      const fault = breaksOut
        ? `breaks ${neighbour.op === 'cut' ? `into ${named}` : 'out of the part'}`
        : `leaves a ${length(thicknessMm)} wall${neighbour.op === 'cut' ? ` to ${named}` : ''}`;
      const remedy = wall.concentric
        ? `Make ${neighbour.source} ${length(2 * (wantedMm - thicknessMm))} larger in diameter.`
        : `Move it ${length(wantedMm - thicknessMm)}.`;
      return [
        {
          severity: wall.isError ? 'error' : 'warning',
          features: idsOf(bore.feature),
          message: `${titleOf(bore.feature)} ${fault}; this shop wants ${breaksOut ? 'a wall of ' : ''}${length(wantedMm)}. ${remedy}`,
          mark: {
            lines: [[wall.from, wall.to]],
            label: breaksOut ? 'breaks out' : `${length(thicknessMm)} wall`,
          },
        },
      ];
    });
  },
};
