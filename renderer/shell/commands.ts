/** Carries out commands, whether they come from a menu, a button or the keyboard. */
import { COMMANDS, isCommandName, type CommandName } from '../../core/host/commands.ts';
import type { SheetFormat } from '../../core/sheets/index.ts';
import { travelInFactory } from '../factory/actions.ts';
import { backUp, restore } from '../factory/backups.ts';
import { importFile } from '../factory/importing.ts';
import { desktop, host } from '../host/index.ts';
import { addImport, listenForDrops } from '../importing/actions.ts';
import { exportBill, exportSolid } from '../store/exports.ts';
import { newDesign, openFile, saveDesign } from '../store/files.ts';
import { travel } from '../store/history.ts';
import { attempt } from '../store/messages.ts';
import { exportSheet } from '../store/sheets.ts';
import { taskFileIsInFront, useStudio, type Workspace } from '../store/studio.ts';
import { newTasks, saveTasks } from '../store/task-files.ts';
import { browseReleased, startRelease } from '../variants/released.ts';

const goTo = (workspace: Workspace) => (): void => useStudio.setState({ workspace });

const step = (from: 'past' | 'future') => (): unknown =>
  useStudio.getState().workspace === 'factory'
    ? travelInFactory(from)
    : useStudio.setState((state) =>
        taskFileIsInFront(state)
          ? { tasks: state.tasks && travel(state.tasks, from) }
          : { document: state.document && travel(state.document, from), preview: undefined },
      );

const save = (asNew: boolean) => (): Promise<boolean> =>
  taskFileIsInFront(useStudio.getState()) ? saveTasks(asNew) : saveDesign(asNew);

/** A sheet is of the whole design, so the tree rolls forward first. */
const sheet = (format: SheetFormat) => (): Promise<void> => {
  useStudio.setState({ rolledBack: undefined });
  return exportSheet(format);
};

const ACTIONS: Record<CommandName, () => unknown> = {
  new: newDesign,
  newTasks,
  open: async () => openFile(await host.openFile(null)),
  importCad: async () => addImport(await host.openFile(null)),
  save: save(false),
  saveAs: save(true),
  exportPdf: sheet('pdf'),
  exportXlsx: sheet('xlsx'),
  exportHtml: sheet('html'),
  exportCsv: sheet('csv'),
  exportRouting: sheet('erp.csv'),
  exportWorkOrder: sheet('txt'),
  printSheet: () => useStudio.setState({ rolledBack: undefined, workspace: 'process', processTab: 'Sheet' }),
  exportBill,
  exportStl: () => exportSolid('stl'),
  export3mf: () => exportSolid('3mf'),
  exportObj: () => exportSolid('obj'),
  exportGlb: () => exportSolid('glb'),
  palette: () => useStudio.setState(({ paletteIsOpen }) => ({ paletteIsOpen: !paletteIsOpen })),
  assembly: goTo('assembly'),
  undo: step('past'),
  redo: step('future'),
  design: goTo('design'),
  process: goTo('process'),
  oracle: goTo('oracle'),
  factory: goTo('factory'),
  releasedParts: () => browseReleased(),
  releasePart: startRelease,
  importTables: importFile,
  backUpFactory: backUp,
  restoreFactory: restore,
  theme() {
    const theme = useStudio.getState().theme === 'dark' ? 'light' : 'dark';
    localStorage.setItem('theme', theme);
    useStudio.setState({ theme });
  },
};

/** A field with text that has not been committed yet. */
const fieldBeingTyped = (): HTMLElement | null => document.querySelector<HTMLElement>('[data-typing="true"]');

export function run(command: CommandName): void {
  if (useStudio.getState().question || document.querySelector('dialog[open]:not(.palette)')) return;
  fieldBeingTyped()?.blur();
  attempt(ACTIONS[command]);
}

export function shortcutOf(command: CommandName): string {
  return (
    COMMANDS[command].keys?.replace('CmdOrCtrl', navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl') ?? ''
  );
}

function commandFor({ ctrlKey, metaKey, shiftKey, altKey, key }: KeyboardEvent): CommandName | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  const keys = `CmdOrCtrl+${shiftKey ? 'Shift+' : ''}${key.toUpperCase()}`;
  if (keys === 'CmdOrCtrl+Y') return 'redo';
  return Object.keys(COMMANDS)
    .filter(isCommandName)
    .find((name) => COMMANDS[name].keys === keys);
}

export function listenForCommands(): void {
  listenForDrops();
  desktop?.onCommand((command) => isCommandName(command) && run(command));
  addEventListener('keydown', (event) => {
    const command = commandFor(event);
    // While text is being typed, undo belongs to that text.
    if (!command || ((command === 'undo' || command === 'redo') && fieldBeingTyped())) return;
    event.preventDefault();
    run(command);
  });
}
