/** Asks a worker about the plan for as long as a panel is on show. */
import type { Remote } from 'comlink';
import { useEffect, useMemo, useState } from 'react';
import { tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { LatestWorker } from '../workers/latest.ts';
import type { StudiesApi } from '../workers/studies.worker.ts';
import StudiesWorker from '../workers/studies.worker.ts?worker';

export type Question<T> = (api: Remote<StudiesApi>) => Promise<T>;

/** `question` must keep its identity for as long as its answer stands. The last answer stays on show, as stale. */
export function useStudy<T>(question: Question<T> | undefined): { answer?: T; stale: boolean } {
  const factory = useStudio((state) => state.factory);
  const [known, setKnown] = useState<{ of: Question<T>; answer: T }>();
  // It starts its worker with its first job.
  const worker = useMemo(
    () =>
      new LatestWorker<StudiesApi>({
        spawn: () => new StudiesWorker(),
        prepare: async (api) => factory && api.prepare(factory),
        graceMs: 2000,
        onFailure: (message) => tell('error', `The plan could not be studied: ${message}`),
      }),
    [factory],
  );
  useEffect(
    () => (): void => {
      worker.cancel();
      worker.restart();
    },
    [worker],
  );
  useEffect(() => {
    if (question) worker.request(async (api) => setKnown({ of: question, answer: await question(api) }));
  }, [worker, question]);
  return { answer: known?.answer, stale: known?.of !== question };
}
