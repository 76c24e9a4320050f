/** HAP's objective. A split costs 1/H, where H is the entropy of its halves' sizes, so that even splits are cheap. */
import { range, sum } from '../../maths/collections.ts';
import type { Goal, Objective, Option } from './ao-star.ts';
import { effortFor } from './cell-time.ts';
import type { Rules } from './puzzle.ts';
import { countOf, firstN, nameOf, piecesOf, setOf } from './sets.ts';

export function splitCost(a: number, b: number): number {
  const [p, q] = [a / (a + b), b / (a + b)];
  return -1 / (p * Math.log(p) + q * Math.log(q));
}

/** With more parts times fasteners than this, the bound takes fasteners for parts. */
const MAX_TABLE = 2500;

/**
 * By the numbers of parts and of fasteners, the cost of the best tree if nothing were blocked: a half is a lone
 * fastener or has a part. It is never under HAP's (n − 1)/ln 2.
 */
function idealCosts(parts: number, fasteners: number): number[][] {
  const costs = range(parts + 1).map(() => range(fasteners + 1).map((f) => (f === 1 ? 0 : Infinity)));
  const splits = range(parts + fasteners).map((a) => range(parts + fasteners).map((b) => splitCost(a, b)));
  for (let p = 1; p <= parts; p++) {
    for (let f = 0; f <= fasteners; f++) {
      let best = p + f === 1 ? 0 : Infinity;
      for (let q = 0; 2 * q <= p; q++)
        for (let g = Number(q === 0); g <= f; g++)
          best = Math.min(best, splits[q + g][p + f - q - g] + costs[q][g] + costs[p - q][f - g]);
      costs[p][f] = best;
    }
  }
  return costs;
}

const goalOf = (set: bigint): Goal => ({ set, tool: 0, way: -1 });

export class Modularity implements Objective {
  readonly root: Goal;
  readonly overhead = 0;
  private readonly rules: Rules;
  private readonly fasteners: bigint;
  private readonly ideal: number[][];

  constructor(rules: Rules) {
    const { pieces } = rules.puzzle;
    [this.rules, this.root] = [rules, goalOf(firstN(pieces.length))];
    const own = range(pieces.length).filter((piece) => pieces[piece].isFastener);
    const apart = own.length * (pieces.length - own.length) > MAX_TABLE ? [] : own;
    this.fasteners = setOf(apart);
    this.ideal = idealCosts(pieces.length - apart.length, apart.length);
  }

  rough({ set }: Goal): number {
    return this.ideal[countOf(set & ~this.fasteners)][countOf(set & this.fasteners)];
  }

  bound(goal: Goal): number {
    return this.rough(goal);
  }

  guess(goal: Goal): number {
    return this.rough(goal);
  }

  first(goal: Goal): ReturnType<Objective['first']> {
    return { options: [], othersAtLeast: this.rough(goal) };
  }

  /** Where either half could move, the lighter does. */
  others({ set }: Goal): ReturnType<Objective['others']> {
    const { rules } = this;
    const { splits, whole } = rules.groupsOf(set, effortFor(set));
    const bulk = (some: bigint): number =>
      sum(piecesOf(some), (piece) => rules.puzzle.pieces[piece].volumeMm3);
    const halves = new Map<string, bigint>();
    for (const { moved } of [...rules.singlesOf(set), ...splits]) {
      const rest = set ^ moved;
      const key = nameOf(moved < rest ? moved : rest);
      if (!halves.has(key) || bulk(moved) < bulk(rest)) halves.set(key, moved);
    }
    const size = countOf(set);
    const options = [...halves.values()].map((moved): Option => {
      const count = countOf(moved);
      const cost = splitCost(count, size - count);
      return {
        cost,
        rest: goalOf(set ^ moved),
        moved,
        inner: goalOf(moved),
        kind: nameOf(moved),
        isFree: false,
      };
    });
    return { options: options.sort((a, b) => a.cost - b.cost), whole };
  }
}
