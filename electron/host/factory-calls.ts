/** The Host's calls that concern factories. The page knows them by their names, and never by their paths. */
import { basename } from 'node:path';
import type { Host } from '../../core/host/contract.ts';
import type { FACTORY_CALLS } from '../../core/host/factory-calls.ts';
import { InputError } from '../../core/input/errors.ts';
import { isReadOnly } from '../../db/factory-database.ts';
import { listReleased, readReleased, removeReleased, saveReleased } from '../../db/released-repository.ts';
import type { Factories } from './factories.ts';

export function factoryCalls(
  factories: Factories,
  chooseFile: () => Promise<string | undefined>,
): Pick<Host, keyof typeof FACTORY_CALLS> {
  return {
    factories: async () => ({
      names: factories.list().map(({ name }) => name),
      current: factories.currentName(),
      isReadOnly: isReadOnly(factories.target().path),
    }),
    factory: async (known) => factories.current().read(known ?? {}),
    async changeFactory({ name, changes, known }) {
      // A copy starts with the stamps of its original, so they alone would not show that another window has switched.
      if (name !== factories.currentName())
        throw new InputError(`another window has switched to the factory "${factories.currentName()}"`);
      return factories.current().change(changes, known);
    },
    async manageFactories(request) {
      if (request.action === 'choose') factories.choose(request.name);
      else if (request.action === 'create') factories.create(request.name, request.from);
      else if (request.action === 'rename') factories.rename(request.name, request.newName);
      else if (request.action === 'remove') return basename(factories.remove(request.name));
      else if (request.action === 'restore') {
        const kept = factories.target().restore(request.from.name, request.from.bytes, factories.folder);
        return kept === undefined ? null : basename(kept);
      } else {
        const path = await chooseFile();
        if (path !== undefined) factories.link(path);
      }
      return null;
    },
    backUpFactory: async () => ({ bytes: factories.current().backUp() }),

    releasedParts: async (known) =>
      factories.current().use((database) => listReleased(database, known ?? undefined)),
    releasedPart: async ({ id }) => factories.current().use((database) => readReleased(database, id)),
    async releasePart({ release, replace }) {
      factories.current().use((database) => saveReleased(database, [release], replace));
      return null;
    },
    async removeReleased({ id }) {
      factories.current().use((database) => removeReleased(database, id));
      return null;
    },
  };
}
