import { AxeBuilder } from '@axe-core/playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { BRACKET } from '../support/paths.ts';
import { studio } from '../support/studio.ts';

let browser, server;
beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), startServer(BRACKET)]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

test('a part is released, pointed out beside a variant of it, searched for, followed and opened', async () => {
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  const similar = page.getByRole('region', { name: 'Similar parts' });
  const violations = async () => (await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id);
  async function fileMenu(name) {
    await app.button('File').click();
    await page.getByRole('menuitem', { name }).click();
  }

  await app.figures();
  await app.type('Batch size', '500');
  await fileMenu('Release this part');
  await page.getByText('Code 60045-3413').waitFor();
  expect(await violations()).toEqual([]);
  await app.screenshot('release');
  await app.type('Note', '<i>proven</i>');
  await expect.poll(() => similar.innerText()).toMatch(/Motor bracket, rev. A\s+100%/);

  await app.type('Batch size', '1');
  await app.row('recess').click();
  await app.type('Depth', '4');
  await expect.poll(() => similar.innerText()).toMatch(/rev. A\s+9\d%/);
  const cost = await app.figure('Unit cost');
  await app.screenshot('similar');
  await similar.getByRole('button').click();
  await page.getByText(/recess.mill: on CNC mill/).waitFor();
  await page.getByRole('img', { name: 'The released part' }).waitFor();
  expect(await page.getByRole('dialog').innerText()).toContain('<i>proven</i>');
  expect(await violations()).toEqual([]);
  await app.screenshot('released');
  await app.field('Search').fill('2*');
  await page.getByText('No released part matches.').waitFor();
  await app.field('Search').fill('6??4*');
  const promised = /to ([\d.]+\d)/.exec(await page.getByText(/They change its unit cost/).innerText())?.[1];
  await app.button('Reuse its choices').click();
  await expect.poll(() => app.figure('Unit cost')).toBe(promised);
  await app.button('Undo').click();
  await expect.poll(() => app.figure('Unit cost')).toBe(cost);

  await fileMenu('Released parts');
  await app.button('Open a copy').click();
  await app.button('Discard changes').click();
  await expect.poll(() => page.title()).toContain('Motor bracket copy.cde');
  await expect.poll(() => similar.innerText()).toContain('100%');

  await fileMenu('Released parts');
  await app.button('Remove…').click();
  await app.button('Remove').click();
  await page.getByText(/No part has been released yet/).waitFor();
  expect(await similar.count()).toBe(0);
  expect(errors).toEqual([]);
});
