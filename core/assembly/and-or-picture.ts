/** The AND/OR graph laid out to be drawn: all of it if it is small, and else the plan's tree with one node's alternatives. */
import type { Wishes } from '../design/schema.ts';
import { groupBy, sum } from '../maths/collections.ts';
import { andOrGraph, halvings } from './search/graph.ts';
import { Rules } from './search/puzzle.ts';
import { countOf, firstN, nameOf } from './search/sets.ts';
import { movesOf, type Order } from './steps.ts';
import { pathsOf, type Study } from './study.ts';
import { wishedFor } from './wishes.ts';

const MAX_DRAWN = 40;
const MAX_COUNTED = 20_000;
const COUNT_SECONDS = 0.3;
const MAX_ALTERNATIVES = 5;

export interface PictureNode {
  id: string;
  parts: string[];
  isChosen: boolean;
  /** In columns and rows. */
  x: number;
  y: number;
}

/** An AND: the whole, and the two halves that make it. */
export interface PictureSplit {
  id: string;
  whole: PictureNode;
  halves: PictureNode[];
  isChosen: boolean;
  y: number;
}

export interface AndOrPicture {
  nodes: PictureNode[];
  splits: PictureSplit[];
  /** Every subassembly is drawn. */
  isWhole: boolean;
  /** Of the whole graph, where that can be counted quickly. */
  size?: { subassemblies: number; trees: bigint };
}

type Halving = [whole: bigint, bigint, bigint];

const idOf = ([whole, a, b]: Halving): string => `${nameOf(whole)} ${nameOf(a < b ? a : b)}`;

/** Keeps the order of what is wanted, at least `gap` apart and about the same middle. */
function spread(items: { y: number }[], gap: number): void {
  const sorted = [...items].sort((a, b) => a.y - b.y);
  const wanted = sum(sorted, ({ y }) => y);
  sorted.forEach((item, i) => (item.y = i > 0 ? Math.max(item.y, sorted[i - 1].y + gap) : item.y));
  const shift = (wanted - sum(sorted, ({ y }) => y)) / sorted.length;
  for (const item of sorted) item.y += shift;
}

/** A node stands one column past the last that it is a half of, and near their rows. */
function layOut(nodes: PictureNode[], splits: PictureSplit[]): void {
  const largestFirst = [...splits].sort((a, b) => b.whole.parts.length - a.whole.parts.length);
  for (const { whole, halves } of largestFirst)
    for (const half of halves) half.x = Math.max(half.x, whole.x + 1);
  const above = groupBy(
    splits.flatMap(({ whole, halves }) => halves.map((half) => ({ whole, half }))),
    ({ half }) => half,
  );
  for (const [, column] of [...groupBy(nodes, ({ x }) => x)].sort(([a], [b]) => a - b)) {
    for (const node of column) {
      const wholes = above.get(node) ?? [];
      node.y = sum(wholes, ({ whole }) => whole.y) / (wholes.length || 1);
    }
    spread(column, 1);
    // A long chain would otherwise drift out of sight.
    const middle = sum(column, ({ y }) => y) / column.length;
    for (const node of column) node.y -= middle;
  }
  for (const split of splits)
    split.y = split.whole.y + 0.15 * sum(split.halves, ({ y }) => y - split.whole.y);
  for (const column of groupBy(splits, ({ whole }) => whole.x).values()) spread(column, 0.4);
}

/** `opened` is the id of the node whose alternatives are wanted; by default the product's. */
export function andOrPicture(study: Study, wishes: Wishes, order: Order, opened?: string): AndOrPicture {
  const rules = new Rules(wishedFor(study, wishes).puzzles[0]);
  const all = firstN(study.paths.length);
  const chosen = (movesOf(order, study.paths.length) ?? [])
    .flat()
    .flatMap(({ moved, rest }): Halving[] => (rest === 0n ? [] : [[moved | rest, rest, moved]]));
  const graph = andOrGraph(rules, MAX_COUNTED, COUNT_SECONDS);
  const isWhole = graph !== undefined && graph.length <= MAX_DRAWN;
  const focus = chosen.find(([whole]) => nameOf(whole) === opened)?.[0] ?? all;
  const others = isWhole
    ? graph.flatMap(({ set, splits }) => splits.map((halves): Halving => [set, ...halves]))
    : halvings(rules, focus)
        .splits.map((halves): Halving => [focus, ...halves])
        .sort((a, b) => Math.abs(countOf(a[1]) - countOf(a[2])) - Math.abs(countOf(b[1]) - countOf(b[2])))
        .filter((_, i, { length }) => i % Math.ceil(length / MAX_ALTERNATIVES) === 0);

  const nodes = new Map<string, PictureNode>();
  const nodeOf = (set: bigint, isChosen: boolean): PictureNode => {
    // An alternative to a tree has halves of its own, which spares the picture lines from end to end.
    const id = nameOf(set) + (isChosen || isWhole || set === focus ? '' : ' other');
    const node = nodes.get(id) ?? { id, parts: pathsOf(study, set), isChosen, x: 0, y: 0 };
    nodes.set(id, node);
    return node;
  };
  const splits = new Map<string, PictureSplit>();
  [...chosen, ...others].forEach((halving, i) => {
    const [id, isChosen] = [idOf(halving), i < chosen.length];
    if (splits.has(id)) return;
    const [whole, ...halves] = halving.map((set) => nodeOf(set, isChosen));
    splits.set(id, { id, whole, halves, isChosen, y: 0 });
  });
  const picture = { nodes: [...nodes.values()], splits: [...splits.values()] };
  layOut(picture.nodes, picture.splits);
  return {
    ...picture,
    isWhole,
    size: graph && { subassemblies: graph.length, trees: graph.at(0)?.trees ?? 0n },
  };
}
