/** From starting the program until the bracket example can be worked on. Every run has a new data folder. */
import { spawnSync } from 'node:child_process';
import { launchBrowser, startServer } from '../support/browser.ts';
import { DESKTOP_APP, launchDesktop } from '../support/desktop.ts';
import { BRACKET, CDE, scratchFolder } from '../support/paths.ts';
import { median, printTable, timed, worst } from './measure.ts';

const RUNS = 7;

const STAGES = {
  'the page has begun': 'html',
  'the solid and its findings are shown': '.mark',
  'cost and orders are shown too': 'output[aria-label="Task orders"]:not([aria-busy=true])',
};

/** The clock's time at each stage. The page takes them itself, as the driver's own polling is slow. */
const stagesIn = (page) =>
  page.evaluate(async (stages) => {
    const times = [performance.timeOrigin];
    for (const selector of stages.slice(1)) {
      while (!/\d/.test(document.querySelector(selector)?.textContent ?? ''))
        await new Promise((resolve) => setTimeout(resolve, 10));
      times.push(Date.now());
    }
    return times;
  }, Object.values(STAGES));

async function onDesktop() {
  const scratch = scratchFolder();
  const start = Date.now();
  const { electron, page } = await launchDesktop(scratch.folder, BRACKET);
  await page.waitForURL('cde://studio/', { waitUntil: 'commit' });
  const times = await stagesIn(page);
  await electron.close();
  scratch.remove();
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
  for (let i = 0; i < RUNS; i++) runs.push(await start());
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
  const rows = DESKTOP_APP ? rowsOf('Desktop', await repeated(onDesktop)) : [];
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
