/** The one window: sandboxed, isolated, and unable to go anywhere else. */
import { join } from 'node:path';
import { app, BrowserWindow, dialog, nativeTheme } from 'electron';
import { keepPlacement, lastPlacement } from './placement.ts';

/** `onDiscard` is called once the window has closed, if the user chose to let unsaved changes go. */
export function createWindow(preload: string, onDiscard: () => void): BrowserWindow {
  const { isMaximized, ...bounds } = lastPlacement();
  const window = new BrowserWindow({
    ...bounds,
    icon: join(app.getAppPath(), 'resources', 'icons', 'icon.png'),
    minWidth: 1000,
    minHeight: 620,
    title: 'CDE Studio',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1e23' : '#f4f5f7',
    webPreferences: {
      preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximized) window.maximize();
  keepPlacement(window);
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.session.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  // A page that runs out of memory would leave a blank window. A new one offers the recovery copies back.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const choice = dialog.showMessageBoxSync(window, {
      type: 'error',
      message: reason === 'oom' ? 'CDE Studio ran out of memory.' : 'The window stopped unexpectedly.',
      detail: 'Unsaved work will be offered back.',
      buttons: ['Open it again', 'Quit'],
    });
    if (choice === 0) setTimeout(() => webContents.reload());
    else window.destroy();
  });
  // The page objects to unloading while it has unsaved changes. Preventing this event overrules it.
  webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'There are unsaved changes.',
      buttons: ['Keep working', 'Close without saving'],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice !== 1) return;
    window.once('closed', onDiscard);
    event.preventDefault();
  });
  return window;
}
