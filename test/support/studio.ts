/** The window as a user finds their way round it, for tests in a browser and in Electron alike. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

export function studio(page) {
  const settled = (label) => page.locator(`output[aria-label="${label}"]:not([aria-busy=true])`).innerText();
  return {
    figure: settled,
    figures: async () => ({
      mass: await settled('Mass'),
      cost: await settled('Unit cost'),
      orders: await settled('Task orders'),
    }),
    findings: page.getByRole('region', { name: 'Findings' }).getByRole('listitem'),
    row: (name) => page.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) }),
    field: (label) => page.getByLabel(label, { exact: true }),
    button: (name) => page.getByRole('button', { name, exact: true }),
    task: (name) => page.locator(`[data-task="${name}"]`),
    async type(label, text) {
      await this.field(label).click();
      await this.field(label).fill(text);
      await page.keyboard.press('Enter');
    },
    async workspace(name) {
      await page.getByRole('navigation').getByRole('button', { name }).click();
    },
    async aim(from, to) {
      await this.task(from).hover();
      await page.mouse.down();
      const { x, y, width, height } = await this.task(to).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
    },
    async link(from, to) {
      await this.aim(from, to);
      await page.mouse.up();
    },
    /** Kept in test-results/, to be looked at. */
    async screenshot(name) {
      mkdirSync(join(ROOT, 'test-results'), { recursive: true });
      return page.screenshot({ path: join(ROOT, 'test-results', `${name}.png`) });
    },
  };
}

export const wholeNumber = (text) => Number(/^[\d,]+/.exec(text)?.[0].replaceAll(',', ''));
