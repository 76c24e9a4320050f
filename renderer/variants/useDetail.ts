/** All that the browser shows of one released part. Each piece comes as it is ready. */
import { useEffect, useState } from 'react';
import { messageOf } from '../../core/input/errors.ts';
import type { Release } from '../../core/variants/released.ts';
import type { Reuse } from '../../core/variants/reuse.ts';
import { host } from '../host/index.ts';
import { useStudio } from '../store/studio.ts';
import { askWorker, subjectOf } from './released.ts';

/** Running down the list with the arrow keys starts no worker for the rows that are passed. */
const PAUSE_MS = 150;

export interface Detail {
  id?: number;
  release?: Release;
  png?: Uint8Array;
  /** What its choices would do to the open design. */
  reuse?: Reuse;
  failure?: string;
}

export function useDetail(id: number | undefined): Detail {
  const [detail, setDetail] = useState<Detail>({});
  const factory = useStudio((state) => state.factory);
  useEffect(() => {
    if (id === undefined || !factory) return undefined;
    let known: Detail | undefined = { id };
    const learn = (more: Detail): void => known && setDetail((known = { ...known, ...more }));
    async function load(wanted: number): Promise<void> {
      const release = await host.releasedPart({ id: wanted });
      learn({ release });
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      const state = useStudio.getState();
      const subject = subjectOf(state);
      if (!known) return;
      await askWorker(async (api) => {
        learn({ png: await api.picture(release.record.design) });
        if (known && subject) learn({ reuse: await api.reuse(subject, state.library?.rules ?? [], release) });
      });
    }
    load(id).catch((error: unknown) => learn({ failure: messageOf(error) }));
    return (): void => {
      known = undefined;
    };
  }, [id, factory]);
  return detail.id === id ? detail : {};
}
