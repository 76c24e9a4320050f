import type { ReactNode } from 'react';
import { z } from 'zod';
import { setFeature } from '../../core/design/edits.ts';
import type { Field } from '../../core/design/features/feature-type.ts';
import { FEATURE_TYPES, type Feature } from '../../core/design/features/index.ts';
import type { Design } from '../../core/design/schema.ts';
import { directionSchema, lengthSchema, opSchema } from '../../core/design/values.ts';
import { COMMON_THREADS } from '../../core/factory/threads.ts';
import { AXES, directionName, normalise } from '../../core/maths/vector.ts';
import { edit } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';
import { LengthField } from './LengthField.tsx';
import { Row } from './Row.tsx';

interface Props {
  part: string;
  feature: Feature;
}

const TOLERANCE: Field = {
  key: 'tolerance',
  label: 'Tolerance',
  kind: 'length',
  placeholder: 'H7, or 0.05 for ±',
};

function Control({ part, feature, field }: Props & { field: Field }): ReactNode {
  const { key, label } = field;
  const step = `Change ${label.toLowerCase()} of ${feature.id}`;
  const change = (design: Design, value: unknown): Design =>
    setFeature(design, part, feature.id, { [key]: value });
  const set = (value: unknown): void => edit(step, (design) => change(design, value));

  switch (field.kind) {
    case 'length': {
      const value = lengthSchema.optional().parse(feature[key]);
      return (
        <LengthField
          label={label}
          step={step}
          value={value}
          placeholder={field.placeholder}
          change={change}
        />
      );
    }
    case 'lengths': {
      const values = z.array(lengthSchema).parse(feature[key] ?? field.fallback);
      return field.axes.map((axis, i) => (
        <span className="axis" key={axis} data-axis={axis}>
          <LengthField
            label={`${label} ${axis}`}
            step={step}
            value={values[i]}
            change={(design, value) =>
              change(
                design,
                values.map((old, j) => (i === j ? value : old)),
              )
            }
          />
        </span>
      ));
    }
    case 'direction': {
      const name = directionName(normalise(directionSchema.parse(feature[key] ?? field.fallback)));
      return (
        <select aria-label={label} value={name} onChange={({ target }) => set(AXES[target.value])}>
          {[...new Set([...Object.keys(AXES), name])].map((axis) => (
            <option key={axis}>{axis}</option>
          ))}
        </select>
      );
    }
    case 'choice':
      return (
        <select
          aria-label={label}
          value={opSchema.parse(feature[key] ?? 'add')}
          onChange={({ target }) => set(target.value)}
        >
          {opSchema.options.map((op) => (
            <option key={op}>{op}</option>
          ))}
        </select>
      );
    default: {
      // A thread sets the hole's size, so it takes the diameter's place.
      const sized = (thread: string): Record<string, unknown> =>
        thread ? { thread, diameter: undefined } : { thread: undefined };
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
  const problemAt = (key: string): string | undefined =>
    problem?.path.at(-1) === key ? problem.message : undefined;
  return (
    <>
      {[...FEATURE_TYPES[feature.type].fields, TOLERANCE].map((field) => (
        <Row key={field.key} label={field.label} problem={problemAt(field.key)}>
          <Control part={part} feature={feature} field={field} />
        </Row>
      ))}
      <Row label="Finish Ra, µm" problem={problemAt('finish')}>
        <TextField
          label="Finish"
          value={String(feature.finish ?? '')}
          placeholder="as machined"
          check={(text) =>
            text === '' || (Number(text) > 0 && Number(text) < 1e3)
              ? undefined
              : 'Give a roughness in µm, such as 1.6'
          }
          onCommit={(text) =>
            edit(`Change finish of ${feature.id}`, (design) =>
              setFeature(design, part, feature.id, { finish: Number(text) || undefined }),
            )
          }
        />
      </Row>
    </>
  );
}
