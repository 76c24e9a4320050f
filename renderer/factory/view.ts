/** What the Factory workspace shows of a table: which rows, in which order, and where the cursor is. */
import { create } from 'zustand';
import type { Source } from '../../core/critics/finding.ts';
import type { Units } from '../../core/design/units.ts';
import { rowsOf, rowWithId, type StoredRow } from '../../core/factory/changes.ts';
import type { TableName } from '../../core/factory/schema.ts';
import { columnsOf, titleOf } from '../../core/tables/columns.ts';
import { listRows, type Sorting } from '../../core/tables/listing.ts';
import { activePart, useStudio, type Studio } from '../store/studio.ts';

export interface TableView {
  table: TableName;
  query: string;
  sorting?: Sorting;
  units: Units;
  /** The rows on show, in order. An edit leaves them where they are, so that nothing jumps from under the cursor. */
  ids: number[];
  /** Places in `ids` and among the columns. */
  cursor: { row: number; column: number };
  /** Where a selection made with Shift starts. */
  anchor: number;
  selected: ReadonlySet<number>;
  /** The cell under the cursor is being edited, starting from the key that was typed, if any. */
  editing?: { typed?: string };
  /** Goes up whenever the grid is to take the focus. */
  summons: number;
  dialog?: 'row' | 'new factory' | 'rename factory';
}

export const useTableView = create<TableView>(() => ({
  table: 'machines',
  query: '',
  units: localStorage.getItem('factory units') === 'in' ? 'in' : 'mm',
  ids: [],
  cursor: { row: 0, column: 0 },
  anchor: 0,
  selected: new Set(),
  summons: 0,
}));

const clamp = (place: number, count: number): number => Math.max(0, Math.min(place, count - 1));

function storedRows(): readonly StoredRow[] {
  const { factory } = useStudio.getState();
  return factory ? rowsOf(factory, useTableView.getState().table) : [];
}

export function moveCursor(row: number, column: number, how: 'alone' | 'extend' | 'toggle' = 'alone'): void {
  useTableView.setState(({ table, ids, anchor, selected: old }) => {
    const cursor = { row: clamp(row, ids.length), column: clamp(column, columnsOf(table).length) };
    const from = how === 'extend' ? anchor : cursor.row;
    const range = ids.slice(Math.min(from, cursor.row), Math.max(from, cursor.row) + 1);
    const selected = new Set(how === 'toggle' ? old : range);
    if (how === 'toggle' && !selected.delete(ids[cursor.row])) selected.add(ids[cursor.row]);
    return { cursor, anchor: from, selected, editing: undefined };
  });
}

export const focusGrid = (): void => useTableView.setState(({ summons }) => ({ summons: summons + 1 }));

/** Searches and sorts again, with the cursor on the first row. */
export function relist(change: Partial<Pick<TableView, 'table' | 'query' | 'sorting' | 'units'>> = {}): void {
  const [{ factory }, view] = [useStudio.getState(), { ...useTableView.getState(), ...change }];
  useTableView.setState({ ...change, ids: factory ? listRows(factory, view.table, view) : [] });
  moveCursor(0, view.cursor.column);
}

export function showTable(table: TableName): void {
  if (table === useTableView.getState().table) return;
  relist({ table, query: '', sorting: undefined });
  moveCursor(0, 0);
}

/** Ascending, descending, and back to the table's own order. */
export function sortBy(field: string): void {
  const { sorting } = useTableView.getState();
  const again = sorting?.field === field;
  relist({ sorting: again && sorting.descending ? undefined : { field, descending: again } });
}

export function setUnits(units: Units): void {
  localStorage.setItem('factory units', units);
  if (useTableView.getState().query) relist({ units });
  else useTableView.setState({ units });
}

/** Selects some rows, and gives up a search that hides the first of them. */
export function reveal(table: TableName, wanted: number[], field?: string): void {
  showTable(table);
  if (wanted.length === 0) return;
  if (!useTableView.getState().ids.includes(wanted[0])) relist({ query: '' });
  const { ids, cursor } = useTableView.getState();
  const column = columnsOf(table).findIndex((other) => other.field === field);
  moveCursor(ids.indexOf(wanted[0]), column < 0 ? cursor.column : column);
  useTableView.setState({ selected: new Set(wanted) });
  focusGrid();
}

/** In the order in which they are shown. */
export function selectedRows(): StoredRow[] {
  const [{ ids, selected }, rows] = [useTableView.getState(), storedRows()];
  return ids.flatMap((id) => (selected.has(id) ? (rowWithId(rows, id) ?? []) : []));
}

/** Opens the Factory workspace at a table, and selects the row if one is named. */
export function showInFactory({ table, row: name }: Source): void {
  showTable(table);
  if (useTableView.getState().query) relist({ query: '' });
  // Stock of many materials goes by one name.
  const material = activePart(useStudio.getState())?.material;
  const named = storedRows().filter((row) => titleOf(table, row) === name || row.name === name);
  const row = named.find((other) => other.material === String(material)) ?? named.at(0);
  reveal(table, row && name !== undefined ? [row.id] : [], table === 'limits' ? 'warning' : 'name');
  useStudio.setState({ workspace: 'factory' });
}

function followFactory({ factory }: Studio, before: Studio): void {
  const { table, ids, cursor } = useTableView.getState();
  if (factory?.[table] === before.factory?.[table]) return;
  const [rows, old] = [storedRows(), before.factory ? rowsOf(before.factory, table) : []];
  const differing = rows.length === old.length ? rows.filter((row, i) => row !== old[i]) : undefined;
  const wasEdited =
    differing?.every(({ id }) => rowWithId(old, id)) && (differing.length < rows.length || rows.length === 1);
  if (wasEdited) return;
  if (rows.length < old.length && rows.every((row) => rowWithId(old, row.id) === row))
    useTableView.setState({ ids: ids.filter((id) => rowWithId(rows, id)) });
  else relist();
  moveCursor(cursor.row, cursor.column);
}

export function startTableView(): void {
  useStudio.subscribe(followFactory);
}
