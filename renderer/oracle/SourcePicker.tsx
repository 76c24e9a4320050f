import type { ReactNode } from 'react';
import { activePart, showsTaskFile, useStudio } from '../store/studio.ts';

/** Which part's tasks to show, or the task file's. Shown only where there is a choice. */
export function SourcePicker(): ReactNode {
  const parts = useStudio((state) => state.document?.present.parts) ?? [];
  const file = useStudio((state) => state.tasks?.file.name);
  const shown = useStudio((state) => (showsTaskFile(state) ? '' : activePart(state)?.id));
  if (parts.length + Number(file !== undefined) < 2) return null;
  return (
    <select
      aria-label="Tasks of"
      value={shown}
      onChange={({ target: { value } }) =>
        useStudio.setState(
          value ? { oracleShows: 'design', selection: { part: value } } : { oracleShows: 'file' },
        )
      }
    >
      {parts.map(({ id, name }) => (
        <option key={id} value={id}>
          {name ?? id}
        </option>
      ))}
      {file !== undefined && <option value="">{file}</option>}
    </select>
  );
}
