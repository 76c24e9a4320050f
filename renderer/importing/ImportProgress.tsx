import './importing.css';
import type { ReactNode } from 'react';
import { useStudio } from '../store/studio.ts';
import { useImporting } from './read.ts';

const open = (dialog: HTMLDialogElement | null): void => dialog?.showModal();

export function ImportProgress(): ReactNode {
  const progress = useImporting((state) => state.progress);
  const isAsking = useStudio(({ question }) => question !== undefined);
  if (!progress || isAsking) return null;
  return (
    <dialog
      className="import-progress"
      aria-label={`Importing ${progress.file}`}
      ref={open}
      onCancel={() => progress.cancel()}
    >
      <strong>{progress.file}</strong>
      <p role="status">{progress.doing}…</p>
      <progress aria-label="Progress" value={progress.share} />
      <div className="buttons">
        <button onClick={() => progress.cancel()}>Cancel</button>
      </div>
    </dialog>
  );
}
