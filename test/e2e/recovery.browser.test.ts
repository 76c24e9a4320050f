import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { launchBrowser, openPage, startServerIn } from '../support/browser.ts';
import { BRACKET, scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';

let browser, home, file, servers;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());
beforeEach(() => {
  [home, servers] = [scratchFolder(), []];
  copyFileSync(BRACKET, (file = home.file('mine.cde')));
});
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  for (const server of servers) server.stop();
});

async function launch(...args) {
  const server = await startServerIn(home, ...args);
  servers.push(server);
  const { page, errors } = await openPage(browser, server.url);
  return { server, page, errors, app: studio(page) };
}

const copies = () =>
  existsSync(home.file('recovery'))
    ? readdirSync(home.file('recovery')).filter((name) => name.endsWith('.json'))
    : [];

async function deepenRecess(app) {
  const before = copies().length;
  await app.row('recess').click();
  await app.type('Depth', '7.125');
  await expect.poll(copies).toHaveLength(before + 1);
}

const choose = async (page, name) => {
  await studio(page).button('File').click();
  await page.getByRole('menuitem', { name }).click();
};

test('after a crash the work is offered until it is recovered, and saves to its own file', async () => {
  const first = await launch(file);
  await deepenRecess(first.app);
  await first.server.crash();
  await first.page.close();
  expect(readFileSync(file, 'utf8')).toBe(readFileSync(BRACKET, 'utf8'));

  const { page, app, errors } = await launch();
  expect(await page.getByRole('dialog').innerText()).toContain('unsaved changes to mine.cde');
  await app.button('Cancel').click();
  await page.reload();
  await app.button('Recover').click();
  await expect.poll(() => page.title()).toBe('• mine.cde – CDE Studio');
  expect(copies()).toHaveLength(1);
  await page.keyboard.press('Control+s');
  await expect.poll(copies).toEqual([]);
  expect(readFileSync(file, 'utf8')).toContain('7.125');
  expect(errors).toEqual([]);
});

test('running windows leave each other alone, and each way of discarding clears only its own copy', async () => {
  const [first, second] = [await launch(file), await launch(file)];
  await deepenRecess(first.app);
  await second.page.reload();
  await deepenRecess(second.app);
  const both = copies();
  await choose(second.page, 'New design');
  await second.app.button('Discard changes').click();
  await expect.poll(copies).toHaveLength(1);
  expect(both).toContain(copies()[0]);

  first.page.on('dialog', (dialog) => dialog.accept());
  await first.page.close({ runBeforeUnload: true });
  await expect.poll(copies).toEqual([]);
});

test('a tab that dies under a running server is offered to the next tab, which may discard it', async () => {
  const { server, page, app } = await launch(file);
  await deepenRecess(app);
  const next = await page.context().newPage();
  await next.goto(server.url);
  await studio(next).row('recess').click();
  expect(await next.getByRole('dialog').count()).toBe(0);
  await page.close();
  await next.reload();
  await studio(next).button('Discard').click();
  await expect.poll(copies).toEqual([]);
});

test('a task file is recovered, and a copy that is no design is refused and kept', async () => {
  mkdirSync(home.file('recovery'));
  const leave = (kind, content) =>
    writeFileSync(home.file(`recovery/999999999.run.window.${kind}.json`), JSON.stringify(content));
  leave('design', { name: 'torn.cde', text: '{' });
  const { page, app } = await launch();
  await app.button('Recover').click();
  expect(await page.getByRole('alert').innerText()).toContain('Recover failed. torn.cde:1:2: not valid JSON');

  leave('tasks', { name: 'jobs.tasks', text: 'saw < drill\n' });
  await page.reload();
  await app.button('Recover').click();
  await app.button('Cancel').click();
  await app.task('drill').waitFor();
  expect(await page.title()).toBe('• jobs.tasks – CDE Studio');
  expect(copies()).toHaveLength(2);
});

test('a recent file opens from the welcome page and the File menu, and says so when it has gone', async () => {
  await (await launch(file)).app.row('recess').waitFor();
  const { page, app } = await launch();
  await page.getByRole('list', { name: 'Recent files' }).getByText('mine.cde').click();
  await app.row('recess').waitFor();
  rmSync(file);
  await choose(page, 'mine.cde');
  expect(await page.getByRole('alert').innerText()).toContain(
    'mine.cde: it has been moved, renamed or deleted',
  );
  await app.button('File').click();
  expect((await page.getByRole('menuitem').allInnerTexts()).join()).not.toContain('mine.cde');
});
