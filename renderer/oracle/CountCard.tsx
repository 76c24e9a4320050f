import type { ReactNode } from 'react';
import { formatCount } from '../../core/maths/counting.ts';
import { describeCount, describeRatio } from '../../core/oracle/count-text.ts';
import type { Count } from '../../core/oracle/count.ts';
import { ratioOf } from '../../core/oracle/freedom.ts';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { stop, useAnswers } from './answers.ts';

export function changeText(now: Count | undefined, before: Count | undefined): string | undefined {
  const ratio = now && before && ratioOf(now, before);
  return ratio && describeRatio(ratio);
}

/** The line under the count: what a drag would do, or else what the last edit did. */
function Change({ count }: { count: Count | undefined }): ReactNode {
  const aim = useAnswers((answers) => answers.aim);
  const previous = useAnswers((answers) => answers.previous);
  if (aim?.cycle) return <span className="error">That would close a cycle.</span>;
  if (aim) {
    const change = changeText(aim.count, count);
    return (
      <span className="preview">
        With this: {aim.count ? describeCount(aim.count).figure : '…'}
        {change && ` (${change})`}
      </span>
    );
  }
  const change = changeText(count, previous);
  return change && previous && `Last edit: ${change}, from ${describeCount(previous).figure}`;
}

function Trouble(): ReactNode {
  const refusal = useAnswers((answers) => answers.refusal);
  const trouble = useAnswers((answers) => answers.picture?.trouble);
  const text = refusal
    ? `${refusal.text} is refused. It would close a cycle: ${refusal.cycle.join(' < ')}`
    : trouble?.reason.replace(/^./, (letter) => letter.toUpperCase());
  if (!text) return null;
  return (
    <p className="trouble" role="alert" tabIndex={0}>
      <SeverityIcon severity="error" /> <span>{text}</span>
    </p>
  );
}

export function CountCard({ tasks }: { tasks: number }): ReactNode {
  const counted = useAnswers((answers) => answers.count);
  const stale = useAnswers(({ count, edition }) => count?.edition !== edition);
  const refused = useAnswers(
    ({ picture, edition }) => stale && picture?.edition === edition && picture.trouble !== undefined,
  );
  const count = refused || tasks === 0 ? undefined : counted?.value;
  const { figure, standing } = count ? describeCount(count) : { figure: '–', standing: '' };
  return (
    <section className="count" aria-label="Count">
      <h3>
        Orders of {tasks} {tasks === 1 ? 'task' : 'tasks'}
      </h3>
      <output aria-label="Number of orders" aria-busy={stale} title={count?.exact?.toString()}>
        <strong className={count?.method === 'bounds' ? 'long' : undefined}>{figure}</strong>
        {standing && `, ${standing}`}
      </output>
      {count && !count.noOrder && (
        <p className="muted">
          {count.exact === null
            ? `Certainly ${formatCount(count.lower)} to ${formatCount(count.upper)}.`
            : `By ${count.method}.`}{' '}
          {count.exact === null && !counted?.final && (
            <>
              Working…{' '}
              <button className="link" onClick={stop}>
                Stop
              </button>
            </>
          )}
        </p>
      )}
      <output className="muted change" aria-label="Change">
        <Change count={stale ? undefined : count} />
      </output>
      <Trouble />
    </section>
  );
}
