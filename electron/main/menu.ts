/** The native menu bar. Its commands are carried out by the page. */
import { basename, join } from 'node:path';
import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, MENUS, type CommandName } from '../../core/host/commands.ts';
import { OPEN_RECENT, type RecentFile } from '../../core/host/contract.ts';

const LINE: MenuItemConstructorOptions = { type: 'separator' };

/** Other programs cannot read inside the app's archive, so a package has these files beside it. */
function shipped(label: string, inCheckout: string): MenuItemConstructorOptions {
  const path = app.isPackaged
    ? join(process.resourcesPath, basename(inCheckout))
    : join(app.getAppPath(), inCheckout);
  return { label, click: (): void => void shell.openPath(path) };
}

function setMenu(window: BrowserWindow, recent: RecentFile[]): void {
  // The page handles the keys itself, as it must in a browser; the menu shows them, and takes those it passes on.
  const item = (id: CommandName): MenuItemConstructorOptions => ({
    id,
    label: COMMANDS[id].label,
    accelerator: COMMANDS[id].keys,
    registerAccelerator: false,
    click: () => window.webContents.send('cde:command', id),
  });
  const items = (groups: CommandName[][]): MenuItemConstructorOptions[] =>
    groups.flatMap((group) => [...group.map(item), LINE]);
  const openRecent: MenuItemConstructorOptions = {
    label: 'Open recent',
    enabled: recent.length > 0,
    submenu: recent.map(({ id, name, folder }) => ({
      // A single ampersand would mark the next letter as the item's key.
      label: `${name} – ${folder}`.replaceAll('&', '&&'),
      click: (): void => window.webContents.send('cde:command', OPEN_RECENT + id),
    })),
  };
  const mac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: [...items(MENUS.File), openRecent, LINE, { role: mac ? 'close' : 'quit' }] },
    {
      label: '&Edit',
      submenu: [
        ...items(MENUS.Edit),
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...items(MENUS.View),
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    {
      role: 'help',
      submenu: [
        shipped('Manual', 'docs'),
        shipped('Third-party notices', 'dist/NOTICES.txt'),
        { role: 'about' },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...template] : template));
}

/** Gives the function that puts the recent files into the menu. */
export function installMenu(window: BrowserWindow): (recent: RecentFile[]) => void {
  let shown = '';
  setMenu(window, []);
  return (recent) => {
    const ids = recent.map(({ id }) => id).join();
    if (ids !== shown) setMenu(window, recent);
    shown = ids;
  };
}
