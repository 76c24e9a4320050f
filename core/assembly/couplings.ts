/** What a peg in a hole amounts to: a thread, a press, a guide, or only two things that are near each other. */
import { toWorld, within, type Frame } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';
import type { Coupling } from './contacts.ts';
import { TOUCH_MM } from './rounds.ts';

/** A peg with more room than this share of its radius, and more than a millimetre, is not guided by its hole. */
const LOOSEST = 0.3;

/** A thread that is drawn at its minor diameter is no thinner than this share of the major. */
const MINOR = 0.75;

/** The nominal room on each side; negative where the peg is the larger. */
export const clearanceOf = ({ joint: { hole, peg } }: Coupling): number => hole.radiusMm - peg.radiusMm;

export const isGuide = (coupling: Coupling): boolean =>
  clearanceOf(coupling) <= Math.max(0.5, LOOSEST * coupling.joint.peg.radiusMm);

/** Whether the peg is a fastener's stem, and not its head. */
export const isStem = ({ guest: { fastener }, joint }: Coupling): boolean =>
  fastener !== undefined && joint.peg.radiusMm < 0.55 * fastener.diameterMm;

/** Whether the peg is the threaded part of a screw or a bolt. */
export const isShank = (coupling: Coupling): boolean =>
  ['screw', 'bolt'].includes(coupling.guest.fastener?.type ?? '') && isStem(coupling);

/** A screw in a plain hole that is too small for it counts: it cuts its own thread, or the critics object. */
export function isThread(coupling: Coupling): boolean {
  const { host, guest, joint } = coupling;
  if (host.fastener?.type === 'nut')
    return isShank(coupling)
      ? clearanceOf(coupling) < TOUCH_MM
      : !guest.fastener && joint.peg.radiusMm > MINOR * joint.hole.radiusMm;
  const bites = clearanceOf(coupling) < -TOUCH_MM;
  return bites && !host.fastener && (isShank(coupling) || (!guest.fastener && joint.tapped !== undefined));
}

/** The frame of the hole, in the product. */
export const axisOf = ({ host, joint }: Coupling): Frame => within(host.frame, joint.hole.frame);

/** A line across the joint at a height of the hole's frame, in the product. */
export function lineAcross(coupling: Coupling, z = coupling.joint.engaged[0][0]): [Vec3, Vec3] {
  const [frame, { radiusMm }] = [axisOf(coupling), coupling.joint.hole];
  return [toWorld(frame, [-radiusMm, 0, z]), toWorld(frame, [radiusMm, 0, z])];
}

export const lineAlong = (coupling: Coupling, from: number, to: number): [Vec3, Vec3] => [
  toWorld(axisOf(coupling), [0, 0, from]),
  toWorld(axisOf(coupling), [0, 0, to]),
];
