/** Workers that plan with the shop's factory and rules as they now are. */
import { LatestWorker } from '../workers/latest.ts';
import type { PlanApi } from '../workers/plan.worker.ts';
import PlanWorker from '../workers/plan.worker.ts?worker';
import { amendFactory } from './amend.ts';
import { tell } from './messages.ts';
import { useStudio, type Studio } from './studio.ts';

export function newPlanner(failure: string): LatestWorker<PlanApi> {
  return new LatestWorker<PlanApi>({
    spawn: () => new PlanWorker(),
    async prepare(api) {
      const { factory, library } = useStudio.getState();
      if (factory && library) await api.prepare(factory, library.rules);
    },
    graceMs: 1000,
    onFailure: (message) => tell('error', `${failure}: ${message}`),
  });
}

/** To be called with each change of the state, before the planner is given a job. */
export function followShop(planner: LatestWorker<PlanApi>, state: Studio, before: Studio): void {
  amendFactory(planner, state, before);
  if (state.library?.rules === before.library?.rules) return;
  if (before.library) planner.restart();
  else planner.prepareAgain();
}
