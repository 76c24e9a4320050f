/** Starts the packaged app that CDE_TEST_APP names, and stands in for its native dialogs. */
import { existsSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { watchErrors } from './browser.ts';

export const DESKTOP_APP = process.env.CDE_TEST_APP ?? '';

export const DESKTOP_FLAGS = [
  '--use-angle=swiftshader',
  '--disable-gpu-compositing',
  '--ignore-gpu-blocklist',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export async function launchDesktop(folder, ...args) {
  const env = { ...process.env, CDE_HOME: folder };
  const electron = await _electron.launch({
    executablePath: DESKTOP_APP,
    args: [...DESKTOP_FLAGS, ...args],
    env,
  });
  const page = await electron.firstWindow();
  // Playwright's own handle would be the npm package of the same name in the working folder.
  const shell = await electron.evaluateHandle(() => process.mainModule?.require('electron'));

  // The dialogs cannot be driven, so they answer at once: with the suggested name, in the folder.
  const files = {
    async save(action) {
      await shell.evaluate(({ dialog }, within) => {
        globalThis.chosen = undefined;
        dialog.showSaveDialog = async (_, { defaultPath }) => ({
          filePath: (globalThis.chosen = `${within}/${defaultPath.split(/[\\/]/).pop()}`),
        });
      }, folder);
      await action();
      for (let tries = 0; tries < 600; tries++) {
        const chosen = await electron.evaluate(() => globalThis.chosen);
        if (existsSync(chosen ?? '')) return chosen;
        await page.waitForTimeout(100);
      }
      throw new Error('Nothing was saved.');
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
  return { electron, page, shell, files, menu, env, errors: watchErrors(page) };
}
