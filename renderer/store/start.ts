/** Start-up, and the few things that tie the store to the page as a whole. */
import { OPEN_GIVEN, OPEN_RECENT } from '../../core/host/contract.ts';
import { messageOf } from '../../core/input/errors.ts';
import { startSequencing } from '../assembly/sequence.ts';
import { loadFactory, refreshFactory, useShop } from '../factory/shop.ts';
import { startTableView } from '../factory/view.ts';
import { desktop, host } from '../host/index.ts';
import { unappliedText } from '../oracle/drafts.ts';
import { useDrafts } from '../rules/drafts.ts';
import { startVariants } from '../variants/released.ts';
import { startAutosave } from './autosave.ts';
import { openFile, openRecent } from './files.ts';
import { isDirty } from './history.ts';
import { startLoop } from './loop.ts';
import { tell } from './messages.ts';
import { refreshRecent } from './recent.ts';
import { offerRecovery } from './recovery.ts';
import { startPricing } from './savings.ts';
import { frontDocument, useStudio, type Studio } from './studio.ts';

function reflect(state: Studio): void {
  const open = frontDocument(state);
  document.documentElement.dataset.theme = state.theme;
  document.title = open ? `${isDirty(open) ? '• ' : ''}${open.file.name} – CDE Studio` : 'CDE Studio';
}

const report = (error: unknown): void => tell('error', messageOf(error));

/** Waits until no question is open, not even one that the last answer leads straight to. */
async function unasked(): Promise<void> {
  while (useStudio.getState().question) {
    await new Promise<void>((resolve) => {
      const stop = useStudio.subscribe(({ question }) => {
        if (question) return;
        stop();
        setTimeout(resolve);
      });
    });
  }
}

/** What a second start of the app was given. */
async function openGiven(): Promise<void> {
  const file = await host.startFile(null);
  await unasked();
  await refreshFactory();
  await openFile(file);
}

function onNativeCommand(command: unknown): void {
  if (command === OPEN_GIVEN) openGiven().catch(report);
  else if (typeof command === 'string' && command.startsWith(OPEN_RECENT) && !useStudio.getState().question)
    openRecent(command.slice(OPEN_RECENT.length)).catch(report);
}

export async function start(): Promise<void> {
  reflect(useStudio.getState());
  useStudio.subscribe(reflect);
  addEventListener('beforeunload', (event) => {
    const { document: design, tasks } = useStudio.getState();
    const isUnsaved =
      isDirty(design) ||
      isDirty(tasks) ||
      useShop.getState().unwritten > 0 ||
      useDrafts.getState().texts.size > 0;
    if (!isUnsaved && !unappliedText('design') && !unappliedText('tasks')) return;
    event.preventDefault();
    // Chromium before 119 looks only at this.
    event.returnValue = 'unsaved';
  });
  startLoop();
  startPricing();
  startSequencing();
  startAutosave();
  startTableView();
  startVariants();
  try {
    const [library] = await Promise.all([host.library(null), refreshRecent(), loadFactory()]);
    useStudio.setState({ library });
    addEventListener('focus', () => void Promise.all([refreshFactory(), refreshRecent()]).catch(report));
    desktop?.onCommand(onNativeCommand);
    // Asked only now: a second start that came before the listener has changed the answer.
    await host.startFile(null).then(openFile).catch(report);
    useStudio.setState(({ factory, workspace }) => ({
      hasStarted: true,
      workspace: factory ? workspace : 'factory',
    }));
    await offerRecovery();
  } catch (error) {
    report(error);
  }
}
