#!/usr/bin/env node
/**
 * The installed `cde`. Plain JavaScript, because it must run on a Node too old for the rest: better-sqlite3
 * crashes the process there, so the version is checked before anything else is loaded.
 */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { fetchedNode, LEAST_NODE, nodeIsRecent, ownNode } from './node.js';

const built = new URL('../../dist/cli/index.js', import.meta.url);

/** @param {string} message */
function refuse(message) {
  console.error(`cde: ${message}`);
  process.exitCode = 2;
}

/** @param {string | undefined} node */
function runOn(node) {
  const tooOld = `this is Node ${process.versions.node}, and a newer one could not be fetched; install Node ${LEAST_NODE} or later.`;
  if (!node) return refuse(tooOld);
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => (process.exitCode = code ?? 130));
  child.on('error', () => refuse(tooOld));
}

if (!existsSync(built)) refuse('CDE Studio is not built yet; run "npm run build" in its folder.');
else if (nodeIsRecent()) {
  // Keeps compiled code between runs, which takes a good part off a short command.
  module.enableCompileCache();
  await import(built.href);
} else runOn(ownNode() ?? fetchedNode());
