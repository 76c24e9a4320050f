/** A hole that leaves too thin a wall beside it. The limits are shares of the hole's diameter. */
import { boresOf, thinnestWall, type Bore, type Wall } from '../../geometry/bore.ts';
import type { PartModel } from '../../geometry/build.ts';
import type { Limit } from '../../factory/schema.ts';
import { titleOf, type Critic, type Remark } from '../critic.ts';

const TOUCHING_MM = 2e-3;

const diameterOf = ({ feature, radiusMm }: Bore): number => feature.thread?.majorMm ?? 2 * radiusMm;

/** The wall, if it is thinner than the shop wants. */
export function thinWall(model: PartModel, bore: Bore, limit: Limit): Wall | undefined {
  return thinnestWall(model, bore, Math.max(limit.warning, limit.error, 0.01) * diameterOf(bore));
}

export const holeNearEdge: Critic = {
  rule: 'hole-near-edge',
  review({ model, limit, length }) {
    if (!limit) return [];
    return boresOf(model).flatMap((bore): Remark[] => {
      const wall = thinWall(model, bore, limit);
      if (!wall) return [];
      const { thicknessMm, neighbour } = wall;
      const wanted = Math.max(limit.warning, limit.error) * diameterOf(bore);
      const breaksOut = thicknessMm < TOUCHING_MM;
      const named = `${neighbour.type} ${neighbour.id}`;
      const fault = breaksOut
        ? `breaks ${neighbour.op === 'cut' ? `into ${named}` : 'out of the part'}`
        : `leaves a ${length(thicknessMm)} wall${neighbour.op === 'cut' ? ` to ${named}` : ''}`;
      return [
        {
          severity:
            breaksOut || thicknessMm < limit.error * diameterOf(bore) - TOUCHING_MM ? 'error' : 'warning',
          features: [bore.feature.id],
          message:
            `${titleOf(bore.feature)} ${fault}; this shop wants ${breaksOut ? 'a wall of ' : ''}${length(wanted)}. ` +
            `Move it ${length(wanted - thicknessMm)}.`,
          mark: {
            lines: [[wall.from, wall.to]],
            label: breaksOut ? 'breaks out' : `${length(thicknessMm)} wall`,
          },
        },
      ];
    });
  },
};
