/** Native file dialogs. They are the only source of paths. */
import { dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { IMPORT_FORMATS, TABLE_FORMATS, TASK_FORMATS } from '../../core/formats/names.ts';
import type { Dialogs } from '../host/services.ts';

const OTHER_FILES = {
  rules: ['Rule packs', 'rules'],
  factory: ['Factories', 'sqlite'],
  table: ['Tables and tool libraries', ...TABLE_FORMATS],
};

export function nativeDialogs(window: BrowserWindow): Dialogs {
  let folder = app.getPath('documents');
  return {
    async chooseToOpen(what) {
      const [label, ...endings] = what
        ? OTHER_FILES[what]
        : ['Designs, CAD files and task files', 'cde', 'sets', ...IMPORT_FORMATS, ...TASK_FORMATS];
      const filters = [
        { name: label, extensions: endings.flatMap((name) => [name, name.toUpperCase()]) },
        { name: 'All files', extensions: ['*'] },
      ];
      const { filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        filters,
        properties: ['openFile'],
      });
      const path = filePaths.at(0);
      if (path) folder = dirname(path);
      return path;
    },
    async chooseToSave(name) {
      const extension = extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(folder, name),
        filters: [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }],
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      if (canceled || !filePath) return undefined;
      folder = dirname(filePath);
      return filePath;
    },
  };
}
