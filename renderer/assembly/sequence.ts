/** The assembly planner's own live loop, which runs while something shows its results; and what the user tries on the side. */
import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { AndOrPicture } from '../../core/assembly/and-or-picture.ts';
import { withStepMoved, type Order } from '../../core/assembly/steps.ts';
import type { Study } from '../../core/assembly/study.ts';
import { countInstances, type Design, type Wishes } from '../../core/design/schema.ts';
import { setWishes } from '../../core/editing/assembly-plan.ts';
import { messageOf } from '../../core/input/errors.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import type { Count } from '../../core/oracle/count.ts';
import { edit } from '../store/editing.ts';
import { studyAssembly } from '../store/loop.ts';
import { tell } from '../store/messages.ts';
import { shownDesign, useStudio, type Studio } from '../store/studio.ts';
import { LatestWorker } from '../workers/latest.ts';
import { withProgress } from '../workers/progress.ts';
import type { Sequence, SequenceApi } from '../workers/sequence.worker.ts';
import SequenceWorker from '../workers/sequence.worker.ts?worker';

const SEARCH_SECONDS = 3;
export const LONG_SECONDS = 60;
const ALTERNATIVE_SECONDS = 0.5;
const COUNT_SECONDS = 0.5;

export interface Sequencing {
  /** What the Assembly workspace is for just now. */
  mode: 'build' | 'sequence';
  /** The plan, with the study and the design that it is of. */
  best?: { of: Design; study: Study; plan: Sequence };
  /** How long the search that is running may take. */
  searching?: number;
  /** Another order that the user is looking at. */
  trial?: Sequence;
  picture?: AndOrPicture;
  /** The node of the picture whose alternatives are shown. */
  opened?: string;
  places?: Vec2[];
  /** By the name of a precedence graph. */
  counts: Map<string, Count>;
}

export const useSequence = create<Sequencing>(() => ({ mode: 'build', counts: new Map() }));

export const shownPlan = ({ trial, best }: Sequencing): Sequence | undefined => trial ?? best?.plan;

export const isProduct = (design: Design | undefined): boolean =>
  design !== undefined && countInstances(design, () => true) > 1;

const worker = (graceMs: number): LatestWorker<SequenceApi> =>
  new LatestWorker<SequenceApi>({
    spawn: () => new SequenceWorker(),
    graceMs,
    onFailure(message) {
      useSequence.setState({ searching: undefined });
      tell('error', `The assembly could not be planned: ${message}`);
    },
  });

const [searcher, trier, drawer] = [worker(200), worker(1000), worker(1500)];

/** Sets answers, unless the product has changed since they were asked for. */
function answerer(study: Study): (answers: Partial<Sequencing>) => void {
  return (answers) => useSequence.setState((now) => (now.best?.study === study ? answers : {}));
}

function draw(): void {
  const state = useSequence.getState();
  const [{ best, opened }, plan] = [state, shownPlan(state)];
  if (!best || !plan) return;
  const { study, of } = best;
  const answer = answerer(study);
  drawer.request(async (api) => {
    if (!useSequence.getState().places) answer({ places: await api.placeLiaisons(study) });
    answer({ picture: await api.andOrPicture(study, of.assemblyPlan ?? {}, plan.order, opened) });
  });
}

function count({ of, study, plan }: NonNullable<Sequencing['best']>): void {
  const answer = answerer(study);
  searcher.request(async (api) => {
    const assemblyTasks = await api.precedenceOf(study, plan);
    if (useSequence.getState().best?.study !== study) return;
    useStudio.setState({ assemblyTasks });
    const counts = new Map<string, Count>();
    for (const graph of assemblyTasks) {
      counts.set(
        graph.name,
        await api.countAssemblyOrders(graph, of.assemblyPlan?.constraints ?? [], COUNT_SECONDS),
      );
      answer({ counts: new Map(counts) });
    }
  });
}

/** The view of the design that was last sent to be studied. */
let asked: Studio['viewed'];

/** Goes up with each search and each stop, since a report can arrive after its worker has been ended. */
let searches = 0;

function search(of: Design, study: Study, seconds: number): void {
  const [own, number] = [asked, ++searches];
  useSequence.setState({ searching: seconds });
  searcher.request((api) =>
    withProgress<Sequence>(
      (report) => api.plan(study, of.assemblyPlan ?? {}, seconds, report),
      (plan, final) => {
        if (asked !== own || number !== searches) return;
        const { best: old, picture } = useSequence.getState();
        const best = { of, study, plan };
        const isNew = old?.study !== study;
        const isAlike = old?.study.paths.join() === study.paths.join();
        if (isNew)
          useSequence.setState({
            best,
            trial: undefined,
            picture: isAlike ? picture : undefined,
            places: undefined,
            counts: new Map(),
          });
        useSequence.setState({ best, searching: final ? undefined : seconds });
        if (isNew || old.plan.order.join() !== plan.order.join()) draw();
        if (final) count(best);
      },
    ),
  );
}

export function searchLonger(): void {
  const { best } = useSequence.getState();
  if (best) search(best.of, best.study, LONG_SECONDS);
}

/** Keeps the best plan so far. */
export function stopSearch(): void {
  const { best } = useSequence.getState();
  searches++;
  searcher.cancel();
  useSequence.setState({ searching: undefined });
  if (best) count(best);
}

/** Before there is any plan to keep. Coming back starts again. */
export function giveUp(): void {
  asked = undefined;
  searcher.cancel();
  useSequence.setState({ searching: undefined, mode: 'build' });
}

function follow(): void {
  const state = useStudio.getState();
  const { viewed, workspace, dragging, opened } = state;
  const isShown =
    workspace === 'assembly' ? useSequence.getState().mode === 'sequence' : workspace === 'oracle';
  if (!viewed || viewed === asked || viewed.of !== shownDesign(state) || dragging || !isShown) return;
  asked = viewed;
  if (!isProduct(viewed.of)) {
    useSequence.setState({ best: undefined, trial: undefined, searching: undefined });
    useStudio.setState({ assemblyTasks: undefined });
    return;
  }
  studyAssembly(viewed.of).then(
    (study) =>
      asked === viewed && opened === useStudio.getState().opened && search(viewed.of, study, SEARCH_SECONDS),
    (error: unknown) => tell('error', `The assembly could not be studied: ${messageOf(error)}`),
  );
}

export function setMode(mode: Sequencing['mode']): void {
  useSequence.setState({ mode });
  if (mode === 'sequence') useStudio.setState({ level: undefined, tool: undefined });
}

export function startSequencing(): void {
  useStudio.subscribe((state, before) => {
    if (state.opened !== before.opened) {
      asked = undefined;
      searcher.cancel();
      useSequence.setState(
        { mode: isProduct(state.document?.present) ? 'sequence' : 'build', counts: new Map() },
        true,
      );
      useStudio.setState({ assemblyTasks: undefined, oracleAssembly: undefined });
    }
    const isBuilding = (state.tool && state.tool.kind !== 'measure') || state.level !== undefined;
    if (state.workspace === 'assembly' && isBuilding && useSequence.getState().mode !== 'build')
      setMode('build');
    follow();
  });
}

function tryOut(job: (api: Remote<SequenceApi>, study: Study, wishes: Wishes) => Promise<Sequence>): void {
  const { best } = useSequence.getState();
  if (!best) return;
  const answer = answerer(best.study);
  trier.request(async (api) => {
    const trial = await job(api, best.study, best.of.assemblyPlan ?? {});
    if (trial.steps.length === 0) return tell('warning', 'No sequence goes through that split.');
    answer({ trial: trial.order.join(';') === best.plan.order.join(';') ? undefined : trial });
    draw();
  });
}

export function moveStep(order: Order, job: number, lead: number, place: number): void {
  tryOut((api, study, wishes) => api.tryOrder(study, wishes, withStepMoved(order, job, lead, place)));
}

/** The best plan that passes through these subassemblies. */
export function trySplit(groups: string[][]): void {
  tryOut((api, study, { order: _saved, subassemblies = [], ...wishes }) =>
    api.plan(study, { ...wishes, subassemblies: [...subassemblies, ...groups] }, ALTERNATIVE_SECONDS),
  );
}

export function openNode(opened: string): void {
  useSequence.setState({ opened });
  draw();
}

export function dropTrial(): void {
  useSequence.setState({ trial: undefined });
  draw();
}

export const wish = (label: string, values: Wishes): void =>
  edit(label, (design) => setWishes(design, values));

export function keepOrder(): void {
  const [{ best }, plan] = [useSequence.getState(), shownPlan(useSequence.getState())];
  if (plan && best)
    wish('Keep the order', {
      order: plan.order.map((list) => list.map((piece) => best.study.paths[piece])),
    });
}
