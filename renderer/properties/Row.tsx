import type { ReactNode } from 'react';

/** A label, its controls, and what is wrong with them. */
export function Row({
  label,
  problem,
  children,
}: {
  label: string;
  problem?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={problem ? 'row broken' : 'row'}>
      <span className="label">{label}</span>
      <div className="controls">{children}</div>
      {problem && <p className="error">{problem}</p>}
    </div>
  );
}
