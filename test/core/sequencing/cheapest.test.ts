import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTasksText } from '../../../core/formats/tasks/text.ts';
import { sum } from '../../../core/maths/collections.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { alternativesOf } from '../../../core/oracle/alternatives.ts';
import { parseConstraint } from '../../../core/oracle/constraint-text.ts';
import { inOrder } from '../../../core/oracle/down-sets.ts';
import { coverEdges, posetOf } from '../../../core/oracle/poset.ts';
import { changeoverOf } from '../../../core/sequencing/changeovers.ts';
import { cheapestOrders } from '../../../core/sequencing/cheapest.ts';
import { solveDynamically } from '../../../core/sequencing/dynamic.ts';
import { searchHeuristically } from '../../../core/sequencing/heuristic.ts';
import { costOf, Podium } from '../../../core/sequencing/instance.ts';
import { BEST_COSTS, problemIn } from '../../support/corpus.ts';
import {
  allOrders,
  finish,
  formulas,
  graphs,
  outcomesOf,
  problemOf,
  randomGraph,
  SEED,
} from '../../support/orders.ts';
import { CORPUS } from '../../support/paths.ts';

function randomCosts(count, seed, whole = true) {
  const random = seededRandom(seed);
  return Float64Array.from({ length: count }, () => (whole ? Math.floor(20 * random()) : random()));
}
const costed = (problem, seed) => ({
  ...problem,
  matrix: { tasks: problem.tasks, costs: randomCosts(problem.tasks.length ** 2, seed) },
});
const isValid = ({ size, edges }, order) =>
  new Set(order).size === size && edges.every(([a, b]) => order.indexOf(a) < order.indexOf(b));

function ranked(problem, options) {
  const ranking = cheapestOrders(problem, options);
  if ('orders' in ranking) return ranking;
  throw new Error(ranking.reason);
}

const instances = fc.tuple(graphs(7), fc.nat(), fc.boolean()).map(([graph, seed, whole]) => {
  const poset = inOrder(posetOf(graph));
  const instance = { poset, costs: randomCosts((graph.size + 1) ** 2, seed, whole) };
  const ordered = { size: graph.size, edges: coverEdges(poset) };
  return {
    instance,
    graph: ordered,
    costs: [...allOrders(ordered)].map((order) => costOf(instance, order)).sort((a, b) => a - b),
  };
});

test('dynamic programming ranks the best few as brute force does', async () => {
  const property = fc.property(instances, ({ instance, graph, costs }) => {
    const podium = new Podium(4);
    finish(solveDynamically(instance, podium));
    expect(podium.places.map(({ order }) => costOf(instance, order))).toEqual(
      costs.slice(0, 4).map((cost) => expect.closeTo(cost, 9)),
    );
    expect(podium.places.every(({ order }) => isValid(graph, order))).toBe(true);
  });
  await fc.assert(property, SEED);
});

test('beam search and 3-exchange keep precedence, and claim a proof only for the cheapest order', async () => {
  const property = fc.property(instances, ({ instance, graph, costs }) => {
    const [podium, progress] = [new Podium(50), { bound: 0 }];
    podium.offer(instance.poset.order, costOf(instance, instance.poset.order));
    finish(searchHeuristically(instance, podium, progress, seededRandom(1)));
    expect(podium.best).toBeCloseTo(costs[0], 9);
    expect(progress.bound).toBeLessThanOrEqual(costs[0] + 1e-9);
    expect(podium.places.every(({ order }) => isValid(graph, order))).toBe(true);
  });
  await fc.assert(property, SEED);
});

test('with OR and ≤, the cheapest orders are those of brute force', async () => {
  const reason = expect.stringContaining('cycle');
  const property = fc.property(formulas(5), fc.nat(), (plain, seed) => {
    const problem = costed(plain, seed);
    const changeover = changeoverOf(problem);
    // Merged tasks are done in the order in which the problem lists them.
    const orders = new Map(outcomesOf(problem).map((steps) => [String(steps), steps.flat()]));
    const costs = [...orders.values()].map((names) =>
      names
        .map((name) => problem.tasks.indexOf(name))
        .reduce((cost, task, i, order) => cost + changeover(order[i - 1] ?? -1, task), 0),
    );
    const best = costs.sort((a, b) => a - b).slice(0, 4);
    expect(cheapestOrders(problem, { budget: { steps: 1e9 }, best: 4 })).toMatchObject(
      costs.length > 0 ? { optimal: true, orders: best.map((cost) => ({ cost })) } : { reason },
    );
  });
  await fc.assert(property, SEED);
});

test('the number of orders picks the search', () => {
  const searchFor = (size, degree) =>
    ranked(costed(problemOf(size, randomGraph(size, degree, 1).edges), 1), { budget: { steps: 5e6 } }).search;
  expect([searchFor(6, 2), searchFor(14, 3), searchFor(120, 3)]).toEqual([
    'ranking all',
    'dynamic programming',
    'beam search with 3-exchange',
  ]);
});

test('twenty free tasks are proved optimal, however little time is given', () => {
  expect(ranked(costed(problemOf(20, []), 3), { budget: { seconds: 0 } }).optimal).toBe(true);
});

const withChoices = (size, count) => ({
  tasks: problemOf(size, []).tasks,
  constraints: Array.from({ length: count }, (_, i) =>
    parseConstraint(`t${i} < t${size - 1 - i} or t${i + 1} <= t${size / 2 + i}`),
  ),
});

test('choices searched together cost what their graphs do, searched apart', () => {
  for (const seed of [1, 2, 3]) {
    const problem = costed(withChoices(12, 3), seed);
    const changeover = changeoverOf(problem);
    const apart = [alternativesOf(problem)].flat().flatMap((alternative) => {
      if (!('graph' in alternative)) return [];
      const { graph, groups } = alternative;
      const within = sum(groups, (tasks) =>
        sum(tasks.slice(1).keys(), (i) => changeover(tasks[i], tasks[i + 1])),
      );
      const plain = problemOf(graph.size, graph.edges);
      const costs = groups.flatMap((from) => groups.map((to) => changeover(from[from.length - 1], to[0])));
      const matrix = { tasks: plain.tasks, costs: Float64Array.from(costs) };
      return within + ranked({ ...plain, matrix }, { budget: { seconds: 0 } }).orders[0].cost;
    });
    expect(ranked(problem, { budget: { seconds: 0 } }).orders[0].cost).toBe(Math.min(...apart));
  }
});

test('twenty tasks with hundreds of graphs are proved optimal too', () => {
  const { optimal, lowerBound, orders } = ranked(costed(withChoices(20, 5), 3), { budget: { seconds: 0 } });
  expect([optimal, lowerBound]).toEqual([true, orders[0].cost]);
});

test('with no time for its graphs, a problem still has a bound', () => {
  const groups = [
    { cost: 5, tasks: ['t0', 't9'] },
    { cost: 2, tasks: ['t1', 't29'] },
  ];
  expect(ranked({ ...withChoices(30, 3), groups }, { budget: { steps: 0 } }).lowerBound).toBe(7);
});

test('a large problem gets valid orders, and the same ones for the same steps', () => {
  const graph = randomGraph(150, 4, 2);
  const [first, second] = [1, 2].map(() =>
    ranked(costed(problemOf(graph.size, graph.edges), 2), { budget: { steps: 3e7 }, best: 5 }),
  );
  expect(first.orders.map(({ order }) => isValid(graph, order))).toEqual(Array(5).fill(true));
  expect([first.optimal, first.lowerBound < first.orders[0].cost]).toEqual([false, true]);
  expect(second).toEqual(first);
});

test('a changeover is paid each time that its group is entered', () => {
  const { orders } = ranked(readTasksText('a < x < b\ntasks: c\nchangeover 5: a, b, c\nchangeover 1: x'), {
    budget: { seconds: 1 },
  });
  expect(orders[0].cost).toBe(11);
});

test.skipIf(!CORPUS)(
  'the TSPLIB problems come within 1.5% of their best known costs, and never under',
  async () => {
    const gaps: number[] = [];
    for (const { file, cost } of BEST_COSTS)
      gaps.push(ranked(await problemIn(file), { budget: { steps: 2e8 } }).orders[0].cost / cost - 1);
    expect(Math.min(...gaps)).toBe(0);
    expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(0.015);
  },
);
