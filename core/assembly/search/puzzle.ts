/** A product with its geometry boiled away. It is planned by taking it apart, so a way is the way that a piece comes out. */
import { has, isConnected, isSingle, nameOf, only, piecesOf, reach, unionOver } from './sets.ts';

export interface Piece {
  /** 0 is the gripper. */
  tool: number;
  action: 'fetch' | 'feed' | 'fasten';
  /** Nothing is built on a fastener. */
  isFastener: boolean;
  volumeMm3: number;
  /** A driven fastener goes in alone, one way, and only while none of these is there. */
  drive?: { way: number; blockers: bigint };
}

export interface Puzzle {
  pieces: Piece[];
  touches: bigint[];
  /** By way and piece: those that it would run into. Way `w ^ 1` is the opposite of way `w`. */
  blockers: bigint[][];
  /** Between a driven fastener and what it bites into, both ways round. */
  ties: bigint[];
  /** Parts that screw into each other, and a number for their axis: one turn cannot undo two axes. */
  threads: { pair: bigint; axis: number }[];
  /** By piece: those that the designer wants brought to it, and never it to them. */
  stays: bigint[];
  /** Imposed subassemblies. */
  groups: bigint[];
}

/** `moved` comes out of the rest, along each of `ways`. */
export interface Split {
  moved: bigint;
  ways: number[];
}

export class Rules {
  readonly puzzle: Puzzle;
  /** By way and piece: those that must go with it. */
  readonly arcs: bigint[][];
  private readonly parts: bigint;

  constructor(puzzle: Puzzle) {
    const { blockers, ties, stays, pieces } = puzzle;
    this.puzzle = puzzle;
    this.arcs = blockers.map((rows) => rows.map((row, piece) => row | ties[piece] | stays[piece]));
    this.parts = pieces.reduce((set, { isFastener }, piece) => (isFastener ? set : set | only(piece)), 0n);
  }

  /** What keeps a piece from leaving alone along a way; −1 if it can never go that way. */
  keeping(piece: number, way: number): bigint {
    const { drive } = this.puzzle.pieces[piece];
    if (!drive) return this.arcs[way][piece];
    return drive.way === way ? drive.blockers | this.puzzle.stays[piece] : -1n;
  }

  /** The imposed subassemblies that a split of the set must leave whole. */
  groupsIn(set: bigint): bigint[] {
    return this.puzzle.groups.filter((group) => group !== set && (group & set) === group);
  }

  arcsIn(set: bigint, way: number): bigint[] {
    const groups = this.groupsIn(set);
    if (groups.length === 0) return this.arcs[way];
    return this.arcs[way].map((row, piece) =>
      groups.reduce((all, group) => (has(group, piece) ? all | group : all), row),
    );
  }

  /** Whether both halves hang together and can be built on, and one turn undoes any threads between them. */
  isSound(moved: bigint, rest: bigint): boolean {
    const { touches } = this.puzzle;
    return (
      (rest & this.parts) !== 0n &&
      (isSingle(moved) || ((moved & this.parts) !== 0n && isConnected(moved, touches))) &&
      this.turnsFree(moved, rest) &&
      isConnected(rest, touches)
    );
  }

  turnsFree(moved: bigint, rest: bigint): boolean {
    const cut = this.puzzle.threads.filter(({ pair }) => (pair & moved) !== 0n && (pair & rest) !== 0n);
    return cut.every(({ axis }) => axis === cut[0].axis);
  }

  waysOut(moved: bigint, rest: bigint): number[] {
    const [piece] = piecesOf(moved);
    return [...this.arcs.keys()].filter(
      (way) =>
        ((isSingle(moved) ? this.keeping(piece, way) : unionOver(moved, this.arcs[way])) & rest) === 0n,
    );
  }

  /** The pieces that can leave alone. `isSound` has yet to be asked. */
  looseIn(set: bigint): Split[] {
    const bound = this.groupsIn(set).reduce((all, group) => all | group, 0n);
    return piecesOf(set & ~bound).flatMap((piece) => {
      const ways = this.waysOut(only(piece), set ^ only(piece));
      return ways.length > 0 ? { moved: only(piece), ways } : [];
    });
  }

  singlesOf(set: bigint): Split[] {
    return this.looseIn(set).filter(({ moved }) => this.isSound(moved, set ^ moved));
  }

  /**
   * The splits that move several pieces. What moves is closed under the arcs of its way, so it is grown from a seed
   * by the closure of one neighbour at a time, and no blocked split is ever formed. After `effort` tries in a way it
   * goes on with the seeds' own closures only, and says that it is not `whole`.
   */
  groupsOf(set: bigint, effort: number): { splits: Split[]; whole: boolean } {
    const { touches } = this.puzzle;
    const found = new Map<string, Split | undefined>();
    const pieces = piecesOf(set);
    let whole = true;
    for (const way of this.arcs.keys()) {
      const arcs = this.arcsIn(set, way);
      const closures: bigint[] = [];
      for (const piece of pieces) closures[piece] = reach(only(piece), arcs, set);
      const offer = (moved: bigint): void => {
        if (isSingle(moved) || moved === set) return;
        const key = nameOf(moved);
        if (!found.has(key))
          found.set(key, this.isSound(moved, set ^ moved) ? { moved, ways: [] } : undefined);
        const ways = found.get(key)?.ways;
        if (ways && !ways.includes(way)) ways.push(way);
      };
      let tries = 0;
      const grow = (moved: bigint, barred: bigint): void => {
        if (moved === set) return;
        offer(moved);
        let out = barred;
        for (const next of piecesOf(unionOver(moved, touches) & set & ~moved & ~barred)) {
          if (tries > effort) return;
          if ((closures[next] & out) === 0n) {
            tries++;
            grow(moved | closures[next], out);
          }
          out |= only(next);
        }
      };
      for (const seed of pieces) {
        const earlier = set & (only(seed) - 1n);
        if ((closures[seed] & earlier) === 0n) grow(closures[seed], earlier);
        else offer(closures[seed]);
      }
      whole &&= tries <= effort;
    }
    return { splits: [...found.values()].filter((split) => split !== undefined), whole };
  }
}
