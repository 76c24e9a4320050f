import { Maximize, Ruler, Slice } from 'lucide-react';
import type { ReactNode } from 'react';
import { FEATURE_TYPE_NAMES, FEATURE_TYPES } from '../../core/design/features/index.ts';
import { startFeature } from '../store/features.ts';
import { attempt } from '../store/messages.ts';
import { takeTool, useStudio } from '../store/studio.ts';
import { FEATURE_ICONS } from '../tree/feature-icons.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Menu } from '../widgets/Menu.tsx';
import type { Section } from './section.ts';
import { MICE } from './stage.ts';
import { chooseMouse, toggleSection, useView } from './view-state.ts';

export function toggleMeasure(): void {
  takeTool(useStudio.getState().tool?.kind === 'measure' ? undefined : { kind: 'measure', probes: [] });
}

export function FeatureButtons(): ReactNode {
  const inHand = useStudio(({ tool }) => (tool && 'type' in tool ? tool.type : undefined));
  const buttons = FEATURE_TYPE_NAMES.map((type) => {
    const [Icon, { label }] = [FEATURE_ICONS[type], FEATURE_TYPES[type]];
    return (
      <button
        key={type}
        className="quiet tile"
        aria-label={`Add ${label.toLowerCase()}`}
        title={label}
        aria-current={type === inHand}
        onClick={() => attempt(() => startFeature(type))}
      >
        <Icon /> {label.replace(' pattern', '')}
      </button>
    );
  });
  return (
    <div className="feature-buttons" role="group" aria-label="Add a feature">
      {buttons}
    </div>
  );
}

export function ViewButtons(): ReactNode {
  const { stage, mouse, section } = useView();
  const measuring = useStudio(({ tool }) => tool?.kind === 'measure');
  const mice = Object.entries(MICE).map(([label, { hint }]) => ({
    label,
    hint,
    run: () => chooseMouse(label),
  }));
  return (
    <div className="floating views">
      {section && <SectionControls section={section} />}
      <IconButton
        icon={Slice}
        label="Section"
        hint="X"
        pressed={section !== undefined}
        onClick={toggleSection}
      />
      <IconButton icon={Ruler} label="Measure" hint="M" pressed={measuring} onClick={toggleMeasure} />
      <IconButton icon={Maximize} label="Fit" hint="F" onClick={() => stage?.fit()} />
      <Menu label={`Mouse: ${mouse}`} groups={[mice]} />
    </div>
  );
}

function SectionControls({ section }: { section: Section }): ReactNode {
  const set = (change: Partial<Section>): void => useView.setState({ section: { ...section, ...change } });
  return (
    <>
      {['X', 'Y', 'Z'].map((name, axis) => (
        <button
          key={name}
          className="quiet"
          aria-label={`Section across ${name}`}
          title="Again to flip"
          aria-current={axis === section.axis}
          onClick={() => set({ axis, flipped: axis === section.axis && !section.flipped })}
        >
          {name}
        </button>
      ))}
      <input
        type="range"
        aria-label="Section position"
        min={0}
        max={1}
        step={0.005}
        value={section.share}
        onChange={({ target }) => set({ share: target.valueAsNumber })}
      />
    </>
  );
}
