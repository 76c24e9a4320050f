import { Package, Plus } from 'lucide-react';
import { Fragment, memo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { DesignView } from '../../core/analysis/view.ts';
import type { Severity } from '../../core/critics/finding.ts';
import { editPart } from '../../core/design/edits.ts';
import { FEATURE_TYPES, type Feature } from '../../core/design/features/index.ts';
import type { Part } from '../../core/design/schema.ts';
import { rounded, type Units } from '../../core/design/units.ts';
import { renameFeature } from '../../core/editing/features.ts';
import { sizeOfShape } from '../../core/importing/wording.ts';
import { edit } from '../store/editing.ts';
import { addPart, deletePart, featureActions, reorder } from '../store/features.ts';
import { attempt } from '../store/messages.ts';
import {
  activeFeature,
  activePart,
  hiddenKey,
  select,
  toggleHidden,
  unitsOf,
  useStudio,
} from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import type { MenuItem } from '../widgets/Menu.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { iconOf } from './feature-icons.ts';
import { RENAME, Tree, TreeRow } from './Tree.tsx';

/** The worst that is known of a feature; for a part's own row, of the part itself. */
function badgeOf(
  view: DesignView | undefined,
  part: string,
  feature?: string,
): { severity: Severity; message: string } | undefined {
  const problem = view?.problems.find((found) => found.part === part && found.feature === feature);
  if (problem) return { severity: 'error', message: problem.message };
  const finding = view?.findings.find(
    (found) =>
      found.part === part && (feature ? found.features.includes(feature) : found.features.length === 0),
  );
  return finding && { severity: finding.severity, message: finding.message };
}

/** "Hole Ø22 H7", "Hole M6" */
function summaryOf(feature: Feature, units: Units): string {
  if (feature.type === 'import') return feature.file;
  const { type, diameter, thread, clearance, tolerance } = feature;
  const size =
    feature.type === 'recognised'
      ? sizeOfShape(feature.shapes[0], units)
      : typeof diameter === 'number' && `Ø${rounded(diameter, 4)}`;
  const limits = typeof tolerance === 'number' ? `±${tolerance}` : tolerance;
  const words = [
    type !== 'recognised' && FEATURE_TYPES[type].label,
    thread ?? (size || (typeof clearance === 'string' && `for ${clearance}`)),
    limits,
  ];
  return words.filter((word) => typeof word === 'string').join(' ');
}

const FeatureRow = memo(function FeatureRow(props: {
  part: string;
  feature: Feature;
  place: number;
  selected: boolean;
  rolledBack: boolean;
}): ReactNode {
  const {
    part,
    feature: { id, suppressed },
    place,
    selected,
    rolledBack,
  } = props;
  const badge = useStudio(useShallow((state) => badgeOf(state.viewed?.view, part, id)));
  const units = useStudio(unitsOf);
  const key = hiddenKey('feature', part, id);
  const hidden = useStudio((state) => state.hidden.includes(key));
  return (
    <TreeRow
      depth={2}
      icon={iconOf(props.feature)}
      name={id}
      detail={suppressed ? 'suppressed' : summaryOf(props.feature, units)}
      {...{ selected, hidden, badge }}
      inactive={suppressed === true || rolledBack}
      onShow={() => toggleHidden(key)}
      onSelect={() => select(part, id)}
      onRename={(name) => {
        edit(`Rename ${id}`, (design) => renameFeature(design, part, id, name));
        select(part, name);
      }}
      onDrop={() => {
        const { selection } = useStudio.getState();
        if (selection.part === part && selection.feature !== undefined)
          reorder(part, selection.feature, place);
      }}
    />
  );
});

function PartRow({ part, selected }: { part: Part; selected: boolean }): ReactNode {
  const badge = useStudio(useShallow((state) => badgeOf(state.viewed?.view, part.id)));
  return (
    <TreeRow
      depth={1}
      icon={Package}
      name={part.name ?? part.id}
      detail={part.fastener ? `bought ${part.fastener.type}` : String(part.material ?? '')}
      {...{ selected, badge }}
      onSelect={() => select(part.id)}
      onRename={(name) =>
        edit('Rename the part', (design) => editPart(design, part.id, (draft) => (draft.name = name)))
      }
    />
  );
}

/** A row of its own, since a tree may hold nothing else. */
function RollBackBar(): ReactNode {
  const rollForward = (): void => useStudio.setState({ rolledBack: undefined });
  return (
    <div
      className="rollback"
      role="treeitem"
      aria-level={2}
      aria-selected={false}
      tabIndex={-1}
      onClick={rollForward}
      onKeyDown={({ key }) => key === 'Enter' && rollForward()}
    >
      Rolled back to here. Roll forward
    </div>
  );
}

function actions(): MenuItem[] {
  const state = useStudio.getState();
  const part = activePart(state);
  if (activeFeature(state)) return [RENAME, ...featureActions()];
  return part ? [RENAME, { label: 'Delete the part', run: () => attempt(() => deletePart(part.id)) }] : [];
}

export function FeatureTree(): ReactNode {
  const parts = useStudio((state) => state.document?.present.parts);
  const active = useStudio(activePart);
  const feature = useStudio(activeFeature);
  const rolledBack = useStudio((state) => state.rolledBack);
  return (
    <Pane title="Features" aside={<IconButton icon={Plus} label="New part" onClick={addPart} />}>
      <Tree label="Parts and features" actions={actions}>
        {parts?.map((part) => {
          const count = rolledBack?.part === part.id ? rolledBack.count : Infinity;
          return (
            <Fragment key={part.id}>
              <PartRow part={part} selected={part === active && !feature} />
              {part.features.map((item, place) => (
                <Fragment key={item.id}>
                  {place === count && <RollBackBar />}
                  <FeatureRow
                    part={part.id}
                    feature={item}
                    place={place}
                    selected={item === feature}
                    rolledBack={place >= count}
                  />
                </Fragment>
              ))}
            </Fragment>
          );
        })}
      </Tree>
    </Pane>
  );
}
