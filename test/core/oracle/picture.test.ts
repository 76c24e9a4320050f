import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTasksText } from '../../../core/formats/tasks/text.ts';
import { layOut } from '../../../core/oracle/fresh-layout.ts';
import { adjustLayout, placeOf } from '../../../core/oracle/layout.ts';
import { pictureOf, reducedPicture } from '../../../core/oracle/picture.ts';
import { graphs, problemOf, SEED } from '../../support/orders.ts';

const picture = (text, page = 0) =>
  pictureOf(readTasksText(text), [{ from: 'a', to: 'b', reason: 'because' }], page);

test('arrows say where they come from, and whether they are needed', () => {
  expect(
    picture('a < b < c\na < c\nc <= d').arrows.map(
      ({ from, to, kind, redundant }) => `${from}${to} ${kind} ${redundant}`,
    ),
  ).toEqual(['ab derived false', 'bc own false', 'ac own true', 'cd choice false']);
  expect(picture('a < b < c\nc <= d', 1)).toMatchObject({
    graphs: 2,
    decisions: ['c with d'],
    nodes: [{}, {}, { label: 'c + d' }],
  });
});

test('a graph with a cycle is still drawn, and the cycle named', () => {
  const cyclic = picture('a < b < c < a\nc < d');
  expect(cyclic.trouble?.cycle).toEqual(['a', 'b', 'c', 'a']);
  expect([...layOut(cyclic).places.keys()]).toEqual(['a', 'b', 'c', 'd']);
});

test('the reductions of an N-fold graph can be replayed down to one box', () => {
  const whole = picture('a < b < e\na < c < e\na < d < e');
  expect(
    Array.from({ length: whole.steps.length + 1 }, (_, done) => reducedPicture(whole, done).nodes.length),
  ).toEqual([5, 4, 3, 2, 1]);
  expect(whole.steps.at(-1)?.orders).toBe(6n);
});

test('arrows point down and boxes never overlap; a new constraint moves only what must follow it', async () => {
  const sound = (layout, { nodes, arrows }) =>
    arrows.every(({ from, to }) => placeOf(layout, from)[1] < placeOf(layout, to)[1]) &&
    nodes.every((a) =>
      nodes.every(
        (b) =>
          a === b ||
          placeOf(layout, a.id)[1] !== placeOf(layout, b.id)[1] ||
          Math.abs(placeOf(layout, a.id)[0] - placeOf(layout, b.id)[0]) >= (a.width + b.width) / 2,
      ),
    );
  const property = fc.property(graphs(14, 3), ({ size, edges }) => {
    const [old, edited] = [edges.slice(1), edges].map((some) => pictureOf(problemOf(size, some), [], 0));
    const first = layOut(old);
    const second = adjustLayout(first, edited);
    expect([sound(first, old), sound(second, edited)]).toEqual([true, true]);
    const following = new Set(edges.slice(0, 1).map(([, to]) => to));
    for (const task of following) for (const [from, to] of edges) if (from === task) following.add(to);
    const moved = [...first.places.keys()].filter(
      (id) => String(placeOf(first, id)) !== String(placeOf(second, id)),
    );
    expect(moved.filter((id) => !following.has(Number(id.slice(1))))).toEqual([]);
  });
  await fc.assert(property, { ...SEED, numRuns: 100 });
});
