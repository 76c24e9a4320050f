/** A peg that may jam in its hole. The limit is the overlap of the largest peg and the smallest hole that tolerances allow. */
import type { Coupling, Member } from '../../assembly/contacts.ts';
import { clearanceOf, isThread, lineAcross } from '../../assembly/couplings.ts';
import { TOUCH_MM, type Round } from '../../assembly/rounds.ts';
import { MM_PER, rounded } from '../../design/units.ts';
import { deviationsMm } from '../../factory/fits.ts';
import { settingOf } from '../../factory/lookup.ts';
import type { Vec2 } from '../../maths/vector.ts';
import { judgeMost, sourceOf } from '../critic.ts';
import { roundedUp } from '../remedies.ts';
import type { ProductCritic, ProductRemark, ProductReview } from './critic.ts';

const USUAL_FITS = { hole: ['H7', 'H9'], peg: ['g6', 'h7'] };

const isFit = ({ feature: { tolerance } }: Round): boolean => tolerance !== undefined && 'grade' in tolerance;

/** The least and the greatest diameter. A dowel is ground to m6; other fasteners never cross their size. */
function sizesOf({ fastener }: Member, { feature, radiusMm }: Round, generalMm: number): Vec2 | undefined {
  const tolerance = fastener?.type === 'pin' ? { letter: 'm', grade: 6 } : feature.tolerance;
  const deviations = deviationsMm(tolerance ?? { plusMinusMm: fastener ? 0 : generalMm }, 2 * radiusMm);
  return deviations && [2 * radiusMm + deviations[0], 2 * radiusMm + deviations[1]];
}

function judge(coupling: Coupling, { factory, limit, remedy, length }: ProductReview): ProductRemark[] {
  const { host, guest, joint } = coupling;
  const { hole, peg } = joint;
  const generalMm = settingOf(factory, 'generalToleranceMm');
  const [holeMm, pegMm] = [sizesOf(host, hole, generalMm), sizesOf(guest, peg, generalMm)];
  const isDowelled = guest.fastener?.type === 'pin' && isFit(hole);
  if (!limit || !holeMm || !pegMm || isDowelled) return [];
  const overlapMm = pegMm[1] - holeMm[0];
  const severity = judgeMost(overlapMm, limit);
  if (!severity) return [];

  const { units } = remedy;
  const fine = (mm: number): string => `${rounded(mm / MM_PER[units], units === 'mm' ? 3 : 4)} ${units}`;
  const worst =
    `${guest.label} may be Ø${fine(pegMm[1])} where ${hole.feature.id} of ${host.label} may be Ø${fine(holeMm[0])}, ` +
    (overlapMm > 0 ? `an overlap of ${fine(overlapMm)}` : `a clearance of only ${fine(-overlapMm)}`);
  const remark = {
    about: [guest, host],
    mark: {
      lines: [lineAcross(coupling)],
      label: `${fine(Math.abs(overlapMm))} ${overlapMm > 0 ? 'tight' : 'clear'}`,
    },
    source: sourceOf(limit),
  };
  const press = remedy.declarePress(host, guest);
  if (isFit(hole) && isFit(peg) && overlapMm > 0)
    return [{ ...remark, severity: 'info', text: `${worst}, so it must be pressed in.`, fixes: press }];

  const sides: [Member, Round][] = [
    [host, hole],
    [guest, peg],
  ];
  const bare = sides.find(([member, { feature }]) => !member.fastener && !feature.tolerance);
  const byMm = roundedUp(overlapMm - limit.warning, units);
  const [wider, thinner] = [2 * hole.radiusMm + byMm, 2 * peg.radiusMm - byMm];
  const resizes = [
    ...remedy.ofPart(host, (own) => own.diameter(`Open the hole to Ø${length(wider)}`, hole.feature, wider)),
    ...remedy.ofPart(guest, (own) => own.diameter(`Turn it to Ø${length(thinner)}`, peg.feature, thinner)),
  ];
  if (!bare || clearanceOf(coupling) > TOUCH_MM || (guest.fastener && guest.fastener.type !== 'pin')) {
    const text = `${worst}: it may jam. Make ${length(byMm)} more room, or tighten the tolerances.`;
    const [member, { feature }] = sides[0];
    return [{ ...remark, severity, text, feature: [member, feature], fixes: [...resizes, ...press] }];
  }
  const [member, { feature, isHole }] = bare;
  const fits = remedy.ofPart(member, (own) =>
    USUAL_FITS[isHole ? 'hole' : 'peg'].flatMap((tolerance) => own.set(tolerance, feature, { tolerance })),
  );
  return [
    {
      ...remark,
      severity,
      feature: [member, feature],
      text: `${worst}: ${feature.id} of ${member.part} has no tolerance, so it is made to ±${fine(generalMm)}. Give it one.`,
      fixes: [...fits, ...press],
      asks: 'tolerance',
    },
  ];
}

export const fitOverlap: ProductCritic = {
  rule: 'fit-overlap',
  review: (review) =>
    review.product.liaisons
      .flatMap(({ couplings, declared }) => (declared ? [] : couplings))
      .filter((coupling) => !isThread(coupling) && !coupling.host.fastener && !coupling.joint.tapped)
      // A peg that is drawn larger than its hole is an interference.
      .filter((coupling) => clearanceOf(coupling) > -TOUCH_MM)
      .flatMap((coupling) => judge(coupling, review)),
};
