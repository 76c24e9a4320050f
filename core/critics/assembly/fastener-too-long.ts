/** A fastener that reaches the floor of its hole. The limit is the room under its tip; a pin may rest on the floor. */
import { stockedLengths } from '../../assembly/bill.ts';
import { isStem, lineAlong } from '../../assembly/couplings.ts';
import { floorOf } from '../../assembly/joints.ts';
import { TOUCH_MM } from '../../assembly/rounds.ts';
import { judgeLeast, sourceOf } from '../critic.ts';
import { roundedUp } from '../remedies.ts';
import type { ProductCritic, ProductRemark } from './critic.ts';

export const fastenerTooLong: ProductCritic = {
  rule: 'fastener-too-long',
  review: ({ product, factory, limit, length, remedy }) =>
    product.liaisons
      .flatMap(({ couplings }) => couplings)
      .flatMap((coupling): ProductRemark[] => {
        const { host, guest, joint } = coupling;
        const { fastener } = guest;
        const floor = fastener?.lengthMm && isStem(coupling) && floorOf(joint);
        if (!floor || !limit) return [];
        const roomMm = Math.abs(floor.roomMm) < TOUCH_MM ? 0 : floor.roomMm;
        const wantedMm = fastener.type === 'pin' ? 0 : limit.warning;
        const severity = judgeLeast(roomMm, { ...limit, warning: wantedMm });
        if (!severity) return [];
        const { feature } = joint.hole;
        const byMm = roundedUp(wantedMm - roomMm, remedy.units);
        const shorter = stockedLengths(factory, fastener).filter(
          (mm) => mm <= (fastener.lengthMm ?? 0) - byMm + 1e-6,
        );
        const place = `${feature.id} in ${host.label}`;
        const fault =
          roomMm < 0
            ? `is ${length(-roomMm)} too long for ${place}`
            : `ends ${length(roomMm)} from the floor of ${place}; this shop wants ${length(wantedMm)}`;
        return [
          {
            about: [guest, host],
            feature: [host, feature],
            severity,
            text: `${guest.label} ${fault}. Use a shorter one, or deepen the hole by ${length(byMm)}.`,
            mark: {
              lines: [lineAlong(coupling, floor.floorZ, joint.pegEnds[floor.tip])],
              label: `${length(Math.abs(roomMm))} ${roomMm < 0 ? 'too long' : 'to spare'}`,
            },
            source: sourceOf(limit),
            fixes: [
              ...shorter.slice(-1).flatMap((mm) => remedy.fastenerLength(guest, mm)),
              ...remedy.ofPart(host, (own) => own.grow(`Deepen by ${length(byMm)}`, feature, 'depth', byMm)),
            ],
          },
        ];
      }),
};
