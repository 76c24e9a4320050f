/** `cde open`: the desktop app; or, where Electron cannot run, the same app for a browser. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { ALREADY_RUNNING } from '../../core/host/contract.ts';
import { readBytes } from '../host/files.ts';
import type { CommonOptions, Report } from './command.ts';
import { ROOT } from './installation.ts';
import { serve } from './serve.ts';

const DOWNLOAD_SECONDS = 300;

const SANDBOX_ADVICE =
  "This system does not let an unpackaged Electron start its sandbox (Ubuntu 24.04's AppArmor does that). To mend it, " +
  'make node_modules/electron/dist/chrome-sandbox owned by root with mode 4755.';

/** What can be known without a download. */
function plainObstacle(): string | undefined {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display to open a window on.';
  if (process.getuid?.() === 0) return "Electron's sandbox does not run as root.";
  try {
    createRequire(join(ROOT, 'package.json')).resolve('electron');
    return undefined;
  } catch {
    return 'The npm package comes without Electron; installing electron@45 beside it gives the desktop window.';
  }
}

/** Asks the electron package, which downloads its binary on first use. A child process keeps its noise away. */
function findElectron(): string | undefined {
  process.stderr.write('Looking for Electron; the first time, it is downloaded.\n');
  const script = "process.stdout.write('\\n' + require('electron'))";
  const { status, stdout } = spawnSync(process.execPath, ['-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 1000 * DOWNLOAD_SECONDS,
  });
  return status === 0 ? stdout.split('\n').at(-1) : undefined;
}

/** Runs the app until it is closed; or says why it cannot run. */
async function runDesktop(args: string[]): Promise<{ obstacle: string } | { wasRunning: boolean }> {
  const obstacle = plainObstacle();
  const electron = obstacle ? undefined : findElectron();
  if (!electron) return { obstacle: obstacle ?? "Electron's binary could not be downloaded." };
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, [ROOT, ...args], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let said = '';
  child.stderr.on('data', (chunk: Buffer) => (said = (said + chunk.toString()).slice(-2000)));
  await once(child, 'close').catch((error: unknown) => (said = String(error)));
  if (child.exitCode === 0 || child.signalCode === 'SIGINT' || child.signalCode === 'SIGTERM')
    return { wasRunning: said.includes(ALREADY_RUNNING) };
  return { obstacle: /sandbox/i.test(said) ? SANDBOX_ADVICE : `Electron stopped: ${said.trim()}` };
}

export async function open(
  file: string | undefined,
  options: CommonOptions & { port?: number },
): Promise<Report> {
  if (file !== undefined) await readBytes(file);
  const outcome = await runDesktop([
    ...(options.factory ? [`--factory=${resolve(options.factory)}`] : []),
    ...(file ? [resolve(file)] : []),
  ]);
  if ('wasRunning' in outcome) {
    const closed = !outcome.wasRunning;
    return { json: { closed }, lines: [closed ? 'CDE Studio was closed.' : ALREADY_RUNNING], sound: true };
  }
  process.stderr.write(`${outcome.obstacle} Serving the same app for a browser instead.\n`);
  return serve(file, options);
}
