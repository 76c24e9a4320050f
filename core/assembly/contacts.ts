/**
 * Which instances of a product come near each other, and how they meet.
 *
 * What is measured depends only on the two solids and on where one is in the other. So it is kept by those three:
 * like pairs share it, and an edit measures only the pairs that it changed.
 */
import type { PartModel } from '../geometry/build.ts';
import {
  boundsOf,
  cornersOf,
  grown,
  overlap,
  seenFrom,
  toWorld,
  WORLD,
  type Bounds,
  type Frame,
} from '../maths/frame.ts';
import { comeWithin } from './gap.ts';
import { jointsOf, type Joint } from './joints.ts';
import { labelsOf } from './labels.ts';
import { overlapOf, type Overlap } from './overlap.ts';
import type { Solids } from './placed-solid.ts';
import type { Placement } from './placement.ts';

/** An instance with its solid. `bounds` are in the product. */
export interface Member extends Placement {
  /** Its path, as short as it can be said. */
  label: string;
  model: PartModel;
  bounds: Bounds;
}

/** How two solids meet, in the coordinates of the first. */
export class Meeting {
  /** The joints in the holes of the first, and in those of the second. */
  readonly joints: Joint[][];
  private readonly models: PartModel[];
  private readonly frame: Frame;
  private shared?: { overlap?: Overlap };
  private touch?: { gapMm: number; touches: boolean };

  constructor(first: PartModel, second: PartModel, frame: Frame) {
    [this.models, this.frame] = [[first, second], frame];
    this.joints = [jointsOf(first, second, frame), jointsOf(second, first, seenFrom(frame, WORLD))];
  }

  overlap(solids: Solids): Overlap | undefined {
    this.shared ??= { overlap: overlapOf(this.models, this.frame, this.joints, solids) };
    return this.shared.overlap;
  }

  touches(gapMm: number, solids: Solids): boolean {
    if (this.touch?.gapMm !== gapMm)
      this.touch = { gapMm, touches: comeWithin(this.models, this.frame, gapMm, solids) };
    return this.touch.touches;
  }
}

/** A joint between two instances: `host` has the hole, and `guest` the peg. */
export interface Coupling {
  host: Member;
  guest: Member;
  joint: Joint;
}

export interface Pair {
  members: [Member, Member];
  meeting: Meeting;
  couplings: Coupling[];
}

export interface Contacts {
  /** Without the duplicates, and without parts that have no material. */
  members: Member[];
  /** Instances that repeat an earlier one in the same place. */
  duplicates: { copy: Member; original: Member }[];
  /** Those whose bounds come within the reach that was asked for. */
  pairs: Pair[];
}

export const keyOf = ({ origin, x, z }: Frame): string =>
  [
    ...origin.map((mm) => Math.round(mm * 1e4)),
    ...[...x, ...z].map((share) => Math.round(share * 1e7)),
  ].join();

/** Sweeps along the axis on which the bounds are most spread out. Pairs come in the order of the members. */
function nearPairs(members: Member[], reachMm: number): [Member, Member][] {
  const boxes = members.map(({ bounds }, place) => ({ ...grown(bounds, reachMm / 2), place }));
  const { min, max } = boundsOf(boxes.map((box) => box.min));
  const spreads = max.map((high, axis) => high - min[axis]);
  const axis = Math.max(0, spreads.indexOf(Math.max(...spreads)));
  boxes.sort((a, b) => a.min[axis] - b.min[axis]);
  const places: [number, number][] = [];
  boxes.forEach((box, i) => {
    for (let j = i + 1; j < boxes.length && boxes[j].min[axis] <= box.max[axis]; j++) {
      const { place } = boxes[j];
      if (overlap(box, boxes[j])) places.push([Math.min(box.place, place), Math.max(box.place, place)]);
    }
  });
  return places.sort((a, b) => a[0] - b[0] || a[1] - b[1]).map(([a, b]) => [members[a], members[b]]);
}

type Meetings = Map<PartModel, Map<string, Meeting>>;

/** By the first solid, those of its last survey: a drag leaves nothing behind. */
const surveyed = new WeakMap<PartModel, Meetings>();

function pairsAmong(members: Member[], reachMm: number): Pair[] {
  const used = new Map(members.map(({ model }): [PartModel, Meetings] => [model, new Map()]));
  const pairs = nearPairs(members, reachMm).map(([a, b]): Pair => {
    const larger = a.model.volumeMm3 - b.model.volumeMm3 || (a.part <= b.part ? 1 : -1);
    const [first, second] = larger > 0 ? [a, b] : [b, a];
    const frame = seenFrom(first.frame, second.frame);
    const key = keyOf(frame);
    const like = used.get(first.model)?.get(second.model) ?? new Map<string, Meeting>();
    const meeting =
      like.get(key) ??
      surveyed.get(first.model)?.get(second.model)?.get(key) ??
      new Meeting(first.model, second.model, frame);
    used.get(first.model)?.set(second.model, like.set(key, meeting));
    const couplings = [
      ...meeting.joints[0].map((joint) => ({ host: first, guest: second, joint })),
      ...meeting.joints[1].map((joint) => ({ host: second, guest: first, joint })),
    ];
    return { members: [first, second], meeting, couplings };
  });
  for (const [model, meetings] of used) surveyed.set(model, meetings);
  return pairs;
}

export function contactsOf(placements: Placement[], models: PartModel[], reachMm: number): Contacts {
  const modelOf = new Map(models.map((model) => [model.id, model]));
  const places = new Map<string, Member>();
  const duplicates: Contacts['duplicates'] = [];
  const labels = labelsOf(placements.map(({ path }) => path));
  for (const [i, placement] of placements.entries()) {
    const { part, frame, fastener } = placement;
    const model = modelOf.get(part);
    if (!model?.surface.triangleCount) continue;
    const bounds = boundsOf(cornersOf(model.bounds).map((corner) => toWorld(frame, corner)));
    const member = { ...placement, label: labels[i], model, bounds };
    // A fastener is the same however it is turned about its axis.
    const place = `${keyOf(fastener ? { ...frame, x: frame.z } : frame)} ${part}`;
    const original = places.get(place);
    if (original) duplicates.push({ copy: member, original });
    else places.set(place, member);
  }
  const members = [...places.values()];
  return { members, duplicates, pairs: pairsAmong(members, reachMm) };
}
