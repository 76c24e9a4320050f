import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { afterAll } from 'vitest';
import { CDE, scratchFolder } from './paths.ts';

/** Runs the built `cde` in a scratch folder, which also holds its factory. */
export function commandLine() {
  const scratch = scratchFolder();
  afterAll(scratch.remove);
  function cde(...args) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [CDE, ...args], {
      cwd: scratch.folder,
      env: { ...process.env, CDE_HOME: scratch.folder },
      encoding: 'utf8',
    });
    return {
      status,
      stdout,
      stderr,
      json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
    };
  }
  function put(name, content) {
    writeFileSync(scratch.file(name), content);
    return name;
  }
  return { cde, put, scratch };
}
