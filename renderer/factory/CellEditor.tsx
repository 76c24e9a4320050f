import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Column } from '../../core/tables/columns.ts';
import { attempt, tell } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { bringIntoSight } from '../widgets/sight.ts';
import { refusalOf } from '../widgets/typed.ts';
import { changesFor, enter } from './actions.ts';
import { suggestionsFor } from './suggestions.ts';
import { focusGrid, moveCursor, useTableView } from './view.ts';

const objectionTo = (text: string, inAll: boolean): string | undefined =>
  refusalOf(() => changesFor(text, inAll))?.message;

interface Props {
  column: Column;
  shown: string;
  /** The key that opened the editor, which replaces what was there. */
  typed?: string;
}

/** Enter and Tab commit and move on; Ctrl+Enter fills every selected row; Esc cancels. */
export function CellEditor({ column, shown, typed }: Props): ReactNode {
  const { choices, label } = column;
  const [text, setText] = useState(
    choices
      ? (choices.find((choice) => typed && choice.startsWith(typed.toLowerCase())) ?? shown)
      : (typed ?? shown),
  );
  const [objection, setObjection] = useState<string>();
  const [suggestions] = useState(() => {
    const { factory } = useStudio.getState();
    return factory ? suggestionsFor(factory, useTableView.getState().table, column) : [];
  });
  const count = useTableView((view) => view.selected.size);
  const field = useRef<HTMLInputElement & HTMLSelectElement>(null);
  const byKey = useRef(false);
  const ended = useRef(false);
  const id = useId();
  useEffect(() => {
    field.current?.focus({ preventScroll: true });
    if (typed === undefined && !choices) field.current?.select();
  }, [typed, choices]);

  function close(): void {
    ended.current = true;
    useTableView.setState({ editing: undefined });
  }

  /** Gives the objection instead, if there is one. What is shown may be rounded, so it is never stored unchanged. */
  function commit(value: string, inAll = false): string | undefined {
    const isNew = inAll || value !== shown;
    const cause = isNew ? objectionTo(value, inAll) : undefined;
    setObjection(cause);
    if (cause) return cause;
    close();
    if (isNew) attempt(() => enter(value, inAll));
    return undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, nativeEvent } = event;
    byKey.current = true;
    if (!['Enter', 'Tab', 'Escape'].includes(key) || nativeEvent.isComposing) return;
    event.preventDefault();
    const inAll = key === 'Enter' && (ctrlKey || metaKey);
    const [{ cursor }, step] = [useTableView.getState(), shiftKey ? -1 : 1];
    if (key === 'Escape') close();
    else if (commit(text, inAll)) return;
    else if (key === 'Tab') moveCursor(cursor.row, cursor.column + step);
    else if (!inAll) moveCursor(cursor.row + step, cursor.column);
    focusGrid();
  }

  function onBlur(): void {
    // Going to another window, perhaps to look something up, is not leaving the cell.
    if (ended.current || !document.hasFocus()) return;
    const cause = commit(text);
    if (!cause) return;
    close();
    tell('warning', `${label} was not changed: ${cause}`);
  }

  const common = { ref: field, value: text, 'aria-label': label, 'data-typing': true, onKeyDown, onBlur };
  return (
    <>
      {choices ? (
        <select
          {...common}
          onPointerDown={() => (byKey.current = false)}
          onChange={({ target }) => {
            setText(target.value);
            if (!byKey.current && !commit(target.value)) focusGrid();
          }}
        >
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          aria-invalid={objection !== undefined}
          aria-describedby={objection && `${id}-cause`}
          list={suggestions.length > 0 ? id : undefined}
          spellCheck={false}
          autoComplete="off"
          onChange={({ target }) => {
            setText(target.value);
            if (objection) setObjection(objectionTo(target.value, false));
          }}
        />
      )}
      <datalist id={id}>
        {suggestions.map((suggestion) => (
          <option key={suggestion}>{suggestion}</option>
        ))}
      </datalist>
      {objection ? (
        <p id={`${id}-cause`} ref={bringIntoSight} className="grid-remark error" role="alert">
          {objection}
        </p>
      ) : (
        count > 1 && (
          <p className="grid-remark muted">Ctrl+Enter sets all {count.toLocaleString('en')} rows</p>
        )
      )}
    </>
  );
}
