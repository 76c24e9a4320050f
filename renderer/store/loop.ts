/** The live loop: whenever the design or the factory changes, the workers derive everything again. */
import { tasksOfDesign } from '../../core/analysis/plan.ts';
import type { PartView } from '../../core/analysis/view.ts';
import type { Study } from '../../core/assembly/study.ts';
import type { Design } from '../../core/design/schema.ts';
import type { Vec3 } from '../../core/maths/vector.ts';
import type { Count } from '../../core/oracle/count.ts';
import type { Target, TargetKind } from '../viewport/targets.ts';
import { LatestWorker } from '../workers/latest.ts';
import type { ModelApi } from '../workers/model.worker.ts';
import ModelWorker from '../workers/model.worker.ts?worker';
import type { OracleApi } from '../workers/oracle.worker.ts';
import OracleWorker from '../workers/oracle.worker.ts?worker';
import { withProgress } from '../workers/progress.ts';
import { amendFactory } from './amend.ts';
import { tell } from './messages.ts';
import { followShop, newPlanner } from './planner.ts';
import { shownDesign, useStudio, viewIsStale, type Studio } from './studio.ts';

const COUNT_SECONDS = 10;

const modeller = new LatestWorker<ModelApi>({
  spawn: () => new ModelWorker(),
  async prepare(api) {
    const { factory } = useStudio.getState();
    // Not awaited: the worker takes its messages in order, and the page is busy when the answer comes.
    if (factory) api.prepare(factory).catch(() => undefined);
  },
  graceMs: 1500,
  onFailure: (message) => tell('error', `The model could not be built: ${message}`),
});

const planner = newPlanner('The design could not be planned');

const counter = new LatestWorker<OracleApi>({
  spawn: () => new OracleWorker(),
  graceMs: 100,
  onFailure: (message) => tell('error', `The orders could not be counted: ${message}`),
});

function derive(state: Studio, before: Studio): void {
  const { factory, planned, opened } = state;
  const design = factory && shownDesign(state);
  const newShop = factory !== before.factory;
  // A result for a design that has since been closed is dropped; one for an earlier edit is shown, as stale.
  const deliver = (result: Partial<Studio>): void =>
    useStudio.setState((now) => (now.opened === opened ? result : {}));

  amendFactory(modeller, state, before);
  followShop(planner, state, before);
  if (newShop) modeller.warm();
  // The others wait for the first solid, or for the welcome page, so that the modeller has the machine to itself.
  if (state.viewed ? !before.viewed : state.hasStarted && !before.hasStarted && !state.document)
    for (const worker of [planner, counter]) worker.warm();
  const rules = state.library?.rules;
  const newRules = rules !== before.library?.rules;
  const withCritics = state.criticsLive || state.checkAsked === design;
  const newlyAsked = withCritics && !before.criticsLive && before.checkAsked !== design;
  if (design && (newShop || newlyAsked || design !== shownDesign(before))) {
    modeller.request(async (api) => {
      const viewed = { of: design, view: await api.view(design, withCritics) };
      deliver(withCritics ? { viewed, checked: viewed } : { viewed });
    });
  }
  // Planning waits for the solid, so that on a small machine it never holds up what the eye is on.
  if (
    design &&
    !state.dragging &&
    state.viewed?.of === design &&
    (state.viewed !== before.viewed || before.dragging || newRules)
  ) {
    const replaces = planned?.of === design ? planned.plan : undefined;
    planner.request(async (api) =>
      deliver({
        planned: {
          of: design,
          by: factory,
          rules,
          replaces,
          plan: await api.plan(design, design.quantity ?? 1),
        },
      }),
    );
  }
  if (planned && planned !== before.planned) {
    const { plan } = planned;
    counter.request((api) =>
      withProgress<Count>(
        (report) => api.count(tasksOfDesign(plan), { seconds: COUNT_SECONDS }, report),
        (count) => deliver({ counted: { of: plan, count } }),
      ),
    );
  }
}

/** A tool belongs to one workspace, and what is hidden or rolled back to one design. */
function dropStaleViewState(state: Studio, before: Studio): void {
  if (state.opened !== before.opened)
    useStudio.setState({
      tool: undefined,
      rolledBack: undefined,
      hidden: [],
      level: undefined,
      checked: undefined,
    });
  else if (state.workspace !== before.workspace && state.tool) useStudio.setState({ tool: undefined });
}

export function startLoop(): void {
  modeller.warm();
  useStudio.subscribe(derive);
  useStudio.subscribe(dropStaleViewState);
}

/** Gets the modeller ready for many edits of one feature. */
export async function focusOn(partId: string, featureId: string): Promise<void> {
  await modeller.warm().api.focus(partId, featureId);
}

/** Waits until the model on show is that of the design. */
export function currentView(): Promise<void> {
  return new Promise((resolve) => {
    const look = (state: Studio): void => {
      if (viewIsStale(state)) return;
      stop();
      resolve();
    };
    const stop = useStudio.subscribe(look);
    look(useStudio.getState());
  });
}

export async function findFreeSpot(partId: string): Promise<Vec3 | undefined> {
  const design = shownDesign(useStudio.getState());
  return design && modeller.warm().api.freeSpot(design, partId);
}

/** The modeller has most of it already, from the critics. */
export const studyAssembly = (design: Design): Promise<Study> => modeller.warm().api.study(design);

export const findTargets = (part: PartView, kinds: readonly TargetKind[]): Promise<Target[]> =>
  modeller.warm().api.targetsOf(part, kinds);
