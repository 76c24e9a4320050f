/**
 * This window's name to the host. One server may outlive many tabs, and cannot see one crash. The browser can:
 * each window holds a lock for as long as it lives, and leaves a mark while it has a recovery copy.
 * The desktop shell needs neither, since its one window and its host end together.
 */
import { desktop } from './index.ts';

const PREFIX = 'window ';

export const windowId = crypto.randomUUID();

if (!desktop) void navigator.locks.request(PREFIX + windowId, () => new Promise(() => undefined));

export function markWindow(hasCopy: boolean): void {
  if (hasCopy && !desktop) localStorage.setItem(PREFIX + windowId, '');
  else localStorage.removeItem(PREFIX + windowId);
}

/** The windows of this browser that ended while they had a copy. */
export async function closedWindows(): Promise<string[]> {
  if (desktop) return [];
  const marks = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  const { held = [] } = await navigator.locks.query();
  return marks
    .filter((mark) => !held.some(({ name }) => name === mark))
    .map((mark) => mark.slice(PREFIX.length));
}
