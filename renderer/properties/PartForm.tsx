import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { editPart, setParameter } from '../../core/design/edits.ts';
import { PARAMETER_NAME, type Design, type Part } from '../../core/design/schema.ts';
import { edit } from '../store/editing.ts';
import { useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { TextField } from '../widgets/TextField.tsx';
import { LengthField } from './LengthField.tsx';
import { Row } from './Row.tsx';

function Parameters({ design }: { design: Design }): ReactNode {
  const problems = useStudio((state) => state.viewed?.view.problems);
  const parameters = design.parameters ?? {};

  function objection(name: string): string | undefined {
    if (Object.hasOwn(parameters, name)) return `There is a parameter "${name}" already`;
    return name === '' || PARAMETER_NAME.test(name)
      ? undefined
      : 'Use letters, digits and _, starting with a letter';
  }

  return (
    <>
      <h3>Parameters</h3>
      {Object.entries(parameters).map(([name, value]) => (
        <Row
          key={name}
          label={name}
          problem={problems?.find(({ path }) => path[0] === 'parameters' && path[1] === name)?.message}
        >
          <LengthField
            label={`Parameter ${name}`}
            step={`Change ${name}`}
            value={value}
            change={(old, length) => setParameter(old, name, length)}
          />
          <IconButton
            icon={Trash2}
            label={`Delete parameter ${name}`}
            onClick={() => edit(`Delete ${name}`, (old) => setParameter(old, name, undefined))}
          />
        </Row>
      ))}
      <Row label="New">
        <TextField
          label="New parameter"
          value=""
          placeholder="name, then Enter"
          check={objection}
          onCommit={(name) => edit(`Add ${name}`, (old) => setParameter(old, name, 10))}
        />
      </Row>
    </>
  );
}

export function PartForm({ design, part }: { design: Design; part: Part }): ReactNode {
  const materials = useStudio((state) => state.factory?.materials);
  const problem = useStudio((state) =>
    state.viewed?.view.problems.find((found) => found.part === part.id && !found.feature),
  );
  const material = String(part.material ?? '');
  const set = (key: 'name' | 'material', value: string): void =>
    edit(`Change the part's ${key}`, (old) =>
      editPart(old, part.id, (draft) => (draft[key] = value || undefined)),
    );
  return (
    <>
      <Row label="Product">
        <TextField
          label="Product name"
          value={design.name ?? ''}
          onCommit={(name) => edit('Rename the product', (old) => ({ ...old, name: name || undefined }))}
        />
      </Row>
      <Row label="Part name">
        <TextField
          label="Part name"
          value={part.name ?? ''}
          placeholder={part.id}
          onCommit={(name) => set('name', name)}
        />
      </Row>
      <Row label="Material" problem={problem?.message}>
        <select
          aria-label="Material"
          value={material}
          onChange={({ target }) => set('material', target.value)}
        >
          {[...new Set([...(materials ?? []).map(({ name }) => name), material])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </Row>
      <Parameters design={design} />
    </>
  );
}
