import { CircleCheck, OctagonAlert, X } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';

const dismiss = (): void => useStudio.setState({ notice: undefined });

/** An error or a warning stays until it is dismissed; good news goes by itself. */
export function Notice(): ReactNode {
  const notice = useStudio((state) => state.notice);
  useEffect(() => {
    const timer = notice?.kind === 'done' ? setTimeout(dismiss, 4000) : undefined;
    return (): void => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  return (
    <div className={`notice ${notice.kind}`} role={notice.kind === 'error' ? 'alert' : 'status'}>
      {notice.kind === 'done' ? <CircleCheck /> : <OctagonAlert />}
      <p>{notice.text}</p>
      <IconButton icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}

export function QuestionDialog(): ReactNode {
  const question = useStudio((state) => state.question);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (dialog.current?.open === false) dialog.current.showModal();
    dialog.current?.querySelector<HTMLElement>('.primary')?.focus();
  }, [question]);
  if (!question) return null;
  // Closing it first gives the focus back to where it was.
  const answer = (choice?: string): void => {
    dialog.current?.close();
    question.answer(choice);
  };
  return (
    <dialog
      aria-labelledby="question"
      ref={dialog}
      onCancel={(event) => {
        event.preventDefault();
        answer();
      }}
    >
      <p id="question">{question.text}</p>
      <div className="buttons">
        <button onClick={() => answer()}>Cancel</button>
        {question.choices.map((choice, i, all) => (
          <button
            key={choice}
            className={i === all.length - 1 ? 'primary' : ''}
            onClick={() => answer(choice)}
          >
            {choice}
          </button>
        ))}
      </div>
    </dialog>
  );
}
