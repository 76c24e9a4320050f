/** A pocket or a slot that is deep for the largest end mill that fits it. The limits are in diameters of that cutter. */
import { rounded } from '../../design/units.ts';
import { largestTool, longestOfEachSize } from '../../factory/lookup.ts';
import type { Tool } from '../../factory/schema.ts';
import type { OpenCut } from '../../geometry/cuts.ts';
import { least } from '../../maths/collections.ts';
import { counted } from '../../maths/words.ts';
import { cutterFor, formedCuts, widestCutterMm } from '../../process/tooling.ts';
import { judgeMost, sourceOf, type Critic, type Remark, type Review } from '../critic.ts';
import type { ResolvedFeature } from '../../design/resolve.ts';
import { roundedUp } from '../remedies.ts';

interface Pocket extends Pick<OpenCut, 'depthMm' | 'widthMm' | 'axis'> {
  feature: ResolvedFeature;
  widestMm: number;
}

function pocketsOf(review: Review): Pocket[] {
  const plain = review.cuts.flatMap(({ feature, open }) =>
    open?.shape.form === 'block' ? [{ ...open, feature, widestMm: widestCutterMm(open) }] : [],
  );
  const drawn = formedCuts(review).flatMap(({ feature, needs, axis }) =>
    needs
      .filter(({ kind }) => kind === 'endmill' && !feature.blend)
      .map(({ widestMm, depthMm }) => ({ feature, widestMm, depthMm, widthMm: widestMm, axis })),
  );
  return [...plain, ...drawn];
}

function judge(review: Review, { feature, depthMm, widthMm, widestMm, axis }: Pocket): Remark[] {
  const { factory, limit, length, remedy, units } = review;
  const fitting = longestOfEachSize(factory, 'endmill', widestMm);
  const reaching = largestTool(factory, 'endmill', widestMm, depthMm);
  // With no cutter that fits at all, it is no-tool's or sharp-inner-corner's to report.
  const cutter = reaching ?? least(fitting, ({ reachMm, diameterMm }) => -reachMm - 1e-6 * diameterMm);
  const severity = cutter && (reaching ? judgeMost(depthMm / cutter.diameterMm, limit) : 'error');
  if (!cutter || !severity) return [];

  const easy = ({ reachMm, diameterMm }: Tool): number =>
    Math.min(reachMm, (limit?.warning ?? Infinity) * diameterMm);
  const shallowerMm = roundedUp(depthMm - easy(least(fitting, (tool) => -easy(tool)) ?? cutter), units);
  const stiffer = cutterFor(factory, depthMm / (limit?.warning ?? Infinity), depthMm)?.diameterMm;
  const { shape } = feature;
  const byCorners = stiffer && shape.form === 'block' && stiffer <= widthMm && feature.type === 'pocket';
  const wider = byCorners
    ? `give its corners a radius of ${length(stiffer / 2)}`
    : stiffer && `make it ${length(stiffer)} wide`;
  const why = reaching
    ? `${counted(rounded(depthMm / cutter.diameterMm, 1), 'diameter')} of the largest end mill that fits it, Ø${length(cutter.diameterMm)}; ` +
      `this shop mills ${limit?.warning} without chatter and ${limit?.error} at most`
    : `and your longest end mill that fits it, Ø${length(cutter.diameterMm)}, reaches ${length(cutter.reachMm)}`;
  return [
    {
      about: feature,
      severity,
      text: `is ${length(depthMm)} deep, ${why}. Make it ${length(shallowerMm)} shallower${wider ? `, or ${wider}` : ''}.`,
      excess: depthMm,
      mark: { lines: [axis], label: `${length(depthMm)} deep` },
      source: reaching && limit ? sourceOf(limit) : { table: 'tools', row: cutter.name },
      fixes: [
        ...(byCorners
          ? remedy.grow(
              `Round to R${length(stiffer / 2)}`,
              feature,
              'cornerRadius',
              stiffer / 2 - shape.cornerRadius,
            )
          : []),
        ...(stiffer && feature.type === 'slot'
          ? remedy.grow(`Widen to ${length(stiffer)}`, feature, 'width', stiffer - widthMm)
          : []),
        ...remedy.shorten(`Make it ${length(shallowerMm)} shallower`, feature, shallowerMm),
      ],
    },
  ];
}

export const pocketTooDeep: Critic = {
  rule: 'pocket-too-deep',
  review: (review) => pocketsOf(review).flatMap((pocket) => judge(review, pocket)),
};
