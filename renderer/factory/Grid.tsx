import { ArrowDown, ArrowUp } from 'lucide-react';
import {
  memo,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ClipboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { Units } from '../../core/design/units.ts';
import { rowWithId, type StoredRow } from '../../core/factory/changes.ts';
import { range } from '../../core/maths/collections.ts';
import { columnsOf, shownValue, TABLE_FACTS, unitOf, type Column } from '../../core/tables/columns.ts';
import { attempt } from '../store/messages.ts';
import { WithMenu } from '../widgets/Menu.tsx';
import { addRow, copiedText, duplicate, enter, mayEdit, remove, startEditing } from './actions.ts';
import { CellEditor } from './CellEditor.tsx';
import { onGridKey } from './grid-keys.ts';
import { importPasted } from './importing.ts';
import { moveCursor, sortBy, useTableView, type TableView } from './view.ts';

const [ROW_PX, HEAD_PX, LETTER_PX] = [28, 42, 7];
/** Beyond each edge, so that scrolling shows no gap. */
const SPARE_ROWS = 6;
const CURSOR_ID = 'factory-cursor';

/** By its heading and a sample of its rows. */
function widthOf(column: Column, rows: readonly StoredRow[]): number {
  let letters = Math.max(column.label.length + 1, unitOf(column, 'mm')?.length ?? 0, 6);
  for (let i = 0; i < rows.length && column.type === 'text'; i += Math.ceil(rows.length / 500))
    letters = Math.max(letters, String(rows[i][column.field] ?? '').length);
  return (
    (column.field === 'name' ? 36 : 24) +
    LETTER_PX * Math.min(letters, { name: 46, meaning: 90, unit: 90 }[column.field] ?? 32)
  );
}

interface RowProps {
  row: StoredRow;
  place: number;
  columns: Column[];
  units: Units;
  isSelected: boolean;
  /** The cursor's column, if it is in this row. */
  cursor?: number;
  editing?: TableView['editing'];
}

function onCellDown(event: MouseEvent, row: number, column: number): void {
  const { editing, cursor, selected, ids } = useTableView.getState();
  if (editing && cursor.row === row && cursor.column === column) return;
  // The editor commits as it loses the focus, which it must do while the cursor is still on its cell.
  event.currentTarget.closest<HTMLElement>('[role=grid]')?.focus({ preventScroll: true });
  if (event.button !== 0 && selected.has(ids[row])) return;
  moveCursor(row, column, event.shiftKey ? 'extend' : event.ctrlKey || event.metaKey ? 'toggle' : 'alone');
}

const GridRow = memo(function Row({
  row,
  place,
  columns,
  units,
  isSelected,
  cursor,
  editing,
}: RowProps): ReactNode {
  return (
    <div
      role="row"
      className={row.status === 'down' ? 'is-down' : undefined}
      aria-rowindex={place + 2}
      aria-selected={isSelected}
      style={{ top: HEAD_PX + place * ROW_PX }}
    >
      {columns.map((column, i) => {
        const shown = shownValue(column, row[column.field], units);
        const isEdited = i === cursor && editing;
        return (
          <div
            key={column.field}
            role="gridcell"
            id={i === cursor ? CURSOR_ID : undefined}
            className={column.type === 'text' ? undefined : 'number'}
            data-field={column.field}
            title={shown.length > 24 && !isEdited ? shown : undefined}
            onMouseDown={(event) => onCellDown(event, place, i)}
            onDoubleClick={() => !isEdited && startEditing()}
          >
            {isEdited ? (
              <CellEditor column={column} shown={shown} typed={editing.typed} />
            ) : (
              <span>{shown}</span>
            )}
          </div>
        );
      })}
    </div>
  );
});

function Headings({ columns }: { columns: Column[] }): ReactNode {
  const [sorting, units] = [useTableView((view) => view.sorting), useTableView((view) => view.units)];
  const [Arrow, order] = sorting?.descending
    ? ([ArrowDown, 'descending'] as const)
    : ([ArrowUp, 'ascending'] as const);
  return (
    <div role="row" aria-rowindex={1} className="grid-head">
      {columns.map((column) => (
        <div
          key={column.field}
          role="columnheader"
          className={column.type === 'text' ? undefined : 'number'}
          aria-sort={sorting?.field === column.field ? order : undefined}
          title="Sort (Alt+↓)"
          onClick={() => sortBy(column.field)}
        >
          <span>
            {column.label}
            {sorting?.field === column.field && <Arrow />}
          </span>{' '}
          <small>{unitOf(column, units)}</small>
        </div>
      ))}
    </div>
  );
}

function onCopy(event: ClipboardEvent): void {
  if (useTableView.getState().editing) return;
  event.preventDefault();
  event.clipboardData.setData('text/plain', copiedText());
}

/** One value goes into the selected rows; a block of cells is imported. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData.getData('text/plain');
  if (useTableView.getState().editing || !text.trim() || !mayEdit()) return;
  attempt(() => (/[\t\n]/.test(text.trim()) ? importPasted(text) : enter(text, true)));
}

const MENU = [
  { label: 'Edit', hint: 'Enter', run: (): void => startEditing() },
  { label: 'Add…', hint: 'Insert', run: addRow },
  { label: 'Duplicate', hint: 'Ctrl+D', run: (): void => attempt(duplicate) },
  { label: 'Delete', hint: 'Delete', run: (): void => attempt(remove) },
];

/** Only the rows in sight, and the cursor's, are in the page. */
export function Grid({ rows }: { rows: readonly StoredRow[] }): ReactNode {
  const { table, ids, cursor, selected, editing, units, summons } = useTableView();
  const grid = useRef<HTMLDivElement>(null);
  const columns = columnsOf(table);
  const widths = useMemo(() => columnsOf(table).map((column) => widthOf(column, rows)), [table, rows]);
  const [top, setTop] = useState(0);
  const count = Math.ceil(Math.max(innerHeight, screen.height) / ROW_PX) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(top - SPARE_ROWS, ids.length - count));
  const inSight = range(Math.min(count, ids.length)).map((i) => first + i);
  const places = [...new Set([...inSight, cursor.row])].sort((a, b) => a - b);

  useEffect(() => {
    const cell = document.getElementById(CURSOR_ID);
    const isFar = Math.abs(cursor.row * ROW_PX - (grid.current?.scrollTop ?? 0)) > 1.5 * innerHeight;
    cell?.scrollIntoView({ block: isFar ? 'center' : 'nearest', inline: 'nearest' });
  }, [cursor]);
  useEffect(() => {
    if (summons > 0) grid.current?.focus({ preventScroll: true });
  }, [summons]);

  const sizes = {
    '--columns': widths.map((width) => `${width}px`).join(' '),
    scrollPaddingLeft: cursor.column === 0 ? 0 : widths[0],
  };
  return (
    <WithMenu items={() => MENU}>
      <div
        ref={grid}
        role="grid"
        className="grid"
        tabIndex={0}
        aria-label={TABLE_FACTS[table].label}
        aria-rowcount={ids.length + 1}
        aria-multiselectable
        aria-activedescendant={ids.length > 0 ? CURSOR_ID : undefined}
        style={sizes}
        onKeyDown={(event) =>
          onGridKey(event, Math.floor((event.currentTarget.clientHeight - HEAD_PX) / ROW_PX))
        }
        onScroll={({ currentTarget }) => setTop(Math.floor(currentTarget.scrollTop / ROW_PX))}
        onCopy={onCopy}
        onPaste={onPaste}
      >
        <div role="rowgroup" style={{ height: HEAD_PX + (ids.length + 2) * ROW_PX }}>
          <Headings columns={columns} />
          {places.map((place) => {
            const row = rowWithId(rows, ids[place]);
            const hasCursor = place === cursor.row;
            return (
              row && (
                <GridRow
                  key={row.id}
                  row={row}
                  place={place}
                  columns={columns}
                  units={units}
                  isSelected={selected.has(row.id)}
                  cursor={hasCursor ? cursor.column : undefined}
                  editing={hasCursor ? editing : undefined}
                />
              )
            );
          })}
        </div>
      </div>
    </WithMenu>
  );
}
