import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Evaluate } from '../../core/design/parameters.ts';
import { rounded } from '../../core/design/units.ts';
import type { Profile } from '../../core/design/values.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { lengthOf } from '../widgets/typed.ts';
import { deleteCorner, insertCorner, MAX_CORNERS, mayDelete, setValue } from './edits.ts';
import { COLUMNS, resultOf, type Sketch } from './sketch.ts';

interface Props {
  sketch: Sketch;
  evaluate: Evaluate;
  picked?: number;
  disabled: boolean;
  onPick: (index: number) => void;
  onPreview: (profile?: Profile) => void;
  onChange: (profile: Profile) => void;
}

/** The profile as numbers and expressions: all that the mouse can do, for the keyboard. */
export function CornerTable(props: Props): ReactNode {
  const { sketch, evaluate, picked, disabled, onPick, onPreview, onChange } = props;
  const { profile } = sketch;

  function cell(index: number, column: number): ReactNode {
    const value = profile[index].at(column);
    const { number, fault } = resultOf(value ?? 0, evaluate);
    const withText = (text: string): Profile => setValue(profile, index, column, lengthOf(text));
    return (
      <TextField
        label={`${COLUMNS[column]} of corner ${index + 1}`}
        value={String(value ?? '')}
        resting={typeof value === 'string' && !fault ? String(rounded(number, 4)) : undefined}
        placeholder={column === 2 ? 'line' : undefined}
        invalid={fault !== undefined}
        check={(text) => (text === '' && column < 2 ? 'Give a number or an expression' : undefined)}
        onPreview={(text) =>
          onPreview(text && !resultOf(lengthOf(text), evaluate).fault ? withText(text) : undefined)
        }
        onCommit={(text) => onChange(withText(text))}
      />
    );
  }

  return (
    <fieldset className="corners" disabled={disabled}>
      <table aria-label="Corners">
        <thead>
          <tr>
            <th>No.</th>
            <th>X</th>
            <th>Y</th>
            <th colSpan={2} title="Of the side to the next corner. A positive radius turns left.">
              Arc radius
            </th>
          </tr>
        </thead>
        <tbody>
          {profile.map((_, i) => (
            <tr key={i} className={i === picked ? 'selected' : undefined} onFocus={() => onPick(i)}>
              <th scope="row">{i + 1}</th>
              {COLUMNS.map((name, column) => (
                <td key={name}>{cell(i, column)}</td>
              ))}
              <td>
                <IconButton
                  icon={Plus}
                  label={`Add a corner after ${i + 1}`}
                  disabled={profile.length >= MAX_CORNERS}
                  onClick={() => onChange(insertCorner(sketch, i))}
                />
                <IconButton
                  icon={X}
                  label={`Delete corner ${i + 1}`}
                  disabled={!mayDelete(sketch, i)}
                  onClick={() => onChange(deleteCorner(sketch, i))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </fieldset>
  );
}
