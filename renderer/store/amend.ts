/** Keeps a worker's copy of the factory up to date, by sending it only the rows that have changed. */
import type { Remote } from 'comlink';
import { changesBetween, type Change } from '../../core/factory/changes.ts';
import type { Studio } from './studio.ts';

type Amendable = Remote<{ amend(changes: Change[]): Promise<void> }>;

export function amendFactory(
  worker: {
    inform(job: (api: Pick<Amendable, 'amend'>) => Promise<void>): void;
    restart(): void;
    prepareAgain(): void;
  },
  { factory }: Studio,
  before: Studio,
): void {
  if (factory === before.factory) return;
  const changes = factory && before.factory && changesBetween(before.factory, factory);
  if (changes) worker.inform((api) => api.amend(changes));
  else if (before.factory) worker.restart();
  else worker.prepareAgain();
}
