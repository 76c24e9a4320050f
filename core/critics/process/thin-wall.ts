/** A wall or a floor that would chatter, bend or tear. The limits are in mm. */
import { boreOf, thinnestWall, type Wall } from '../../geometry/bore.ts';
import { thinnestBehind } from '../../geometry/walls.ts';
import { least } from '../../maths/collections.ts';
import { dot, scale } from '../../maths/vector.ts';
import { thinWall as thinForItsHole, TOUCHING_MM } from '../../process/bore-wall.ts';
import { judgeLeast, sourceOf, type Critic, type Remark, type Review } from '../critic.ts';
import { roundedUp } from '../remedies.ts';

/** Facets make a round wall look thinner than it is by about this much. */
const SLACK_MM = 3e-3;

/** Only where it is worse than hole-near-edge has said: that rule asks little of the wall round a small hole. */
function boreWall(review: Review, index: number, withinMm: number): Wall | undefined {
  const bore = boreOf(review.model, index);
  if (!bore) return undefined;
  const said = thinForItsHole(review, bore);
  if (said)
    return !said.isError && judgeLeast(said.thicknessMm + SLACK_MM, review.limit) === 'error'
      ? said
      : undefined;
  const wall = thinnestWall(review.model, bore, withinMm);
  return wall && wall.thicknessMm > TOUCHING_MM ? wall : undefined;
}

export const thinWall: Critic = {
  rule: 'thin-wall',
  review(review) {
    const { model, limit, length, remedy, material, units } = review;
    if (!limit) return [];
    const wantedMm = Math.max(limit.warning, limit.error);
    return model.features.flatMap((feature, index): Remark[] => {
      const walls = [thinnestBehind(model, index, wantedMm - SLACK_MM), boreWall(review, index, wantedMm)];
      const wall = least(
        walls.flatMap((found) => found ?? []),
        ({ thicknessMm }) => thicknessMm,
      );
      const severity = wall && judgeLeast(wall.thicknessMm + SLACK_MM, limit);
      if (!wall || !severity) return [];
      const { thicknessMm, neighbour, away } = wall;
      const isCut = feature.op === 'cut';
      const isFloor = isCut && dot(away, feature.frame.z) < -0.96;
      const kind = isFloor ? 'floor' : 'wall';
      const other =
        neighbour.op === 'cut' && neighbour.id !== feature.id
          ? ` to ${neighbour.type} ${neighbour.source}`
          : '';
      const shortMm = roundedUp(wantedMm - thicknessMm, units);
      const step = isFloor ? `Make it ${length(shortMm)} shallower` : `Move it ${length(shortMm)}`;
      const isMovable = isCut && feature.shape.form !== 'turned' && feature.type !== 'step';
      return [
        {
          about: feature,
          severity,
          text:
            `${isCut ? `leaves a ${length(thicknessMm)} ${kind}${other}` : `is ${length(thicknessMm)} thick`}; ` +
            `this shop wants ${length(wantedMm)} in ${material.name}. ` +
            `${isFloor || isMovable ? step : `Thicken it by ${length(shortMm)}`}.`,
          excess: -thicknessMm,
          mark: { lines: [[wall.from, wall.to]], label: `${length(thicknessMm)} ${kind}` },
          source: sourceOf(limit),
          fixes: isFloor
            ? remedy.shorten(step, feature, shortMm)
            : isMovable
              ? remedy.move(step, feature, scale(away, shortMm))
              : [],
        },
      ];
    });
  },
};
