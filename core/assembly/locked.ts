/** Why a set of pieces does not come apart, in words. */
import { listOf } from '../maths/words.ts';
import type { Puzzle } from './search/puzzle.ts';
import { Rules } from './search/puzzle.ts';
import { dismantle } from './search/locks.ts';
import { isSingle, piecesOf } from './search/sets.ts';
import { labelsIn, pathsOf, type Study } from './study.ts';

const MAX_NAMED = 8;

export interface Lock {
  parts: string[];
  message: string;
}

const named = (study: Study, set: bigint): string => listOf(labelsIn(study, set), MAX_NAMED);

function reasonFor(study: Study, set: bigint): string {
  const { puzzle, crowding, labels } = study;
  const cramped = piecesOf(set).find(
    (piece) =>
      (crowding[piece] & set) !== 0n &&
      ((puzzle.pieces[piece].drive?.blockers ?? 0n) & set & ~crowding[piece]) === 0n,
  );
  if (cramped !== undefined) {
    const tool = study.tools[puzzle.pieces[cramped].tool];
    const inWay = crowding[cramped] & set;
    return `${named(study, inWay)} ${isSingle(inWay) ? 'leaves' : 'leave'} no room for the ${tool} at ${labels[cramped]}. Make room round its head, or use a socket-head screw.`;
  }
  return `none of them comes out along any of ${study.ways.length} straight directions. Open a way, split a part, or declare a snap.`;
}

/** What the geometry locks. */
export function locksOf(study: Study, locked: bigint[]): Lock[] {
  return locked.map((set) => ({
    parts: pathsOf(study, set),
    message: `${named(study, set)} lock each other: ${reasonFor(study, set)}`,
  }));
}

/** What only the designer's wishes lock. */
export function conflictsOf(study: Study, wished: Puzzle): Lock[] {
  return dismantle(new Rules(wished)).locked.map((set) => ({
    parts: pathsOf(study, set),
    message: `No sequence for ${named(study, set)} keeps to the base, the subassemblies and the constraints that are asked for.`,
  }));
}
