/** From starting the program until the bracket example can be worked on. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { launchBrowser, startServer } from '../support/browser.ts';
import { DESKTOP_APP, DESKTOP_FLAGS } from '../support/desktop.ts';
import { BRACKET, CDE, scratchFolder } from '../support/paths.ts';
import { median, printTable, timed, worst } from './measure.ts';

const RUNS = 7;

const STAGES = {
  'the page has begun': 'html',
  'the solid and its findings are shown': '.mark',
  'cost and orders are shown too': 'output[aria-label="Task orders"]:not([aria-busy=true])',
};

/** The clock's time at each stage, once it has been painted. The page takes them itself, as the driver's own polling is slow. */
const stagesIn = (page) =>
  page.evaluate(async (stages) => {
    const times = [performance.timeOrigin];
    for (const selector of stages.slice(1)) {
      while (!/\d/.test(document.querySelector(selector)?.textContent ?? ''))
        await new Promise((resolve) => setTimeout(resolve, 10));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      times.push(Date.now());
    }
    return times;
  }, Object.values(STAGES));

/** Not through Playwright's launcher, which holds the app at its first line until a debugger has come. */
async function onDesktop(folder) {
  const start = Date.now();
  const app = spawn(DESKTOP_APP, [...DESKTOP_FLAGS, '--remote-debugging-port=0', BRACKET], {
    env: { ...process.env, CDE_HOME: folder },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const address = await new Promise<string>((resolve) =>
    createInterface(app.stderr).on(
      'line',
      (line) => line.includes('ws://') && resolve(line.slice(line.indexOf('ws://'))),
    ),
  );
  const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
  const page = context.pages().at(0) ?? (await context.waitForEvent('page'));
  await page.waitForURL('cde://studio/', { waitUntil: 'commit' });
  const times = await stagesIn(page);
  app.kill();
  await once(app, 'exit');
  return times.map((time) => time - start);
}

/** The user's browser is taken to be open, with nothing of ours in its cache. */
async function inBrowser(browser) {
  const page = await (await browser.newContext({ viewport: { width: 1440, height: 900 } })).newPage();
  const start = Date.now();
  const server = await startServer(BRACKET);
  await page.goto(server.url, { waitUntil: 'commit' });
  const times = await stagesIn(page);
  await page.context().close();
  server.stop();
  return times.map((time) => time - start);
}

function command(...args) {
  const scratch = scratchFolder();
  const env = { ...process.env, CDE_HOME: scratch.folder };
  const { ms } = timed(() => spawnSync(process.execPath, args, { env, cwd: scratch.folder }));
  scratch.remove();
  return ms;
}

async function repeated(start) {
  const runs: number[][] = [];
  for (let i = 0; i < RUNS; i++) runs.push(await start(i));
  return runs;
}

const row = (name, ms) => ({
  'From a cold start until': name,
  'median ms': Math.round(median(ms)),
  'worst ms': Math.round(worst(ms)),
});
const rowsOf = (how, runs) =>
  Object.keys(STAGES).map((stage, i) =>
    row(
      `${how}: ${stage}`,
      runs.map((times) => times[i]),
    ),
  );

export async function run() {
  if (!DESKTOP_APP) console.log('\nThe desktop start is skipped, as CDE_TEST_APP names no packaged app.');
  const scratch = scratchFolder();
  const rows = DESKTOP_APP
    ? [
        ...rowsOf('Desktop, first ever', await repeated((i) => onDesktop(scratch.file(String(i))))),
        ...rowsOf('Desktop, again', await repeated(() => onDesktop(scratch.file('0')))),
      ]
    : [];
  scratch.remove();
  const browser = await launchBrowser();
  rows.push(...rowsOf('`cde serve`', await repeated(() => inBrowser(browser))));
  await browser.close();
  for (const [name, ...args] of [
    ['Baseline: Node has run nothing', '-e', ''],
    ['`cde check` has ended', CDE, 'check', BRACKET],
    ['`cde plan` has written the PDF', CDE, 'plan', BRACKET, '--out', 'sheet.pdf'],
  ])
    rows.push(
      row(
        name,
        Array.from({ length: RUNS }, () => command(...args)),
      ),
    );
  printTable('Starting', rows);
}
