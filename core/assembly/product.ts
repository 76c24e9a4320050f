/** A product as the assembly critics and the planner see it: its members, and the liaisons that join them. */
import type { DeclaredJoint, Design } from '../design/schema.ts';
import { limitOf } from '../factory/lookup.ts';
import type { Factory } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import { least, sum } from '../maths/collections.ts';
import { contactsOf, type Contacts, type Coupling, type Member, type Pair } from './contacts.ts';
import { isGuide } from './couplings.ts';
import { gapBetween, type Gap } from './gap.ts';
import type { Overlap } from './overlap.ts';
import { Standing, withSolids } from './placed-solid.ts';
import type { Placement } from './placement.ts';

/** For a shop that has removed the limit `floating-part`. */
const TOUCHING_MM = 0.25;

/** Of the members whose bounds are nearest a floating group, this many are measured. */
const NEAREST = 6;

/** Two members that touch, that a peg in a hole joins, or that the designer says are joined. */
export interface Liaison {
  /** The larger first. */
  members: [Member, Member];
  /** Absent where they are not even near each other. */
  pair?: Pair;
  couplings: Coupling[];
  /** In the coordinates of the first member. */
  overlap?: Overlap;
  declared?: DeclaredJoint;
}

/** Members that hang together but touch nothing of the rest, and the narrowest gap from them to it. */
export interface Island extends Gap {
  members: Member[];
  across: [Member, Member];
}

export interface Product extends Pick<Contacts, 'members' | 'duplicates'> {
  touchingMm: number;
  liaisons: Liaison[];
  liaisonsOf(member: Member): Liaison[];
  islands: Island[];
}

export const otherOf = ({ members }: Liaison, member: Member): Member =>
  members[Number(members[0] === member)];

const bulkOf = (members: Member[]): number => sum(members, ({ model }) => model.volumeMm3);

function declare(liaisons: Liaison[], { members, pairs }: Contacts, declared: DeclaredJoint): void {
  const [a, b] = declared.between.map((path) => members.find((member) => member.path === path));
  if (!a || !b || a === b) return;
  const isTheirs = (link: Pair | Liaison): boolean => link.members.includes(a) && link.members.includes(b);
  const [known, pair] = [liaisons.find(isTheirs), pairs.find(isTheirs)];
  if (known) known.declared = declared;
  else liaisons.push({ members: pair?.members ?? [a, b], pair, couplings: pair?.couplings ?? [], declared });
}

const boxGap = ([{ bounds: a }, { bounds: b }]: [Member, Member]): number =>
  Math.hypot(...a.min.map((low, axis) => Math.max(0, low - b.max[axis], b.min[axis] - a.max[axis])));

/** Each is measured to the largest group or to a larger island, so that the gaps join them all. */
function islandsOf(members: Member[], liaisonsOf: Product['liaisonsOf']): Island[] {
  const left = new Set(members);
  const groups: Member[][] = [];
  for (const seed of left) {
    const group = new Set([seed]);
    for (const member of group) {
      left.delete(member);
      for (const liaison of liaisonsOf(member)) group.add(otherOf(liaison, member));
    }
    groups.push([...group].sort((a, b) => b.model.volumeMm3 - a.model.volumeMm3));
  }
  groups.sort((a, b) => bulkOf(b) - bulkOf(a));
  return groups.slice(1).flatMap((group, i) => {
    const others = groups.slice(0, i + 1).flat();
    const gaps = group
      .flatMap((own) => others.map((other): [Member, Member] => [own, other]))
      .map((across) => ({ across, apartMm: boxGap(across) }))
      .sort((a, b) => a.apartMm - b.apartMm)
      .slice(0, NEAREST)
      .map(({ across }) => {
        const [a, b] = across.map(({ model, frame }) => new Standing(model, frame));
        return { members: group, across, ...gapBetween(a, b) };
      });
    return least(gaps, ({ distanceMm }) => distanceMm) ?? [];
  });
}

export function productOf(
  design: Design,
  factory: Factory,
  placements: Placement[],
  models: PartModel[],
): Product {
  const touchingMm = Math.max(0.01, limitOf(factory, 'floating-part', undefined)?.warning ?? TOUCHING_MM);
  const contacts = contactsOf(placements, models, touchingMm);
  const liaisons = withSolids((solids) =>
    contacts.pairs.flatMap((pair): Liaison[] => {
      const { members, meeting, couplings } = pair;
      const overlap = meeting.overlap(solids);
      const meet = overlap !== undefined || couplings.some(isGuide) || meeting.touches(touchingMm, solids);
      return meet ? [{ members, pair, couplings, overlap }] : [];
    }),
  );
  for (const joint of design.assemblyPlan?.joints ?? []) declare(liaisons, contacts, joint);
  const { members, duplicates } = contacts;
  const byMember = new Map(members.map((member): [Member, Liaison[]] => [member, []]));
  for (const liaison of liaisons) for (const member of liaison.members) byMember.get(member)?.push(liaison);
  const liaisonsOf = (member: Member): Liaison[] => byMember.get(member) ?? [];
  return { members, duplicates, touchingMm, liaisons, liaisonsOf, islands: islandsOf(members, liaisonsOf) };
}
