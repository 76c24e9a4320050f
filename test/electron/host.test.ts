import { spawnSync } from 'node:child_process';
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { decodeMessage, encodeMessage } from '../../core/host/wire.ts';
import { writeBytes } from '../../electron/host/files.ts';
import { serve } from '../../electron/host/server.ts';
import { createHost } from '../../electron/host/services.ts';
import { RESOURCES, ROOT, scratchFolder } from '../support/paths.ts';

const scratch = scratchFolder();
const startFile = scratch.file('mine.cde');
writeFileSync(startFile, 'old');
const host = createHost({
  resources: RESOURCES,
  dataFolder: scratch.folder,
  factoryFile: scratch.file('f.sqlite'),
  startFile,
});
const { url, server } = await serve(host, join(ROOT, 'dist', 'renderer'), 0);
const { port, hash } = new URL(url);
const authorization = `Bearer ${hash.replace('#token=', '')}`;
afterAll(() => {
  server.close();
  scratch.remove();
});

function send(path, headers = {}, body?) {
  return new Promise((resolve, reject) => {
    request(
      { host: '127.0.0.1', port, path, headers, method: body === undefined ? 'GET' : 'POST' },
      (response) => {
        response
          .toArray()
          .then(
            (chunks) =>
              resolve({ status: response.statusCode, headers: response.headers, text: chunks.join('') }),
            reject,
          );
      },
    )
      .on('error', reject)
      .end(body === undefined ? undefined : encodeMessage(body));
  });
}
const call = async (name, input) =>
  decodeMessage((await send(`/api/${name}`, { authorization }, input)).text);

test('the page is served on loopback, under a strict policy', async () => {
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
  const { status, headers } = await send('/');
  expect(status).toBe(200);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  expect(headers['content-security-policy']).not.toMatch(/'unsafe-/);
});

test.each([
  [401, {}],
  [401, { authorization: 'Bearer guess' }],
  [403, { authorization, origin: 'http://other.example' }],
  [403, { authorization, host: `other.example:${port}` }],
])('a call is refused with %d (%#)', async (status, headers) => {
  expect((await send('/api/factory', headers, null)).status).toBe(status);
});

test.each([
  '/../cli/index.js',
  '/assets/../../cli/index.js',
  '/assets/..%2f..%2fcli%2findex.js',
  '/assets/..\\..\\cli\\index.js',
])('%s is not served', async (path) => {
  expect((await send(path)).status).toBe(404);
});

test('only the file that the user named can be written, and its path is never told', async () => {
  const { value } = await call('startFile', null);
  expect(JSON.stringify(value)).not.toContain(scratch.folder);
  const bytes = new TextEncoder().encode('new');
  expect(await call('saveFile', { name: 'x.cde', handle: scratch.file('x.cde'), bytes })).toMatchObject({
    ok: false,
  });
  expect(await call('saveFile', { name: 'x.cde', handle: value.handle, bytes: 'text' })).toMatchObject({
    ok: false,
  });
  expect(await call('constructor', null)).toMatchObject({ ok: false });
  expect(await call('saveFile', { name: 'x.cde', handle: value.handle, bytes })).toMatchObject({
    ok: true,
    value: { name: 'mine.cde' },
  });
  expect(readFileSync(startFile, 'utf8')).toBe('new');
  expect(readdirSync(scratch.folder)).not.toContain('x.cde');
});

test('saving replaces a file in one step and never writes into the old one', async () => {
  const [file, old] = [scratch.file('atomic.cde'), scratch.file('link')];
  writeFileSync(file, 'before');
  linkSync(file, old);
  writeBytes(file, Buffer.from('after'));
  expect([readFileSync(file, 'utf8'), readFileSync(old, 'utf8')]).toEqual(['after', 'before']);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith('atomic'))).toEqual(['atomic.cde']);
});

/** A host with a data folder of its own, whose Open dialog picks the file that `open` has just written. */
function desktop() {
  const dataFolder = mkdtempSync(scratch.file('data-'));
  const copies = join(dataFolder, 'recovery');
  let chosen;
  const dialogs = { chooseToOpen: async () => chosen, chooseToSave: async () => chosen };
  const start = () => createHost({ resources: RESOURCES, dataFolder, dialogs });
  const own = start();
  return {
    own,
    start,
    copies,
    file: (name) => join(dataFolder, name),
    async open(name) {
      writeFileSync((chosen = join(dataFolder, name)), name);
      const { handle } = await own.openFile(null);
      await own.addRecent({ handle });
      return handle;
    },
    /** A copy as the process `pid` would have written it. */
    leave(pid, content) {
      mkdirSync(copies, { recursive: true });
      const file = join(copies, `${pid}.other-run.${readdirSync(copies).length}.design.json`);
      writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
      return file;
    },
  };
}
const endedPid = () => spawnSync(process.execPath, ['--version']).pid;
const namesOf = (list) => list.map(({ name }) => name);

test('the last eight files are remembered across runs, newest first, without their paths', async () => {
  const { open, start, file } = desktop();
  for (const name of 'abcdefghic') await open(name);
  const next = start();
  const recent = await next.recentFiles(null);
  expect(namesOf(recent).join('')).toBe('cihgfedb');
  expect(JSON.stringify(recent)).not.toContain(scratch.folder);
  const { name, handle } = await next.openRecent({ id: recent[1].id });
  await next.saveFile({ name, handle, bytes: Buffer.from('changed') });
  expect(readFileSync(file('i'), 'utf8')).toBe('changed');
  await expect(next.openRecent({ id: file('a') })).rejects.toThrow('no longer among the recent files');
});

test('a recent file that has gone is named, and leaves the list', async () => {
  const { own, open, file } = desktop();
  await open('gone.cde');
  rmSync(file('gone.cde'));
  const [{ id }] = await own.recentFiles(null);
  await expect(own.openRecent({ id })).rejects.toThrow('gone.cde: it has been moved, renamed or deleted');
  expect(await own.recentFiles(null)).toEqual([]);
});

test.each(['', '["/a', '{}', '[1]'])('a list or a copy that reads %j is passed over', async (damaged) => {
  const { own, open, file, leave } = desktop();
  writeFileSync(file('recent.json'), damaged);
  leave(endedPid(), damaged);
  leave(endedPid(), { name: 'whole.cde', text: '' });
  expect(await own.recentFiles(null)).toEqual([]);
  expect(namesOf(await own.abandonedCopies({ closed: [] }))).toEqual(['whole.cde']);
  await open('a.cde');
  expect(namesOf(await own.recentFiles(null))).toEqual(['a.cde']);
});

test('windows keep their copies apart from each other and from the file', async () => {
  const { own, open, file } = desktop();
  const handle = await open('a.cde');
  for (const window of ['one', 'two'])
    await own.keepCopy({ window, kind: 'design', name: 'a.cde', handle, text: window });
  expect(await own.abandonedCopies({ closed: [] })).toEqual([]);
  await own.dropCopy({ window: 'two', kind: 'design' });
  expect(await own.abandonedCopies({ closed: ['one', 'two'] })).toMatchObject([{ text: 'one' }]);
  expect(readFileSync(file('a.cde'), 'utf8')).toBe('a.cde');
  expect(await call('dropCopy', { window: '../one', kind: 'design' })).toMatchObject({ ok: false });
});

test('a copy is offered only if its process has ended, or the machine has been restarted', async () => {
  const { own, leave } = desktop();
  leave(process.ppid, { name: 'running.cde', text: '' });
  leave(endedPid(), { name: 'crashed.cde', text: '' });
  utimesSync(leave(process.ppid, { name: 'rebooted.cde', text: '' }), 1, 1);
  expect(namesOf(await own.abandonedCopies({ closed: [] }))).toEqual(['crashed.cde', 'rebooted.cde']);
});

test('only one window can recover a copy, and it saves to the original file', async () => {
  const { own, start, file, leave, copies } = desktop();
  utimesSync(leave(endedPid(), { name: 'a.cde', path: file('a.cde'), text: 'work' }), 1, 1);
  writeFileSync(file('a.cde'), 'saved later');
  const other = start();
  const [[mine], [theirs]] = await Promise.all(
    [own, other].map((one) => one.abandonedCopies({ closed: [] })),
  );
  expect(mine).toMatchObject({ text: 'work', fileIsNewer: true });
  expect(JSON.stringify(mine)).not.toContain(scratch.folder);
  const taken = await own.takeCopy({ id: mine.id, window: 'one' });
  await expect(other.takeCopy({ id: theirs.id, window: 'two' })).rejects.toThrow('in another window');
  await other.discardCopy({ id: theirs.id });
  expect(readdirSync(copies)).toHaveLength(1);
  await own.saveFile({ ...taken, bytes: Buffer.from(mine.text) });
  expect(readFileSync(file('a.cde'), 'utf8')).toBe('work');
});
