import type { ReactNode } from 'react';
import type { Design } from '../../core/design/schema.ts';
import type { Length } from '../../core/design/values.ts';
import { LengthField } from './LengthField.tsx';

interface Props {
  label: string;
  step: string;
  axes: string[];
  values: Length[];
  change: (design: Design, values: Length[]) => Design;
}

export function LengthsField({ label, step, axes, values, change }: Props): ReactNode {
  return axes.map((axis, i) => (
    <span className="axis" key={axis} data-axis={axis}>
      <LengthField
        label={`${label} ${axis}`}
        step={step}
        value={values[i]}
        change={(design, value) =>
          change(
            design,
            values.map((old, j) => (i === j ? (value ?? 0) : old)),
          )
        }
      />
    </span>
  ));
}
