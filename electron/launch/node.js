/** Which Node to run on. */
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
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

/**
 * npx takes half a second to find what it already has, so where it put Node is noted for the next command.
 * @returns {string | undefined} A Node 24 from npm's cache, for an installed package.
 */
export function fetchedNode() {
  const note = new URL('../../dist/.node-path', import.meta.url);
  let path = existsSync(note) ? readFileSync(note, 'utf8') : undefined;
  if (path && existsSync(path)) return path;
  try {
    path = execSync('npx --yes --ignore-scripts=false --loglevel=error node@24 -p process.execPath', {
      // Not the user's folder, whose packages and settings are no concern of ours.
      cwd: new URL('.', note),
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    }).trim();
  } catch {
    return undefined;
  }
  // Where the package could not set itself up, npx runs the old Node again.
  if (path === process.execPath) return undefined;
  try {
    writeFileSync(note, path);
  } catch {
    // A system-wide installation is read-only, and asks npx each time.
  }
  return path;
}
