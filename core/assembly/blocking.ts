/**
 * Which members are in the way of which, along an axis. Each answer is kept by the two solids, their places and
 * the axis, so that moving one part sweeps only the pairs that it is in.
 */
import type { PartModel } from '../geometry/build.ts';
import {
  boundsOf,
  cornersOf,
  frameAlong,
  grown,
  sizeOf,
  toLocal,
  toWorld,
  type Bounds,
  type Frame,
} from '../maths/frame.ts';
import { dot, negate, type Vec3 } from '../maths/vector.ts';
import { keyOf, type Member } from './contacts.ts';
import { clearanceOf } from './couplings.ts';
import { driverOf } from './driver.ts';
import { innerMesh, MARGIN_MM } from './inner-mesh.ts';
import type { Liaison, Product } from './product.ts';
import { facesOf, meet, shadowOf, type Faces, type Shadow } from './sweep.ts';

/** A mesh is shrunk by no more than this share of its least size, past which it would turn inside out. */
const MAX_SHRINKING = 0.15;

/** A solid in a place, with what it is known to meet. */
type Seat = WeakMap<Seat, Map<string, boolean>>;

/** Those of each solid's last product. */
const seats = new WeakMap<PartModel, Map<string, Seat>>();

function seatsOf(members: Member[]): Map<Member, Seat> {
  const used = new Map(members.map(({ model }): [PartModel, Map<string, Seat>] => [model, new Map()]));
  const found = members.map((member): [Member, Seat] => {
    const key = keyOf(member.frame);
    const seat: Seat = seats.get(member.model)?.get(key) ?? new WeakMap();
    used.get(member.model)?.set(key, seat);
    return [member, seat];
  });
  for (const [model, own] of used) seats.set(model, own);
  return new Map(found);
}

/** What a pair overlaps by as assembled, which it is allowed all the way out; and the one that gives way. */
function penetrationOf({ members, overlap, couplings }: Liaison): { member: Member; depthMm: number } {
  const depths = [
    { member: members[1], depthMm: overlap?.depthMm ?? 0 },
    ...couplings.map((coupling) => ({
      member: coupling.guest,
      depthMm: coupling.joint.offsetMm - clearanceOf(coupling),
    })),
  ];
  const { member, depthMm } = depths.reduce((a, b) => (b.depthMm > a.depthMm ? b : a));
  return { member, depthMm: Math.ceil(100 * depthMm - 0.1) / 100 + 0 };
}

const crosses = (a: Bounds, b: Bounds): boolean =>
  a.min[0] < b.max[0] && b.min[0] < a.max[0] && a.min[1] < b.max[1] && b.min[1] < a.max[1];

const allOf = ({ front, back }: Shadow): Faces => facesOf([...front.facets, ...back.facets]);

export class Sweeper {
  /** How many answers were not known already. */
  sweeps = 0;
  private readonly product: Product;
  private readonly seats: Map<Member, Seat>;

  constructor(product: Product) {
    [this.product, this.seats] = [product, seatsOf(product.members)];
  }

  liaisonOf(a: Member, b: Member): Liaison | undefined {
    const [own, other] = [a, b].map((member) => this.product.liaisonsOf(member));
    return (own.length < other.length ? own : other).find(
      ({ members }) => members.includes(a) && members.includes(b),
    );
  }

  recall(a: Member, b: Member, question: string, answer: () => boolean): boolean {
    const [own, other] = [this.seats.get(a), this.seats.get(b)];
    if (!own || !other) return answer();
    const known = own.get(other) ?? new Map<string, boolean>();
    if (!known.has(question)) {
      this.sweeps++;
      own.set(other, known.set(question, answer()));
    }
    return known.get(question) === true;
  }
}

/** The members as seen along one axis. */
export class Sighting {
  private readonly sweeper: Sweeper;
  private readonly path: Frame;
  private readonly key: string;
  private readonly boxes = new Map<Member, Bounds>();
  private readonly shadows = new Map<Member, Map<number, Shadow>>();
  private readonly wholes = new Map<Member, Faces>();

  constructor(sweeper: Sweeper, axis: Vec3) {
    this.sweeper = sweeper;
    this.path = frameAlong([0, 0, 0], axis);
    this.key = keyOf(this.path);
  }

  /** Whether `moving`, going along the axis, runs into `still`; which is also whether `still`, going back, runs into it. */
  blocks(moving: Member, still: Member): boolean {
    const [a, b] = [this.boxOf(moving), this.boxOf(still)];
    if (!crosses(a, b) || b.max[2] < a.min[2]) return false;
    const liaison = this.sweeper.liaisonOf(moving, still);
    if (liaison?.declared?.type === 'snap') {
      const { between, direction = [0, 0, -1] } = liaison.declared;
      const off = moving.path === between[1] ? negate(direction) : direction;
      return dot(off, this.path.z) < 0.9999 * Math.hypot(...off);
    }
    return this.sweeper.recall(moving, still, this.key, () => {
      const { member = moving, depthMm = 0 } = liaison ? penetrationOf(liaison) : {};
      const shrinkMm = Math.min(depthMm, MAX_SHRINKING * Math.min(...sizeOf(member.model.bounds)));
      const [own, other] = [moving, still].map((one) => this.shadowOf(one, one === member ? shrinkMm : 0));
      return meet(own.front, other.back, depthMm - shrinkMm);
    });
  }

  /** The members that leave no room for the tool that drives a fastener, which comes out along or against the axis. */
  crowding(fastener: Member, out: Vec3, others: Member[]): Member[] {
    const isReversed = dot(out, fastener.frame.z) > 0;
    const { mesh, radiusMm } = driverOf(fastener, isReversed);
    const centre = toLocal(this.path, fastener.frame.origin);
    const reach = grown({ min: centre, max: centre }, radiusMm);
    const comesFromAhead = dot(out, this.path.z) > 0;
    let tool: Faces | undefined;
    return others.filter(
      (other) =>
        other !== fastener &&
        crosses(reach, this.boxOf(other)) &&
        this.sweeper.recall(fastener, other, `driver ${isReversed}`, () => {
          tool ??= allOf(shadowOf(mesh, fastener.frame, this.path));
          const faces = this.wholes.get(other) ?? allOf(this.shadowOf(other, 0));
          this.wholes.set(other, faces);
          return comesFromAhead ? meet(tool, faces) : meet(faces, tool);
        }),
    );
  }

  private boxOf(member: Member): Bounds {
    let box = this.boxes.get(member);
    if (!box) {
      const corners = cornersOf(grown(member.model.bounds, -MARGIN_MM / 2));
      box = boundsOf(corners.map((corner) => toLocal(this.path, toWorld(member.frame, corner))));
      this.boxes.set(member, box);
    }
    return box;
  }

  private shadowOf(member: Member, extraMm: number): Shadow {
    const known = this.shadows.get(member) ?? new Map<number, Shadow>();
    const shadow =
      known.get(extraMm) ?? shadowOf(innerMesh(member.model.surface, extraMm), member.frame, this.path);
    this.shadows.set(member, known.set(extraMm, shadow));
    return shadow;
  }
}
