/** Assembly sequences and their graphs. It works on a study, with no solids, so ending it loses nothing. */
import { expose } from 'comlink';
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3';
import { countAssemblyOrders } from '../../core/analysis/assembly.ts';
import { andOrPicture } from '../../core/assembly/and-or-picture.ts';
import { planAssembly, tryOrder, type AssemblyPlan } from '../../core/assembly/plan.ts';
import { precedenceOf } from '../../core/assembly/precedence.ts';
import type { Order } from '../../core/assembly/steps.ts';
import type { Study } from '../../core/assembly/study.ts';
import { travelOf, type Travel } from '../../core/assembly/travel.ts';
import type { Wishes } from '../../core/design/schema.ts';
import type { Vec2 } from '../../core/maths/vector.ts';

export type Sequence = AssemblyPlan & Travel;

const TICKS = 200;

const drawn = (study: Study, plan: AssemblyPlan): Sequence => ({
  ...plan,
  ...travelOf(study, plan.order, plan.steps),
});

const api = {
  plan: (study: Study, wishes: Wishes, seconds: number, report?: (early: Sequence) => void): Sequence =>
    drawn(
      study,
      planAssembly(study, wishes, { seconds }, (early) => report?.(drawn(study, early))),
    ),
  tryOrder: (study: Study, wishes: Wishes, order: Order): Sequence =>
    drawn(study, tryOrder(study, wishes, order)),
  andOrPicture,
  precedenceOf,
  countAssemblyOrders,
  /** Where each piece goes in the liaison graph, which is drawn wider than it is high. */
  placeLiaisons({ paths, links }: Study): Vec2[] {
    const nodes = paths.map((): { x?: number; y?: number } => ({}));
    forceSimulation(nodes)
      .force(
        'links',
        forceLink(links.map(({ pieces: [source, target] }) => ({ source, target }))).distance(64),
      )
      .force('apart', forceManyBody().strength(-420))
      .force('clear', forceCollide(26))
      .force('x', forceX().strength(0.1))
      .force('y', forceY().strength(0.16))
      .stop()
      .tick(TICKS);
    return nodes.map(({ x = 0, y = 0 }) => [2.2 * x, 0.72 * y]);
  },
};

export type SequenceApi = typeof api;
expose(api);
