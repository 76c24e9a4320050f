import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DESKTOP_APP, DESKTOP_FLAGS, launchDesktop } from '../support/desktop.ts';
import { RESOURCES, scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';
import { walkTheLoop } from './whole-loop.ts';

if (!DESKTOP_APP) console.log('CDE_TEST_APP names no packaged app: the desktop tests are skipped.');

describe.skipIf(!DESKTOP_APP)('the desktop shell', () => {
  let scratch, electron, shell, page, errors, files, menu, env;

  async function launch() {
    ({ electron, shell, page, errors, files, menu, env } = await launchDesktop(scratch.folder));
  }
  const startAgain = (...args) =>
    once(
      spawn(DESKTOP_APP, [...DESKTOP_FLAGS, ...args], { env, cwd: scratch.folder, stdio: 'ignore' }),
      'exit',
    );

  beforeAll(async () => {
    scratch = scratchFolder();
    await launch();
  });
  afterAll(async () => {
    electron?.process().kill('SIGKILL');
    scratch.remove();
  });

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
    await startAgain('flange.cde');
    await app.row('hub').waitFor();
    appendFileSync(file, '\n\n');
    await menu('save');
    await app.button('Overwrite it').click();
    await expect.poll(() => readFileSync(file, 'utf8').endsWith('}\n')).toBe(true);
  });

  test('a second start brings its factory, and its file waits for an open question', async () => {
    const app = studio(page);
    appendFileSync(scratch.file('flange.cde'), '\n\n');
    await menu('save');
    await app.button('Overwrite it').waitFor();
    await startAgain('--factory', 'Night shift.sqlite', 'bracket.cde');
    await app.button('Cancel').click();
    await app.row('cable').waitFor();
    await menu('factory');
    await app.button('Night shift').waitFor();
    expect(existsSync(scratch.file('Night shift.sqlite'))).toBe(true);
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
    expect(readFileSync(join(dirname(DESKTOP_APP), 'resources', 'NOTICES.txt'), 'utf8')).toMatch(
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

  test('a page that crashes is opened again, and offers its unsaved work back', async () => {
    const app = studio(page);
    await app.button('Motor bracket bracket.cde').click();
    await app.row('cable').click();
    await app.type('Diameter', '9');
    await expect
      .poll(
        () =>
          existsSync(scratch.file('recovery')) &&
          readdirSync(scratch.file('recovery')).filter((name) => name.endsWith('.json')),
      )
      .toHaveLength(1);
    // Playwright has no more to do with a page once it has crashed, so the shell reads the new one.
    const text = () =>
      shell.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
      );
    await shell.evaluate(({ BrowserWindow, dialog }) => {
      dialog.showMessageBoxSync = () => 0;
      const { webContents } = BrowserWindow.getAllWindows()[0];
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      return new Promise((resolve) => webContents.once('did-finish-load', () => resolve(null)));
    });
    await expect.poll(text).toContain('stopped with unsaved changes to bracket.cde');
  });
});
