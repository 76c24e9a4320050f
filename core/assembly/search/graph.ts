/** The AND/OR graph written out: every subassembly that some plan passes through, and every way of halving it. */
import { effortFor } from './cell-time.ts';
import type { Rules } from './puzzle.ts';
import { firstN, isSingle, nameOf } from './sets.ts';

export interface AndOrNode {
  set: bigint;
  /** Which half moves makes no difference here. */
  splits: [bigint, bigint][];
  /** The trees that build it. */
  trees: bigint;
}

export function halvings(rules: Rules, set: bigint): { splits: [bigint, bigint][]; whole: boolean } {
  const { splits, whole } = rules.groupsOf(set, effortFor(set));
  const halves = [...rules.singlesOf(set), ...splits].map(({ moved }): [bigint, bigint] =>
    moved < (set ^ moved) ? [moved, set ^ moved] : [set ^ moved, moved],
  );
  return { splits: [...new Map(halves.map((pair) => [nameOf(pair[0]), pair])).values()], whole };
}

/** The whole product comes first. Undefined if there are more subassemblies, or it takes longer, than allowed. */
export function andOrGraph(rules: Rules, maxNodes: number, seconds: number): AndOrNode[] | undefined {
  const end = performance.now() + 1000 * seconds;
  const nodes = new Map<string, AndOrNode>();
  let isCut = false;
  function visit(set: bigint): AndOrNode {
    const known = nodes.get(nameOf(set));
    if (known) return known;
    const node: AndOrNode = { set, splits: [], trees: isSingle(set) ? 1n : 0n };
    nodes.set(nameOf(set), node);
    isCut ||= nodes.size > maxNodes || performance.now() > end;
    if (isCut || isSingle(set)) return node;
    const { splits, whole } = halvings(rules, set);
    isCut = !whole;
    for (const split of splits) {
      const trees = isCut ? 0n : visit(split[0]).trees * visit(split[1]).trees;
      if (trees > 0n) node.splits.push(split);
      node.trees += trees;
    }
    return node;
  }
  const root = visit(firstN(rules.puzzle.pieces.length));
  if (isCut) return undefined;
  const used = new Set(root.trees > 0n ? [root] : []);
  for (const { splits } of used) for (const half of splits.flat()) used.add(visit(half));
  return [...used];
}
