import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { readDesign } from '../../core/design/file.ts';
import { writeBytes } from '../../electron/host/files.ts';
import { answer, createHost } from '../../electron/host/services.ts';
import { BRACKET, RESOURCES, scratchFolder } from '../support/paths.ts';

const WRITER = join(import.meta.dirname, 'doomed-writer.ts');

let scratch, file, factory;
const restarted = () => createHost({ resources: RESOURCES, dataFolder: scratch.folder, startFile: file });
beforeEach(async () => {
  scratch = scratchFolder();
  copyFileSync(BRACKET, (file = scratch.file('part.cde')));
  ({ factory } = await restarted().factory(null));
});
afterEach(() => scratch.remove());

/** Gives the last edition that it had said was written. */
async function killedWhile(job, afterMs) {
  const child = spawn(process.execPath, [WRITER, job, scratch.folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let said = '';
  child.stdout.on('data', (chunk) => (said += chunk));
  await once(child.stdout, 'data');
  await pause(afterMs);
  child.kill('SIGKILL');
  await once(child, 'close');
  return Number(said.trim().split('\n').at(-1));
}

test.each([3, 11, 23, 47])(
  'killed %d ms into a run of saves, the last that ended, or the next, opens',
  async (ms) => {
    const edition = await killedWhile('save', ms);
    expect([edition, edition + 1]).toContain(Number(readDesign(readFileSync(file, 'utf8')).name));
  },
  30_000,
);

test.each([3, 17, 41])(
  'killed %d ms into a run of autosaves, a whole copy is offered and the file is untouched',
  async (ms) => {
    const edition = await killedWhile('autosave', ms);
    const copies = await restarted().abandonedCopies({ closed: [] });
    expect(copies).toHaveLength(1);
    expect(Number(readDesign(copies[0].text).name)).toBeGreaterThanOrEqual(edition);
    expect(readFileSync(file)).toEqual(readFileSync(BRACKET));
  },
  30_000,
);

test('killed in the middle of an upgrade, the factory opens as it was', async () => {
  spawnSync(process.execPath, [WRITER, 'migrate', scratch.folder]);
  expect(existsSync(scratch.file('factory.sqlite-journal'))).toBe(true);
  expect((await restarted().factory(null)).factory).toEqual(factory);
}, 30_000);

// A limit on the size of files stands in for a full disk: writes fail part of the way through, as they would there.
test.skipIf(process.platform === 'win32')(
  'with no room to write, each write says so and nothing is lost',
  async () => {
    const { stdout } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 2000 && exec "$@"', 'sh', process.execPath, WRITER, 'once', scratch.folder],
      { encoding: 'utf8' },
    );
    const refused = { ok: false, message: expect.stringMatching(/no room|full/) };
    expect(JSON.parse(stdout)).toEqual([refused, refused, refused]);
    expect(readFileSync(file)).toEqual(readFileSync(BRACKET));
    expect(readdirSync(scratch.folder).filter((name) => /part|tmp/.test(name))).toEqual(['part.cde']);
    expect((await restarted().factory(null)).factory).toEqual(factory);
  },
  30_000,
);

test.skipIf(process.platform === 'win32')('a save keeps a link, and the permissions of its file', () => {
  chmodSync(file, 0o640);
  symlinkSync(file, scratch.file('link.cde'));
  writeBytes(scratch.file('link.cde'), Buffer.from('new'));
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o640]);
});

test("a save clears away the drafts of old crashes, but not another program's write or the user's files", () => {
  const [old, fresh, own] = ['.cde-0123456789ab.tmp', '.cde-ba9876543210.tmp', '.cde-notes.tmp'];
  for (const name of [old, fresh, own]) writeFileSync(scratch.file(name), '');
  for (const name of [old, own]) utimesSync(scratch.file(name), 0, 0);
  writeBytes(file, Buffer.from('new'));
  expect(readdirSync(scratch.folder).filter((name) => name.endsWith('.tmp'))).toEqual([fresh, own]);
});

test("someone else's change is noticed before it is overwritten; one's own saves are not", async () => {
  const host = restarted();
  const { name, handle } = await host.startFile(null);
  const save = (text, overwrite = false) =>
    host.saveFile({ name, handle, bytes: Buffer.from(text), overwrite });
  expect(await Promise.all([save('one'), save('two')])).toEqual([
    { name, handle },
    { name, handle },
  ]);
  writeFileSync(file, 'own');
  expect([await save('three'), readFileSync(file, 'utf8')]).toEqual([
    { name, handle, changedOnDisk: true },
    'own',
  ]);
  await save('three', true);
  expect(readFileSync(file, 'utf8')).toBe('three');
});

test("a rule pack is kept only under a plain name, in the shop's own folder", async () => {
  for (const name of ['../x.rules', 'a/b.rules', 'factory.sqlite', '.rules'])
    expect(await answer(restarted(), 'keepRules', { name, text: '' })).toMatchObject({ ok: false });
  const origin = async (text) =>
    (await restarted().keepRules({ name: 'cuts.rules', text })).find(({ name }) => name === 'cuts.rules')
      .origin;
  expect([await origin('// mine'), await origin(null)]).toEqual(['edited', 'shipped']);
});
