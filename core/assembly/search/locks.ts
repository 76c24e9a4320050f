/**
 * Whether a product comes apart at all. Taking pieces away never blocks the others, so any split will do, and a set
 * that has none is locked whatever is done first.
 */
import { least } from '../../maths/collections.ts';
import type { Rules } from './puzzle.ts';
import { firstN, isSingle, only, piecesOf, reach } from './sets.ts';

/** The pieces from which no arcs lead to `anchor`. They can leave together. */
function clearOf(anchor: number, set: bigint, arcs: bigint[]): bigint {
  let [held, open] = [only(anchor), piecesOf(set ^ only(anchor))];
  for (let before = 0n; before !== held;) {
    before = held;
    open = open.filter((piece) => {
      if ((arcs[piece] & held) === 0n) return true;
      held |= only(piece);
      return false;
    });
  }
  return set ^ held;
}

/** The strong components of the arcs within a set, each after all that lead to it. */
export function strongComponents(set: bigint, arcs: bigint[]): bigint[] {
  if (set === 0n) return [];
  const [anchor] = piecesOf(set);
  const clear = clearOf(anchor, set, arcs);
  const own = reach(only(anchor), arcs, set) & ~clear;
  return [...strongComponents(set & ~clear & ~own, arcs), own, ...strongComponents(clear, arcs)];
}

export interface Dismantling {
  locked: bigint[];
  /** By way, the pieces that left along it. */
  left: Map<number, bigint>;
  /** The largest piece of a set never had to move. */
  isAnchored: boolean;
}

/** The largest piece of each set is held still where that serves, so the ways are those that a fixture would see. */
export function dismantle(rules: Rules, allowed = [...rules.arcs.keys()]): Dismantling {
  const { pieces } = rules.puzzle;
  const result: Dismantling = { locked: [], left: new Map(), isAnchored: true };
  function leaving(set: bigint, way: number, anchor: number): bigint[] {
    const bound = rules.groupsIn(set).reduce((all, group) => all | group, 0n);
    const driven = piecesOf(set & ~bound).filter(
      (piece) => pieces[piece].drive && (rules.keeping(piece, way) & set) === 0n,
    );
    const arcs = rules.arcsIn(set, way);
    return driven.length > 0 ? driven.map(only) : strongComponents(clearOf(anchor, set, arcs), arcs);
  }
  function split(set: bigint): bigint[] {
    const largest = least(piecesOf(set), (piece) => -pieces[piece].volumeMm3) ?? 0;
    const ways = [...new Set([...result.left.keys(), ...allowed])];
    for (const way of ways) {
      const gone = leaving(set, way, largest);
      const all = gone.reduce((union, part) => union | part, 0n);
      if (all === 0n) continue;
      result.left.set(way, (result.left.get(way) ?? 0n) | all);
      return [...gone, set ^ all];
    }
    result.isAnchored = false;
    for (const way of ways) {
      const parts = strongComponents(set, rules.arcsIn(set, way));
      if (parts.length > 1) return parts;
    }
    return [];
  }
  const open = [firstN(pieces.length)];
  for (let set = open.pop(); set !== undefined; set = open.pop()) {
    if (isSingle(set)) continue;
    const parts = split(set);
    if (parts.length === 0) result.locked.push(set);
    open.push(...parts);
  }
  return result;
}
