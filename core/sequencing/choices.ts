/**
 * The cheapest orders of a few tasks under OR and ≤, for all their graphs at once. Sets of tasks are bit masks.
 *
 * Whether a choice is met can depend on the order within the set done so far, which dynamic programming over sets
 * does not see. So that gives only a bound on the cost of finishing, nearly always a close one. A depth-first search
 * follows it, carrying what the choices still demand, and raises the bound of each state that it has been through.
 */
import { range } from '../maths/collections.ts';
import { splitConstraints, taskNumbers, type Constraint, type TaskProblem } from '../oracle/constraints.ts';
import type { Changeover } from './changeovers.ts';
import type { Progress } from './heuristic.ts';
import { TIE, type Podium, type Search } from './instance.ts';

const SETS_PER_PAUSE = 4096;
const STATES_PER_PAUSE = 1024;

/** What one state of the search costs, in the other searches' steps. */
const STATE_STEPS = 1000;

/** About 200 MB. Beyond this the search goes on without learning. */
const MAX_REMEMBERED = 4e6;

type Formula = { from: number; to: number; orSame: boolean } | { any: boolean; terms: Formula[] };

/** One task, or several that ≤ merges. */
interface Move {
  tasks: number[];
  set: number;
  last: number;
  /** The changeovers between its tasks. */
  cost: number;
}

/** What the choices still ask of the tasks that are left. */
interface Demand {
  formula: Formula | true;
  /** By move; null if the move breaks it. */
  next: (Demand | null | undefined)[];
  /** By state, a bound on the cost of finishing that is above the table's. */
  learnt: Map<number, number>;
}

function formulaOf(constraint: Constraint, numberOf: (name: string) => number): Formula {
  if ('terms' in constraint)
    return {
      any: constraint.kind === 'or',
      terms: constraint.terms.map((term) => formulaOf(term, numberOf)),
    };
  const [from, to] = [constraint.from, constraint.to].map((name) => 1 << numberOf(name));
  return { from, to, orSame: constraint.kind === 'notAfter' };
}

/** False if the formula is broken whatever the order in which this set was done. */
function allows(formula: Formula, done: number): boolean {
  if (!('terms' in formula)) return (done & formula.to) === 0 || (done & formula.from) !== 0;
  for (const term of formula.terms) if (allows(term, done) === formula.any) return formula.any;
  return !formula.any;
}

/** What is left of a formula once this set is done next, as one task. */
function after(formula: Formula, set: number): Formula | boolean {
  if (!('terms' in formula)) {
    if (set & formula.to) return formula.orSame && (set & formula.from) !== 0;
    return (set & formula.from) !== 0 || formula;
  }
  const { any } = formula;
  const left = formula.terms.map((term) => after(term, set));
  if (left.includes(any)) return any;
  const terms = left.filter((term) => typeof term !== 'boolean');
  return terms.length > 1 ? { any, terms } : (terms[0] ?? !any);
}

export class ChoiceSearch {
  private readonly size: number;
  private readonly everything: number;
  private readonly moves: Move[];
  private readonly formula: Formula;
  /** For each task, those that must come before it. */
  private readonly needs: Int32Array;
  /** `costs[(from + 1) * size + to]` */
  private readonly costs: Float64Array;
  /** Whether an order may go on from this set to its end. */
  private readonly open: Uint8Array;
  /** `finishing[done * size + last]`: the rest costs at least this. */
  private readonly finishing: Float64Array;
  private readonly demands = new Map<string, Demand>();
  private readonly podium: Podium;
  private readonly path: number[] = [];
  private states = 0;
  private remembered = 0;

  /** `groups` lists each task that can stand alone, and each set that can be merged. */
  constructor(problem: TaskProblem, groups: number[][], changeover: Changeover, podium: Podium) {
    const size = problem.tasks.length;
    const { graph, choices } = splitConstraints(problem);
    [this.size, this.everything, this.podium] = [size, 2 ** size - 1, podium];
    this.formula = formulaOf({ kind: 'and', terms: choices }, taskNumbers(problem));
    this.needs = new Int32Array(size);
    for (const [from, to] of graph.edges) this.needs[to] |= 1 << from;
    this.costs = Float64Array.from(range((size + 1) * size), (at) =>
      changeover(Math.floor(at / size) - 1, at % size),
    );
    const sets = new Map(groups.map((tasks) => [tasks.reduce((set, task) => set | (1 << task), 0), tasks]));
    this.moves = [...sets].map(([set, tasks]) => ({
      tasks,
      set,
      last: tasks[tasks.length - 1],
      cost: tasks.slice(1).reduce((cost, task, i) => cost + changeover(tasks[i], task), 0),
    }));
    this.open = new Uint8Array(2 ** size);
    this.finishing = new Float64Array(2 ** size * size);
  }

  /** Comes before `search`. */
  *tabulate(): Search {
    const { size, everything, needs, moves, costs, open, finishing } = this;
    const [firsts, rests] = [new Int32Array(moves.length), new Float64Array(moves.length)];
    open[everything] = 1;
    for (let done = everything - 1, steps = 0; done > 0; done--, steps += size) {
      if (done % SETS_PER_PAUSE === 0) {
        yield steps;
        steps = 0;
      }
      let needed = 0;
      for (let task = 0; task < size; task++) if (done & (1 << task)) needed |= needs[task];
      if (needed & ~done || !allows(this.formula, done)) continue;
      let ways = 0;
      for (const { tasks, set, last, cost } of moves) {
        if (done & set || !open[done | set]) continue;
        firsts[ways] = tasks[0];
        rests[ways++] = cost + finishing[(done | set) * size + last];
      }
      open[done] = Number(ways > 0);
      for (let last = 0; last < size; last++) {
        if (!(done & (1 << last))) continue;
        let least = Infinity;
        for (let way = 0; way < ways; way++) {
          const cost = costs[(last + 1) * size + firsts[way]] + rests[way];
          if (cost < least) least = cost;
        }
        finishing[done * size + last] = least;
      }
      steps += moves.length + ways * size;
    }
  }

  /** Fills the podium with the cheapest orders there are. */
  *search(progress: Progress): Search {
    const start = this.demandFor(this.formula);
    progress.bound = this.waysOn(0, -1, start)[0].bound;
    yield* this.explore(0, -1, start, 0);
  }

  private demandFor(formula: Formula | true): Demand {
    const key = JSON.stringify(formula);
    const demand = this.demands.get(key) ?? { formula, next: [], learnt: new Map() };
    this.demands.set(key, demand);
    return demand;
  }

  /** The moves that can come next, the most promising first. */
  private waysOn(
    done: number,
    from: number,
    demand: Demand,
  ): { move: Move; next: Demand; cost: number; bound: number }[] {
    const { size, moves } = this;
    const ways = [];
    for (let index = 0; index < moves.length; index++) {
      const move = moves[index];
      if (done & move.set || !this.open[done | move.set]) continue;
      let next = demand.next[index];
      if (next === undefined) {
        const left = demand.formula === true || after(demand.formula, move.set);
        next = demand.next[index] = left === false ? null : this.demandFor(left);
      }
      if (!next) continue;
      const state = (done | move.set) * size + move.last;
      const cost = this.costs[(from + 1) * size + move.tasks[0]] + move.cost;
      ways.push({ move, next, cost, bound: cost + (next.learnt.get(state) ?? this.finishing[state]) });
    }
    return ways.sort((a, b) => a.bound - b.bound || 0);
  }

  /** Gives a bound on the cost of finishing from here. */
  private *explore(done: number, last: number, demand: Demand, spent: number): Search<number> {
    const { podium, path } = this;
    if (done === this.everything) {
      podium.offer(path, spent);
      return 0;
    }
    if (++this.states % STATES_PER_PAUSE === 0) yield STATES_PER_PAUSE * STATE_STEPS;
    let least = Infinity;
    for (const { move, next, cost, bound } of this.waysOn(done, last, demand)) {
      if (spent + bound >= podium.worst - TIE) {
        least = Math.min(least, bound);
        break;
      }
      path.push(...move.tasks);
      const rest = yield* this.explore(done | move.set, move.last, next, spent + cost);
      path.length -= move.tasks.length;
      least = Math.min(least, cost + rest);
    }
    if (last >= 0 && this.remembered < MAX_REMEMBERED) {
      const known = demand.learnt.size;
      this.remembered += demand.learnt.set(done * this.size + last, least).size - known;
    }
    return least;
  }
}
