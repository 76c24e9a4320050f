/** What would fall from the work. The fixture holds the base; any other piece must rest on, or be held by, one that stays. */
import { has, only, reach } from './search/sets.ts';
import type { Study } from './study.ts';

export class Gravity {
  private readonly study: Study;
  /** By the way that is up, and by piece: those that it keeps from falling. */
  private readonly carried = new Map<number, bigint[]>();

  constructor(study: Study) {
    this.study = study;
  }

  looseIn(set: bigint, base: number, up: number): bigint {
    return set & ~reach(only(base), this.carriedBy(up), set);
  }

  private carriedBy(up: number): bigint[] {
    const { links, puzzle } = this.study;
    const known = this.carried.get(up);
    if (known) return known;
    const rows = puzzle.pieces.map(() => 0n);
    for (const { pieces, kind, holds } of links) {
      for (const [lower, upper] of kind === 'gap' ? [] : [pieces, [pieces[1], pieces[0]]]) {
        // A dowel stays in its hole, but is not trusted with the weight of a part.
        const isHung = kind !== 'screw' && kind !== 'rivet' && puzzle.pieces[lower].isFastener;
        if ((holds && !isHung) || has(puzzle.blockers[up][lower], upper)) rows[lower] |= only(upper);
      }
    }
    this.carried.set(up, rows);
    return rows;
  }
}
