import './findings.css';
import { BellOff, CircleCheck } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { SEVERITIES } from '../../core/critics/finding.ts';
import { checkNow, setCriticsLive } from '../store/critics.ts';
import { shownDesign, useStudio, viewIsStale } from '../store/studio.ts';
import { Pane } from '../widgets/Pane.tsx';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { FindingCard } from './FindingCard.tsx';
import { brokenIn, unplannedIn, type Listed } from './listed.ts';

const MAX_SHOWN = 100;
const KINDS = [...SEVERITIES, 'dismissed'] as const;
const KIND_NAMES = { error: 'Errors', warning: 'Warnings', info: 'Notes', dismissed: 'Dismissed' };

type Kind = (typeof KINDS)[number];

const kindOf = ({ severity, dismissed }: Listed): Kind => (dismissed === undefined ? severity : 'dismissed');

function useListed(): Listed[] {
  const viewed = useStudio((state) => state.viewed);
  const checked = useStudio((state) => state.checked?.view);
  const plan = useStudio((state) => state.planned?.plan);
  return useMemo(() => {
    const found = [...(checked?.findings ?? []), ...(checked?.dismissed ?? [])];
    return [...(viewed ? brokenIn(viewed) : []), ...unplannedIn(plan, found), ...found];
  }, [viewed, checked, plan]);
}

function Mode(): ReactNode {
  const live = useStudio((state) => state.criticsLive);
  return (
    <select
      aria-label="When to check"
      value={String(live)}
      onChange={({ target }) => setCriticsLive(target.value === 'true')}
    >
      <option value="true">Live</option>
      <option value="false">On demand</option>
    </select>
  );
}

export function Findings(): ReactNode {
  const all = useListed();
  const severalParts = useStudio((state) => state.viewed?.of.parts.length !== 1);
  const building = useStudio(viewIsStale);
  const stale = useStudio((state) => state.checked?.of !== shownDesign(state));
  const live = useStudio((state) => state.criticsLive);
  const [off, setOff] = useState<Kind[]>(['dismissed']);
  const [search, setSearch] = useState('');
  const words = search.toLowerCase().split(/\s+/);
  const passing = all.filter((finding) => {
    const text = [finding.rule, finding.part, ...finding.features, finding.message].join(' ').toLowerCase();
    return !off.includes(kindOf(finding)) && words.every((word) => text.includes(word));
  });
  const standing = all.filter((finding) => kindOf(finding) !== 'dismissed').length;
  return (
    <Pane title="Findings" aside={<Mode />} stale={building}>
      {!live && stale && (
        <p className="unchecked">
          Not checked since the last edit.
          <button className="primary" onClick={checkNow}>
            Check now
          </button>
        </p>
      )}
      {all.length > 0 && (
        <div className="finding-filters">
          {KINDS.map((kind) => {
            const count = all.filter((finding) => kindOf(finding) === kind).length;
            return (
              count > 0 && (
                <button
                  key={kind}
                  aria-label={`${KIND_NAMES[kind]}: ${count}`}
                  title={KIND_NAMES[kind]}
                  aria-pressed={!off.includes(kind)}
                  onClick={() =>
                    setOff(off.includes(kind) ? off.filter((other) => other !== kind) : [...off, kind])
                  }
                >
                  {kind === 'dismissed' ? <BellOff /> : <SeverityIcon severity={kind} />} {count}
                </button>
              )
            );
          })}
          <input
            type="search"
            aria-label="Filter the findings"
            placeholder="Filter"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
      )}
      {passing.length === 0 && standing > 0 && <p className="empty">The filters hide all {standing}.</p>}
      {passing.length + standing === 0 && (live || !stale) && (
        <p className="empty">
          <CircleCheck className="good" /> Nothing to report. Findings appear here, and on the model
          {live && ', as you edit'}.
        </p>
      )}
      <ul className="findings">
        {passing.slice(0, MAX_SHOWN).map((finding) => (
          <FindingCard
            key={[finding.part, finding.rule, finding.message, finding.instances].join()}
            finding={finding}
            showPart={severalParts}
            stale={stale}
          />
        ))}
      </ul>
      {passing.length > MAX_SHOWN && (
        <p className="empty">And {passing.length - MAX_SHOWN} more. Filter to see them.</p>
      )}
    </Pane>
  );
}
