import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { studio } from '../support/studio.ts';
import { browserFiles } from './browser-files.ts';
import { walkTheLoop } from './whole-loop.ts';

let browser, server;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer()]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

test('the STEP reader, the sheet writers and the rule editor are not loaded for an example', async () => {
  const { page } = await openPage(browser, server.url);
  const loaded: string[] = [];
  page.context().on('request', (request) => loaded.push(request.url()));
  await page.reload();
  await studio(page).button('Motor bracket bracket.cde').click();
  await page.locator('.mark').waitFor();
  await studio(page).figures();
  expect(loaded.join()).toMatch(/manifold.*wasm/);
  expect(loaded.filter((url) => /occt|import\.worker|sheet\.worker|pdf|exceljs|RulesTab/.test(url))).toEqual(
    [],
  );
  await page.close();
});

test('a new user goes from the example to its route sheet', async () => {
  const { page, errors } = await openPage(browser, server.url);
  await walkTheLoop(page, browserFiles(page, server.scratch), 'browser');
  expect(errors).toEqual([]);
});
