/** HAP's objective. A split costs 1/H, where H is the entropy of its halves' sizes, so that even splits are cheap. */
import { range, sum } from '../../maths/collections.ts';
import type { Goal, Objective, Option } from './ao-star.ts';
import { effortFor } from './cell-time.ts';
import type { Rules } from './puzzle.ts';
import { countOf, firstN, nameOf, piecesOf } from './sets.ts';

export function splitCost(a: number, b: number): number {
  const [p, q] = [a / (a + b), b / (a + b)];
  return -1 / (p * Math.log(p) + q * Math.log(q));
}

const goalOf = (set: bigint): Goal => ({ set, tool: 0, way: -1 });

export class Modularity implements Objective {
  readonly root: Goal;
  readonly overhead = 0;
  private readonly rules: Rules;
  /** By size, the cost of the best tree if every split were possible. It is never under HAP's (n − 1)/ln 2. */
  private readonly ideal = [0, 0];

  constructor(rules: Rules) {
    const count = rules.puzzle.pieces.length;
    [this.rules, this.root] = [rules, goalOf(firstN(count))];
    for (let size = 2; size <= count; size++) {
      const costs = range(size >> 1).map(
        (i) => splitCost(i + 1, size - i - 1) + this.ideal[i + 1] + this.ideal[size - i - 1],
      );
      this.ideal.push(Math.min(...costs));
    }
  }

  rough({ set }: Goal): number {
    return this.ideal[countOf(set)];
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
