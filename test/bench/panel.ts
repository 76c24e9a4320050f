/** The Oracle workspace with 300 tasks, while it is still counting: frames during a pan, a zoom and a drag. */
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { problemOf, randomGraph } from '../support/orders.ts';
import { studio } from '../support/studio.ts';
import { median, printTable, taskFileOf, worst } from './measure.ts';

export async function watch(page, action) {
  await page.evaluate(() => {
    const log = (globalThis.log = { frames: [] as number[], tasks: [0] });
    let last = performance.now();
    const tick = (now) => {
      log.frames.push(now - last);
      last = now;
      if (globalThis.log === log) requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
    new PerformanceObserver((list) =>
      log.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  await action();
  const { frames, tasks } = await page.evaluate(() => globalThis.log);
  return {
    'median frame ms': median(frames),
    'worst frame ms': worst(frames),
    'longest task ms': worst(tasks) || 'under 50',
  };
}

export async function run() {
  const file = taskFileOf(problemOf(300, randomGraph(300, 3, 1).edges));
  const [browser, server] = await Promise.all([launchBrowser(['--disable-gpu']), startServer(file)]);
  try {
    const { page } = await openPage(browser, server.url);
    const app = studio(page);
    await app.task('t0').waitFor();
    await app.button('Fit').click();
    const actions = {
      'Baseline: nothing moving': () => page.waitForTimeout(1000),
      async 'Dragging out a constraint, and adding it'() {
        await app.link('t10', 't280');
        await page.getByText('Last edit').waitFor();
      },
      async Zooming() {
        await page.mouse.move(500, 110);
        for (let notch = 0; notch < 20; notch++) await page.mouse.wheel(0, -50);
      },
      async Panning() {
        await page.mouse.down();
        await page.mouse.move(200, 600, { steps: 60 });
        await page.mouse.up();
      },
    };
    const rows = [];
    for (const [name, action] of Object.entries(actions))
      rows.push({ 'With 300 tasks': name, ...(await watch(page, action)) });
    printTable('The Oracle workspace', rows);
  } finally {
    await browser.close();
    server.stop();
  }
}
