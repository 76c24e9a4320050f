/** All that the planner needs of a product's geometry, as plain data. Pieces are numbered as the members are. */
import type { Cell } from '../factory/schema.ts';
import { least } from '../maths/collections.ts';
import { boundsOf, toLocal, type Bounds, type Frame } from '../maths/frame.ts';
import { dot, parallel, type Vec3 } from '../maths/vector.ts';
import { Sighting, Sweeper } from './blocking.ts';
import type { Coupling, Member } from './contacts.ts';
import { axisOf, clearanceOf, isGuide, isStem, isThread } from './couplings.ts';
import { axesOf, waysOf } from './directions.ts';
import { driverName } from './driver.ts';
import { essential, freedomOf, kindOf, touchesOf, type Touch } from './freedom.ts';
import { otherOf, type Liaison, type Product } from './product.ts';
import { TOUCH_MM } from './rounds.ts';
import type { Piece, Puzzle } from './search/puzzle.ts';
import { has, only, piecesOf, setOf } from './search/sets.ts';

export interface Link {
  pieces: [number, number];
  /** "planar", "screw", "press"…; "gap" for what joins a floating part to its nearest neighbour. */
  kind: string;
  touches: Touch[];
  /** Gravity does not part them. */
  holds: boolean;
}

export interface Study {
  paths: string[];
  /** The same, for people to read. */
  labels: string[];
  /** A made part's id, or a fastener's name. */
  names: string[];
  bounds: Bounds[];
  ways: Vec3[];
  tools: string[];
  links: Link[];
  puzzle: Puzzle;
  /** By piece, those that only its driver runs into. */
  crowding: bigint[];
  cell: Cell | undefined;
  /** The pairs that had to be swept, the rest being known from before. */
  sweeps: number;
}

export const pathsOf = ({ paths }: Study, set: bigint): string[] =>
  piecesOf(set).map((piece) => paths[piece]);

export const labelsIn = ({ labels }: Study, set: bigint): string[] =>
  piecesOf(set).map((piece) => labels[piece]);

export const boundsOfSet = ({ bounds }: Study, set: bigint): Bounds =>
  boundsOf(piecesOf(set).flatMap((piece) => [bounds[piece].min, bounds[piece].max]));

const isSetRivet = (coupling: Coupling): boolean =>
  coupling.guest.fastener?.type === 'rivet' && isStem(coupling) && isGuide(coupling);

function linkOf({ couplings, declared }: Liaison, pieces: [number, number], touches: Touch[]): Link {
  const isTight = (coupling: Coupling): boolean =>
    clearanceOf(coupling) < (coupling.guest.fastener?.type === 'pin' ? TOUCH_MM : -TOUCH_MM);
  const fastened = couplings.some(isThread) ? 'screw' : couplings.some(isSetRivet) ? 'rivet' : undefined;
  const few = essential(touches);
  const kind = declared?.type ?? fastened ?? kindOf(freedomOf(few));
  return { pieces, kind, touches: few, holds: Boolean(declared ?? fastened) || couplings.some(isTight) };
}

function blockersAlong(sighting: Sighting, members: Member[]): bigint[][] {
  const [along, against] = [members.map(() => 0n), members.map(() => 0n)];
  members.forEach((moving, i) =>
    members.forEach((still, j) => {
      if (i === j || !sighting.blocks(moving, still)) return;
      along[i] |= only(j);
      against[j] |= only(i);
    }),
  );
  return [along, against];
}

const bites = (product: Product): Coupling[] =>
  product.liaisons.flatMap(({ couplings }) => couplings).filter((one) => isThread(one) || isSetRivet(one));

/** A nut looks the same either way round. It goes on towards its bolt's head or, on a stud, towards what it clamps. */
function isReversed(product: Product, nut: Member, touches: Map<Liaison, Touch[]>): boolean {
  const bolt = product
    .liaisonsOf(nut)
    .flatMap(({ couplings }) => couplings)
    .find((one) => isThread(one) && one.host === nut && one.guest.fastener)?.guest;
  if (bolt && bolt.fastener?.type !== 'pin') return dot(bolt.frame.z, nut.frame.z) > 0;
  const facings = product.liaisonsOf(nut).flatMap((liaison) => {
    const sense = liaison.members[0] === nut ? 1 : -1;
    const isSeat = otherOf(liaison, nut).fastener?.type !== 'nut';
    return isSeat ? (touches.get(liaison) ?? []).map(({ normal }) => sense * dot(normal, nut.frame.z)) : [];
  });
  return facings.some((facing) => facing < -0.99) && !facings.some((facing) => facing > 0.99);
}

/** The way that each fastener that might be driven comes out. */
function waysOut(product: Product, ways: Vec3[], touches: Touch[][]): Map<Member, number> {
  const byLiaison = new Map(product.liaisons.map((liaison, i) => [liaison, touches[i]]));
  const fasteners = bites(product).flatMap(({ host, guest }) =>
    [host, guest].filter(({ fastener }) => fastener),
  );
  return new Map(
    fasteners.map((member) => {
      const sense = member.fastener?.type === 'nut' && isReversed(product, member, byLiaison) ? -1 : 1;
      return [member, least(ways.keys(), (way) => sense * dot(ways[way], member.frame.z)) ?? 0];
    }),
  );
}

/** The same number for threads on the same line. */
function numberLines(frames: Frame[]): number[] {
  return frames.map(({ origin, z }) =>
    frames.findIndex(
      (other) => parallel(z, other.z) && Math.hypot(...toLocal(other, origin).slice(0, 2)) < 0.1,
    ),
  );
}

export function studyOf(product: Product, cell: Cell | undefined): Study {
  const { members, liaisons } = product;
  const numbers = new Map(members.map((member, i) => [member, i]));
  const numberOf = (member: Member): number => numbers.get(member) ?? 0;
  const sweeper = new Sweeper(product);
  const touches = liaisons.map((liaison) => touchesOf(liaison, product.touchingMm));
  const axes = axesOf(liaisons, touches, sweeper);
  const ways = waysOf(axes);
  const outs = waysOut(product, ways, touches);
  const crowding = members.map(() => 0n);
  const blockers = axes.flatMap((axis, k) => {
    const sighting = new Sighting(sweeper, axis);
    for (const [member, way] of outs)
      if (way >> 1 === k)
        crowding[numberOf(member)] = setOf(sighting.crowding(member, ways[way], members).map(numberOf));
    return blockersAlong(sighting, members);
  });

  // By the fastener that turns, what it bites into. A nut turns on its bolt, unless what the bolt clamps is in its way.
  const [mates, bitten] = [members.map(() => 0n), members.map(() => 0n)];
  const made: Coupling[] = [];
  for (const coupling of bites(product)) {
    const { host, guest } = coupling;
    const inWay = blockers[outs.get(host) ?? 0][numberOf(host)] | crowding[numberOf(host)];
    const clamped = product.liaisonsOf(guest).map((liaison) => otherOf(liaison, guest));
    const isCaptive =
      guest.fastener && clamped.some((other) => !other.fastener && has(inWay, numberOf(other)));
    const [turned, still] = host.fastener?.type === 'nut' && !isCaptive ? [host, guest] : [guest, host];
    if (!turned.fastener) made.push(coupling);
    else {
      mates[numberOf(turned)] |= only(numberOf(still));
      bitten[numberOf(still)] |= only(numberOf(turned));
    }
  }

  const tools = [cell?.kind === 'manual' ? 'by hand' : 'gripper'];
  const hasParts = members.some(({ fastener }) => !fastener);
  const pieces = members.map((member, i): Piece => {
    const { fastener, model } = member;
    const way = outs.get(member);
    const piece = {
      isFastener: fastener !== undefined && (hasParts || mates[i] !== 0n),
      volumeMm3: model.volumeMm3,
    };
    crowding[i] =
      way === undefined || mates[i] === 0n
        ? 0n
        : crowding[i] & ~(blockers[way][i] | (fastener?.type === 'nut' ? mates[i] : 0n));
    if (!fastener || way === undefined || mates[i] === 0n) return { ...piece, tool: 0, action: 'fetch' };
    if (!tools.includes(driverName(fastener))) tools.push(driverName(fastener));
    return {
      ...piece,
      tool: tools.indexOf(driverName(fastener)),
      action: fastener.type === 'screw' ? 'feed' : 'fasten',
      drive: { way, blockers: blockers[way][i] | crowding[i] | bitten[i] },
    };
  });

  const numbersOf = ([a, b]: [Member, Member]): [number, number] => [numberOf(a), numberOf(b)];
  const links = [
    ...liaisons.map((liaison, i) => linkOf(liaison, numbersOf(liaison.members), touches[i])),
    ...product.islands.map(({ across }) => ({
      pieces: numbersOf(across),
      kind: 'gap',
      touches: [],
      holds: false,
    })),
  ];
  const near = members.map(() => 0n);
  for (const {
    pieces: [a, b],
  } of links)
    [near[a], near[b]] = [near[a] | only(b), near[b] | only(a)];
  const screwed = [
    ...made.map((coupling) => ({ pair: [coupling.host, coupling.guest], frame: axisOf(coupling) })),
    ...liaisons.flatMap(({ declared, members: pair, couplings }) =>
      declared?.type === 'screw' && couplings.length > 0 ? { pair, frame: axisOf(couplings[0]) } : [],
    ),
  ];
  const lines = numberLines(screwed.map(({ frame }) => frame));
  return {
    paths: members.map(({ path }) => path),
    labels: members.map(({ label }) => label),
    names: members.map(({ part }) => part.trim()),
    bounds: members.map(({ bounds }) => bounds),
    ways,
    tools,
    links,
    puzzle: {
      pieces,
      touches: near,
      blockers,
      ties: mates.map((row, i) => row | bitten[i]),
      threads: screwed.map(({ pair }, i) => ({ pair: setOf(pair.map(numberOf)), axis: lines[i] })),
      stays: members.map(() => 0n),
      groups: [],
    },
    crowding,
    cell,
    sweeps: sweeper.sweeps,
  };
}
