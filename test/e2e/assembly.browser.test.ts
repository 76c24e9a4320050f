import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServer } from '../support/browser.ts';
import { RESOURCES, TOY_CAR } from '../support/paths.ts';
import { studio } from '../support/studio.ts';

let browser;
const servers = [];
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  for (const server of servers) server.stop();
});

const SLOW = { timeout: 30_000 };

async function sequenceOf(file) {
  const server = await startServer(file);
  servers.push(server);
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  await expect.poll(() => app.figure('Mass'), SLOW).toMatch(/\d/);
  await app.workspace('Assembly');
  const steps = page.getByRole('list', { name: 'Steps' }).getByRole('button');
  await steps.first().waitFor();
  const standing = page.getByRole('region', { name: 'Sequence' }).getByRole('status');
  const says = (locator, text) => expect.poll(() => locator.innerText(), SLOW).toContain(text);
  return { page, errors, app, steps, standing, says };
}

test('a sequence is played, scrubbed and exploded, and its steps dragged into other orders', async () => {
  const { page, errors, app, steps, standing, says } = await sequenceOf(
    join(RESOURCES, 'examples', 'overhanging-boards.cde'),
  );
  await says(standing, 'The best by time');
  const looks = new Set();
  const look = async () => looks.add((await page.locator('.scene canvas').screenshot()).toString('base64'));
  await look();
  await app.field('Place in the sequence').fill('4.3');
  await says(app.field('Step on show'), '5. Fit');
  await look();
  await app.button('Play').click();
  await says(app.field('Step on show'), '6. Fit');
  await app.button('Pause').click();
  await app.field('Place in the sequence').fill('12');
  await page.getByLabel('Explode').fill('1');
  await app.screenshot('exploded');
  await look();
  expect(looks.size).toBe(3);
  await page.getByLabel('Explode').fill('0');

  const step = (name) => steps.filter({ hasText: new RegExp(`(Fit|in) ${name}`) });
  await step('bolt1').hover();
  await page.mouse.down();
  await step('roof').hover();
  await says(standing, 'bolt1 collides with roof');
  await page.mouse.up();
  await app.screenshot('collision');
  expect(await app.button('Keep').isDisabled()).toBe(true);
  await app.button('Revert').click();

  await step('bolt4').focus();
  await page.keyboard.press('Alt+ArrowDown');
  await says(standing, 'This order takes');
  await app.button('Keep').click();
  await says(standing, "The designer's own order");
  await app.button('Plan again').click();
  await says(standing, 'The best by time');
  expect(errors).toEqual([]);
});

test('another split is picked from the AND/OR graph, and the orders go to the Oracle', async () => {
  const { page, errors, app, steps, standing, says } = await sequenceOf(TOY_CAR);
  await says(page.locator('.graphs-head'), '35 subassemblies, 184 trees');
  expect(await page.locator('.split[data-chosen=true]').count()).toBe(6);
  await app.button('Join front-axle with front-left').press('Enter');
  await says(standing, 'This order takes');
  await expect.poll(async () => (await steps.allInnerTexts()).join(), SLOW).toContain('Clamp front-');
  await app.screenshot('and-or');
  await app.button('Revert').click();
  await page.getByRole('tab', { name: 'Liaisons' }).click();
  await expect.poll(() => page.locator('.liaison[data-kind=cylindrical]').count(), SLOW).toBe(6);

  await app.field('Base part').selectOption('rear-left');
  await says(steps.first(), 'Clamp rear-left');
  await app.field('Base part').selectOption('body');
  await says(steps.first(), 'Clamp body');
  await page
    .getByRole('table', { name: 'Orders of assembly' })
    .getByRole('button', { name: 'as planned' })
    .click();
  await app.task('front-axle').waitFor();
  await app.link('rear-axle', 'front-axle');
  await app.screenshot('assembly-in-oracle');
  await app.workspace('Assembly');
  await says(page.getByRole('region', { name: 'Planner' }), 'rear-axle < front-axle');
  await expect
    .poll(async () => (await steps.allInnerTexts()).join(), SLOW)
    .toMatch(/Fit rear-axle[^]*Fit front-axle/);
  expect(errors).toEqual([]);
});

test('an assembly finding is marked on the product, and one click cures it', async () => {
  const { page, errors, app } = await sequenceOf(TOY_CAR);
  const cards = app.findings.filter({ hasText: 'no-lead-in' });
  await expect.poll(() => cards.count(), SLOW).toBe(2);
  expect(await page.locator('.mark').allInnerTexts()).toContainEqual(expect.stringContaining('0 mm lead-in'));
  await cards
    .first()
    .getByRole('button', { name: /^Chamfer the hole/ })
    .click();
  await expect.poll(() => cards.count(), SLOW).toBe(1);
  expect(errors).toEqual([]);
});
