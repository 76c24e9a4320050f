import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { messageOf } from '../../core/input/errors.ts';
import { useStudio } from '../store/studio.ts';
import { replaceText } from './actions.ts';
import { boardOf, type Board } from './board.ts';
import { unfinished } from './drafts.ts';

const PAUSE_MS = 450;

/** The graph follows the text after a short pause in typing, and the text follows the graph. */
export function TextTab({ board }: { board: Board }): ReactNode {
  const [typed, setTyped] = useState(unfinished.get(board.key));
  const draft = typed?.base === board.text ? typed : undefined;

  function apply(): void {
    if (!draft?.pending) return;
    let error: string | undefined;
    try {
      if (!replaceText(board, draft.text)) error = 'it would close a cycle';
    } catch (fault) {
      error = messageOf(fault);
    }
    const applied = {
      text: draft.text,
      base: boardOf(useStudio.getState())?.text ?? '',
      pending: false,
      error,
    };
    if (error) unfinished.set(board.key, applied);
    else unfinished.delete(board.key);
    setTyped(applied);
  }
  const onPause = useEffectEvent(apply);
  useEffect(() => {
    const timer = draft?.pending ? setTimeout(() => onPause(), PAUSE_MS) : undefined;
    return (): void => clearTimeout(timer);
  }, [draft]);

  return (
    <>
      <textarea
        aria-label="Tasks and constraints as text"
        aria-invalid={Boolean(draft?.error)}
        data-typing={Boolean(draft?.pending || draft?.error)}
        wrap="off"
        spellCheck={false}
        placeholder={
          'tasks: paint, "final check"\nsaw < drill < ream\n(face < paint) or (deburr < paint)\ntap <= ream'
        }
        value={draft?.text ?? board.text}
        onChange={({ target }) =>
          setTyped({ text: target.value, base: board.text, pending: true, error: draft?.error })
        }
        onBlur={apply}
        onKeyDown={({ key }) => {
          if (key !== 'Escape') return;
          unfinished.delete(board.key);
          setTyped(undefined);
        }}
      />
      {draft?.error && (
        <p className="error" role="status">
          Not applied: {draft.error}. Esc goes back.
        </p>
      )}
      {board.idle.map(({ text, idle }) => (
        <p key={text} className="warning">
          {text}: {idle}
        </p>
      ))}
    </>
  );
}
