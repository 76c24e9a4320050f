import type { ReactNode } from 'react';
import { explainCode } from '../../core/variants/code.ts';

/** What each digit of a code means. Where it is set against `other`, the digits that differ are marked. */
export function CodeTable({ code, other }: { code: string; other?: string }): ReactNode {
  const others = other === undefined ? [] : explainCode(other);
  return (
    <dl className="code-table" aria-label="The code's digits">
      {explainCode(code).map(({ name, digit, meaning }, i) => {
        const differs = others.length > 0 && others[i].meaning !== meaning;
        return (
          <div key={name} title={differs ? `This design's part: ${others[i].meaning}` : undefined}>
            <dt className="muted">{name}</dt>
            <dd className={differs ? 'warning' : undefined}>
              <span className="part-code">{digit}</span> {meaning} {differs && '≠'}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
