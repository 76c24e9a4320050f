import './variants.css';
import type { ReactNode } from 'react';
import { formatCode } from '../../core/variants/code.ts';
import { ALIKE } from '../../core/variants/likeness.ts';
import { titleOf } from '../../core/variants/released.ts';
import { activePart, useStudio } from '../store/studio.ts';
import { browseReleased, useVariants } from './released.ts';

const MAX_SHOWN = 3;

/** Points out released parts that are like the one being designed. With none, it takes no room. */
export function SimilarParts(): ReactNode {
  const { parts, compared } = useVariants();
  const partId = useStudio((state) => activePart(state)?.id);
  if (!compared?.profile || compared.partId !== partId) return null;
  const similar = [...compared.likenesses].filter(([, likeness]) => likeness >= ALIKE).slice(0, MAX_SHOWN);
  if (similar.length === 0) return null;
  return (
    <section className="similar-parts" aria-label="Similar parts">
      <div className="pane-head">
        <h2>Similar parts</h2>
        <span className="muted part-code" title="This part's code">
          {formatCode(compared.profile.code)}
        </span>
      </div>
      {similar.map(([id, likeness]) => {
        const part = parts.find((other) => other.id === id);
        return (
          part && (
            <button
              key={id}
              className="quiet"
              title="See its plan, and reuse its choices"
              onClick={() => browseReleased(id)}
            >
              <span>{titleOf(part)}</span> <span className="muted end">{Math.round(100 * likeness)}%</span>
            </button>
          )
        );
      })}
    </section>
  );
}
