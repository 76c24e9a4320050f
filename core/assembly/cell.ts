/** Assembly cells: which one takes a product, and how long each thing that it does takes. */
import type { Cell, Factory } from '../factory/schema.ts';
import { least, sum } from '../maths/collections.ts';
import { magnitude, subtract } from '../maths/vector.ts';
import type { Member } from './contacts.ts';
import { longestSideOf } from './longest-side.ts';

/** `feed` drives a screw that a magazine brings to the gun; `fasten` fetches a nut, a bolt or a rivet and drives it. */
export type Action = 'tool change' | 'clamp' | 'fetch' | 'feed' | 'fasten' | 'move';
export type Times = Record<Action, number>;

type Pace = Pick<
  Cell,
  | 'armSpeedMPerS'
  | 'fetchDistanceMm'
  | 'handleSeconds'
  | 'toolChangeSeconds'
  | 'reclampSeconds'
  | 'fastenSeconds'
>;

/** For a shop with no working cell. */
const TYPICAL: Pace = {
  armSpeedMPerS: 0.8,
  fetchDistanceMm: 400,
  handleSeconds: 3,
  toolChangeSeconds: 3,
  reclampSeconds: 9,
  fastenSeconds: 6,
};

export const paceOf = (cell: Cell | undefined): Pace => cell ?? TYPICAL;

export function timesOf(cell: Pace): Times {
  const travel = cell.fetchDistanceMm / (1000 * cell.armSpeedMPerS);
  return {
    'tool change': cell.toolChangeSeconds + travel,
    clamp: cell.reclampSeconds,
    fetch: cell.handleSeconds + travel,
    feed: cell.fastenSeconds,
    fasten: cell.fastenSeconds + travel,
    // Work that is only put down needs no fitting, which is half of the handling.
    move: cell.handleSeconds / 2 + travel,
  };
}

export const secondsOf = (actions: Action[], times: Times): number => sum(actions, (action) => times[action]);

export interface Handled {
  member: Member;
  sizeMm: number;
  massKg: number;
}

export const handled = (member: Member, massKg: number): Handled => ({
  member,
  sizeMm: magnitude(subtract(...longestSideOf(member.model))),
  massKg,
});

export function misfitOf(cell: Cell, { sizeMm, massKg }: Handled): 'small' | 'large' | 'heavy' | undefined {
  if (sizeMm < cell.minPartMm - 1e-4) return 'small';
  return sizeMm > cell.maxPartMm + 1e-4 ? 'large' : massKg > cell.maxPartKg ? 'heavy' : undefined;
}

/** The one that is named, if it is up; else the first working cell of those that handle the most parts. */
export function cellFor(factory: Factory, parts: Handled[], name: string | undefined): Cell | undefined {
  const working = factory.cells.filter(({ status }) => status === 'up');
  return (
    working.find((cell) => cell.name.toLowerCase() === name?.toLowerCase()) ??
    least(working, (cell) => parts.filter((part) => misfitOf(cell, part)).length)
  );
}
