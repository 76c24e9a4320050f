/** Why one step of an order cannot be taken, in words. */
import { least } from '../maths/collections.ts';
import { listOf } from '../maths/words.ts';
import type { Rules } from './search/puzzle.ts';
import { countOf, isSingle, unionOver } from './search/sets.ts';
import { labelsIn, pathsOf, type Study } from './study.ts';

const MAX_NAMED = 4;

/** `moved`, which goes by the piece `lead`, is brought to `rest`. */
export interface Move {
  lead: number;
  moved: bigint;
  rest: bigint;
}

export interface Fault {
  text: string;
  /** The paths of those that it is with. */
  parts: string[];
}

export function faultOf(study: Study, rules: Rules, { lead, moved, rest }: Move): Fault | undefined {
  const { blockers, ties, stays, touches, pieces } = rules.puzzle;
  const { drive, isFastener } = isSingle(moved) ? pieces[lead] : { drive: undefined, isFastener: false };
  const fault = (before: string, others: bigint, after = ''): Fault => ({
    text: `${study.labels[lead]} ${before}${others === 0n ? '' : ` ${listOf(labelsIn(study, others), MAX_NAMED)}`}${after}.`,
    parts: pathsOf(study, others),
  });
  if (rest === 0n) return isFastener ? fault('is a fastener, and nothing is built on one', 0n) : undefined;
  const missing = drive ? ties[lead] & ~drive.blockers & ~rest : 0n;
  if (missing !== 0n)
    return fault('is driven into', missing, `, which ${isSingle(missing) ? 'is' : 'are'} not there yet`);
  const cut = rules.groupsIn(moved | rest).find((group) => (group & moved) !== 0n && (group & rest) !== 0n);
  if (cut) return fault('is to be put together beforehand with', cut & rest);
  if (rules.waysOut(moved, rest).length > 0) {
    if (!rules.turnsFree(moved, rest)) return fault('would have to turn on two threads at once', 0n);
    return (unionOver(moved, touches) & rest) === 0n
      ? fault('touches nothing that is there yet', 0n)
      : undefined;
  }
  const hit = least(
    (drive ? [blockers[drive.way]] : blockers).map((rows) => unionOver(moved, rows) & rest),
    countOf,
  );
  if (hit) return fault('collides with', hit);
  const [crowded, wished] = [study.crowding[lead] & rest, unionOver(moved, stays) & rest];
  if (drive && crowded !== 0n) return fault('leaves its driver no room beside', crowded);
  const driven = unionOver(moved, ties) & rest;
  return wished === 0n
    ? fault('must be there before', driven, ` ${isSingle(driven) ? 'is' : 'are'} driven`)
    : fault('is to be there before', wished, ', as the designer asks');
}
