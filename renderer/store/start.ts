/** Start-up, and the few things that tie the store to the page as a whole. */
import { messageOf } from '../../core/input/errors.ts';
import { host } from '../host/index.ts';
import { openFile } from './files.ts';
import { isDirty } from './history.ts';
import { startLoop } from './loop.ts';
import { tell } from './messages.ts';
import { frontDocument, useStudio, type Studio } from './studio.ts';

function reflect(state: Studio): void {
  const open = frontDocument(state);
  document.documentElement.dataset.theme = state.theme;
  document.title = open ? `${isDirty(open) ? '• ' : ''}${open.file.name} – CDE Studio` : 'CDE Studio';
}

/** The database may have been changed by another program while this window was behind it. */
async function refreshFactory(): Promise<void> {
  const factory = await host.factory(null);
  if (JSON.stringify(factory) !== JSON.stringify(useStudio.getState().factory))
    useStudio.setState({ factory });
}

const report = (error: unknown): void => tell('error', messageOf(error));

export async function start(): Promise<void> {
  reflect(useStudio.getState());
  useStudio.subscribe(reflect);
  addEventListener('beforeunload', (event) => {
    const { document: design, tasks } = useStudio.getState();
    if (!isDirty(design) && !isDirty(tasks)) return;
    event.preventDefault();
    // Chromium before 119 looks only at this.
    event.returnValue = 'unsaved';
  });
  startLoop();
  try {
    const [factory, library] = await Promise.all([host.factory(null), host.library(null)]);
    useStudio.setState({ factory, library });
    addEventListener('focus', () => void refreshFactory().catch(report));
    await openFile(await host.startFile(null));
  } catch (error) {
    report(error);
  }
}
