/** Which Node to run on. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const LEAST_NODE = '22.12';

/** @returns {boolean} */
export function nodeIsRecent() {
  return process.versions.node.localeCompare(LEAST_NODE, 'en', { numeric: true }) >= 0;
}

/** @returns {string | undefined} The Node 24 that a checkout installs for itself. */
export function ownNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const path = fileURLToPath(new URL(`../../node_modules/node/bin/${name}`, import.meta.url));
  return existsSync(path) ? path : undefined;
}
