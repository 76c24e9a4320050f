import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { setParameter } from '../../core/design/edits.ts';
import { PARAMETER_NAME } from '../../core/design/schema.ts';
import type { Length } from '../../core/design/values.ts';
import { renameParameter, usersOfParameter } from '../../core/editing/values.ts';
import { deleteChecked, edit } from '../store/editing.ts';
import { attempt } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { LengthField } from './LengthField.tsx';

function objection(name: string): string | undefined {
  if (Object.hasOwn(useStudio.getState().document?.present.parameters ?? {}, name))
    return `There is a parameter "${name}" already`;
  return PARAMETER_NAME.test(name) ? undefined : 'Use letters, digits and _, starting with a letter';
}

async function remove(name: string): Promise<void> {
  const design = useStudio.getState().document?.present;
  if (design)
    await deleteChecked(name, usersOfParameter(design, name), (old) => setParameter(old, name, undefined));
}

function Parameter({ name, value }: { name: string; value: Length }): ReactNode {
  const problem = useStudio(
    (state) =>
      state.viewed?.view.problems.find(({ path }) => path[0] === 'parameters' && path[1] === name)?.message,
  );
  return (
    <div className={problem ? 'row parameter broken' : 'row parameter'}>
      <TextField
        label={`Name of ${name}`}
        value={name}
        check={(text) => (text === name ? undefined : objection(text))}
        onCommit={(text) => edit(`Rename ${name}`, (old) => renameParameter(old, name, text))}
      />
      <div className="controls">
        <LengthField
          label={`Parameter ${name}`}
          step={`Change ${name}`}
          value={value}
          change={(old, length) => setParameter(old, name, length)}
        />
        <IconButton
          icon={Trash2}
          label={`Delete parameter ${name}`}
          onClick={() => attempt(() => remove(name))}
        />
      </div>
      {problem && <p className="error">{problem}</p>}
    </div>
  );
}

export function Parameters(): ReactNode {
  const parameters = useStudio((state) => state.document?.present.parameters);
  return (
    <Pane title="Parameters">
      <div className="form">
        {Object.entries(parameters ?? {}).map(([name, value]) => (
          <Parameter key={name} name={name} value={value} />
        ))}
        <TextField
          label="New parameter"
          value=""
          placeholder="New parameter: its name, then Enter"
          check={(name) => (name ? objection(name) : undefined)}
          onCommit={(name) => edit(`Add ${name}`, (old) => setParameter(old, name, 10))}
        />
      </div>
    </Pane>
  );
}
