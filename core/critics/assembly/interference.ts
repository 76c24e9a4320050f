/** Two instances in the same space. The limit is the depth of the overlap, past what faceting explains. */
import type { Coupling } from '../../assembly/contacts.ts';
import { axisOf, clearanceOf, isShank, isThread, lineAcross } from '../../assembly/couplings.ts';
import { floorOf } from '../../assembly/joints.ts';
import { Standing } from '../../assembly/placed-solid.ts';
import type { Liaison } from '../../assembly/product.ts';
import { TOUCH_MM } from '../../assembly/rounds.ts';
import { directionOutOf, toWorld } from '../../maths/frame.ts';
import { along, negate, normalise, scale, subtract, type Vec3 } from '../../maths/vector.ts';
import { judgeMost, sourceOf } from '../critic.ts';
import type { ProductCritic, ProductRemark, ProductReview } from './critic.ts';

const SELF_TAPPED = ['wood', 'plastic'];

type Clash = Omit<ProductRemark, 'severity' | 'source' | 'mark'> & { depthMm: number; line: [Vec3, Vec3] };

function solidClash({ members, overlap, couplings }: Liaison, { length, remedy }: ProductReview): Clash[] {
  // A fastener that bottoms has a rule of its own.
  const bottoms = couplings.some(
    ({ guest, joint }) => guest.fastener && (floorOf(joint)?.roomMm ?? 0) < -TOUCH_MM,
  );
  if (!overlap || bottoms) return [];
  const [first, second] = members;
  const [from, to] = overlap.line.map((point) => toWorld(first.frame, point));
  const way = normalise(subtract(to, from));
  // The second can back out only towards a side where it goes on and the first does not.
  const [a, b] = members.map(({ model, frame }) => new Standing(model, frame));
  const out = [along(to, way, 0.02), along(from, way, -0.02)].findIndex(
    (point) => b.encloses(point) && !a.encloses(point),
  );
  const { depthMm, features } = overlap;
  const by = scale(out === 0 ? way : negate(way), depthMm);
  return [
    {
      about: [second, first],
      depthMm,
      line: [from, to],
      text:
        `${second.label} runs ${length(depthMm)} into ${first.label}, at ${features[0].id}. ` +
        'Move it or cut room for it; if it snaps or is pressed in, declare that joint.',
      fixes: out < 0 ? [] : remedy.move(`Move it ${length(depthMm)}`, second, by),
    },
  ];
}

function threadClash(coupling: Coupling, { materialOf, length }: ProductReview): Clash[] {
  const { host, guest, joint } = coupling;
  const [inner, outer] = [host.fastener?.thread ?? joint.tapped?.thread?.name, guest.fastener?.thread];
  const suits = inner
    ? !outer || inner === outer
    : host.fastener
      ? Math.abs(host.fastener.diameterMm - 2 * joint.peg.radiusMm) < 0.05
      : SELF_TAPPED.includes(materialOf(host)?.family ?? '');
  if (!isShank(coupling) || suits) return [];
  const has = inner ? `is threaded ${inner}` : `is Ø${length(2 * joint.hole.radiusMm)} with no thread`;
  return [
    {
      about: [guest, host],
      feature: host.fastener ? undefined : [host, joint.hole.feature],
      depthMm: Math.max(0.5, -clearanceOf(coupling)),
      line: lineAcross(coupling),
      text: `${guest.label} is ${outer ?? guest.fastener?.name}, but its hole in ${host.label} ${has}. Change one to suit the other.`,
    },
  ];
}

function jointClash(coupling: Coupling, { length, remedy }: ProductReview): Clash[] {
  const { host, guest, joint } = coupling;
  const { hole, peg, offsetMm, astray } = joint;
  const [roomMm, line] = [isThread(coupling) ? 0 : clearanceOf(coupling), lineAcross(coupling, astray[2])];
  const place = `${hole.feature.id} of ${host.label}`;
  if (offsetMm > Math.max(0, roomMm) + TOUCH_MM) {
    const back = directionOutOf(axisOf(coupling), [-astray[0], -astray[1], 0]);
    const text = `${guest.label} is ${length(offsetMm)} off the axis of ${place}, which leaves it ${length(Math.max(0, roomMm))} of room. Line them up.`;
    const fixes = remedy.move('Centre it', guest, back);
    return [{ about: [guest, host], depthMm: offsetMm - roomMm, line, text, fixes }];
  }
  const size = `Ø${length(2 * peg.radiusMm)}`;
  return [
    {
      about: [guest, host],
      feature: host.fastener ? undefined : [host, hole.feature],
      depthMm: -roomMm,
      line,
      text: `${guest.label} is ${size} where ${place} is Ø${length(2 * hole.radiusMm)}. Open the hole, or declare a press fit.`,
      fixes: [
        ...remedy.ofPart(host, (own) => own.diameter(`Open to ${size}`, hole.feature, 2 * peg.radiusMm)),
        ...remedy.declarePress(host, guest),
      ],
    },
  ];
}

export const interference: ProductCritic = {
  rule: 'interference',
  review: (review) =>
    review.product.liaisons.flatMap((liaison): ProductRemark[] => {
      const { limit, length } = review;
      const { declared, couplings } = liaison;
      const clashes = [
        // A press explains a tight peg, not a collision beside it.
        ...(declared && (declared.type === 'snap' || couplings.length === 0)
          ? []
          : solidClash(liaison, review)),
        ...(declared ? [] : couplings).flatMap((coupling) => [
          ...(isThread(coupling) ? threadClash(coupling, review) : []),
          ...jointClash(coupling, review),
        ]),
      ];
      const worst = clashes.sort((a, b) => b.depthMm - a.depthMm).at(0);
      const severity = worst && judgeMost(worst.depthMm, limit);
      if (!severity || !limit) return [];
      const mark = { lines: [worst.line], label: `${length(worst.depthMm)} overlap` };
      return [{ ...worst, severity, mark, source: sourceOf(limit) }];
    }),
};
