/**
 * Installs the dependencies unless those of this very lock file are there. Plain JavaScript with no imports
 * beyond Node's own, because it runs first, on a fresh clone and whatever Node the machine has.
 */
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { ownNode } from './node.js';

const root = new URL('../../', import.meta.url);
const stamp = new URL('node_modules/.cde-installed', root);
const wanted = createHash('sha256')
  .update(readFileSync(new URL('package-lock.json', root)))
  .digest('hex');

if (!ownNode() || !existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  console.error('Installing dependencies…');
  // Only Node 24 needs its install script. Skipping the others spares users Python and a compiler.
  // The PATH leaves out node_modules, whose own Node is about to be replaced.
  const PATH = process.env.PATH?.replace(/[^:;]*node_modules[\\/]\.bin[:;]?/g, '');
  const env = process.platform === 'win32' ? process.env : { ...process.env, PATH };
  try {
    for (const command of [
      'npm ci --include=dev --ignore-scripts',
      'npm rebuild node --ignore-scripts=false',
    ]) {
      execSync(`${command} --loglevel=error --no-audit --no-fund`, {
        cwd: root,
        env,
        stdio: ['ignore', 2, 2],
      });
    }
    writeFileSync(stamp, wanted);
  } catch {
    console.error('The dependencies could not be installed; see the message from npm above.');
    process.exitCode = 1;
  }
}
