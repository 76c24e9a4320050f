/** An import from the choice of its file to its commit, and exports. */
import { wrap, type Remote } from 'comlink';
import { create } from 'zustand';
import { rowsOf, rowWithId, type StoredFactory } from '../../core/factory/changes.ts';
import { TABLE_NAMES, type TableName } from '../../core/factory/schema.ts';
import type { Mapping } from '../../core/formats/factory/sheet.ts';
import type { TableExport } from '../../core/formats/names.ts';
import { host } from '../host/index.ts';
import { exportAs } from '../store/documents.ts';
import { attempt, tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { withWorker } from '../workers/once.ts';
import type { Preview, SheetStart, TablesApi } from '../workers/tables.worker.ts';
import TablesWorker from '../workers/tables.worker.ts?worker';
import { mayEdit } from './actions.ts';
import { changeFactory, useShop } from './shop.ts';
import { reveal, useTableView } from './view.ts';

export interface Importing {
  file: string;
  bytes: Uint8Array;
  /** Empty while the file is being read. */
  starts: SheetStart[];
  mappings: Mapping[];
  replace: boolean;
  skipFaulty: boolean;
  /** The sheet on show. */
  sheet: number;
  preview?: Preview;
  /** Whether the preview is still that of an earlier mapping. */
  isStale: boolean;
}

export const useImport = create<{ importing?: Importing }>(() => ({}));

let reader: { worker: Worker; api: Remote<TablesApi>; factory?: StoredFactory; asked: number } | undefined;

function update(change: Partial<Importing>): void {
  useImport.setState(({ importing }) => ({ importing: importing && { ...importing, ...change } }));
}

export function endImport(): void {
  reader?.worker.terminate();
  reader = undefined;
  useImport.setState({ importing: undefined });
}

async function preview(): Promise<void> {
  const [own, { importing }, { factory }] = [reader, useImport.getState(), useStudio.getState()];
  if (!own || !importing || !factory) return;
  const asked = ++own.asked;
  update({ isStale: true });
  if (own.factory !== factory) void own.api.prepare((own.factory = factory));
  const result = await own.api.preview(importing.mappings, importing.replace, importing.skipFaulty);
  if (asked === own.asked) update({ preview: result, isStale: false });
}

async function startImport(file: string, bytes: Uint8Array, codePage?: string): Promise<void> {
  endImport();
  const worker = new TablesWorker();
  worker.addEventListener('error', ({ message }) => {
    endImport();
    tell('error', `${file} could not be read: ${message || 'a worker could not be loaded'}`);
  });
  reader = { worker, api: wrap<TablesApi>(worker), asked: 0 };
  useStudio.setState({ workspace: 'factory', notice: undefined });
  useImport.setState({
    importing: {
      file,
      bytes,
      starts: [],
      mappings: [],
      replace: false,
      skipFaulty: false,
      sheet: 0,
      isStale: true,
    },
  });
  try {
    const { starts, mappings } = await reader.api.open(file, bytes, useTableView.getState().table, codePage);
    update({
      starts,
      mappings,
      sheet: Math.max(
        0,
        mappings.findIndex(({ table }) => table),
      ),
    });
    await preview();
  } catch (error) {
    endImport();
    throw error;
  }
}

export async function importFile(): Promise<void> {
  const file = mayEdit() && (await host.openFile('table'));
  if (file) await startImport(file.name, file.bytes);
}

export const importPasted = (text: string): Promise<void> =>
  startImport('pasted cells', new TextEncoder().encode(text));

export async function readAgain(codePage: string): Promise<void> {
  const { importing } = useImport.getState();
  if (importing) await startImport(importing.file, importing.bytes, codePage);
}

export const showSheet = (sheet: number): void => update({ sheet });

export function setChoice(choice: Partial<Pick<Importing, 'replace' | 'skipFaulty'>>): void {
  update(choice);
  attempt(preview);
}

/** Changes the mapping of the sheet on show. */
export function remap(change: Partial<Mapping>): void {
  const { mappings = [], sheet } = useImport.getState().importing ?? {};
  update({ mappings: mappings.map((mapping, i) => (i === sheet ? { ...mapping, ...change } : mapping)) });
  attempt(preview);
}

/** Another table, or another row of headings, calls for a new guess at the columns. */
export async function guessAgain(given: { table: TableName; heading?: number }): Promise<void> {
  const { importing } = useImport.getState();
  if (!reader || !importing) return;
  remap({
    first: undefined,
    unitColumn: undefined,
    numberColumn: undefined,
    ...(await reader.api.guess(importing.sheet, given)),
  });
}

export async function commitImport(): Promise<boolean> {
  const { importing } = useImport.getState();
  if (!reader || !importing?.preview) return false;
  const changes = await reader.api.changes();
  if (reader.factory !== useStudio.getState().factory) {
    await preview();
    throw new Error('The factory has changed meanwhile. Look at the preview again.');
  }
  const tables = changes.map((change) => change.table);
  const shown = importing.mappings[importing.sheet].table;
  const table = shown && tables.includes(shown) ? shown : tables[0];
  await changeFactory(`Import ${importing.file}`, table, changes);
  reveal(
    table,
    changes.flatMap((change) => (change.row && change.table === table ? change.id : [])),
  );
  tell('done', `Imported ${importing.file}. ${importing.preview.summary}.`);
  return true;
}

/** The table as it is shown, searched and sorted; or else every table in full. */
export async function exportTables(format: TableExport, which: 'shown' | 'all'): Promise<void> {
  const [{ factory }, { table, ids, units }] = [useStudio.getState(), useTableView.getState()];
  if (!factory) return;
  const tables =
    which === 'all'
      ? TABLE_NAMES.map((each) => ({ table: each, rows: rowsOf(factory, each) }))
      : [{ table, rows: ids.flatMap((id) => rowWithId(rowsOf(factory, table), id) ?? []) }];
  const bytes = await withWorker<TablesApi, Uint8Array>(new TablesWorker(), (api) =>
    api.write(format, tables, units),
  );
  await exportAs(`${which === 'all' ? useShop.getState().current : table}.${format}`, bytes);
}
