/** Why a set of pieces does not come apart, in words. */
import type { Puzzle } from './search/puzzle.ts';
import { Rules } from './search/puzzle.ts';
import { dismantle } from './search/locks.ts';
import { piecesOf } from './search/sets.ts';
import { pathsOf } from './steps.ts';
import type { Study } from './study.ts';

const MAX_NAMED = 8;

export interface Lock {
  parts: string[];
  message: string;
}

function listOf(paths: string[]): string {
  const names =
    paths.length > MAX_NAMED ? [...paths.slice(0, MAX_NAMED), `${paths.length - MAX_NAMED} more`] : paths;
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

function reasonFor(study: Study, set: bigint): string {
  const { puzzle, crowding, paths } = study;
  const cramped = piecesOf(set).find(
    (piece) =>
      (crowding[piece] & set) !== 0n &&
      ((puzzle.pieces[piece].drive?.blockers ?? 0n) & set & ~crowding[piece]) === 0n,
  );
  if (cramped !== undefined) {
    const tool = study.tools[puzzle.pieces[cramped].tool];
    return `${listOf(pathsOf(study, crowding[cramped] & set))} leaves no room for the ${tool} at ${paths[cramped]}. Make room round its head, or use a socket-head screw.`;
  }
  return `none of them comes out along any of ${study.ways.length} straight directions. Open a way, split a part, or declare a snap.`;
}

/** What the geometry locks. */
export function locksOf(study: Study, locked: bigint[]): Lock[] {
  return locked.map((set) => {
    const parts = pathsOf(study, set);
    return { parts, message: `${listOf(parts)} lock each other: ${reasonFor(study, set)}` };
  });
}

/** What only the designer's wishes lock. */
export function conflictsOf(study: Study, wished: Puzzle): Lock[] {
  return dismantle(new Rules(wished)).locked.map((set) => {
    const parts = pathsOf(study, set);
    return {
      parts,
      message: `No sequence for ${listOf(parts)} keeps to the base, the subassemblies and the constraints that are asked for.`,
    };
  });
}
