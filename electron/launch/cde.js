#!/usr/bin/env node
/**
 * The installed `cde`. Plain JavaScript, because it must run on a Node too old for the rest: better-sqlite3
 * crashes the process there, so the version is checked before anything else is loaded.
 */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { LEAST_NODE, nodeIsRecent, ownNode } from './node.js';

const built = new URL('../../dist/cli/index.js', import.meta.url);

if (!existsSync(built)) {
  console.error('cde: CDE Studio is not built yet; run "npm run build" in its folder.');
  process.exitCode = 2;
} else if (nodeIsRecent()) {
  // Keeps compiled code between runs, which takes a good part off a short command.
  module.enableCompileCache();
  await import(built.href);
} else {
  const own = ownNode();
  const [command, ...lead] = own ? [own] : ['npx', '-y', 'node@24'];
  const child = spawn(command, [...lead, fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => (process.exitCode = code ?? 130));
  child.on('error', () => {
    console.error(`cde: this is Node ${process.versions.node}; CDE Studio needs ${LEAST_NODE} or later.`);
    process.exitCode = 2;
  });
}
