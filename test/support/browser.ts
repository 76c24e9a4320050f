/** Starts `cde serve` and a browser on it: an installed Chrome, Edge or Chromium, or else the one from npm. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { CDE, scratchFolder } from './paths.ts';

/** Draws as a real GPU would, off the page's thread. For benchmarks. */
export const SOFTWARE_GPU = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--ignore-gpu-blocklist',
];

/** Tests take half the time if only the canvas goes through it, though the page must then wait for each frame. */
const SOFTWARE_WEBGL = [...SOFTWARE_GPU, '--disable-gpu-compositing'];

function installedBrowser() {
  const onPath = ['google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  );
  const usual = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  ];
  return process.env.CDE_TEST_BROWSER ?? [...onPath, ...usual].find((path) => existsSync(path));
}

/** The packaged Chromium brings the system libraries that a bare Linux lacks. */
async function packagedBrowser() {
  const { default: packaged, inflate } = await import('@sparticuz/chromium');
  const folder = dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium'));
  await inflate(join(folder.replace(/[\\/]build.*$/, ''), 'bin', 'al2023.tar.br'));
  const env = { ...process.env, LD_LIBRARY_PATH: join(tmpdir(), 'al2023', 'lib') };
  return { executablePath: await packaged.executablePath(), env };
}

export async function launchBrowser(graphics = SOFTWARE_WEBGL) {
  const executablePath = installedBrowser();
  return chromium.launch({
    args: [...graphics, '--disable-quic'],
    ...(executablePath ? { executablePath } : await packagedBrowser()),
  });
}

/** Each has a data folder of its own, so none sees another's recent files or recovery copies. */
export const startServer = (...args) => startServerIn(scratchFolder(), ...args);

export async function startServerIn(scratch, ...args) {
  const env = { ...process.env, CDE_HOME: scratch.folder };
  const child = spawn(process.execPath, [CDE, 'serve', ...args], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => {
    child.kill();
    scratch.remove();
  };
  const crash = () => child.kill('SIGKILL') && once(child, 'exit');
  return { url: await addressPrintedBy(child), scratch, stop, crash };
}

export async function addressPrintedBy({ stdout }) {
  let printed = '';
  for await (const chunk of stdout.iterator({ destroyOnReturn: false })) {
    const url = /http:\S+(?=\n)/.exec((printed += chunk))?.[0];
    if (url) return url;
  }
  throw new Error(`cde serve ended: ${printed}`);
}

/** Everything that the page complains of: uncaught errors, and console errors such as policy violations. */
export function watchErrors(page) {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  return errors;
}

export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const errors = watchErrors(page);
  await page.goto(url);
  return { page, errors };
}
