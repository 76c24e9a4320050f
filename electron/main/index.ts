/** Starts the desktop shell: serves the window from its own scheme and answers its calls. */
import { join, resolve } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, protocol } from 'electron';
import { OPEN_GIVEN } from '../../core/host/contract.ts';
import { messageOf } from '../../core/input/errors.ts';
import { readAsset } from '../host/assets.ts';
import { dataFolder } from '../host/factory.ts';
import { recoveryIn } from '../host/recovery.ts';
import { answer, createHost, type HostOptions } from '../host/services.ts';
import { nativeDialogs } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

const PAGE = 'cde://studio/';
const root = app.getAppPath();

const given = process.argv
  .slice(1)
  .find((argument) => !argument.startsWith('-') && resolve(argument) !== root);
const options: HostOptions = {
  resources: join(root, 'resources'),
  dataFolder: dataFolder(),
  factoryFile: app.commandLine.getSwitchValue('factory') || undefined,
  startFile: given && resolve(given),
};

async function start(): Promise<void> {
  protocol.handle('cde', async ({ url }) => {
    const { body, ...init } = await readAsset(join(root, 'dist', 'renderer'), new URL(url).pathname);
    return new Response(body, init);
  });
  const window = createWindow(join(root, 'dist', 'electron', 'preload.cjs'), () =>
    recoveryIn(dataFolder()).dropAll(),
  );
  const host = createHost(
    Object.assign(options, { dialogs: nativeDialogs(window), onRecent: installMenu(window) }),
  );
  ipcMain.handle('cde:call', ({ senderFrame }, name: unknown, input: unknown) =>
    senderFrame?.url.startsWith(PAGE) ? answer(host, name, input) : { ok: false, message: 'unknown sender' },
  );
  await window.loadURL(PAGE);
}

/** The system asks for the app again, perhaps with a file. Before there is a window, it becomes the file to start with. */
function comeForward(file: unknown): void {
  const window = BrowserWindow.getAllWindows().at(0);
  if (window?.isMinimized()) window.restore();
  window?.focus();
  if (typeof file !== 'string' || !file) return;
  options.startFile = file;
  window?.webContents.send('cde:command', OPEN_GIVEN);
}

// Chromium clears out folders of its own in userData, so it gets one apart from the factory.
app.setPath('userData', join(dataFolder(), 'browser'));
// Chromium reorders a second instance's arguments, so that one sends its file by name.
if (app.requestSingleInstanceLock({ file: options.startFile ?? '' })) {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'cde', privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('second-instance', (_event, _arguments, _folder, data) =>
    comeForward(data instanceof Object && Reflect.get(data, 'file')),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    comeForward(path);
  });
  app.on('window-all-closed', () => app.quit());
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('CDE Studio could not start', messageOf(error));
      app.exit(1);
    });
} else app.quit();
