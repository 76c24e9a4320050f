/** Commits one change, and is killed in the middle of a second, when part of that has already reached the file. */
import { nextId, put } from '../../core/factory/changes.ts';
import { writeChanges } from '../../db/factory-repository.ts';
import { FactoryFile } from '../../electron/host/factory-file.ts';
import { RESOURCES } from '../support/paths.ts';
import { toolCrib } from '../support/tool-crib.ts';

const file = new FactoryFile(RESOURCES, process.argv[2]);
const { factory, stamps } = file.read();
const committed = file.change([put('machines', { ...factory.machines[0], ratePerHour: 123 })], stamps);

const changes = [
  ...factory.tools.map((tool) => put('tools', { ...tool, reachMm: 1 })),
  ...toolCrib(5000).map((tool, i) => put('tools', { ...tool, id: nextId(factory, 'tools') + i })),
];
Object.defineProperty(changes[4000], 'row', { get: () => process.kill(process.pid, 'SIGKILL') });
file.use((database) => {
  database.pragma('cache_size = 10');
  writeChanges(database, changes, committed);
});
