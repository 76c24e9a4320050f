/** Starts the desktop shell: serves the window from its own scheme and answers its calls. */
import { join, resolve } from 'node:path';
import { app, dialog, ipcMain, protocol } from 'electron';
import { messageOf } from '../../core/input/errors.ts';
import { readAsset } from '../host/assets.ts';
import { dataFolder } from '../host/factory.ts';
import { recoveryIn } from '../host/recovery.ts';
import { answer, createHost } from '../host/services.ts';
import { nativeDialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

const PAGE = 'cde://studio/';
const root = app.getAppPath();

const given = process.argv
  .slice(1)
  .find((argument) => !argument.startsWith('-') && resolve(argument) !== root);
let startFile = given && resolve(given);

async function start(): Promise<void> {
  protocol.handle('cde', async ({ url }) => {
    const { body, ...init } = await readAsset(join(root, 'dist', 'renderer'), new URL(url).pathname);
    return new Response(body, init);
  });
  const window = createWindow(join(root, 'dist', 'electron', 'preload.cjs'), () =>
    recoveryIn(dataFolder()).dropAll(),
  );
  const factoryFile = app.commandLine.getSwitchValue('factory') || undefined;
  const showRecent = installMenu(window);
  const host = createHost({
    resources: join(root, 'resources'),
    dataFolder: dataFolder(),
    factoryFile,
    startFile,
    dialogs: nativeDialogs(window),
    onRecent: showRecent,
  });
  ipcMain.handle('cde:call', ({ senderFrame }, name: unknown, input: unknown) =>
    senderFrame?.url.startsWith(PAGE) ? answer(host, name, input) : { ok: false, message: 'unknown sender' },
  );
  await window.loadURL(PAGE);
}

// Chromium clears out folders of its own in userData, so it gets one apart from the factory.
app.setPath('userData', join(dataFolder(), 'browser'));
protocol.registerSchemesAsPrivileged([
  { scheme: 'cde', privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
// macOS names the file to open by this event, before the app is ready.
app.on('open-file', (_event, path) => (startFile = path));
app.on('window-all-closed', () => app.quit());
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('CDE Studio could not start', messageOf(error));
    app.exit(1);
  });
