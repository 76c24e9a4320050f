import { writeFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, startServerIn } from '../support/browser.ts';
import { scratchFolder } from '../support/paths.ts';
import { studio } from '../support/studio.ts';

const features = [
  { id: 'body', type: 'box', size: [120, 60, 25] },
  { id: 'well', type: 'pocket', at: [35, 30, 25], size: [30, 24], depth: 18 },
  { id: 'seat', type: 'hole', at: [100, 30, 25], diameter: 12, finish: 0.8 },
  { id: 'vent', type: 'hole', at: [10, 52, 25], diameter: 3 },
  { id: 'vents', type: 'linear-pattern', of: ['vent'], count: 8, spacing: 14 },
];

let browser, server;
beforeAll(async () => {
  const scratch = scratchFolder();
  const design = { format: 'cde', version: 1, parts: [{ id: 'block', material: '6061-T6', features }] };
  writeFileSync(scratch.file('block.cde'), JSON.stringify(design));
  [browser, server] = await Promise.all([launchBrowser(), startServerIn(scratch, scratch.file('block.cde'))]);
});
afterAll(async () => {
  await browser?.close();
  server?.stop();
});

test('findings are filtered, fixed in a click, answered, dismissed and run on demand', async () => {
  const { page, errors } = await openPage(browser, server.url);
  const app = studio(page);
  const listed = (count) => expect.poll(() => app.findings.count(), { timeout: 15_000 }).toBe(count);
  await listed(3);
  await page.getByRole('button', { name: /Widen to .* saves/ }).waitFor();
  await app.screenshot('findings');

  await app.field('Filter the findings').fill('vents');
  await listed(1);
  await app.button('Dismiss').click();
  await app.type('Reason for dismissing', 'We peck these');
  await app.field('Filter the findings').fill('');
  await listed(2);

  await page.getByRole('button', { name: /^Round to R3/ }).click();
  await listed(1);
  await app.type('The tolerance of seat', 'H8');
  await listed(0);

  await app.field('When to check').selectOption('On demand');
  await app.row('seat').click();
  await app.type('Position X', '112');
  await app.figures();
  expect(await app.findings.count()).toBe(0);
  await app.button('Check now').click();
  await app.findings.getByText('Hole seat leaves a 2 mm wall').waitFor();

  await app.button('Dismissed: 1').click();
  await app.findings.getByText('Dismissed: We peck these').waitFor();
  await app.button('Restore').click();
  await app.button('Warnings: 2').waitFor();
  expect(errors).toEqual([]);
});
