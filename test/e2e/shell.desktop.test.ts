import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, copyFileSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { _electron } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { watchErrors } from '../support/browser.ts';
import { RESOURCES, scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';
import { walkTheLoop } from './whole-loop.ts';

const executablePath = process.env.CDE_TEST_APP;
if (!executablePath) console.log('CDE_TEST_APP names no packaged app: the desktop tests are skipped.');

describe.skipIf(!executablePath)('the desktop shell', () => {
  let scratch, electron, shell, page, errors;

  const args = [
    '--use-angle=swiftshader',
    '--disable-gpu-compositing',
    '--ignore-gpu-blocklist',
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const env = () => ({ ...process.env, CDE_HOME: scratch.folder });

  async function launch() {
    electron = await _electron.launch({ executablePath, args, env: env() });
    page = await electron.firstWindow();
    // Playwright's own handle would be the npm package of the same name in the working folder.
    shell = await electron.evaluateHandle(() => process.mainModule?.require('electron'));
    errors = watchErrors(page);
  }

  beforeAll(async () => {
    scratch = scratchFolder();
    await launch();
  });
  afterAll(async () => {
    electron?.process().kill('SIGKILL');
    scratch.remove();
  });

  // The native dialogs cannot be driven, so they answer at once: with the suggested name, in the scratch folder.
  const files = {
    async save(action) {
      await shell.evaluate(({ dialog }, folder) => {
        globalThis.chosen = undefined;
        dialog.showSaveDialog = async (_, { defaultPath }) => ({
          filePath: (globalThis.chosen = `${folder}/${defaultPath.split(/[\\/]/).pop()}`),
        });
      }, scratch.folder);
      await action();
      const chosen = () => electron.evaluate(() => globalThis.chosen);
      await expect.poll(async () => existsSync((await chosen()) ?? '')).toBe(true);
      return chosen();
    },
    async open(path, action) {
      await shell.evaluate(({ dialog }, picked) => {
        dialog.showOpenDialog = async () => ({ filePaths: [picked] });
      }, path);
      await action();
    },
  };
  const menu = (id) =>
    shell.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);

  test('a new user goes from the example to its route sheet', async () => {
    await walkTheLoop(page, files, 'desktop');
    expect(existsSync(scratch.file('factory.sqlite'))).toBe(true);
    expect(errors).toEqual([]);
  });

  test('the native menu saves in place and switches workspaces', async () => {
    await menu('save');
    await expect
      .poll(() => readFileSync(scratch.file('bracket.cde'), 'utf8'))
      .toContain('hole1.drill < recess.mill');
    await menu('factory');
    await studio(page).field('Search').waitFor();
  });

  test('the factory is edited, imported into, backed up and restored, and keeps a released part', async () => {
    const app = studio(page);
    const choose = async (name, item) => {
      await app.button(name).click();
      await page.getByRole('menuitem', { name: item }).click();
    };
    await menu('factory');
    await menu('releasePart');
    await app.button('Release').click();
    await page.getByText(/^Released .*rev/).waitFor();
    const backUp = await files.save(() => choose('My shop', 'Back up'));
    const machines = await app.field('Rows').innerText();
    const workbook = await files.save(() => choose('Export', 'Every table'));
    await page.getByRole('gridcell', { name: 'Lathe', exact: true }).click();
    await page.keyboard.press('Delete');
    await page.getByText(/^Deleted Lathe/).waitFor();
    await files.open(workbook, () => app.button('Import…').click());
    await page.getByText('Machines: 1 added').waitFor();
    await app.button('Import').click();
    await page.getByText(/^Imported/).waitFor();
    await page.locator('[role=grid]:focus').waitFor();
    await page.keyboard.press('Control+d');
    await expect.poll(() => app.field('Rows').innerText()).not.toBe(machines);
    await files.open(backUp, () => choose('My shop', 'Restore'));
    await app.button('Replace "My shop"').click();
    await expect.poll(() => app.field('Rows').innerText()).toBe(machines);
    await app.button('Released parts… 1').waitFor();
    expect(errors).toEqual([]);
  });

  test('a second start hands its file to the running window, which notices a change on disk', async () => {
    const [app, file] = [studio(page), scratch.file('flange.cde')];
    copyFileSync(join(RESOURCES, 'examples', 'flange.cde'), file);
    await once(spawn(executablePath, [...args, file], { env: env(), stdio: 'ignore' }), 'exit');
    await app.row('hub').waitFor();
    appendFileSync(file, '\n\n');
    await menu('save');
    await app.button('Overwrite it').click();
    await expect.poll(() => readFileSync(file, 'utf8').endsWith('}\n')).toBe(true);
  });

  test('the route is stepped through, its rules are traced and its sheet is previewed', async () => {
    const app = studio(page);
    await menu('process');
    await page.getByRole('tab', { name: 'Route' }).click();
    expect(await app.figure('Check')).toContain('equals the design');
    await page.getByRole('tab', { name: 'Rules' }).click();
    expect(await app.figure('With these rules')).toContain('planned in full');
    await menu('printSheet');
    await page.getByRole('img', { name: 'Page 2 of 2' }).waitFor();
    await app.screenshot('desktop-sheet');
    expect(errors).toEqual([]);
  });

  test('the notices ship beside the program', () =>
    expect(readFileSync(join(dirname(executablePath), 'resources', 'NOTICES.txt'), 'utf8')).toMatch(
      /^manifold-3d \d.*Apache License/ms,
    ));

  test('the page is isolated from Node, and from paths', async () => {
    const preferences = await shell.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate('[typeof require, typeof process, Object.keys(window.cde)]')).toEqual([
      'undefined',
      'undefined',
      ['call', 'onCommand'],
    ]);
    const target = scratch.file('unpicked.cde');
    for (const input of [
      { name: 'a.cde', handle: target },
      { name: target },
      { name: 'a.cde', path: target },
    ]) {
      const reply = await page.evaluate(
        (file) => window.cde.call('saveFile', { ...file, bytes: new Uint8Array(1) }),
        input,
      );
      expect(reply.ok).toBe(false);
    }
    expect(existsSync(target)).toBe(false);
  });

  test('the page runs no inline script and goes nowhere else', async () => {
    const outcome = await page.evaluate(async () => {
      document.head.append(
        Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
      );
      const popup = window.open('cde://studio/other');
      location.href = 'cde://studio/elsewhere';
      await new Promise((resolve) => setTimeout(resolve, 300));
      return [window.ran, popup, location.href];
    });
    expect(outcome).toEqual([undefined, null, 'cde://studio/']);
  });

  test('the window opens again where it was closed', async () => {
    const bounds = { x: 40, y: 60, width: 1100, height: 700 };
    await shell.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);
    const exited = once(electron.process(), 'exit');
    await shell.evaluate(
      ({ BrowserWindow }) => void setTimeout(() => BrowserWindow.getAllWindows()[0].close()),
    );
    await exited;
    await launch();
    expect(await shell.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())).toEqual(
      bounds,
    );
  });
});
