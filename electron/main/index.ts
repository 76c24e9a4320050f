/** Starts the desktop shell: serves the window from its own scheme and answers its calls. */
import { join } from 'node:path';
import { app, dialog, ipcMain, protocol, type BrowserWindow } from 'electron';
import { ALREADY_RUNNING, OPEN_GIVEN } from '../../core/host/contract.ts';
import { encodeMessage } from '../../core/host/wire.ts';
import { messageOf } from '../../core/input/errors.ts';
import { readAsset } from '../host/assets.ts';
import { dataFolder } from '../host/data-folder.ts';
import { recoveryIn } from '../host/recovery.ts';
import { answer, createHost, type Given } from '../host/services.ts';
import { givenIn, givenSchema } from './arguments.ts';
import { nativeDialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

const PAGE = 'cde://studio/';
const root = app.getAppPath();

let first = givenIn(process.argv.slice(1), root);
let running: { window: BrowserWindow; host: ReturnType<typeof createHost> } | undefined;

async function start(): Promise<void> {
  protocol.handle('cde', async ({ url }) => {
    const { body, ...init } = await readAsset(join(root, 'dist', 'renderer'), new URL(url).pathname);
    return new Response(body, init);
  });
  const window = createWindow(join(root, 'dist', 'electron', 'preload.cjs'), () =>
    recoveryIn(dataFolder()).dropAll(),
  );
  const loading = window.loadURL(PAGE);
  const host = createHost({
    ...first,
    resources: join(root, 'resources'),
    dataFolder: dataFolder(),
    dialogs: nativeDialogs(window),
    onRecent: installMenu(window),
  });
  running = { window, host };
  ipcMain.handle('cde:call', async ({ senderFrame }, name: unknown, input: unknown) => {
    if (!senderFrame?.url.startsWith(PAGE)) return { ok: false, message: 'unknown sender' };
    const reply = await answer(host, name, input);
    // The bridge copies objects key by key, which for a factory takes many times as long as parsing its text.
    return name === 'factory' ? encodeMessage(reply) : reply;
  });
  // While the page's process starts, the factory is created or upgraded. The page will hear of any trouble.
  void answer(host, 'factory', null);
  await loading;
}

/** The system asks for the app again. Before there is a window, what it gives becomes what to start with. */
function comeForward(given: Given): void {
  if (!running) {
    first = { ...first, ...given };
    return;
  }
  const { window, host } = running;
  if (window.isMinimized()) window.restore();
  window.focus();
  if (given.startFile === undefined && given.factoryFile === undefined) return;
  host.give(given);
  window.webContents.send('cde:command', OPEN_GIVEN);
}

// Newer Chromium draws nothing without a GPU, as over remote desktop, unless it is told that the page is trusted.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
// Chromium clears out folders of its own in userData, so it gets one apart from the factory.
app.setPath('userData', join(dataFolder(), 'browser'));
// Chromium reorders a second instance's arguments, so that one sends them by name.
if (app.requestSingleInstanceLock(first)) {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'cde', privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on('second-instance', (_event, _arguments, _folder, data) =>
    comeForward(givenSchema.safeParse(data).data ?? {}),
  );
  app.on('open-file', (event, startFile) => {
    event.preventDefault();
    comeForward({ startFile });
  });
  app.on('window-all-closed', () => app.quit());
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('CDE Studio could not start', messageOf(error));
      app.exit(1);
    });
} else {
  console.error(ALREADY_RUNNING);
  app.quit();
}
