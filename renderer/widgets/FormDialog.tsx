import './form-dialog.css';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { messageOf } from '../../core/input/errors.ts';

interface Props {
  title: string;
  className?: string;
  /** The label of the default button. */
  action: string;
  disabled?: boolean;
  /** Beside the buttons. */
  footer?: ReactNode;
  /** The dialog closes unless this gives false. If it fails, the dialog stays and says why. */
  onSubmit: () => Promise<boolean | undefined>;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({
  title,
  className,
  action,
  disabled,
  footer,
  onSubmit,
  onClose,
  children,
}: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const [failure, setFailure] = useState<string>();
  const [isBusy, setBusy] = useState(false);
  useEffect(() => dialog.current?.showModal(), []);

  async function submit(): Promise<void> {
    setBusy(true);
    try {
      if ((await onSubmit()) !== false) dialog.current?.close();
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  }

  return (
    <dialog ref={dialog} className={`form-dialog ${className ?? ''}`} aria-labelledby={id} onClose={onClose}>
      <form
        onChange={() => setFailure(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          if (!disabled && !isBusy) void submit();
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        {failure && (
          <p className="error" role="alert">
            {failure}
          </p>
        )}
        <div className="buttons">
          {footer}
          <button type="button" className="end" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button className="primary" disabled={disabled || isBusy}>
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
