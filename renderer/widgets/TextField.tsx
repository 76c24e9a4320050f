import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';

interface Props {
  label: string;
  /** What is edited. */
  value: string;
  /** What is shown at rest, where that differs: the result of an expression. */
  resting?: string;
  placeholder?: string;
  suggestions?: string[];
  invalid?: boolean;
  /** It takes the focus when it appears, and this is called when the user has finished with it. */
  onLeave?: () => void;
  /** Why a text cannot be taken at all, if it cannot. */
  check?: (text: string) => string | undefined;
  /** Called as the user types, and with undefined when they give up. */
  onPreview?: (text: string | undefined) => void;
  onCommit: (text: string) => void;
}

/** Enter, or leaving the field, commits; Esc cancels. */
export function TextField(props: Props): ReactNode {
  const { label, value, resting, placeholder, suggestions, invalid, check, onPreview, onCommit, onLeave } =
    props;
  const [draft, setDraft] = useState<string>();
  const [focused, setFocused] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  const list = useId();
  useLayoutEffect(() => {
    if (focused) input.current?.select();
  }, [focused]);
  const takesFocus = onLeave !== undefined;
  useLayoutEffect(() => {
    if (takesFocus) input.current?.focus();
  }, [takesFocus]);

  function finish(keep: boolean): void {
    onLeave?.();
    if (draft === undefined) return;
    setDraft(undefined);
    const text = draft.trim();
    if (keep && text !== value && !check?.(text)) onCommit(text);
    else onPreview?.(undefined);
  }

  const objection = draft === undefined ? undefined : check?.(draft.trim());

  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    currentTarget.setCustomValidity(key === 'Enter' ? (objection ?? '') : '');
    if (key === 'Escape') finish(false);
    else if (key === 'Enter' && currentTarget.reportValidity()) finish(true);
  }

  return (
    <>
      <input
        ref={input}
        aria-label={label}
        aria-invalid={Boolean(objection) || invalid}
        className={resting !== undefined && Number.isNaN(Number(value)) ? 'derived' : undefined}
        data-typing={draft !== undefined}
        title={objection ?? (resting === undefined ? undefined : value)}
        value={draft ?? (focused ? value : (resting ?? value))}
        placeholder={placeholder}
        list={suggestions && list}
        spellCheck={false}
        autoComplete="off"
        onChange={({ target }) => {
          setDraft(target.value);
          onPreview?.(target.value.trim());
        }}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => {
          setFocused(false);
          finish(true);
        }}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((suggestion) => (
            <option key={suggestion}>{suggestion}</option>
          ))}
        </datalist>
      )}
    </>
  );
}
