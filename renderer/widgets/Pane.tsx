import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Buttons or a count, at the end of the heading. */
  aside?: ReactNode;
  stale?: boolean;
  children: ReactNode;
}

export function Pane({ title, aside, stale, children }: Props): ReactNode {
  return (
    <section className="pane" aria-label={title}>
      <div className="pane-head">
        <h2>{title}</h2>
        {aside}
      </div>
      <div className="pane-body" aria-busy={stale}>
        {children}
      </div>
    </section>
  );
}
