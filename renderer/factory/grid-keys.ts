/** The grid's keyboard, after a spreadsheet's. */
import type { KeyboardEvent } from 'react';
import { columnsOf } from '../../core/tables/columns.ts';
import { attempt } from '../store/messages.ts';
import { addRow, duplicate, remove, startEditing } from './actions.ts';
import { moveCursor, sortBy, useTableView } from './view.ts';

function actionFor(event: KeyboardEvent, pageRows: number): (() => unknown) | undefined {
  const { key, shiftKey, altKey } = event;
  const command = (event.ctrlKey || event.metaKey) && !altKey;
  const { table, ids, cursor } = useTableView.getState();
  const { row, column } = cursor;
  const far = command ? Number.MAX_SAFE_INTEGER : 1;
  if (altKey && (key === 'ArrowUp' || key === 'ArrowDown'))
    return () => sortBy(columnsOf(table)[column].field);
  const moves: Partial<Record<string, [number, number]>> = {
    ArrowUp: [row - far, column],
    ArrowDown: [row + far, column],
    ArrowLeft: [row, column - far],
    ArrowRight: [row, column + far],
    PageUp: [row - pageRows, column],
    PageDown: [row + pageRows, column],
    Home: [command ? 0 : row, 0],
    End: command ? [ids.length, column] : [row, Number.MAX_SAFE_INTEGER],
  };
  const move = moves[key];
  // Going sideways keeps the selected rows, so that another of their columns can be filled.
  if (move?.[0] === row && key !== 'ArrowUp')
    return () =>
      useTableView.setState({
        cursor: { row, column: Math.max(0, Math.min(move[1], columnsOf(table).length - 1)) },
      });
  if (move) return () => moveCursor(...move, shiftKey ? 'extend' : 'alone');
  const withCommand: Partial<Record<string, () => unknown>> = {
    a: () => useTableView.setState({ selected: new Set(ids) }),
    d: duplicate,
  };
  if (command) return withCommand[key.toLowerCase()];
  const plain: Partial<Record<string, () => unknown>> = {
    Enter: () => startEditing(),
    F2: () => startEditing(),
    Backspace: () => startEditing(''),
    Delete: remove,
    Insert: addRow,
    Escape: () => moveCursor(row, column),
  };
  return plain[key] ?? (key.length === 1 ? (): void => startEditing(key.trim() || undefined) : undefined);
}

export function onGridKey(event: KeyboardEvent, pageRows: number): void {
  const action = event.target === event.currentTarget && actionFor(event, pageRows);
  if (!action) return;
  event.preventDefault();
  attempt(action);
}
