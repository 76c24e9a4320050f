/** Serves the built window, with the same headers under Electron's protocol and over HTTP. */
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

/** Manifold needs WebAssembly. Nothing is inline, nothing is evaluated, and nothing leaves the app's origin. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
};

/** The STEP reader makes functions from text. A worker has the policy of its own script, so only that one may. */
const IMPORT_WORKER = /^\/assets\/import\.worker-[\w-]+\.js$/;
const IMPORT_HEADERS = {
  ...SECURITY_HEADERS,
  'content-security-policy': CONTENT_SECURITY_POLICY.replace("'wasm-unsafe-eval'", "'unsafe-eval'"),
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.woff': 'font/woff',
  '.mjs': 'text/javascript',
  '.ttf': 'font/ttf',
};

export interface Asset {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** The build has one page and one flat folder of assets; no other path is looked up at all. */
export async function readAsset(folder: string, pathname: string): Promise<Asset> {
  const name = pathname === '/' ? '/index.html' : pathname;
  const known = /^\/(index\.html|assets\/\w[\w.-]*)$/.test(name) && TYPES[extname(name)];
  const body = known && (await readFile(join(folder, name)).catch(() => undefined));
  return known && body
    ? {
        status: 200,
        headers: { ...(IMPORT_WORKER.test(name) ? IMPORT_HEADERS : SECURITY_HEADERS), 'content-type': known },
        body,
      }
    : { status: 404, headers: { ...SECURITY_HEADERS, 'content-type': 'text/plain' }, body: 'Not found' };
}
