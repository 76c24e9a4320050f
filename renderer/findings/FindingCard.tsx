import { BellOff, Undo2, Wrench } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { describeSaving } from '../../core/analysis/saving.ts';
import { describeSource, type Fix } from '../../core/critics/finding.ts';
import { showInFactory } from '../factory/view.ts';
import { dismissFinding, restoreFinding, showFinding, takeFix } from '../store/critics.ts';
import { useSavings } from '../store/savings.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { TextField } from '../widgets/TextField.tsx';
import type { Listed } from './listed.ts';

function FixButton({ fix, disabled }: { fix: Fix; disabled: boolean }): ReactNode {
  const saving = useSavings((known) => known.get(fix));
  const worth = saving && describeSaving(saving);
  return (
    <button className="fix" disabled={disabled} onClick={() => takeFix(fix)}>
      <Wrench /> {fix.label}
      {worth && <span className={(saving.perProduct ?? 0) < 0 ? 'muted' : 'good'}>{worth}</span>}
    </button>
  );
}

function Question({ finding: { part, features, asks = 'tolerance' } }: { finding: Listed }): ReactNode {
  const answer = (text: string): void => {
    const values = { [asks]: Number.isNaN(Number(text)) ? text : Number(text) };
    // A pattern is listed beside its original, and has no such key of its own.
    const own = useStudio.getState().viewed?.view.parts.find(({ id }) => id === part)?.shapes ?? [];
    const changes = features
      .filter((id) => own.some(({ source }) => source === id))
      .map((feature) => ({ part, feature, values }));
    takeFix({ label: `Set the ${asks}`, changes });
  };
  return (
    <TextField
      label={`The ${asks} of ${features[0]}`}
      value=""
      placeholder="or a fit, or ±"
      onCommit={answer}
    />
  );
}

interface Props {
  finding: Listed;
  showPart: boolean;
  /** It was found in an earlier design, which its fixes were worked out for. */
  stale: boolean;
}

export const FindingCard = memo(function FindingCard({ finding, showPart, stale }: Props): ReactNode {
  const {
    severity,
    rule,
    part,
    features,
    instances,
    message,
    source,
    fixes = [],
    asks,
    dismissed,
    isFact,
  } = finding;
  const [dismissing, setDismissing] = useState(false);
  const selected = useStudio(({ selection }) =>
    instances
      ? instances.some((path) => path.split('/')[0] === selection.instance)
      : selection.part === part && features.some((id) => id === selection.feature),
  );
  return (
    <li className="finding" aria-current={selected} data-dismissed={dismissed !== undefined}>
      <button className="says" onClick={() => showFinding(finding, finding.level)}>
        <SeverityIcon severity={severity} />
        <span>{message}</span>
      </button>
      {dismissed !== undefined && <p className="reason">Dismissed: {dismissed}</p>}
      {dismissed === undefined && (fixes.length > 0 || asks) && (
        <div className="fixes">
          {fixes.map((fix) => (
            <FixButton key={fix.label} fix={fix} disabled={stale} />
          ))}
          {asks && <Question finding={finding} />}
        </div>
      )}
      {dismissing && (
        <TextField
          label="Reason for dismissing"
          value=""
          placeholder="Why is this acceptable? Then Enter"
          onLeave={() => setDismissing(false)}
          onCommit={(reason) => dismissFinding(finding, reason)}
        />
      )}
      <div className="about">
        <span className="muted">
          {showPart && part ? `${rule} · ${part}` : rule}
          {source && (
            <button className="link" title="Show it in the factory" onClick={() => showInFactory(source)}>
              {describeSource(source)}
            </button>
          )}
        </span>
        {dismissed !== undefined && (
          <IconButton icon={Undo2} label="Restore" onClick={() => restoreFinding(finding)} />
        )}
        {dismissed === undefined && !isFact && (
          <IconButton icon={BellOff} label="Dismiss" onClick={() => setDismissing(true)} />
        )}
      </div>
    </li>
  );
});
