/** Has the host keep a recovery copy of each document for as long as it has unsaved changes. */
import { writeDesign } from '../../core/design/file.ts';
import type { Slot } from '../../core/host/contract.ts';
import { messageOf } from '../../core/input/errors.ts';
import { desktop, dropCopyOnLeaving, host } from '../host/index.ts';
import { markWindow, windowId } from '../host/window-id.ts';
import { isDirty, type History } from './history.ts';
import { tell } from './messages.ts';
import { useStudio, type Studio } from './studio.ts';

/** Counted from the first edit that is not in the copy, so that steady work cannot put it off. */
const DELAY_MS = 2000;

/** The kinds of document that the host may have a copy of. */
const kept = new Set<Slot['kind']>();

function note(kind: Slot['kind'], hasCopy: boolean): void {
  if (hasCopy) kept.add(kind);
  else kept.delete(kind);
  markWindow(kept.size > 0);
}

function watch<T>(
  kind: Slot['kind'],
  documentOf: (state: Studio) => History<T> | undefined,
  textOf: (value: T) => string,
): void {
  const slot = { window: windowId, kind };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();
  let failing = false;

  async function update(): Promise<void> {
    const document = documentOf(useStudio.getState());
    try {
      if (document && isDirty(document)) {
        const { name, handle } = document.file;
        note(kind, true);
        await host.keepCopy({ ...slot, name, handle, text: textOf(document.present) });
      } else if (kept.has(kind)) {
        await host.dropCopy(slot);
        note(kind, false);
      }
      failing = false;
    } catch (error) {
      if (!failing) tell('error', `Autosave failed. ${messageOf(error)}`);
      failing = true;
    }
  }

  function flush(): void {
    clearTimeout(timer);
    timer = undefined;
    queue = queue.then(update);
  }

  useStudio.subscribe((state, before) => {
    const document = documentOf(state);
    if (document === documentOf(before)) return;
    // One that opens with changes has been recovered, and its copy is this window's already.
    const recovered = isDirty(document) && document?.past.length === 0 && document.future.length === 0;
    if (recovered || !isDirty(document)) flush();
    else timer ??= setTimeout(flush, DELAY_MS);
  });
}

/** A tab that goes just after the browser's "Leave site?" was closed without saving, on purpose. */
function dropCopiesOnLeaving(): void {
  let asked = false;
  addEventListener('beforeunload', () => (asked = true));
  for (const sign of ['pointerdown', 'keydown']) addEventListener(sign, () => (asked = false), true);
  addEventListener('pagehide', () => {
    if (!asked) return;
    for (const kind of kept) dropCopyOnLeaving({ window: windowId, kind });
    markWindow(false);
  });
}

export function startAutosave(): void {
  watch('design', (state) => state.document, writeDesign);
  watch(
    'tasks',
    (state) => state.tasks,
    ({ text }) => text,
  );
  // The desktop shell asks the question itself, and acts on the answer.
  if (!desktop) dropCopiesOnLeaving();
}
