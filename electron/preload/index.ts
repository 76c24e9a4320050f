/** The bridge: two functions, and no Electron or Node object, reach the page. */
import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../../core/host/commands.ts';

const bridge: DesktopBridge = {
  call: (name, input) => ipcRenderer.invoke('cde:call', name, input),
  onCommand: (listener) =>
    void ipcRenderer.on('cde:command', (_event, command: unknown) => listener(command)),
};

contextBridge.exposeInMainWorld('cde', bridge);
