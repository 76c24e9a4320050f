import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { factorial, ln } from '../../../core/maths/counting.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { boundsOf } from '../../../core/oracle/bounds.ts';
import { spelledOut } from '../../../core/oracle/chains.ts';
import { countOrders } from '../../../core/oracle/count.ts';
import { coreOf } from '../../../core/oracle/exact/core.ts';
import { searchOrders } from '../../../core/oracle/exact/elimination-order.ts';
import { countByElimination, primesToEliminate } from '../../../core/oracle/exact/elimination.ts';
import { countByDownSets, primesToWalk } from '../../../core/oracle/exact/lattice-count.ts';
import { decompose } from '../../../core/oracle/modules.ts';
import { posetOf, precedes } from '../../../core/oracle/poset.ts';
import { KNOWN_COUNTS, problemIn } from '../../support/corpus.ts';
import {
  chainsOf,
  countBySubsets,
  finish,
  graphs,
  problemOf,
  randomGraph,
  SEED,
} from '../../support/orders.ts';
import { CORPUS } from '../../support/paths.ts';

const truth = (chains) => countBySubsets(spelledOut(chains));
const piecesOf = (graph) => decompose(chainsOf(graph)).pieces;

function byDownSets(piece, expectedDownSets = 1) {
  const core = coreOf(piece);
  return finish(countByDownSets(core, expectedDownSets, primesToWalk(core, boundsOf(piece).upper)));
}

function byElimination(
  poset,
  order = searchOrders(poset, seededRandom(1), Infinity).next().value?.order ?? [],
  expectedTerms = 1,
) {
  return finish(countByElimination(poset, order, expectedTerms, primesToEliminate(factorial(poset.size))));
}

test('the pieces of a graph multiply to its count, and none has a module', async () => {
  const hasModule = ({ sizes, edges }) => {
    const poset = posetOf({ size: sizes.length, edges });
    const all = [...sizes.keys()];
    const relation = (a, b) => Number(precedes(poset, a, b)) - Number(precedes(poset, b, a));
    return Array.from({ length: 2 ** sizes.length - 1 }, (_, mask) =>
      all.filter((i) => mask & (1 << i)),
    ).some(
      (set) =>
        set.length > 1 &&
        all.every(
          (other) =>
            set.includes(other) || set.every((member) => relation(member, other) === relation(set[0], other)),
        ),
    );
  };
  const property = fc.property(graphs(13), (graph) => {
    const { factor, pieces } = decompose(chainsOf(graph));
    expect(pieces.reduce((count, piece) => count * truth(piece), factor)).toBe(countBySubsets(graph));
    expect(pieces.filter(hasModule)).toEqual([]);
  });
  await fc.assert(property, SEED);
});

test('a zigzag in the place of one task of a zigzag is taken out whole', () => {
  const outer = [
    [0, 3],
    [2, 4],
    ...[8, 9].flatMap((top) => [
      [top, 3],
      [top, 4],
    ]),
  ];
  const inner = [
    [1, 8],
    [5, 8],
    [5, 9],
    [6, 9],
    [7, 6],
  ];
  expect(piecesOf({ size: 10, edges: [...outer, ...inner] }).map(({ sizes }) => sizes.length)).toEqual([
    5, 5,
  ]);
});

test('both bounds hold, corrections and all', async () => {
  const property = fc.property(
    graphs(11),
    fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 11, maxLength: 11 }),
    (graph, sizes) => {
      const chains = { ...chainsOf(graph), sizes: sizes.slice(0, graph.size) };
      const { lower, upper } = boundsOf(chains);
      expect([lower <= truth(chains), truth(chains) <= upper]).toEqual([true, true]);
    },
  );
  await fc.assert(property, { ...SEED, numRuns: 1500 });
});

test('down-sets equal brute force, in one pass or in several', async () => {
  const property = fc.property(graphs(16, 8), fc.constantFrom(1, 1e12), (graph, expected) => {
    const pieces = piecesOf(graph);
    expect(pieces.map((piece) => byDownSets(piece, expected))).toEqual(pieces.map(truth));
  });
  await fc.assert(property, SEED);
});

test('elimination equals brute force, in whatever order the tasks go', async () => {
  const cases = graphs(10).chain((graph) =>
    fc.tuple(
      fc.constant(graph),
      fc.shuffledSubarray([...Array(graph.size).keys()], { minLength: graph.size }),
    ),
  );
  await fc.assert(
    fc.property(cases, ([graph, order]) => {
      expect(byElimination(posetOf(graph), order)).toBe(countBySubsets(graph));
    }),
    SEED,
  );
});

test.each([1, 2, 3, 4, 5, 6])('the two methods agree on long chains and many words (seed %d)', (seed) => {
  const random = seededRandom(seed);
  const { sizes, edges } = chainsOf(randomGraph(16, 3.5, seed));
  const { pieces } = decompose({ sizes: sizes.map(() => 1 + Math.floor(9 * random() ** 2)), edges });
  expect(pieces.length).toBeGreaterThan(0);
  expect(pieces.map((piece) => byElimination(posetOf(spelledOut(piece)), undefined, 1e12))).toEqual(
    pieces.map((piece) => byDownSets(piece)),
  );
});

test('a zigzag of 200 has the Euler number of orders', () => {
  let row = [1n];
  for (let n = 1; n <= 200; n++)
    row = row.reduceRight((next, value) => [...next, next[next.length - 1] + value], [0n]);
  const edges = Array.from({ length: 199 }, (_, i) => (i % 2 ? [i + 1, i] : [i, i + 1]));
  expect(countOrders(problemOf(200, edges), { seconds: 100 })).toMatchObject({
    exact: row.at(-1),
    method: expect.stringContaining('elimination'),
  });
});

describe.skipIf(!CORPUS)('the published graphs', () => {
  test('have their known counts, to the last digit', async () => {
    for (const { file, tasks, orders } of KNOWN_COUNTS.filter((known) => known.orders)) {
      expect([file, countOrders(await problemIn(file), { seconds: 100 })]).toMatchObject([
        file,
        { tasks, exact: BigInt(orders) },
      ]);
    }
  });

  test.each(['BARTHOLD.IN2', 'ARC111.IN2'])(
    '%s is counted exactly, within its sampled value',
    async (file) => {
      const { exact } = countOrders(await problemIn(file), { seconds: 100, only: 'exact' });
      expect(
        Math.abs(ln(exact ?? 1n) - (KNOWN_COUNTS.find((known) => known.file === file)?.ln ?? 0)),
      ).toBeLessThan(0.05);
    },
  );
});
