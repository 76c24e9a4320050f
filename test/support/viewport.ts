/** Pointing at places of the model, as a user who sees it would. The view must be fitted to `bounds`, from `eye`. */
import { centreOf, cornersOf } from '../../core/maths/frame.ts';
import { cross, dot, normalise, subtract } from '../../core/maths/vector.ts';

export const ISO = [0.75, -1.2, 1];
export const TOP = [0, -1e-4, 1];

export function viewport(page, [min, max], eye = ISO) {
  const right = normalise(cross([0, 0, 1], eye));
  const up = cross(normalise(eye), right);
  const flat = (point) => [right, up].map((axis) => dot(subtract(point, centreOf({ min, max })), axis));
  async function pixel(point) {
    await page.locator('.scene canvas:not([aria-busy=true])').waitFor();
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    const { x, y, width, height } = await page.locator('.scene canvas').boundingBox();
    const zoom =
      0.36 /
      Math.max(
        ...cornersOf({ min, max })
          .map(flat)
          .flatMap(([a, b]) => [a / width, b / height]),
      );
    const [a, b] = flat(point);
    return [x + width / 2 + zoom * a, y + height / 2 - zoom * b];
  }
  return { pixel, click: async (point) => page.mouse.click(...(await pixel(point))) };
}

export async function command(page, words) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByPlaceholder('Type a command').waitFor();
  await page.keyboard.type(words);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog', { name: 'Command palette' }).waitFor({ state: 'detached' });
}
