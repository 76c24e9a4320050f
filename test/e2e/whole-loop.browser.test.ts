import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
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

test('a new user goes from the example to its route sheet', async () => {
  const { page, errors } = await openPage(browser, server.url);
  await walkTheLoop(page, browserFiles(page, server.scratch), 'browser');
  expect(errors).toEqual([]);
});
