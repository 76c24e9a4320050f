/** The cheapest orders under changeover costs, by a search that is chosen from the number of orders. */
import { lastOf, least, range, sum } from '../maths/collections.ts';
import { formatCount } from '../maths/counting.ts';
import { seededRandom, type Random } from '../maths/random.ts';
import { alternativesOf, type Alternative, type NoOrder } from '../oracle/alternatives.ts';
import { countGraph } from '../oracle/count.ts';
import { estimateDownSets, inOrder } from '../oracle/down-sets.ts';
import { ordersOf } from '../oracle/orders.ts';
import { coverEdges, posetOf, type Poset } from '../oracle/poset.ts';
import { changeoverOf, type Changeover, type CostedProblem } from './changeovers.ts';
import { ChoiceSearch } from './choices.ts';
import { MAX_WAYS, solveDynamically } from './dynamic.ts';
import { searchHeuristically, type Progress } from './heuristic.ts';
import { costOf, Podium, TIE, type Instance, type Search, type Sequence } from './instance.ts';

/** From the weakest to the strongest. */
const SEARCHES = [
  'nearest first',
  'beam search with 3-exchange',
  'branch and bound',
  'dynamic programming',
  'ranking all',
  'none',
] as const;
type SearchName = (typeof SEARCHES)[number];

const FEW_ORDERS = 1000n;
const FEW_DOWN_SETS = 20_000;
const ALWAYS_PROVED_TASKS = 20;
const MAX_MATRIX_TASKS = 2000;
const STEPS_PER_SECOND = 4e8;
const REPORT_MS = 200;

/** Up to twenty tasks with choices get this much work for a proof, however little time is given. */
const PROOF_STEPS = 4e9;

export interface SequenceOptions {
  /** A limit in steps gives the same answer on every run and every machine. */
  budget: { seconds: number } | { steps: number };
  /** How many orders to rank. */
  best?: number;
  seed?: number;
}

export interface Ranking {
  /** Cheapest first; tasks by number. */
  orders: Sequence[];
  /** The first is proved to be the cheapest there is. */
  optimal: boolean;
  /** No order costs less. */
  lowerBound: number;
  search: SearchName;
  why: string;
}

interface Status extends Progress {
  search: SearchName;
  why: string;
  proved: boolean;
}

function nearestFirst({ size, parents, children }: Poset, changeover: Changeover): Sequence {
  const waiting = parents.map(({ length }) => length);
  const ready = new Set(range(size).filter((vertex) => waiting[vertex] === 0));
  const sequence: Sequence = { order: [], cost: 0 };
  for (
    let last = -1, next;
    (next = least(ready, (vertex) => changeover(last, vertex))) !== undefined;
    last = next
  ) {
    ready.delete(next);
    sequence.cost += changeover(last, next);
    sequence.order.push(next);
    for (const child of children[next]) if (--waiting[child] === 0) ready.add(child);
  }
  return sequence;
}

function instanceOf(poset: Poset, changeover: Changeover): Instance {
  const side = poset.size + 1;
  const costs = new Float64Array(side * side);
  for (let from = 0; from < side; from++) {
    for (let to = 0; to < poset.size; to++)
      costs[from * side + to] = changeover(from < poset.size ? from : -1, to);
  }
  return { poset, costs };
}

function* searchGraph(
  poset: Poset,
  changeover: Changeover,
  podium: Podium,
  status: Status,
  steps: number,
  random: Random,
): Search {
  const choose = (search: SearchName, why: string): void => void Object.assign(status, { search, why });
  const first = nearestFirst(poset, changeover);
  podium.offer(first.order, first.cost);
  if (poset.size > MAX_MATRIX_TASKS)
    return choose('nearest first', `There are over ${MAX_MATRIX_TASKS} tasks, too many to search.`);

  const instance = instanceOf(poset, changeover);
  const downSets = estimateDownSets(poset, random);
  // With few down-sets the exact count takes no time to speak of; with many, the bounds say enough.
  const counting = { seconds: downSets <= FEW_DOWN_SETS ? Infinity : 0, only: 'exact' } as const;
  const { lower, upper } = countGraph({ size: poset.size, edges: coverEdges(poset) }, counting);
  const orders = `${lower === upper ? '' : 'at least '}${formatCount(lower)} orders`;
  if (upper <= FEW_ORDERS) {
    for (const order of ordersOf(poset)) podium.offer(order, costOf(instance, order));
    status.proved = true;
    return choose(
      'ranking all',
      upper === 1n
        ? 'There is only one order.'
        : `With ${lower === upper ? '' : 'at most '}${upper} orders, every one is priced.`,
    );
  }
  const heuristic = searchHeuristically(instance, podium, status, random);
  function* improve(limit: number): Search {
    choose(
      'beam search with 3-exchange',
      `There are ${orders}, and too many states to keep them all in the time.`,
    );
    for (let taken = 0; taken < limit;) {
      const step = heuristic.next();
      if (step.done) {
        status.proved = true;
        return choose('branch and bound', `There are ${orders}; bounds ruled out all that could be cheaper.`);
      }
      taken += step.value;
      yield step.value;
    }
  }
  const moves = Math.log2(downSets) / 2;
  const dynamicSteps = downSets * moves * (20 + 2 * moves);
  if (
    poset.size <= ALWAYS_PROVED_TASKS
      ? dynamicSteps <= steps
      : dynamicSteps <= steps / 2 && downSets * moves <= MAX_WAYS
  ) {
    // Dynamic programming gives nothing until it ends, so a long one has a good order to fall back on.
    if (dynamicSteps > steps / 50) yield* improve(steps / 8);
    if (!status.proved && (status.proved = yield* solveDynamically(instance, podium))) {
      choose(
        'dynamic programming',
        `There are ${orders}: too many to price one by one, but they pass through few states.`,
      );
    }
  }
  if (!status.proved) yield* improve(Infinity);
}

/** A vertex of merged tasks is entered at its first and left at its last. */
function changeoverBetween(groups: number[][], changeover: Changeover): Changeover {
  const within = groups.map((tasks) =>
    tasks.slice(1).reduce((cost, task, i) => cost + changeover(tasks[i], task), 0),
  );
  return (from, to) =>
    changeover(from < 0 ? -1 : groups[from][groups[from].length - 1], groups[to][0]) + within[to];
}

interface Run {
  /** The tasks of each vertex, in the search's numbering. */
  groups: number[][];
  podium: Podium;
  status: Status;
}

/** For all the graphs of a few tasks at once. */
function* searchChoices(
  problem: CostedProblem,
  alternatives: Alternative[],
  changeover: Changeover,
  { podium, status }: Run,
): Search {
  for (const { graph, groups } of alternatives) {
    const { order, cost } = nearestFirst(posetOf(graph), changeoverBetween(groups, changeover));
    podium.offer(
      order.flatMap((vertex) => groups[vertex]),
      cost,
    );
  }
  const groups = alternatives.flatMap((alternative) => alternative.groups);
  const search = new ChoiceSearch(problem, groups, changeover, podium);
  yield* search.tabulate();
  status.search = 'branch and bound';
  status.why = `The ${alternatives.length} graphs are searched together, under bounds from dynamic programming.`;
  yield* search.search(status);
  status.proved = true;
}

/** Every group is entered at least once. This holds for a graph that there was no time to search, too. */
const floorOf = ({ tasks, groups = [] }: CostedProblem): number => {
  const present = new Set(tasks);
  return sum(groups, (group) => (group.tasks.some((name) => present.has(name)) ? group.cost : 0));
};

function rankingOf(runs: Run[], graphs: number, best: number, floor: number): Ranking {
  const podium = new Podium(best);
  for (const { groups, podium: own } of runs)
    for (const { order, cost } of own.places)
      podium.offer(
        order.flatMap((vertex) => groups[vertex]),
        cost,
      );
  const bounds = runs.map(({ status, podium: own }) => (status.proved ? own.best : status.bound));
  const bound = Math.max(floor, runs.length < graphs ? 0 : Math.min(...bounds));
  const { search, why } = runs
    .map(({ status }) => status)
    .reduce((a, b) => (SEARCHES.indexOf(b.search) < SEARCHES.indexOf(a.search) ? b : a));
  const optimal = runs.length === graphs && podium.best <= bound + TIE;
  const scope = graphs > 1 ? `Each of the ${graphs} graphs is searched apart, and this is the hardest. ` : '';
  return {
    orders: podium.places,
    optimal,
    lowerBound: Math.min(bound, podium.best),
    search,
    why: scope + why,
  };
}

function anyOrder({ graph, groups }: Alternative): Ranking {
  const order = posetOf(graph).order.flatMap((vertex) => groups[vertex]);
  return {
    orders: [{ order, cost: 0 }],
    optimal: true,
    lowerBound: 0,
    search: 'none',
    why: 'No changeover has a cost, so every order is as cheap as any other.',
  };
}

/** The last answer is the best. Stop asking at any time. */
export function* rankProgressively(
  problem: CostedProblem,
  { budget, best = 1, seed = 1 }: SequenceOptions,
): Generator<Ranking | NoOrder, void> {
  const start = performance.now();
  const alternatives = alternativesOf(problem);
  if (!Array.isArray(alternatives)) return yield alternatives;
  if (problem.tasks.length === 0 || (!problem.matrix && !problem.groups?.length))
    return yield anyOrder(alternatives[0]);

  const changeover = changeoverOf(problem);
  const random = seededRandom(seed);
  let [stepsTaken, reported] = [0, start];
  const stepsLeft = (): number =>
    'steps' in budget
      ? budget.steps - stepsTaken
      : (budget.seconds - (performance.now() - start) / 1000) * STEPS_PER_SECOND;
  const runs: Run[] = [];
  const floor = floorOf(problem);
  function begin(groups: number[][]): Run {
    const why = 'There was no time to search.';
    const status: Status = { search: 'nearest first', why, bound: 0, proved: false };
    runs.push({ groups, podium: new Podium(best), status });
    return runs[runs.length - 1];
  }
  function* follow(search: Search, graphs: number, spent: () => boolean): Generator<Ranking, void> {
    for (const steps of search) {
      stepsTaken += steps;
      if (spent()) return;
      if (performance.now() < reported + REPORT_MS) continue;
      yield rankingOf(runs, graphs, best, floor);
      reported = performance.now();
    }
  }

  const { length: size } = problem.tasks;
  const timed = 'seconds' in budget;
  const tableFits = size <= ALWAYS_PROVED_TASKS && (timed || 2 ** size * size * size <= stepsLeft());
  if (alternatives.length > 1 && tableFits) {
    const search = searchChoices(problem, alternatives, changeover, begin(range(size).map((task) => [task])));
    yield* follow(search, 1, () => stepsLeft() <= 0 && !(timed && stepsTaken < PROOF_STEPS));
    return yield rankingOf(runs, 1, best, floor);
  }
  for (const alternative of alternatives) {
    const poset = posetOf(alternative.graph);
    const share =
      timed && size <= ALWAYS_PROVED_TASKS ? Infinity : stepsLeft() / (alternatives.length - runs.length);
    const stopAt = stepsLeft() - share;
    const { groups, podium, status } = begin(poset.order.map((vertex) => alternative.groups[vertex]));
    const between = changeoverBetween(groups, changeover);
    const search = searchGraph(inOrder(poset), between, podium, status, share, random);
    yield* follow(search, alternatives.length, () => stepsLeft() <= stopAt);
  }
  yield rankingOf(runs, alternatives.length, best, floor);
}

export function cheapestOrders(problem: CostedProblem, options: SequenceOptions): Ranking | NoOrder {
  return lastOf(rankProgressively(problem, options));
}
