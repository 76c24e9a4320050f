/** The native menu bar. Its commands are carried out by the page. */
import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, MENUS, type CommandName } from '../../core/host/commands.ts';

const LINE: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(window: BrowserWindow): void {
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
  const mac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    { label: '&File', submenu: [...items(MENUS.File), { role: mac ? 'close' : 'quit' }] },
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
    { role: 'help', submenu: [{ role: 'about' }] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...template] : template));
}
