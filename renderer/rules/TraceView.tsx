import { useState, type ReactNode } from 'react';
import type { Place } from '../../core/input/errors.ts';
import type { Trace, TraceStep } from '../../core/process/choices.ts';
import { useStudio } from '../store/studio.ts';
import { Pane } from '../widgets/Pane.tsx';
import type { Trial } from '../workers/studies.worker.ts';
import { jumpTo } from './drafts.ts';

const OUTCOMES = { taken: 'taken', open: 'another way', 'dead end': 'dead end', failed: 'failed' };

function Link({ place, children }: { place: Place; children: string }): ReactNode {
  return (
    <button className="link" title={`${place.file}, line ${place.line}`} onClick={() => jumpTo(place)}>
      {children}
    </button>
  );
}

function Steps({ steps }: { steps: TraceStep[] }): ReactNode {
  const failed = steps.filter(({ failure }) => failure);
  const reasoned = failed.filter(({ failure }) => failure?.reason);
  const isStuck = failed.length === steps.length;
  return (
    <ul className="trace">
      {steps.map(
        ({ rule, place, outcome, steps: texts, cost, next }, i) =>
          outcome !== 'failed' && (
            <li key={i} data-outcome={outcome}>
              <Link place={place}>{rule}</Link> <b>{OUTCOMES[outcome]}</b>{' '}
              {cost > 0 && <span className="muted">{cost.toFixed(2)}</span>}
              {texts.map((text) => (
                <small key={text}>{text}</small>
              ))}
              {next.length > 0 && <Steps steps={next} />}
            </li>
          ),
      )}
      {failed.length > 0 && (
        <li>
          <details open={isStuck && reasoned.length > 0}>
            <summary>{failed.length} matched and failed a condition</summary>
            {[...new Set([...reasoned, ...failed])].map(
              ({ rule, place, failure }, i) =>
                failure && (
                  <p key={i}>
                    <Link place={place}>{rule}</Link> at{' '}
                    <Link place={failure.place}>{failure.condition}</Link>
                    {failure.reason && <small className="error">{failure.reason}</small>}
                  </p>
                ),
            )}
          </details>
        </li>
      )}
    </ul>
  );
}

export function TraceView({ trial, stale }: { trial?: Trial; stale: boolean }): ReactNode {
  const selection = useStudio((state) => state.selection);
  const [chosen, setChosen] = useState<string>();
  const parts = trial?.parts ?? [];
  const all = parts.flatMap(({ part, trace }) =>
    trace.map((item) => ({
      ...item,
      part,
      title: parts.length > 1 ? `${part}: ${item.feature}` : item.feature,
    })),
  );
  const shown: (Trace & { title: string }) | undefined =
    all.find(({ title }) => title === chosen) ??
    all.find(({ part, feature }) => part === selection.part && feature === selection.feature) ??
    all.find(({ planned }) => !planned) ??
    all.at(0);
  const picker = shown && (
    <select
      aria-label="Feature to trace"
      value={shown.title}
      onChange={({ target }) => setChosen(target.value)}
    >
      {all.map(({ title, planned }, i) => (
        <option key={i} value={title}>
          {planned ? title : `${title} (not planned)`}
        </option>
      ))}
    </select>
  );
  return (
    <Pane title="Trace" aside={picker} stale={stale}>
      {shown ? (
        <div className="form">
          {shown.laws.length > 0 && (
            <p className="muted">No rule fitted until the equation was rewritten: {shown.laws.join(', ')}.</p>
          )}
          <code>{shown.equation.length > 400 ? `${shown.equation.slice(0, 400)}…` : shown.equation}</code>
          {shown.tried.length > 0 ? (
            <Steps steps={shown.tried} />
          ) : (
            <p className="muted">No template matches it.</p>
          )}
        </div>
      ) : (
        <p className="empty">
          {trial?.fault
            ? 'Mend the rules to see what they do.'
            : 'The rules that are tried on each feature appear here.'}
        </p>
      )}
    </Pane>
  );
}
