import './properties.css';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteSelectedFeature } from '../store/features.ts';
import { activePart, useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { FeatureForm } from './FeatureForm.tsx';
import { PartForm } from './PartForm.tsx';

export function Properties(): ReactNode {
  const design = useStudio((state) => state.document?.present);
  const part = useStudio(activePart);
  // The numbers follow a drag; while they are being typed, they stay the design's.
  const feature = useStudio((state) => {
    const dragged = state.dragging ? state.preview?.parts.find(({ id }) => id === part?.id) : undefined;
    return (dragged ?? activePart(state))?.features.find(({ id }) => id === state.selection.feature);
  });
  const aside = feature && (
    <>
      <span className="subject">{feature.id}</span>
      <IconButton icon={Trash2} label={`Delete ${feature.id}`} onClick={deleteSelectedFeature} />
    </>
  );
  return (
    <Pane title="Properties" aside={aside}>
      <div className="form" key={`${part?.id} ${feature?.id}`}>
        {design &&
          part &&
          (feature ? (
            <FeatureForm part={part.id} feature={feature} />
          ) : (
            <PartForm design={design} part={part} />
          ))}
      </div>
    </Pane>
  );
}
