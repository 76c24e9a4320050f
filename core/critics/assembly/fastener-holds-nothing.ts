/** A fastener that joins no two things. The limit is the length of thread that a screw or a bolt engages, in diameters. */
import { stockedLengths } from '../../assembly/bill.ts';
import type { Member } from '../../assembly/contacts.ts';
import { isThread, lineAlong } from '../../assembly/couplings.ts';
import type { Fastener } from '../../assembly/fasteners.ts';
import { lengthOf } from '../../assembly/joints.ts';
import { rounded } from '../../design/units.ts';
import { counted } from '../../maths/words.ts';
import { judgeLeast, sourceOf } from '../critic.ts';
import { lineOf, type ProductCritic, type ProductRemark, type ProductReview } from './critic.ts';

function judge(member: Member, fastener: Fastener, review: ProductReview): ProductRemark[] {
  const { product, factory, limit, length, remedy } = review;
  const { type, diameterMm, lengthMm = 0 } = fastener;
  const liaisons = product.liaisonsOf(member);
  if (!limit || liaisons.some(({ declared }) => declared)) return [];
  const couplings = liaisons.flatMap((liaison) => liaison.couplings);
  const threads = couplings.filter(isThread);
  const idle = (why: string, severity: 'error' | 'warning'): ProductRemark[] => [
    {
      about: [member],
      severity,
      text: `${member.label} holds nothing: ${why}.`,
      mark: { lines: [lineOf(member)], label: 'holds nothing' },
      source: sourceOf(limit),
    },
  ];
  if (type === 'nut')
    return threads.length > 0
      ? []
      : idle('no bolt of its size runs through it. Add one, or delete it', 'error');
  if (type === 'washer')
    return couplings.some(({ host }) => host === member)
      ? []
      : idle('nothing runs through it. Put it under a screw, or delete it', 'error');
  const isScrewed = type === 'screw' || type === 'bolt';
  if (liaisons.length === 0) return idle('it touches no part. Put it in a hole, or delete it', 'error');
  if (isScrewed && threads.length === 0)
    return idle(
      'it reaches no thread of its size. Tap the far hole, add a nut, or use a longer one',
      'error',
    );
  if (liaisons.length < 2)
    return idle('it meets only one part. Move it to where two meet, or delete it', 'warning');
  if (!isScrewed) return [];

  const spans = threads.flatMap(({ joint }) => joint.engaged);
  const engagedMm = lengthOf(spans);
  const severity = judgeLeast(engagedMm / diameterMm, limit);
  if (!severity) return [];
  const wantedMm = limit.warning * diameterMm;
  const longer = stockedLengths(factory, fastener).filter(
    (mm) => mm >= lengthMm + wantedMm - engagedMm - 1e-6,
  );
  const [{ host, joint }] = threads;
  // A longer screw is no help once its tip is out of the far side.
  const endsInside = joint.pegEnds.some((z) => z > joint.hole.ends[0] && z < joint.hole.ends[1]);
  return [
    {
      about: [member, host],
      severity,
      text:
        `${member.label} engages ${length(engagedMm)} of thread in ${host.label}, ${counted(rounded(engagedMm / diameterMm, 2), 'diameter')}; ` +
        `this shop wants ${limit.warning}. ${endsInside ? 'Use a longer one' : host.fastener ? 'Use a thicker nut' : 'Thicken the part, or use a nut'}.`,
      mark: { lines: [lineAlong(threads[0], ...spans[0])], label: `${length(engagedMm)} engaged` },
      source: sourceOf(limit),
      fixes: longer.slice(0, Number(endsInside)).flatMap((mm) => remedy.fastenerLength(member, mm)),
    },
  ];
}

export const fastenerHoldsNothing: ProductCritic = {
  rule: 'fastener-holds-nothing',
  review: (review) =>
    review.product.members.flatMap((member) =>
      member.fastener ? judge(member, member.fastener, review) : [],
    ),
};
