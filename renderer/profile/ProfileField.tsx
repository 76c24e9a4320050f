import './profile.css';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { setFeature } from '../../core/design/edits.ts';
import type { Feature } from '../../core/design/features/index.ts';
import { evaluator } from '../../core/design/parameters.ts';
import { profileSchema, type Profile } from '../../core/design/values.ts';
import { edit, preview, type Change } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { ProfileEditor } from './ProfileEditor.tsx';
import { renamedSides, renameSides } from './side-names.ts';
import { sketchOf } from './sketch.ts';
import { fitted, pointsOnScreen } from './view.ts';

const THUMBNAIL_PX = 20;

/** A feature's profile in the properties: its thumbnail, on the button that opens the editor. */
export function ProfileField({ part, feature }: { part: string; feature: Feature }): ReactNode {
  const units = useStudio((state) => state.document?.present.units ?? 'mm');
  const parameters = useStudio((state) => state.document?.present.parameters);
  const evaluate = useMemo(() => evaluator({ units, parameters }), [units, parameters]);
  const profile = useMemo(() => profileSchema.parse(feature.profile), [feature.profile]);
  const { polygon } = useMemo(() => sketchOf(profile, evaluate), [profile, evaluate]);
  const [editing, setEditing] = useState<string>();
  const key = JSON.stringify([useStudio((state) => state.opened), part, feature.id]);
  const open = editing === key;
  useEffect(() => (open ? (): void => preview() : undefined), [open]);

  const changeTo =
    (steps: Profile[]): Change =>
    (design) =>
      renameSides(
        setFeature(design, part, feature.id, { profile: steps.at(-1) }),
        part,
        feature.id,
        renamedSides(steps),
      );

  return (
    <>
      <button type="button" className="profile-field" onClick={() => setEditing(key)}>
        <svg width={THUMBNAIL_PX} height={THUMBNAIL_PX} aria-hidden>
          <polygon points={pointsOnScreen(fitted(polygon, [THUMBNAIL_PX, THUMBNAIL_PX], 2), polygon)} />
        </svg>
        Edit profile…
      </button>
      {open &&
        createPortal(
          <ProfileEditor
            name={feature.id}
            profile={profile}
            revolved={feature.type === 'revolve'}
            units={units}
            evaluate={evaluate}
            onPreview={(steps) => preview(changeTo(steps))}
            onClose={(steps) => {
              setEditing(undefined);
              if (steps) edit(`Change profile of ${feature.id}`, changeTo(steps));
            }}
          />,
          document.body,
        )}
    </>
  );
}
