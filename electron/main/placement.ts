/** Remembers where the window was, and how large. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { screen, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { dataFolder } from '../host/data-folder.ts';
import { replaceFile } from '../host/replace-file.ts';

const FIRST_SIZE = { width: 1440, height: 900 };

const whole = z.number().int();
const placementSchema = z.object({
  x: whole,
  y: whole,
  width: whole,
  height: whole,
  isMaximized: z.boolean(),
});

const file = (): string => join(dataFolder(), 'window.json');

/** Brought within the nearest screen, since the one that it was on may have gone. */
export function lastPlacement(): Partial<z.infer<typeof placementSchema>> {
  try {
    const last = placementSchema.parse(JSON.parse(readFileSync(file(), 'utf8')));
    const area = screen.getDisplayMatching(last).workArea;
    const [width, height] = [Math.min(last.width, area.width), Math.min(last.height, area.height)];
    const x = Math.min(Math.max(last.x, area.x), area.x + area.width - width);
    const y = Math.min(Math.max(last.y, area.y), area.y + area.height - height);
    return { ...last, x, y, width, height };
  } catch {
    const { width, height } = screen.getPrimaryDisplay().workAreaSize;
    return { width: Math.min(FIRST_SIZE.width, width), height: Math.min(FIRST_SIZE.height, height) };
  }
}

export function keepPlacement(window: BrowserWindow): void {
  window.on('close', () => {
    try {
      replaceFile(file(), JSON.stringify({ ...window.getNormalBounds(), isMaximized: window.isMaximized() }));
    } catch {
      // A full disk must not keep the window from closing.
    }
  });
}
