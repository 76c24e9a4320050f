/**
 * AO* over the AND/OR graph of subassemblies. A node's value is a lower bound on the cost of building it. The search
 * follows the connectors that keep within that bound down to a tip, expands the tip, and raises the bounds on the way
 * back. Greedy descents of the same graph give a plan at once and better ones as the bounds improve.
 */
import { groupBy } from '../../maths/collections.ts';
import { countOf, isSingle, nameOf } from './sets.ts';

const SLACK = 1e-7;
const MAX_NODES = 400_000;
const MAX_DEAD_ENDS = 300;
const [FIRST_SLICE, LAST_SLICE] = [5000, 80_000];

/** What may be spent on bettering the first plan. */
export interface Budget {
  seconds?: number;
  effort?: number;
}

/** A set to build, and the tool and the way (−1 for any) that the next step will want. */
export interface Goal {
  set: bigint;
  tool: number;
  way: number;
}

export interface Option {
  cost: number;
  rest: Goal;
  moved: bigint;
  /** Where what moves must be built first. */
  inner?: Goal;
  /** Options of a kind are alike enough for a descent to weigh only one. */
  kind: string;
  /** It wastes nothing by itself. */
  isFree: boolean;
}

export interface Objective {
  root: Goal;
  /** What the plan costs beside the root. */
  overhead: number;
  /** Lower bounds, exact for a single piece: one that is quick, and one that is close. */
  rough(goal: Goal): number;
  bound(goal: Goal): number;
  /** What a descent goes by. It may be too high. */
  guess(goal: Goal): number;
  /** The likely options, the best first; and a bound on the others, which are generated only if it is reached. */
  first(goal: Goal): { options: Option[]; othersAtLeast: number };
  others(goal: Goal): { options: Option[]; whole: boolean };
}

export interface Tree {
  set: bigint;
  cost: number;
  halves?: { rest: Tree; moved: Tree };
}

export interface Progress {
  tree: Tree | undefined;
  /** No plan costs less. */
  lowerBound: number;
  optimal: boolean;
  generated: number;
  expanded: number;
}

interface Node {
  goal: Goal;
  value: number;
  isBounded: boolean;
  connectors?: Connector[];
  othersAtLeast: number;
  /** Once it is solved. */
  tree?: Tree;
}

interface Connector {
  option: Option;
  children: Node[];
}

const valueOf = ({ option, children }: Connector): number =>
  option.cost + children[0].value + (children[1]?.value ?? 0);

const joined = (set: bigint, { cost, moved }: Option, [rest, inner]: Tree[]): Tree => ({
  set,
  cost: cost + rest.cost + (inner?.cost ?? 0),
  halves: { rest, moved: inner ?? { set: moved, cost: 0 } },
});

export class AoStar {
  private readonly objective: Objective;
  private readonly nodes = new Map<string, Node>();
  private readonly root: Node;
  private expanded = 0;
  private best?: Tree;
  /** The root's value when options were first left out. From then on its value proves nothing. */
  private provenBefore?: number;
  /** Pieces looked at so far. Turns are taken by this and not by the clock, so that a search can be repeated. */
  private effort = 0;
  private until = 0;
  private end = Infinity;

  constructor(objective: Objective) {
    this.objective = objective;
    this.root = this.nodeOf(objective.root);
  }

  /** The first descent always runs to its end, so there is a plan however small the budget. */
  run({ seconds = Infinity, effort = Infinity }: Budget, report?: (progress: Progress) => void): Progress {
    this.end = performance.now() + 1000 * seconds;
    this.tighten(this.root);
    this.descend();
    const most = this.effort + effort;
    for (let slice = FIRST_SLICE; this.isOpen() && this.effort < most && performance.now() < this.end;) {
      report?.(this.progress());
      this.until = Math.min(most, this.effort + slice);
      this.descend();
      this.until = Math.min(most, this.effort + slice);
      while (this.isOpen() && !this.isLate()) this.improve(this.root);
      slice = Math.min(2 * slice, LAST_SLICE);
    }
    return this.progress();
  }

  private progress(): Progress {
    const { root, objective, expanded } = this;
    const tree = root.tree && root.tree.cost < (this.best?.cost ?? Infinity) - SLACK ? root.tree : this.best;
    const least = Math.min(this.provenBefore ?? root.value, tree?.cost ?? Infinity);
    const optimal = tree !== undefined && least >= tree.cost - SLACK;
    return { tree, lowerBound: least + objective.overhead, optimal, generated: this.nodes.size, expanded };
  }

  private isOpen(): boolean {
    return (
      !this.root.tree &&
      this.root.value < (this.best?.cost ?? Infinity) - SLACK &&
      this.nodes.size < MAX_NODES
    );
  }

  private isLate(): boolean {
    return this.effort >= this.until || performance.now() > this.end || this.nodes.size >= MAX_NODES;
  }

  private nodeOf(goal: Goal): Node {
    const key = `${nameOf(goal.set)} ${goal.tool} ${goal.way}`;
    let node = this.nodes.get(key);
    if (!node) {
      const [value, isLeaf] = [this.objective.rough(goal), isSingle(goal.set)];
      const tree = isLeaf ? { set: goal.set, cost: value } : undefined;
      this.nodes.set(key, (node = { goal, value, isBounded: isLeaf, othersAtLeast: Infinity, tree }));
    }
    return node;
  }

  private connect(options: Option[]): Connector[] {
    return options.map((option) => ({
      option,
      children: [option.rest, ...(option.inner ? [option.inner] : [])].map((goal) => this.nodeOf(goal)),
    }));
  }

  private tighten(node: Node): void {
    if (node.isBounded) return;
    this.effort += countOf(node.goal.set);
    node.value = Math.max(node.value, this.objective.bound(node.goal));
    node.isBounded = true;
  }

  private expand(node: Node): Connector[] {
    if (node.connectors) return node.connectors;
    this.expanded++;
    this.effort += countOf(node.goal.set);
    const { options, othersAtLeast } = this.objective.first(node.goal);
    node.othersAtLeast = othersAtLeast;
    return (node.connectors = this.connect(options));
  }

  private expandFully(node: Node): Connector[] {
    const known = this.expand(node);
    if (node.othersAtLeast === Infinity) return [];
    const { options, whole } = this.objective.others(node.goal);
    this.effort += countOf(node.goal.set) ** 2 + options.length;
    if (!whole) this.provenBefore ??= this.root.value;
    const more = this.connect(options);
    [node.connectors, node.othersAtLeast] = [known.concat(more), Infinity];
    return more;
  }

  /** Works until the node is solved, its value has gone up, or its turn is over. */
  private improve(node: Node): void {
    const limit = node.value + SLACK;
    this.tighten(node);
    for (let place = 0; !node.tree && node.value <= limit && !this.isLate();) {
      const connectors = this.expand(node);
      while (place < connectors.length && valueOf(connectors[place]) > limit) place++;
      const marked = connectors.at(place);
      if (!marked && node.othersAtLeast <= limit) this.expandFully(node);
      else if (!marked)
        node.value = connectors.reduce((low, one) => Math.min(low, valueOf(one)), node.othersAtLeast);
      else {
        // The half whose bound is still rough is the cheaper to find fault with.
        const open = marked.children.filter(({ tree }) => !tree);
        const rough = open.find(({ isBounded }) => !isBounded);
        if (rough) this.tighten(rough);
        else if (open.length > 0) this.improve(open[0]);
        else
          node.tree = joined(
            node.goal.set,
            marked.option,
            marked.children.flatMap(({ tree }) => tree ?? []),
          );
      }
    }
  }

  /** Kind by kind, the most promising first. */
  private ranked(connectors: Connector[]): { alike: Connector[]; guess: number }[] {
    const guessOf = ({ option, children }: Connector): number =>
      children.reduce(
        (total, { goal, value }) => total + Math.max(value, this.objective.guess(goal)),
        option.cost,
      );
    if (connectors.length < 2 || connectors[0].option.isFree) return [{ alike: connectors, guess: 0 }];
    return [...groupBy(connectors, ({ option }) => option.kind).values()]
      .map((alike) => ({ alike, guess: guessOf(alike[0]) }))
      .sort((a, b) => (Math.abs(a.guess - b.guess) > SLACK ? a.guess - b.guess : 0));
  }

  /** Takes a free option where there is one. Elsewhere it follows the best kind, and while time lasts any that may be better. */
  private descend(): void {
    const found = new Map<Node, Tree | undefined>();
    let deadEnds = 0;
    const firstOf = (node: Node, alike: Connector[]): Tree | undefined => {
      for (const { option, children } of alike) {
        if (deadEnds > MAX_DEAD_ENDS) break;
        const trees = children.flatMap((child) => build(child) ?? []);
        if (trees.length === children.length) return joined(node.goal.set, option, trees);
        deadEnds++;
      }
      return undefined;
    };
    const bestOf = (node: Node, connectors: Connector[]): Tree | undefined => {
      let best: Tree | undefined;
      for (const { alike, guess } of this.ranked(connectors)) {
        if (best && (guess >= best.cost - SLACK || this.isLate())) break;
        const tree = firstOf(node, alike);
        if (tree && tree.cost < (best?.cost ?? Infinity) - SLACK) best = tree;
      }
      return best;
    };
    const build = (node: Node): Tree | undefined => {
      if (!node.tree && !found.has(node))
        found.set(node, bestOf(node, this.expand(node)) ?? bestOf(node, this.expandFully(node)));
      return node.tree ?? found.get(node);
    };
    const tree = build(this.root);
    if (tree && tree.cost < (this.best?.cost ?? Infinity) - SLACK) this.best = tree;
  }
}
