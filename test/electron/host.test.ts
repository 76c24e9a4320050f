import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
const host = createHost({ resources: RESOURCES, factoryFile: scratch.file('f.sqlite'), startFile });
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
  await writeBytes(file, Buffer.from('after'));
  expect([readFileSync(file, 'utf8'), readFileSync(old, 'utf8')]).toEqual(['after', 'before']);
  expect(readdirSync(scratch.folder).filter((name) => name.startsWith('atomic'))).toEqual(['atomic.cde']);
});
