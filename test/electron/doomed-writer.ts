/** A process that writes as the app does, for tests that kill it or leave it no room: `node doomed-writer.ts JOB FOLDER`. */
import { join } from 'node:path';
import { withFactory } from '../../db/factory-database.ts';
import { MIGRATIONS } from '../../db/migrations.ts';
import { starterFactory } from '../../electron/host/library.ts';
import { answer, createHost } from '../../electron/host/services.ts';
import { RESOURCES } from '../support/paths.ts';

const [job, dataFolder] = process.argv.slice(2);
const host = createHost({ resources: RESOURCES, dataFolder, startFile: join(dataFolder, 'part.cde') });
const { name, handle } = await host.startFile(null);
const designOf = (edition) =>
  JSON.stringify({ format: 'cde', version: 1, name: String(edition).padEnd(3e6), parts: [] });

const save = (text) => answer(host, 'saveFile', { name, handle, bytes: new TextEncoder().encode(text) });
const autosave = (text) => answer(host, 'keepCopy', { window: 'w', kind: 'design', name, handle, text });

/** A later release's step, which writes more than SQLite's cache holds before `then` is called. */
function migrate(then) {
  const sql = `DELETE FROM tools; CREATE TABLE big AS
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40) SELECT randomblob(1000000) FROM n`;
  withFactory(
    join(dataFolder, 'factory.sqlite'),
    () => (then(), starterFactory(RESOURCES)),
    () => null,
    [...MIGRATIONS, { sql, fills: [] }],
  );
}

if (job === 'migrate') migrate(() => process.kill(process.pid, 'SIGKILL'));
else if (job === 'once') {
  const replies = [await save(designOf(1)), await autosave(designOf(1))];
  try {
    migrate(() => null);
  } catch (error) {
    replies.push({ ok: false, message: error.message });
  }
  console.log(JSON.stringify(replies));
} else {
  for (let edition = 1; ; edition++) {
    await (job === 'save' ? save : autosave)(designOf(edition));
    process.stdout.write(`${edition}\n`);
    await new Promise(setImmediate);
  }
}
