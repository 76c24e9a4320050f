import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { countAssemblyOrders } from '../../../core/analysis/assembly.ts';
import { andOrPicture } from '../../../core/assembly/and-or-picture.ts';
import { planAssembly, tryOrder } from '../../../core/assembly/plan.ts';
import { precedenceOf, problemOf } from '../../../core/assembly/precedence.ts';
import { withStepMoved } from '../../../core/assembly/steps.ts';
import { travelOf } from '../../../core/assembly/travel.ts';
import { readDesign } from '../../../core/design/file.ts';
import { grown, overlap } from '../../../core/maths/frame.ts';
import { add } from '../../../core/maths/vector.ts';
import { TOY_CAR } from '../../support/paths.ts';
import { study } from '../../support/products.ts';
import { replay } from '../../support/replay.ts';
import { example } from '../../support/shop.ts';

const car = study(readDesign(readFileSync(TOY_CAR, 'utf8')));
const planned = (studied, wishes = {}) => planAssembly(studied, wishes, {});

test('orders are counted for each main direction', () => {
  const studied = study(example('gearbox'));
  const graphs = precedenceOf(studied, planned(studied));
  const orders = (name, own = []) =>
    countAssemblyOrders(
      graphs.find((graph) => graph.name === name),
      own,
      10,
    );
  // The housing, then the cover and four screws in 4! orders; the two pins go anywhere after the housing.
  expect(orders('from +Z').exact).toBe(24n * 7n * 6n);
  expect(orders('as planned').exact).toBe(24n * 7n * 6n);
  expect(orders('from +Z', ['pin1 < pin2']).exact).toBe(12n * 7n * 6n);
  // From the side nothing comes apart but the screws.
  expect(orders('from +X').tasks).toBeLessThan(8);
});

test.each(['overhanging-boards', 'mouse'])(
  "another order that %s's graph allows also replays",
  (name) => {
    const design = example(name);
    const studied = study(design);
    const plan = planned(studied);
    const { tasks, constraints } = problemOf(precedenceOf(studied, plan)[0], []);
    // Always the task that the plan does last, of those that are ready.
    const done = [];
    while (done.length < tasks.length)
      done.push(
        tasks.findLast(
          (task) =>
            !done.includes(task) && constraints.every(({ from, to }) => to !== task || done.includes(from)),
        ),
      );
    expect(done).not.toEqual(tasks);
    const steps = done.map((task) => plan.steps.find(({ parts }) => parts[0] === task));
    expect(replay(design, steps, { stepMm: 2 })).toEqual([]);
  },
  60_000,
);

test('a subassembly is finished before it goes in, in the graph as in the plan', () => {
  const plan = planned(car, { base: 'body', subassemblies: [['front-axle', 'front-left']] });
  const [{ derived }] = precedenceOf(car, plan);
  expect(
    derived
      .filter(({ to }) => to.endsWith('with 1 more'))
      .map(({ from }) => from)
      .sort(),
  ).toEqual(['body', 'front-axle', 'front-left']);
  expect(tryOrder(car, {}, withStepMoved(plan.order, 0, plan.order[0][1], 0)).complete).toBe(true);
});

test('in the exploded view no two pieces of the mouse are in each other', () => {
  const studied = study(example('mouse'));
  const { order, steps } = planned(studied);
  const { exploded } = travelOf(studied, order, steps);
  const boxes = studied.bounds.map(({ min, max }, i) =>
    grown(
      { min: add(min, exploded.get(studied.paths[i])), max: add(max, exploded.get(studied.paths[i])) },
      -0.1,
    ),
  );
  expect(boxes.flatMap((a, i) => boxes.slice(0, i).filter((b) => overlap(a, b)))).toEqual([]);
});

test('each split of the picture can be chosen', () => {
  const { nodes, splits, isWhole } = andOrPicture(car, {}, planned(car).order);
  expect([nodes.length, isWhole, splits.filter(({ isChosen }) => isChosen).length]).toEqual([35, true, 6]);
  for (const { id, whole, halves } of splits) {
    const { order } = planned(car, { subassemblies: [whole, ...halves].map(({ parts }) => parts) });
    expect(andOrPicture(car, {}, order).splits.find((split) => split.id === id).isChosen).toBe(true);
  }
});
