import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { randomGraph } from '../support/orders.ts';
import { studio } from '../support/studio.ts';
import { workbookOf } from '../support/xlsx.ts';
import { browserFiles } from './browser-files.ts';

let browser, server;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

async function start() {
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  const files = browserFiles(page, server.scratch);
  return {
    page,
    errors,
    app,
    files,
    count: () => app.figure('Number of orders'),
    tab: (name) => page.getByRole('tab', { name }).click(),
    async open(name, content) {
      writeFileSync(server.scratch.file(name), content);
      await files.open(server.scratch.file(name), () => app.button('Open a file…').click());
    },
  };
}

test('constraints on a design are previewed, refused, priced, saved, and outlast remodelling', async () => {
  const { page, app, files, count, errors } = await start();
  await app.button('Motor bracket bracket.cde').click();
  await app.workspace('Oracle');
  await expect.poll(count).toBe('34,650, exact');
  const boxes = () =>
    page
      .locator('.node')
      .evaluateAll((nodes) =>
        Object.fromEntries(nodes.map((node) => [node.dataset.task, node.getAttribute('transform')])),
      );

  await app.aim('mount.drill', 'dowel.spot');
  await expect.poll(() => app.figure('Change')).toBe('With this: 11,550 (÷ 3)');
  const placed = await boxes();
  await page.mouse.up();
  await expect.poll(() => app.figure('Change')).toBe('Last edit: ÷ 3, from 34,650');
  await page.locator('.arrow.own').waitFor({ state: 'attached' });
  expect(
    Object.entries(await boxes())
      .filter(([task, place]) => placed[task] !== place)
      .map(([task]) => task),
  ).toEqual(expect.arrayContaining(['dowel.spot']));
  expect(await boxes()).toMatchObject({
    'mount.drill': placed['mount.drill'],
    'cable.drill': placed['cable.drill'],
    'body.saw': placed['body.saw'],
  });

  await app.link('dowel.ream', 'mount.drill');
  expect(await page.getByRole('alert').innerText()).toContain(
    'cycle: dowel.ream < mount.drill < dowel.spot < dowel.drill < dowel.ream',
  );
  expect(await page.locator('.arrow.cycle').count()).toBe(4);
  await app.screenshot('oracle-cycle');

  await app.field('First task').fill('body.saw');
  await app.field('Second task').fill('mount.tap');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.getByRole('list', { name: 'Your constraints' }).locator('.price').allInnerTexts())
    .toEqual(['÷ 3', 'redundant']);
  expect(await page.locator('.arrow.own.redundant').count()).toBe(1);
  await page.getByRole('button', { name: /^cable.drill < body.sides/ }).click();
  await expect
    .poll(() => page.getByRole('region', { name: 'Selection' }).innerText())
    .toMatch(/Derived: The wall is thin.*÷ \d/s);

  await app.button('Add task').click();
  await page.keyboard.type('stamp number');
  await page.keyboard.press('Enter');
  await app.workspace('Design');
  await app.row('dowel').click();
  await app.type('Diameter', '10');
  await app.figures();
  await app.workspace('Process');
  expect(await page.locator('.sheet').innerText()).toMatch(/Drill mount.*Drill dowel Ø9.7/s);
  expect(await page.locator('.sheet').innerText()).toContain('stamp number');
  const saved = JSON.parse(readFileSync(await files.save(() => app.button('Save').click()), 'utf8'));
  expect(saved.parts[0]).toMatchObject({
    tasks: ['stamp number'],
    constraints: ['mount.drill < dowel.spot', 'body.saw < mount.tap'],
  });
  expect(errors).toEqual([]);
  await page.close();
});

test('a task file is edited as a graph and as text, with undo', async () => {
  const { page, app, files, count, tab, open, errors } = await start();
  await open('job.tasks', '# my job\nsaw < drill  # first\nsaw < face\n');
  await expect.poll(count).toBe('2, exact');
  await tab('Text');
  const text = app.field('Tasks and constraints as text');

  await app.task('drill').click();
  await app.type('Task name', 'spot drill');
  await app.link('face', 'spot drill');
  await expect
    .poll(() => text.inputValue())
    .toBe('# my job\nsaw < "spot drill"  # first\nsaw < face\nface < "spot drill"\n');
  await app.task('face').click();
  await page.keyboard.press('Delete');
  await app.task('face').waitFor({ state: 'detached' });
  for (let step = 0; step < 3; step++) await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => text.inputValue()).toBe('# my job\nsaw < drill  # first\nsaw < face\n');

  await text.fill('saw < drill\nsaw <');
  await page.getByText('Not applied: line 2:6: expected a task').waitFor();
  await text.fill('saw < drill < saw');
  await page.getByText('This text is refused. It would close a cycle: saw < drill < saw').waitFor();
  await text.fill(
    'saw < drill\nsaw < face\n(drill < paint) or (face < paint)\nchangeover 3: saw, face\nchangeover 1: drill',
  );
  await expect.poll(count).toBe('4, exact');
  await app.button('Next graph').click();
  await expect.poll(() => app.figure('Graph shown')).toBe('Graph 2 of 2');
  expect(await page.locator('.arrow.choice').count()).toBe(2);

  await tab('Cheapest');
  await expect.poll(() => app.figure('Cheapest order')).toBe('4, proved cheapest');
  await page.getByRole('button', { name: /^1\. Cost 4/ }).click();
  expect(await app.task('face').locator('.badge').textContent()).toBe('2');

  await tab('Orders');
  await app.field('First task').fill('drill');
  await app.field('Second task').fill('paint');
  await app.button('Ask').click();
  await expect.poll(() => app.figure('Share')).toBe('drill comes before paint in 75% of the orders.');
  const listed = page.getByRole('list', { name: 'Orders' }).getByRole('listitem');
  await app.button('List the first 20').click();
  await expect.poll(() => listed.count()).toBe(4);
  await app.button('Draw one at random').click();
  await expect.poll(() => listed.count()).toBe(1);

  await tab('Reductions');
  for (const left of [3, 2, 1]) {
    await app.button('Next reduction').click();
    await expect.poll(() => page.locator('.node').count()).toBe(left);
  }
  expect(await app.figure('Reduction')).toContain('N-fold');

  await app.button('Export').click();
  const svg = await files.save(() => page.getByRole('menuitem', { name: /svg/ }).click());
  expect([svg.endsWith('job-graph-2.svg'), readFileSync(svg, 'utf8')]).toEqual([
    true,
    expect.stringContaining('>paint<'),
  ]);
  expect(readFileSync(await files.save(() => page.keyboard.press('ControlOrMeta+s')), 'utf8')).toContain(
    'changeover 3: saw, face',
  );
  expect(errors).toEqual([]);
  await page.close();
});

test('a workbook of 300 tasks gets an estimate that says what it is', async () => {
  const { page, app, count, open, errors } = await start();
  const { size, edges } = randomGraph(300, 3, 1);
  const rows = Array.from({ length: size }, (_, task) => [
    `t${task}`,
    edges
      .filter(([, to]) => to === task)
      .map(([from]) => `t${from}`)
      .join(', '),
    'x'.repeat(3000),
  ]);
  await open('line.xlsx', workbookOf([['Task', 'Predecessors', 'Notes'], ...rows]));
  await expect.poll(count).toMatch(/^≈ \d\.\d × 10\S+, estimate, .* \(95%\)$/);
  await expect.poll(() => page.locator('.node').count()).toBe(300);
  await app.screenshot('oracle-300');
  expect(errors).toEqual([]);
  await page.close();
});

test('a schedule says how it was read, takes a new name at once, and exports under another', async () => {
  const { page, app, files, count, open, errors } = await start();
  await open('plan.csv', 'WBS,Task,Days,After\n1,make,,\n1.1,saw,1,\n1.2,drill,1,\n2,pack,1,1');
  await expect.poll(count).toBe('2, exact');
  expect(await page.locator('.notice').innerText()).toMatch(/Summaries .*"make".*not used: "Days"/);

  for (const name of ['paint', 'ship']) {
    await app.button('Add task').click();
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
  }
  await expect.poll(count).toBe('40, exact');
  await app.screenshot('oracle-schedule');
  await app.button('Export').click();
  const csv = await files.save(() => page.getByRole('menuitem', { name: /csv/ }).click());
  expect(csv).toMatch(/plan-export\.csv$/);
  expect(readFileSync(csv, 'utf8').match(/^\w+/gm).sort()).toEqual(['drill', 'pack', 'paint', 'saw', 'ship']);
  expect(errors).toEqual([]);
  await page.close();
});

test('a file with a cycle opens with the cycle shown, and can be mended', async () => {
  const { page, app, count, open } = await start();
  await open('loop.dot', 'digraph { a -> b -> c -> a }');
  await expect.poll(count).toBe('0, no valid order');
  await expect.poll(() => page.locator('.arrow.cycle').count()).toBe(3);
  await app.button('Delete c < a').click();
  await expect.poll(count).toBe('1, exact');
  await page.close();
});

test('a deleted task leaves the order that ran through it, and says what goes with it', async () => {
  const { page, app, count, open } = await start();
  await open(
    'job.tasks',
    'saw < drill < ream\nface < drill or face < saw or paint < face\n(ream < paint) or (tap < paint)',
  );
  await app.task('drill').click();
  await page.keyboard.press('Delete');
  await page.getByText('kept as: (face < ream) or (face < saw) or (paint < face); saw < ream.').waitFor();
  await app.task('tap').click();
  await page.keyboard.press('Delete');
  await page.getByText('Deleted tap. Dropped with it: (ream < paint) or (tap < paint).').waitFor();
  await expect.poll(count).toBe('11, exact');
  await page.close();
});

test('saving asks before it leaves out text that is not applied', async () => {
  const { page, app, files, tab, open } = await start();
  await open('job.tasks', 'saw < drill\n');
  await tab('Text');
  const text = app.field('Tasks and constraints as text');
  await text.fill('saw < drill\ndrill <');
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByRole('dialog').getByText('text that is not applied: line 2:8').waitFor();
  await app.button('Cancel').click();
  expect([await text.inputValue(), await page.getByText(/^Saved/).count()]).toEqual([
    'saw < drill\ndrill <',
    0,
  ]);

  await tab('Orders');
  await page.keyboard.press('ControlOrMeta+s');
  expect(readFileSync(await files.save(() => app.button('Save without it').click()), 'utf8')).toBe(
    'saw < drill\n',
  );
  await tab('Text');
  await text.fill('saw < drill < ream');
  expect(readFileSync(await files.save(() => page.keyboard.press('ControlOrMeta+s')), 'utf8')).toContain(
    'ream',
  );
  await page.close();
});

test('the graph is fitted again as it is reduced', async () => {
  const { page, app, tab, open } = await start();
  const lines = Array.from({ length: 12 }, (_, i) => `j${i} < a${i} < j${i + 1}\nj${i} < b${i} < j${i + 1}`);
  await open('long.tasks', lines.join('\n'));
  await app.task('j0').waitFor();
  await tab('Reductions');
  await app.field('Reductions done').fill('30');
  await expect.poll(() => page.locator('.node').count()).toBe(7);
  await app.screenshot('oracle-reduced');
  const view = await page.getByRole('img', { name: 'Precedence graph' }).boundingBox();
  for (const node of await page.locator('.node rect').all()) {
    const { y, height } = await node.boundingBox();
    expect([y > view.y, y + height < view.y + view.height, height > 25]).toEqual([true, true, true]);
  }
  await page.close();
});
