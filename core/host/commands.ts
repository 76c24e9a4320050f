/** The commands of the menus, with their shortcuts, for the native menu bar and the window alike. */

export const COMMANDS = {
  new: { label: 'New design', keys: 'CmdOrCtrl+N' },
  newTasks: { label: 'New task file', keys: undefined },
  open: { label: 'Open…', keys: 'CmdOrCtrl+O' },
  importCad: { label: 'Import STEP or mesh…', keys: 'CmdOrCtrl+I' },
  save: { label: 'Save', keys: 'CmdOrCtrl+S' },
  saveAs: { label: 'Save as…', keys: 'CmdOrCtrl+Shift+S' },
  exportPdf: { label: 'Export route sheet as PDF…', keys: 'CmdOrCtrl+E' },
  exportXlsx: { label: 'Export route sheet as XLSX…', keys: undefined },
  exportHtml: { label: 'Export route sheet as HTML…', keys: undefined },
  exportCsv: { label: 'Export route sheet as CSV…', keys: undefined },
  exportRouting: { label: 'Export routing for an ERP system…', keys: undefined },
  exportWorkOrder: { label: 'Export work order as text…', keys: undefined },
  printSheet: { label: 'Preview and print route sheet…', keys: 'CmdOrCtrl+P' },
  exportStl: { label: 'Export solid as STL…', keys: undefined },
  export3mf: { label: 'Export solid as 3MF…', keys: undefined },
  exportObj: { label: 'Export solid as OBJ…', keys: undefined },
  exportGlb: { label: 'Export solid as GLB…', keys: undefined },
  exportBill: { label: 'Export bill of materials…', keys: undefined },
  undo: { label: 'Undo', keys: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', keys: 'CmdOrCtrl+Shift+Z' },
  design: { label: 'Design', keys: 'CmdOrCtrl+1' },
  process: { label: 'Process', keys: 'CmdOrCtrl+2' },
  assembly: { label: 'Assembly', keys: 'CmdOrCtrl+3' },
  oracle: { label: 'Oracle', keys: 'CmdOrCtrl+4' },
  factory: { label: 'Factory', keys: 'CmdOrCtrl+5' },
  releasedParts: { label: 'Released parts…', keys: undefined },
  releasePart: { label: 'Release this part…', keys: undefined },
  importTables: { label: 'Import into the factory…', keys: undefined },
  backUpFactory: { label: 'Back up the factory…', keys: undefined },
  restoreFactory: { label: 'Restore a factory…', keys: undefined },
  palette: { label: 'Command palette…', keys: 'CmdOrCtrl+K' },
  theme: { label: 'Switch light and dark', keys: undefined },
} as const;

export type CommandName = keyof typeof COMMANDS;

/** Groups of commands; a line is drawn between groups. */
export const MENUS: Record<'File' | 'Edit' | 'View', CommandName[][]> = {
  File: [
    ['new', 'newTasks', 'open', 'importCad', 'releasedParts'],
    ['save', 'saveAs'],
    ['printSheet', 'exportPdf', 'exportXlsx', 'exportHtml', 'exportCsv', 'exportRouting', 'exportWorkOrder'],
    ['releasePart', 'exportBill', 'exportStl', 'export3mf', 'exportObj', 'exportGlb'],
  ],
  Edit: [['undo', 'redo']],
  View: [
    ['design', 'process', 'assembly', 'oracle', 'factory'],
    ['palette', 'theme'],
  ],
};

export const isCommandName = (name: unknown): name is CommandName =>
  typeof name === 'string' && Object.hasOwn(COMMANDS, name);

/** What the desktop shell's preload script puts at `window.cde`. */
export interface DesktopBridge {
  call(name: string, input: unknown): Promise<unknown>;
  onCommand(listener: (command: unknown) => void): void;
}
