/**
 * The objective of least cell time. Every piece goes in from above, so each change of way is a re-clamping; and each
 * subassembly is built in the same fixture beforehand, put aside, and fetched again.
 */
import { groupBy, least, sum } from '../../maths/collections.ts';
import type { Times } from '../cell.ts';
import type { Goal, Objective, Option } from './ao-star.ts';
import type { Rules } from './puzzle.ts';
import { countOf, firstN, isSingle, nameOf, only, piecesOf, setOf } from './sets.ts';

/** The search of runs stops after this many, with a bound that is still true. */
const MAX_RUNS = 150;

/** A tool and a way, with the pieces that it can take and what keeps each. */
interface Mode {
  tool: number;
  way: number;
  pieces: { piece: bigint; keeping: bigint }[];
}

/** How many splits of a set are tried in each way, before the rest are given up. */
export const effortFor = (set: bigint): number => Math.max(200, Math.round(3e6 / countOf(set) ** 2));

export class CellTime implements Objective {
  readonly root: Goal;
  readonly overhead: number;
  private readonly rules: Rules;
  private readonly times: Times;
  private readonly modes: Mode[];
  private readonly byTool: [number, bigint][];
  private readonly byWay: [number, bigint][];
  private readonly linear = new Map<string, number>();

  constructor(rules: Rules, times: Times) {
    const { pieces } = rules.puzzle;
    [this.rules, this.times] = [rules, times];
    this.root = { set: firstN(pieces.length), tool: 0, way: -1 };
    this.overhead = times['tool change'] + times.move;
    const driven = [...pieces.keys()].filter((piece) => pieces[piece].drive);
    const setsBy = (key: (piece: number) => number): [number, bigint][] =>
      [...groupBy(driven, key)].map(([value, some]) => [value, setOf(some)]);
    this.byTool = setsBy((piece) => pieces[piece].tool);
    this.byWay = setsBy((piece) => pieces[piece].drive?.way ?? 0);
    this.modes = [...groupBy(pieces.keys(), (piece) => pieces[piece].tool)].flatMap(([tool, some]) =>
      [...rules.arcs.keys()].flatMap((way) => {
        const able = some
          .map((piece) => ({ piece: only(piece), keeping: rules.keeping(piece, way) }))
          .filter(({ keeping }) => keeping >= 0n)
          .sort((a, b) => countOf(a.keeping) - countOf(b.keeping));
        return able.length > 0 ? { tool, way, pieces: able } : [];
      }),
    );
  }

  rough(goal: Goal): number {
    return this.work(goal.set) + this.toolChanges(goal) + this.times.clamp * Math.max(1, this.waysIn(goal));
  }

  bound(goal: Goal): number {
    return Math.min(this.oneByOne(goal), this.withSubassembly(goal));
  }

  guess(goal: Goal): number {
    const seconds = this.oneByOne(goal);
    return seconds < Infinity ? seconds : this.withSubassembly(goal);
  }

  first(goal: Goal): ReturnType<Objective['first']> {
    const { set } = goal;
    const { pieces } = this.rules.puzzle;
    const loose = this.rules.looseIn(set).flatMap(({ moved, ways }) => {
      const [piece] = piecesOf(moved);
      const { tool, action, volumeMm3 } = pieces[piece];
      return ways.map((way) => ({
        piece,
        moved,
        tool,
        way,
        action,
        volumeMm3,
        change: this.change(goal, tool, way),
      }));
    });

    const isSound = ({ moved }: (typeof loose)[number]): boolean => this.rules.isSound(moved, set ^ moved);
    const isFree = ({ tool, way }: (typeof loose)[number]): boolean => tool === goal.tool && way === goal.way;
    // Where times are equal, the work stands upright, screws go in last, and small parts go onto large ones.
    loose.sort(
      (a, b) =>
        Number(isFree(b)) - Number(isFree(a)) ||
        a.way - b.way ||
        b.tool - a.tool ||
        a.volumeMm3 - b.volumeMm3 ||
        b.piece - a.piece,
    );
    const sure = loose.find((one) => isFree(one) && this.isHarmless(one.piece, set) && isSound(one));
    const options = (sure ? [sure] : loose.filter(isSound)).map((one): Option => ({
      cost: one.change + this.times[one.action],
      rest: { set: set ^ one.moved, tool: one.tool, way: one.way },
      moved: one.moved,
      kind: `${one.tool} ${one.way}`,
      isFree: isFree(one),
    }));
    return { options, othersAtLeast: sure ? Infinity : this.withSubassembly(goal) };
  }

  others(goal: Goal): ReturnType<Objective['others']> {
    const { splits, whole } = this.rules.groupsOf(goal.set, effortFor(goal.set));
    const options = splits
      .map((split) => ({
        ...split,
        volumeMm3: sum(piecesOf(split.moved), (piece) => this.rules.puzzle.pieces[piece].volumeMm3),
      }))
      .sort((a, b) => a.volumeMm3 - b.volumeMm3)
      .flatMap(({ moved, ways }) =>
        ways.map((way): Option => ({
          cost: this.change(goal, 0, way) + this.times.fetch + this.times.move,
          rest: { set: goal.set ^ moved, tool: 0, way },
          moved,
          inner: { set: moved, tool: 0, way: -1 },
          kind: `several ${way}`,
          isFree: false,
        })),
      );
    return { options, whole };
  }

  /**
   * A piece whose neighbours all touch each other joins nothing, and so can be struck from any plan. If it can go now
   * with no change of tool or way, some best plan has it go now.
   */
  private isHarmless(piece: number, set: bigint): boolean {
    const { touches, pieces } = this.rules.puzzle;
    const near = touches[piece] & set;
    return piecesOf(near).every(
      (other) =>
        (near & ~touches[other]) === only(other) && (pieces[piece].isFastener || !pieces[other].isFastener),
    );
  }

  private change(from: Goal, tool: number, way: number): number {
    const { times } = this;
    return (
      (tool === from.tool ? 0 : times['tool change']) + (from.way < 0 || way === from.way ? 0 : times.clamp)
    );
  }

  private work(set: bigint): number {
    return sum(piecesOf(set), (piece) => this.times[this.rules.puzzle.pieces[piece].action]);
  }

  /** Building starts with the gripper, takes up every driver that the set needs, and ends with the goal's tool. */
  private toolChanges({ set, tool }: Goal): number {
    const drivers = this.byTool.filter(([other, some]) => other !== tool && (some & set) !== 0n).length;
    return this.times['tool change'] * (drivers > 0 || tool !== 0 ? drivers + 1 : 0);
  }

  private waysIn({ set, way }: Goal): number {
    return (
      this.byWay.filter(([other, some]) => other !== way && (some & set) !== 0n).length + Number(way >= 0)
    );
  }

  private withSubassembly(goal: Goal): number {
    const { clamp, fetch, move } = this.times;
    if (countOf(goal.set) < 3) return Infinity;
    return (
      this.work(goal.set) + this.toolChanges(goal) + clamp * Math.max(2, this.waysIn(goal)) + fetch + move
    );
  }

  /** All that a mode can take, one piece after another. */
  private after(start: bigint, { pieces }: Mode): bigint {
    let set = start;
    for (let before = -1n; before !== set;) {
      before = set;
      for (const { piece, keeping } of pieces)
        if ((set & piece) !== 0n && (keeping & set) === 0n) set ^= piece;
    }
    return set;
  }

  /**
   * The least time without subassemblies, were the work allowed to fall in two. Then it never hurts to take all that
   * a mode can, so A* need only order those runs.
   */
  private oneByOne(goal: Goal): number {
    const keyOf = ({ set, tool, way }: Goal): string => `${nameOf(set)} ${tool} ${way}`;
    const own = this.modes.find(({ tool, way }) => tool === goal.tool && way === goal.way);
    const start = { ...goal, set: own ? this.after(goal.set, own) : goal.set };
    const changes = this.linear.get(keyOf(start)) ?? this.searchRuns(start, keyOf);
    this.linear.set(keyOf(start), changes);
    return this.work(goal.set) + this.times.clamp + changes;
  }

  private searchRuns(start: Goal, keyOf: (goal: Goal) => string): number {
    const runOf = (
      goal: Goal,
      spent: number,
    ): { goal: Goal; spent: number; atLeast: number; left: number } => ({
      goal,
      spent,
      atLeast: spent + this.toolChanges(goal) + this.times.clamp * Math.max(0, this.waysIn(goal) - 1),
      left: countOf(goal.set),
    });
    const [open, seen] = [new Set([runOf(start, 0)]), new Map<string, number>()];
    for (let runs = 0; ; runs++) {
      const run = least(open, ({ atLeast, left }) => atLeast + 1e-11 * left);
      if (!run || isSingle(run.goal.set) || runs >= MAX_RUNS) return run?.atLeast ?? Infinity;
      open.delete(run);
      for (const mode of this.modes) {
        const next = { set: this.after(run.goal.set, mode), tool: mode.tool, way: mode.way };
        const spent = run.spent + this.change(run.goal, mode.tool, mode.way);
        if (next.set === run.goal.set || spent >= (seen.get(keyOf(next)) ?? Infinity)) continue;
        seen.set(keyOf(next), spent);
        open.add(runOf(next, spent));
      }
    }
  }
}
