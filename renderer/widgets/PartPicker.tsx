import type { ReactNode } from 'react';
import { activePart, select, useStudio } from '../store/studio.ts';

/** Shown only for a design with several parts. */
export function PartPicker(): ReactNode {
  const parts = useStudio((state) => state.document?.present.parts);
  const active = useStudio((state) => activePart(state)?.id);
  if (!parts || parts.length < 2) return null;
  return (
    <select aria-label="Part" value={active} onChange={({ target }) => select(target.value)}>
      {parts.map(({ id, name }) => (
        <option key={id} value={id}>
          {name ?? id}
        </option>
      ))}
    </select>
  );
}
