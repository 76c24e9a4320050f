import type { ReactNode } from 'react';
import { evaluator } from '../../core/design/parameters.ts';
import type { Design } from '../../core/design/schema.ts';
import { rounded } from '../../core/design/units.ts';
import type { Length } from '../../core/design/values.ts';
import { edit, preview } from '../store/editing.ts';
import { shownDesign, useStudio } from '../store/studio.ts';
import { TextField } from '../widgets/TextField.tsx';
import { lengthOf } from '../widgets/typed.ts';

interface Props {
  label: string;
  /** The name of the undo step. */
  step: string;
  value: Length | undefined;
  /** Given for a field that may be left empty. */
  placeholder?: string;
  /** It is shown as typed, and not as what it would come to. */
  isLiteral?: boolean;
  change: (design: Design, value: Length | undefined) => Design;
}

const typedLength = (text: string): Length | undefined => (text === '' ? undefined : lengthOf(text));

function resultOf(design: Design | undefined, value: Length | undefined): number | undefined {
  try {
    return design && value !== undefined ? evaluator(design)(value) : undefined;
  } catch {
    return undefined;
  }
}

/** Shows the value at rest and the expression on focus, and previews whatever can be evaluated so far. */
export function LengthField({ label, step, value, placeholder, isLiteral, change }: Props): ReactNode {
  const result = useStudio((state) => resultOf(shownDesign(state), value));
  return (
    <TextField
      label={label}
      value={String(value ?? '')}
      resting={result !== undefined && !isLiteral ? String(rounded(result, 4)) : undefined}
      placeholder={placeholder}
      check={(text) =>
        text === '' && placeholder === undefined ? 'Give a number or an expression' : undefined
      }
      onPreview={(text) => {
        if (text === undefined) preview();
        else if (resultOf(shownDesign(useStudio.getState()), typedLength(text)) !== undefined) {
          preview((design) => change(design, typedLength(text)));
        }
      }}
      onCommit={(text) => edit(step, (design) => change(design, typedLength(text)))}
    />
  );
}
