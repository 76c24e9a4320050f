import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Buttons or a count, at the end of the heading. */
  aside?: ReactNode;
  stale?: boolean;
  /** It holds no control, so it takes the focus itself, for the keyboard to scroll it. */
  isText?: boolean;
  children: ReactNode;
}

export function Pane({ title, aside, stale, isText, children }: Props): ReactNode {
  return (
    <section className="pane" aria-label={title}>
      <div className="pane-head">
        <h2>{title}</h2>
        {aside}
      </div>
      <div className="pane-body" aria-busy={stale} tabIndex={isText ? 0 : undefined}>
        {children}
      </div>
    </section>
  );
}
