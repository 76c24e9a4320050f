/** docs/tutorial.md, step by step. Its pictures are those that this leaves in test-results/. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DESKTOP_APP, launchDesktop } from '../support/desktop.ts';
import { ROOT, scratchFolder } from '../support/paths.ts';
import { pdfPages } from '../support/pdf.ts';
import { studio } from '../support/studio.ts';

const TUTORIAL = readFileSync(join(ROOT, 'docs', 'tutorial.md'), 'utf8').replaceAll(/\s+/g, ' ');
const says = (text) => expect(TUTORIAL).toContain(text);

test.skipIf(!DESKTOP_APP)(
  'the tutorial can be followed, and its figures are those of the window',
  async () => {
    const scratch = scratchFolder();
    const { electron, page, files, menu, errors } = await launchDesktop(scratch.folder);
    onTestFinished(() => {
      electron.process().kill('SIGKILL');
      scratch.remove();
    });
    const app = studio(page);
    async function add(feature, values) {
      await app.button(`Add ${feature}`).click();
      if (feature !== 'box') {
        await page.getByText(': click a face').waitFor();
        await page.keyboard.press('Enter');
      }
      await app.row(`${feature}1`).waitFor();
      for (const [label, value] of Object.entries(values)) await app.type(label, value);
    }

    await app.button('New design').click();
    await app.type('Part name', 'Clamp plate');
    await app.type('Part number', 'CP-1');
    await add('box', { 'Size X': '100', 'Size Y': '60', 'Size Z': '18' });
    await add('pocket', {
      'Size L': '40',
      'Size W': '30',
      Depth: '8',
      'Corner radius': '0',
    });
    await add('hole', { 'Position X': '12', 'Position Y': '5', Thread: 'M8' });
    await page.getByText('plan incomplete').waitFor();
    await app.figures();
    await app.screenshot('tutorial-findings');

    await page.getByRole('button', { name: /^Round to R1.5/ }).click();
    await app.type('Position Y', '12');
    await expect.poll(() => app.findings.count()).toBe(0);
    says(`**${(await app.figures()).cost}**`);
    await app.row('pocket1').click();
    await app.type('Corner radius', '6');
    says(`**${(await app.figures()).cost}**`);
    await app.row('hole1').click();
    await app.button('Add circular pattern').click();
    await app.type('Count', '2');
    await app.type('Batch size', '25');
    says(`**${(await app.figures()).cost}**`);
    expect(await app.findings.allInnerTexts()).toEqual([]);

    await app.workspace('Process');
    await page.getByText(/^Mill pocket1/).click();
    await app.figure('Check');
    await app.screenshot('tutorial-route');

    await app.workspace('Oracle');
    says(`**${(await app.figures()).orders}**`);
    await app.link('hole1.tap', 'pocket1.mill');
    await page.locator('.arrow.own').waitFor({ state: 'attached' });
    says(`**${(await app.figures()).orders}**`);
    await app.screenshot('tutorial-oracle');

    await app.workspace('Factory');
    await page
      .getByRole('row', { name: /CNC mill/ })
      .first()
      .getByRole('gridcell', { name: '85', exact: true })
      .click();
    await page.keyboard.type('110\n');
    says(`**${(await app.figures()).cost}**`);

    expect(await files.save(() => menu('save'))).toMatch(/Clamp plate\.cde$/);
    await menu('printSheet');
    await page.getByRole('img', { name: 'Page 2 of 2' }).waitFor({ state: 'attached' });
    await app.screenshot('tutorial-sheet');
    const sheet = await files.save(() => app.button('Export PDF').click());
    expect((await pdfPages(readFileSync(sheet))).join(' ')).toMatch(
      /Clamp plate.*CP-1.*Tap hole1.*Mill pocket1/s,
    );
    expect(errors).toEqual([]);
  },
);
