/**
 * This window's name to the host. One host may outlive many pages, and cannot see one crash. The browser can:
 * each page holds a lock for as long as it lives, and leaves a mark while it has a recovery copy.
 */
const PREFIX = 'window ';

export const windowId = crypto.randomUUID();

void navigator.locks.request(PREFIX + windowId, () => new Promise(() => undefined));

export function markWindow(hasCopy: boolean): void {
  if (hasCopy) localStorage.setItem(PREFIX + windowId, '');
  else localStorage.removeItem(PREFIX + windowId);
}

/** The windows of this browser that ended while they had a copy. */
export async function closedWindows(): Promise<string[]> {
  const marks = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  const { held = [] } = await navigator.locks.query();
  return marks
    .filter((mark) => !held.some(({ name }) => name === mark))
    .map((mark) => mark.slice(PREFIX.length));
}
