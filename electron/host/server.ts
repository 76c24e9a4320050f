/** The Host over loopback HTTP, for a browser. Calls need this run's token, and our own Host and Origin. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { Host } from '../../core/host/contract.ts';
import { decodeMessage, encodeMessage } from '../../core/host/wire.ts';
import { InputError, messageOf } from '../../core/input/errors.ts';
import { MAX_FILE_BYTES } from '../../core/input/text.ts';
import { readAsset, SECURITY_HEADERS, type Asset } from './assets.ts';
import { answer } from './services.ts';

const MAX_BODY_BYTES = 2 * MAX_FILE_BYTES;

function json(status: number, message: unknown): Asset {
  const headers = { ...SECURITY_HEADERS, 'content-type': 'application/json', 'cache-control': 'no-store' };
  return { status, headers, body: encodeMessage(message) };
}

const refusal = (status: number, message: string): Asset => json(status, { ok: false, message });

function hasToken({ headers }: IncomingMessage, token: string): boolean {
  const [given, wanted] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${token}`)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

async function route(request: IncomingMessage, host: Host, folder: string, token: string): Promise<Asset> {
  const { method, headers, socket } = request;
  const ours = [`127.0.0.1:${socket.localPort}`, `localhost:${socket.localPort}`];
  if (!ours.includes(headers.host ?? '')) return refusal(403, 'this server answers on loopback only');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    return refusal(403, 'requests from other sites are refused');
  }
  const [pathname] = (request.url ?? '/').split('?');
  if (!pathname.startsWith('/api/'))
    return method === 'GET' ? readAsset(folder, pathname) : refusal(405, 'use GET');
  if (!hasToken(request, token))
    return refusal(401, 'open the address that "cde serve" printed, with its token');
  if (method !== 'POST') return refusal(405, 'use POST');
  if (!(Number(headers['content-length']) <= MAX_BODY_BYTES))
    return refusal(413, 'the request is too large, or gives no length');
  const chunks: Buffer[] = await request.toArray();
  return json(
    200,
    await answer(host, pathname.slice('/api/'.length), decodeMessage(Buffer.concat(chunks).toString())),
  );
}

/** Port 0 takes any free one. The token is in the address's fragment, which a browser never sends on. */
export async function serve(
  host: Host,
  folder: string,
  port: number,
): Promise<{ url: string; server: Server }> {
  const token = randomBytes(24).toString('base64url');
  const server = createServer((request, response) => {
    void route(request, host, folder, token)
      .catch((error: unknown) => refusal(400, messageOf(error)))
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw new InputError(`cannot listen on port ${port}: ${messageOf(error)}`);
  });
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : port}/#token=${token}`,
    server,
  };
}
