import { describe, expect, test } from 'vitest';
import { planAssembly, tryOrder } from '../../../core/assembly/plan.ts';
import { renameInstance } from '../../../core/editing/instances.ts';
import { assemble, publishedCell, study } from '../../support/products.ts';
import { replay } from '../../support/replay.ts';
import { example, starter } from '../../support/shop.ts';
import { car, leads, replayed, wishing } from '../../support/sequences.ts';

describe("the designer's wishes", () => {
  test('a base, a subassembly and constraints are kept to', () => {
    expect(leads(replayed(wishing(car, { base: 'rear-left' })))[0]).toBe('rear-left');
    expect(
      leads(replayed(wishing(car, { base: 'body', subassemblies: [['front-axle', 'front-left']] }))),
    ).toContain('front-axle+front-left');
    for (const [first, second] of [
      ['front-left', 'rear-right'],
      ['rear-right', 'front-left'],
    ]) {
      const order = leads(replayed(wishing(car, { constraints: [`${first} < ${second}`] })));
      expect(order.indexOf(first)).toBeLessThan(order.indexOf(second));
    }
  });

  test('of constraints joined by "or", the one that can be met is', () => {
    const order = leads(
      replayed(wishing(example('gearbox'), { constraints: ['(screw1 < cover) or (screw4 < screw1)'] })),
    );
    expect(order.indexOf('screw4')).toBeLessThan(order.indexOf('screw1'));
  });

  test('wishes that cannot be met are told apart from a lock, and idle ones are named', () => {
    const both = [['front-axle', 'front-left', 'front-right']];
    expect(assemble(wishing(car, { subassemblies: both })).locks[0].message).toContain('that are asked for');
    const { complete, notes } = assemble(
      wishing(car, {
        base: 'bodi',
        constraints: ['a <'],
        subassemblies: [['front-left', 'rear-left']],
        cell: 'none',
      }),
    );
    expect(complete).toBe(true);
    expect(notes.join('\n')).toMatch(
      /do not all touch[^]*"a <" is ignored[^]*"bodi".*body[^]*no working cell "none"/,
    );
  });

  test('modularity gives an even tree, and time a quick one', () => {
    const [quick, even] = ['time', 'modularity'].map((objective) => replayed(wishing(car, { objective })));
    expect(even.modularity).toBeLessThan(quick.modularity);
    expect(even.modularity).toBeGreaterThanOrEqual(6 / Math.LN2);
    expect(quick.seconds).toBeLessThan(even.seconds);
  });

  test('they follow an instance that is renamed', () => {
    const design = wishing(car, { base: 'body', constraints: ['body < front-axle'], order: [['body']] });
    expect(renameInstance(design, undefined, 'body', 'hull').assemblyPlan).toEqual({
      base: 'hull',
      constraints: ['hull < front-axle'],
      order: [['hull']],
    });
  });
});

describe('another order', () => {
  const boards = example('overhanging-boards');
  const studied = study(boards, { ...starter, cells: [publishedCell(1)] });
  const attempt = (text) =>
    tryOrder(studied, {}, [text.split(' ').map((path) => studied.paths.indexOf(path))]);

  test("gets its time: Miller's bad plan for the boards takes 144.5 s", () => {
    const plan = attempt('foot middle bolt1 nut1 bolt2 nut2 spacer roof bolt3 nut3 bolt4 nut4');
    expect(plan.complete).toBe(true);
    expect(plan.seconds).toBeCloseTo(144.5);
    expect(replay(boards, plan.steps)).toEqual([]);
  });

  test('or its collision, which the replay finds too', () => {
    const plan = attempt('foot middle spacer roof bolt1 bolt2 bolt3 bolt4 nut1 nut2 nut3 nut4');
    expect(plan.steps[4].fault).toEqual({ text: 'bolt1 collides with roof.', parts: ['roof'] });
    expect(replay(boards, plan.steps)).toEqual(['bolt1 hits roof', 'bolt2 hits roof']);
    expect(
      attempt('foot middle nut1 bolt1 bolt2 spacer roof bolt3 bolt4 nut2 nut3 nut4').steps[2].fault.text,
    ).toContain('is driven into bolt1');
    expect(
      attempt('foot roof middle bolt1 bolt2 spacer bolt3 bolt4 nut1 nut2 nut3 nut4').steps[1].fault.text,
    ).toContain('touches nothing');
  });

  test('that is saved is used while it works', () => {
    const order = ['foot middle bolt1 nut1 bolt2 nut2 spacer roof bolt3 nut3 bolt4 nut4'.split(' ')];
    expect(planAssembly(studied, { order }, {}).seconds).toBeCloseTo(144.5);
    const stale = planAssembly(studied, { order: [order[0].slice(1)] }, {});
    expect(stale).toMatchObject({ complete: true, notes: [expect.stringContaining('set aside')] });
  });
});
