import { expect, test } from 'vitest';
import { timesOf } from '../../../core/assembly/cell.ts';
import { planAssembly } from '../../../core/assembly/plan.ts';
import { AoStar } from '../../../core/assembly/search/ao-star.ts';
import { CellTime } from '../../../core/assembly/search/cell-time.ts';
import { andOrGraph } from '../../../core/assembly/search/graph.ts';
import { Modularity } from '../../../core/assembly/search/modularity.ts';
import { Rules } from '../../../core/assembly/search/puzzle.ts';
import { range } from '../../../core/maths/collections.ts';
import { seededRandom } from '../../../core/maths/random.ts';
import { box, product, publishedCell, study } from '../../support/products.ts';
import { replay } from '../../support/replay.ts';
import { starter } from '../../support/shop.ts';

const bit = (i) => 1n << BigInt(i);

/** Tries every subset as the half that moves. */
function exhaustive({ pieces, touches, blockers, ties, stays, groups }, times) {
  const within = (set) => range(pieces.length).filter((i) => set & bit(i));
  const hangsTogether = (set) => {
    const seen = new Set(within(set).slice(0, 1));
    for (const i of seen) for (const j of within(set & touches[i])) seen.add(j);
    return seen.size === within(set).length;
  };
  const hasPart = (set) => within(set).some((i) => !pieces[i].isFastener);
  const memo = (work) => {
    const known = new Map();
    return (...key) => known.get(key.join()) ?? known.set(key.join(), work(...key)).get(key.join());
  };
  const splits = memo((set) => {
    const found = [];
    for (let moved = (set - 1n) & set; moved > 0n; moved = (moved - 1n) & set) {
      const [rest, own] = [set ^ moved, within(moved)];
      const cuts = groups.some(
        (group) => group !== set && (group & set) === group && group & moved && group & rest,
      );
      if (
        cuts ||
        !hangsTogether(moved) ||
        !hangsTogether(rest) ||
        !hasPart(rest) ||
        (own.length > 1 && !hasPart(moved))
      )
        continue;
      const drive = own.length === 1 && pieces[own[0]].drive;
      for (const way of blockers.keys()) {
        const kept = (i) => (stays[i] | (drive ? drive.blockers : blockers[way][i] | ties[i])) & rest;
        if ((!drive || drive.way === way) && !own.some(kept)) found.push({ moved, rest, way, own });
      }
    }
    return found;
  });
  const isOne = (set) => within(set).length === 1;
  const seconds = memo((set, tool, way) => {
    if (isOne(set)) return times.clamp + times.fetch + (tool ? times['tool change'] : 0);
    return Math.min(
      ...splits(set).map((split) => {
        const piece = split.own.length === 1 ? pieces[split.own[0]] : { tool: 0, action: 'fetch' };
        const inner = split.own.length > 1 ? seconds(split.moved, 0, -1) + times.move : 0;
        const change =
          (piece.tool === tool ? 0 : times['tool change']) + (way < 0 || way === split.way ? 0 : times.clamp);
        return inner + change + times[piece.action] + seconds(split.rest, piece.tool, split.way);
      }),
    );
  });
  const modularity = memo((set) =>
    isOne(set)
      ? 0
      : Math.min(
          ...splits(set).map(({ moved, rest, own }) => {
            const p = own.length / within(set).length;
            return -1 / (p * Math.log(p) + (1 - p) * Math.log(1 - p)) + modularity(moved) + modularity(rest);
          }),
        ),
  );
  const trees = memo((set) => {
    const halves = new Set<bigint>(splits(set).map(({ moved, rest }) => (moved < rest ? moved : rest)));
    return isOne(set) ? 1 : [...halves].reduce((total, half) => total + trees(half) * trees(set ^ half), 0);
  });
  const all = bit(pieces.length) - 1n;
  return { seconds: seconds(all, 0, -1), modularity: modularity(all), trees: trees(all) };
}

function randomPuzzle(random) {
  const below = (n) => Math.floor(random() * n);
  const parts = 3 + below(4);
  const count = parts + below(4);
  const rows = () => range(count).map(() => 0n);
  const [touches, ties, stays, blockers] = [rows(), rows(), rows(), range(6).map(rows)];
  const join = (table, a, b) => ([table[a], table[b]] = [table[a] | bit(b), table[b] | bit(a)]);
  const density = 0.15 + 0.4 * random();
  for (const a of range(count)) {
    for (const b of range(count)) {
      if (b < Math.min(a, parts) && random() < 0.3) join(touches, a, b);
      for (const way of [0, 2, 4]) {
        if (a === b || random() > (Math.max(a, b) < parts ? density : density / 3)) continue;
        blockers[way][a] |= bit(b);
        blockers[way + 1][b] |= bit(a);
      }
    }
  }
  const pieces = range(count).map((i) => {
    const host = below(Math.min(i, parts));
    if (i > 0) join(touches, i, host);
    const piece = { tool: 0, action: 'fetch', isFastener: i >= parts, volumeMm3: random() };
    if (i < parts || random() < 0.25) return piece;
    join(ties, i, host);
    const way = below(4);
    const drive = { way, blockers: blockers[way][i] & ~bit(host) };
    return { ...piece, tool: 1 + below(2), action: random() < 0.5 ? 'feed' : 'fasten', drive };
  });
  if (random() < 0.3) stays[0] |= bit(1 + below(count - 1));
  return { pieces, touches, blockers, ties, stays, threads: [], groups: random() < 0.2 ? [3n] : [] };
}

test('AO* equals exhaustive search on random puzzles, by time and by modularity', () => {
  let [solved, nonLinear] = [0, 0];
  for (const seed of range(600)) {
    const puzzle = randomPuzzle(seededRandom(seed));
    const times = timesOf([publishedCell(1), ...starter.cells][seed % 3]);
    const [rules, best] = [new Rules(puzzle), exhaustive(puzzle, times)];
    const [quickest, evenest] = [new CellTime(rules, times), new Modularity(rules)].map((objective) =>
      new AoStar(objective).run({}),
    );
    expect(quickest.tree?.cost ?? Infinity, `seed ${seed}`).toBeCloseTo(best.seconds, 6);
    expect(evenest.tree?.cost ?? Infinity, `seed ${seed}`).toBeCloseTo(best.modularity, 6);
    expect(andOrGraph(rules, 1e6, 60)[0]?.trees ?? 0n, `seed ${seed}`).toBe(BigInt(best.trees));
    expect(quickest.optimal).toBe(best.trees > 0);
    const branches = (tree) =>
      Boolean(tree?.halves && (tree.halves.moved.halves || branches(tree.halves.rest)));
    solved += Number(quickest.optimal);
    nonLinear += Number(branches(quickest.tree));
  }
  expect(solved).toBeGreaterThan(300);
  expect(nonLinear).toBeGreaterThan(20);
}, 120_000);

/** A cube of cells, shared out among pieces that grow at random: they hook into each other. */
function randomCube(random, count) {
  const cells = range(48).map((i) => ({ at: [i % 4, (i >> 2) % 4, i >> 4], owner: -1 }));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const free = () => cells.filter(({ owner }) => owner < 0);
  for (const owner of range(count)) pick(free()).owner = owner;
  while (free().length > 0) {
    const cell = pick(free());
    const beside = cells.filter(({ at }) => Math.hypot(...at.map((x, axis) => x - cell.at[axis])) === 1);
    cell.owner = pick(beside).owner;
  }
  return range(count).map((piece) => cells.filter(({ owner }) => owner === piece).map(({ at }) => at));
}

test.each(range(25))(
  'random solids %i: blocking is that of their cells, and the plan is the best and replays',
  (seed) => {
    const pieces = randomCube(seededRandom(seed), 4 + (seed % 4));
    const design = product(
      Object.fromEntries(
        pieces.map((cells, i) => [
          `p${i}`,
          cells.map((at) =>
            box(
              [10, 10, 10],
              at.map((x) => 10 * x),
            ),
          ),
        ]),
      ),
    );
    const studied = study(design);
    studied.ways.slice(0, 6).forEach((way, w) => {
      const hits = (a, b) => range(4).some((k) => b.every((x, axis) => x === a[axis] + k * way[axis]));
      const rows = pieces.map((own, i) =>
        pieces.reduce(
          (row, other, j) => (i !== j && own.some((a) => other.some((b) => hits(a, b))) ? row | bit(j) : row),
          0n,
        ),
      );
      expect(studied.puzzle.blockers[w]).toEqual(rows);
    });
    const times = timesOf(studied.cell);
    const best = exhaustive(studied.puzzle, times);
    const [quickest, evenest] = ['time', 'modularity'].map((objective) =>
      planAssembly(studied, { objective }, {}),
    );
    const replayed = (plan) => (plan.complete ? replay(design, plan.steps, { stepMm: 4 }) : []);
    expect(quickest.complete ? quickest.seconds : Infinity).toBeCloseTo(
      best.seconds + times['tool change'] + times.move,
    );
    expect(evenest.complete ? evenest.modularity : Infinity).toBeCloseTo(best.modularity);
    expect([...replayed(quickest), ...replayed(evenest)]).toEqual([]);
  },
);
