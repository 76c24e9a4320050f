import type { ReactNode } from 'react';
import { z } from 'zod';
import { setFeature } from '../../core/design/edits.ts';
import type { Field } from '../../core/design/features/feature-type.ts';
import { FEATURE_TYPES, type Feature } from '../../core/design/features/index.ts';
import type { Design } from '../../core/design/schema.ts';
import { directionSchema, lengthSchema } from '../../core/design/values.ts';
import { COMMON_THREADS } from '../../core/factory/threads.ts';
import { AXES, directionName, normalise } from '../../core/maths/vector.ts';
import { BodyRows, RecognisedRows } from '../importing/ImportRows.tsx';
import { ProfileField } from '../profile/ProfileField.tsx';
import { edit } from '../store/editing.ts';
import { activeView, useStudio } from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';
import { LengthField } from './LengthField.tsx';
import { LengthsField } from './LengthsField.tsx';
import { EdgesField, FaceField, FeaturesField } from './ReferenceFields.tsx';
import { Row } from './Row.tsx';
import { SurfaceRows } from './SurfaceRows.tsx';

interface Props {
  part: string;
  feature: Feature;
}

const SQUARE = 'square to the face';

/** Rows that mean nothing until another is filled in. */
const FOLLOWS: Record<string, string | undefined> = {
  counterboreDepth: 'counterboreDiameter',
  countersinkAngle: 'countersinkDiameter',
};

function Control({ part, feature, field }: Props & { field: Field }): ReactNode {
  const { key, label } = field;
  const step = `Change ${label.toLowerCase()} of ${feature.id}`;
  const change = (design: Design, value: unknown): Design =>
    setFeature(design, part, feature.id, { [key]: value });
  const set = (value: unknown): void => edit(step, (design) => change(design, value));
  const choice = (
    value: string,
    options: readonly string[],
    onChoose: (option: string) => void,
  ): ReactNode => (
    <select aria-label={label} value={value} onChange={({ target }) => onChoose(target.value)}>
      {[...new Set([...options, value])].map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );

  switch (field.kind) {
    case 'length':
    case 'number':
      return (
        <LengthField
          {...{ label, step, change }}
          value={lengthSchema.optional().parse(feature[key])}
          placeholder={field.placeholder}
        />
      );
    case 'lengths':
      return (
        <LengthsField
          {...{ label, step, change }}
          axes={field.axes}
          values={z.array(lengthSchema).parse(feature[key] ?? field.fallback)}
        />
      );
    case 'direction': {
      const seated = key === 'direction' && feature.on !== undefined;
      const name =
        seated && !feature[key]
          ? SQUARE
          : directionName(normalise(directionSchema.parse(feature[key] ?? field.fallback)));
      return choice(name, [...(seated ? [SQUARE] : []), ...Object.keys(AXES)], (axis) => set(AXES[axis]));
    }
    case 'choice':
      return choice(z.string().parse(feature[key] ?? field.choices[0]), field.choices, set);
    case 'edges':
      return <EdgesField part={part} feature={feature} />;
    case 'features':
      return <FeaturesField part={part} feature={feature} />;
    case 'profile':
      return <ProfileField part={part} feature={feature} />;
    default: {
      // A thread or a clearance sets the hole's size, so it takes the place of whatever did.
      const sized = (text: string): Record<string, unknown> =>
        text
          ? { diameter: undefined, thread: undefined, clearance: undefined, [key]: text }
          : { [key]: undefined };
      return (
        <TextField
          label={label}
          value={z.string().parse(feature[key] ?? '')}
          placeholder="none"
          suggestions={COMMON_THREADS}
          onCommit={(text) => edit(step, (design) => setFeature(design, part, feature.id, sized(text)))}
        />
      );
    }
  }
}

export function FeatureForm({ part, feature }: Props): ReactNode {
  const problem = useStudio((state) =>
    state.viewed?.view.problems.find((found) => found.part === part && found.feature === feature.id),
  );
  const shape = useStudio((state) =>
    feature.tolerance === undefined
      ? undefined
      : activeView(state)?.shapes.find(({ id }) => id === feature.id),
  );
  const problemAt = (key: string): string | undefined =>
    problem?.path.at(-1) === key ? problem.message : undefined;
  const { fields, needs } = FEATURE_TYPES[feature.type];
  return (
    <>
      {feature.type === 'import' && <BodyRows part={part} feature={feature} />}
      {feature.type === 'recognised' && (
        <RecognisedRows part={part} feature={feature} problem={problemAt('thread')} />
      )}
      {needs === 'face' && (
        <Row label="On face" problem={problemAt('on')}>
          <FaceField part={part} feature={feature} />
        </Row>
      )}
      {fields
        .filter(({ key }) => !FOLLOWS[key] || feature[FOLLOWS[key]] !== undefined)
        .map((field) => (
          <Row key={field.key} label={field.label} problem={problemAt(field.key)}>
            <Control part={part} feature={feature} field={field} />
          </Row>
        ))}
      <SurfaceRows
        subject={feature}
        shape={shape}
        change={(design, key, value) => setFeature(design, part, feature.id, { [key]: value })}
        problemAt={problemAt}
      />
    </>
  );
}
