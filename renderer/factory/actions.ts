/** What the user does to the rows of a table. */
import { rowWithId, rowsOf, type Change } from '../../core/factory/changes.ts';
import { InputError } from '../../core/input/errors.ts';
import { columnsOf, countOf, headingOf, shownValue, titleOf } from '../../core/tables/columns.ts';
import { duplicateRows, isFixed, reasonToKeep, removeRows, setCells } from '../../core/tables/edits.ts';
import { ask, tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { changeFactory, takeStep, useShop } from './shop.ts';
import { focusGrid, reveal, selectedRows, useTableView } from './view.ts';

/** Tells the user if they may not. */
export function mayEdit(): boolean {
  const { isReadOnly, current } = useShop.getState();
  if (isReadOnly)
    tell(
      'warning',
      `The file of "${current}" is read-only. Make it writable, or make a new factory as a copy of it.`,
    );
  return !isReadOnly;
}

export function startEditing(typed?: string): void {
  const { table, cursor, ids } = useTableView.getState();
  if (ids.length === 0 || isFixed(table, columnsOf(table)[cursor.column].field) || !mayEdit()) return;
  useTableView.setState({ editing: { typed } });
}

/** What it would change to put a text in the cursor's cell, or in its column of every selected row. */
export function changesFor(text: string, inAll: boolean): Change[] {
  const [{ factory }, { table, ids, cursor, units }] = [useStudio.getState(), useTableView.getState()];
  const row = factory && rowWithId(rowsOf(factory, table), ids[cursor.row]);
  if (!factory || !row) return [];
  return setCells(
    factory,
    table,
    inAll ? selectedRows() : [row],
    columnsOf(table)[cursor.column],
    text,
    units,
  );
}

export function enter(text: string, inAll: boolean): Promise<void> {
  const { table, cursor } = useTableView.getState();
  const changes = changesFor(text, inAll);
  const own = changes.flatMap((change) => (change.table === table ? (change.row ?? []) : []));
  const what = own.length === 1 ? titleOf(table, own[0]) : countOf(table, own.length);
  return changeFactory(`${columnsOf(table)[cursor.column].label} of ${what}`, table, changes);
}

export function addRow(): void {
  if (mayEdit()) useTableView.setState({ dialog: 'row' });
}

export async function duplicate(): Promise<void> {
  const [{ factory }, { table }, rows] = [useStudio.getState(), useTableView.getState(), selectedRows()];
  if (!factory || rows.length === 0 || table === 'settings' || !mayEdit()) return;
  const changes = duplicateRows(factory, table, rows);
  const written = changeFactory(`Duplicate ${countOf(table, rows.length)}`, table, changes);
  reveal(
    table,
    changes.map(({ id }) => id),
    table === 'limits' ? 'material' : 'name',
  );
  await written;
}

export async function remove(): Promise<void> {
  const [{ factory }, { table }, rows] = [useStudio.getState(), useTableView.getState(), selectedRows()];
  if (!factory || rows.length === 0 || !mayEdit()) return;
  const reason = reasonToKeep(factory, table, rows.length);
  if (reason) throw new InputError(reason);
  const changes = removeRows(factory, table, rows);
  const what = rows.length === 1 ? titleOf(table, rows[0]) : countOf(table, rows.length);
  const stock = changes.length - rows.length;
  if (stock > 0 && !(await ask(`Deleting ${what} deletes ${countOf('stock', stock)} too.`, ['Delete'])))
    return;
  if (useStudio.getState().factory !== factory)
    throw new InputError('The factory has changed meanwhile; nothing was deleted.');
  focusGrid();
  await changeFactory(`Delete ${what}`, table, changes);
  tell('done', `Deleted ${what}. Undo brings ${rows.length === 1 ? 'it' : 'them'} back.`);
}

/** Undoes or redoes, and shows the rows that it concerns. */
export async function travelInFactory(from: 'past' | 'future'): Promise<void> {
  const step = useShop.getState()[from].at(-1);
  if (!step || !mayEdit()) return;
  const written = takeStep(from);
  reveal(
    step.table,
    step.changes.flatMap(({ table, row }) => (row && table === step.table ? row.id : [])),
  );
  await written;
}

/** One row gives the cursor's cell. Several give themselves under their headings, as a spreadsheet takes them. */
export function copiedText(): string {
  const [{ table, units, cursor }, rows] = [useTableView.getState(), selectedRows()];
  const columns = columnsOf(table);
  if (rows.length === 1)
    return shownValue(columns[cursor.column], rows[0][columns[cursor.column].field], units);
  const quoted = (text: string): string =>
    (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text).replace(/^("?)(?=[=+@]|-\D)/, "$1'");
  const lines = rows.map((row) =>
    columns.map((column) => quoted(shownValue(column, row[column.field], units))),
  );
  return [columns.map((column) => headingOf(column, units)), ...lines]
    .map((cells) => cells.join('\t'))
    .join('\n');
}
