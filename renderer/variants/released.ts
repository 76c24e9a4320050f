/** The factory's released parts, and how the part on show compares with them. With none, no worker is started. */
import type { Remote } from 'comlink';
import { create } from 'zustand';
import { readDesign } from '../../core/design/file.ts';
import type { Label } from '../../core/variants/release.ts';
import { titleOf, type ListedPart, type Release } from '../../core/variants/released.ts';
import { host } from '../host/index.ts';
import { amendFactory } from '../store/amend.ts';
import { showDesign } from '../store/files.ts';
import { attempt, tell } from '../store/messages.ts';
import { activePart, quantityOf, useStudio, type Studio } from '../store/studio.ts';
import { LatestWorker } from '../workers/latest.ts';
import { withWorker } from '../workers/once.ts';
import type { Comparison, Subject, VariantsApi } from '../workers/variants.worker.ts';
import VariantsWorker from '../workers/variants.worker.ts?worker';

/** Comparing waits until the designer has paused. */
const PAUSE_MS = 300;

interface Variants {
  parts: ListedPart[];
  damaged: string[];
  compared?: Comparison & { partId: string };
  dialog?: 'browse' | 'release';
  /** The part that the browser shows. */
  chosen?: number;
}

export const useVariants = create<Variants>(() => ({ parts: [], damaged: [] }));

async function prepare(api: Remote<VariantsApi>): Promise<void> {
  const { factory } = useStudio.getState();
  if (factory) await api.prepare(factory, useVariants.getState().parts);
}

const comparer = new LatestWorker<VariantsApi>({
  spawn: () => new VariantsWorker(),
  prepare,
  graceMs: 2000,
  onFailure: (message) => tell('error', `The part could not be compared with the released ones: ${message}`),
});

/** For what the user waits on. It has a worker of its own, which no later edit cancels. */
export function askWorker<T>(job: (api: Remote<VariantsApi>) => Promise<T>): Promise<T> {
  return withWorker<VariantsApi, T>(new VariantsWorker(), async (api) => {
    const { factory } = useStudio.getState();
    if (factory) await api.prepare(factory, []);
    return job(api);
  });
}

export function subjectOf(state: Studio): Subject | undefined {
  const [design, partId] = [state.document?.present, activePart(state)?.id];
  return design && partId !== undefined ? { design, partId, quantity: quantityOf(state) } : undefined;
}

let timer: ReturnType<typeof setTimeout> | undefined;

function compare(pauseMs: number): void {
  clearTimeout(timer);
  const [state, { parts, dialog }] = [useStudio.getState(), useVariants.getState()];
  const subject = subjectOf(state);
  if (!subject || !state.factory || (parts.length === 0 && !dialog)) {
    useVariants.setState({ compared: undefined });
    return;
  }
  timer = setTimeout(() => {
    comparer.request(async (api) => {
      const compared = { ...(await api.compare(subject)), partId: subject.partId };
      if (useStudio.getState().opened === state.opened) useVariants.setState({ compared });
    });
  }, pauseMs);
}

let stamp: string | null = null;

async function refreshReleased(): Promise<void> {
  const { parts, damaged, stamp: now } = await host.releasedParts(stamp);
  stamp = now;
  if (!parts) return;
  useVariants.setState({ parts, damaged, compared: undefined });
  comparer.inform(prepare);
  compare(0);
}

/** The Factory workspace is where a factory that cannot be read is reported. */
const refreshQuietly = (): void => void refreshReleased().catch(() => undefined);

function follow(state: Studio, before: Studio): void {
  amendFactory(comparer, state, before);
  // Every table is new when the factory is another.
  if (state.factory?.settings !== before.factory?.settings) refreshQuietly();
  if (state.opened !== before.opened) useVariants.setState({ compared: undefined });
  if ((state.planned !== before.planned && !state.preview) || state.selection.part !== before.selection.part)
    compare(PAUSE_MS);
}

export function startVariants(): void {
  useStudio.subscribe(follow);
  addEventListener('focus', refreshQuietly);
}

export function browseReleased(chosen?: number): void {
  useVariants.setState({ dialog: 'browse', chosen });
  compare(0);
  attempt(refreshReleased);
}

export function startRelease(): void {
  if (!subjectOf(useStudio.getState()))
    throw new Error('Open a design first: it is the part on show that is released.');
  useVariants.setState({ dialog: 'release' });
  compare(0);
}

export async function release(label: Label, replace: boolean): Promise<void> {
  const state = useStudio.getState();
  const subject = subjectOf(state);
  if (!subject) return;
  const released = await askWorker((api) => api.release(subject, state.library?.rules ?? [], label));
  await host.releasePart({ release: released, replace });
  await refreshReleased();
  tell('done', `Released ${titleOf(released.summary)}`);
}

export async function removeReleased({ id }: ListedPart): Promise<void> {
  await host.removeReleased({ id });
  await refreshReleased();
}

export function openCopy({ summary, record }: Release): Promise<void> {
  const name = `${summary.name.replace(/[/\\\0]/g, '-').slice(0, 200)} copy.cde`;
  return showDesign(readDesign(record.design), { name }, { unsaved: true });
}
