import './findings.css';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Finding } from '../../core/critics/finding.ts';
import { describePath } from '../../core/design/file.ts';
import { select, selectInstance, useStudio, viewIsStale } from '../store/studio.ts';
import { Pane } from '../widgets/Pane.tsx';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';

type Listed = Finding & { instance?: { id: string; level?: string } };

function showInstance({ id, level }: NonNullable<Listed['instance']>): void {
  useStudio.setState({ workspace: 'assembly', level });
  selectInstance(id);
}

function Card({ finding, showPart }: { finding: Listed; showPart: boolean }): ReactNode {
  const { severity, rule, part, features, message, instance } = finding;
  const selected = useStudio(
    ({ selection }) => selection.part === part && features.some((id) => id === selection.feature),
  );
  return (
    <li>
      <button
        className="finding"
        aria-current={selected}
        onClick={() => (instance === undefined ? select(part, features[0]) : showInstance(instance))}
      >
        <SeverityIcon severity={severity} />
        <span>{message}</span>
        <span className="muted">{showPart && part ? `${rule} · ${part}` : rule}</span>
      </button>
    </li>
  );
}

export function Findings(): ReactNode {
  const viewed = useStudio((state) => state.viewed);
  const unplanned = useStudio((state) => state.planned?.plan.parts);
  const stale = useStudio(viewIsStale);
  const broken = (viewed?.view.problems ?? []).map(
    ({ path, part = '', feature, instance, message }): Listed => ({
      instance:
        instance === undefined
          ? undefined
          : {
              id: instance,
              level: path[0] === 'subassemblies' ? viewed?.of.subassemblies?.[Number(path[1])].id : undefined,
            },
      rule: 'cannot be built',
      severity: 'error',
      part,
      features: feature ? [feature] : [],
      message: `${describePath(viewed?.of, path)}: ${message}`,
    }),
  );
  const found = viewed?.view.findings ?? [];
  // What the planner cannot do is listed too, unless a critic has already called that feature an error.
  const left = (unplanned ?? [])
    .flatMap((plan) => plan.unplanned)
    .filter(
      ({ part, features }) =>
        features.length > 0 &&
        !found.some(
          (other) =>
            other.severity === 'error' && other.part === part && other.features.includes(features[0]),
        ),
    )
    .map(({ part, features, reason }): Finding => ({
      rule: 'not planned',
      severity: 'error',
      part,
      features: [...features],
      message: `The shop cannot make ${features.join(', ')}: ${reason}.`,
    }));
  const all = [...broken, ...left, ...found];
  return (
    <Pane title="Findings" aside={<span className="muted">{all.length || ''}</span>} stale={stale}>
      {viewed && all.length === 0 && (
        <p className="empty">
          <CircleCheck className="good" /> Nothing to report. Findings appear here, and on the model, as you
          edit.
        </p>
      )}
      <ul className="findings">
        {all.map((finding) => (
          <Card
            key={`${finding.part} ${finding.rule} ${finding.message}`}
            finding={finding}
            showPart={viewed?.of.parts.length !== 1}
          />
        ))}
      </ul>
    </Pane>
  );
}
