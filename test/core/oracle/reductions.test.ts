import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { spelledOut } from '../../../core/oracle/chains.ts';
import { countOrders } from '../../../core/oracle/count.ts';
import { findCycle, posetOf } from '../../../core/oracle/poset.ts';
import { ordersOfN, reduceGraph } from '../../../core/oracle/reductions.ts';
import { countBySubsets, graphs, problemOf, SEED } from '../../support/orders.ts';

const count = (size, edges) => countOrders(problemOf(size, edges), { seconds: 30 });

const N = [
  [0, 2],
  [0, 3],
  [1, 3],
];

test('an N with a chain of two at each corner has 53 orders, by one N reduction', () => {
  const { factor, steps, rest } = reduceGraph(posetOf(spelledOut({ sizes: [2, 2, 2, 2], edges: N })));
  expect([factor, rest.sizes]).toEqual([53n, [8]]);
  expect(steps.map(({ kind }) => kind)).toEqual(['series', 'series', 'series', 'series', 'N']);
});

test('a zigzag of five has 16 orders, though it does not reduce', () => {
  expect(
    count(5, [
      [0, 3],
      [1, 3],
      [1, 4],
      [2, 4],
    ]).exact,
  ).toBe(16n);
});

test('free tasks have n! orders, to the last digit', () => {
  expect(count(25, []).exact).toBe(15511210043330985984000000n);
  expect(count(0, []).exact).toBe(1n);
});

test('the N formula equals brute force', async () => {
  const size = fc.integer({ min: 1, max: 5 });
  const property = fc.property(fc.tuple(size, size, size, size), (sizes) => {
    expect(ordersOfN(...sizes)).toBe(countBySubsets(spelledOut({ sizes, edges: N })));
  });
  await fc.assert(property, SEED);
});

test('reductions keep the count, and leave nothing that would reduce further', async () => {
  const property = fc.property(graphs(12), (graph) => {
    const { factor, rest } = reduceGraph(posetOf(graph));
    expect(factor * countBySubsets(spelledOut(rest))).toBe(countBySubsets(graph));
    expect(reduceGraph(posetOf({ size: rest.sizes.length, edges: rest.edges }), rest.sizes).steps).toEqual(
      [],
    );
  });
  await fc.assert(property, { ...SEED, numRuns: 2000 });
});

test('the count equals brute force', async () => {
  await fc.assert(
    fc.property(graphs(14), (graph) => {
      expect(count(graph.size, graph.edges).exact).toBe(countBySubsets(graph));
    }),
    SEED,
  );
});

test('a cycle is named task by task', () => {
  const edges = [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 1],
    [3, 4],
  ];
  expect(count(5, edges)).toMatchObject({ exact: 0n, noOrder: { cycle: ['t1', 't2', 't3', 't1'] } });
  expect(findCycle({ size: 2, edges: [[1, 1]] })).toEqual([1, 1]);
});
