import './tree.css';
import { Package, type LucideIcon } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode } from 'react';
import type { DesignView } from '../../core/analysis/view.ts';
import type { Severity } from '../../core/critics/critic.ts';
import { FEATURE_TYPES } from '../../core/design/features/index.ts';
import { deleteSelectedFeature } from '../store/editing.ts';
import { activePart, select, useStudio } from '../store/studio.ts';
import { Pane } from '../widgets/Pane.tsx';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { FEATURE_ICONS } from './feature-icons.ts';

interface Badge {
  severity: Severity;
  message: string;
}

/** The worst that is known of a feature; for a part's own row, of the part itself. */
function badgeOf(view: DesignView | undefined, part: string, feature: string | undefined): Badge | undefined {
  const problem = view?.problems.find((found) => found.part === part && found.feature === feature);
  if (problem) return { severity: 'error', message: problem.message };
  return view?.findings.find(
    (found) =>
      found.part === part && (feature ? found.features.includes(feature) : found.features.length === 0),
  );
}

function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}

function Row(props: {
  part: string;
  feature?: string;
  icon: LucideIcon;
  name: string;
  detail: string;
  selected: boolean;
}): ReactNode {
  const { part, feature, icon: Icon, name, detail, selected } = props;
  const badge = badgeOf(
    useStudio((state) => state.viewed?.view),
    part,
    feature,
  );
  return (
    <div
      role="treeitem"
      aria-level={feature ? 2 : 1}
      aria-selected={selected}
      tabIndex={selected ? 0 : -1}
      title={badge?.message}
      ref={selected ? reveal : undefined}
      onFocus={() => select(part, feature)}
    >
      <Icon />
      <span className="name">{name}</span>
      <span className="muted">{detail}</span>
      {badge && <SeverityIcon severity={badge.severity} />}
    </div>
  );
}

function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('[role=treeitem]')];
  const at = rows.findIndex((row) => row === event.target);
  const deleting = event.key === 'Delete' || event.key === 'Backspace';
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (deleting && rows[at]?.ariaLevel === '2') {
    deleteSelectedFeature();
    rows[at - 1]?.focus();
  } else if (to === undefined) return;
  else rows[to]?.focus();
  event.preventDefault();
}

export function FeatureTree(): ReactNode {
  const parts = useStudio((state) => state.document?.present.parts);
  const active = useStudio(activePart);
  const chosen = useStudio((state) => state.selection.feature);
  const feature = active?.features.find(({ id }) => id === chosen);
  return (
    <Pane title="Features">
      <div role="tree" aria-label="Parts and features" className="tree" onKeyDown={onKeyDown}>
        {parts?.map((part) => (
          <Fragment key={part.id}>
            <Row
              part={part.id}
              icon={Package}
              name={part.name ?? part.id}
              detail={String(part.material ?? '')}
              selected={part === active && !feature}
            />
            {part.features.map((item) => (
              <Row
                key={item.id}
                part={part.id}
                feature={item.id}
                icon={FEATURE_ICONS[item.type]}
                name={item.id}
                detail={FEATURE_TYPES[item.type].label}
                selected={part === active && item === feature}
              />
            ))}
          </Fragment>
        ))}
      </div>
    </Pane>
  );
}
