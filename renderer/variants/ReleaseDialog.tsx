import { useState, type ReactNode } from 'react';
import { sameName } from '../../core/factory/lookup.ts';
import { formatCode } from '../../core/variants/code.ts';
import { labelOf } from '../../core/variants/release.ts';
import { titleOf, today } from '../../core/variants/released.ts';
import { activePart, quantityOf, useStudio } from '../store/studio.ts';
import { FormDialog } from '../widgets/FormDialog.tsx';
import { CodeTable } from './CodeTable.tsx';
import { release, useVariants } from './released.ts';

const FIELDS = [
  ['name', 'Name'],
  ['revision', 'Revision'],
  ['note', 'Note'],
] as const;

function firstLabel(): { name: string; revision: string; note: string } {
  const state = useStudio.getState();
  const [design, part] = [state.document?.present, activePart(state)];
  return { name: '', revision: '', note: '', ...(design && part && labelOf(design, part)) };
}

export function ReleaseDialog(): ReactNode {
  const { parts, compared } = useVariants();
  const quantity = useStudio(quantityOf);
  const [label, setLabel] = useState(firstLabel);
  const old = parts.find(
    ({ name, revision }) => sameName(name, label.name) && sameName(revision, label.revision),
  );
  const code = compared?.profile?.code;
  async function submit(): Promise<undefined> {
    await release(
      { ...(old ? { ...label, name: old.name, revision: old.revision } : label), date: today() },
      old !== undefined,
    );
  }
  return (
    <FormDialog
      title="Release this part"
      className="release-dialog"
      action={old ? 'Replace' : 'Release'}
      disabled={!label.name.trim() || !label.revision.trim()}
      onSubmit={submit}
      onClose={() => useVariants.setState({ dialog: undefined })}
    >
      <p className="muted">
        The factory keeps the part and its plan for a batch of {quantity.toLocaleString('en')}, and points
        them out when a design is like it.
      </p>
      <div className="release-fields">
        {FIELDS.map(([field, text]) => (
          <label key={field}>
            {text}
            <input
              maxLength={500}
              value={label[field]}
              onChange={({ target }) => setLabel({ ...label, [field]: target.value })}
            />
          </label>
        ))}
      </div>
      {old && (
        <p className="warning">
          {titleOf(old)} was released on {old.date}. Give another revision to keep both.
        </p>
      )}
      <h3>Code {code && formatCode(code)}</h3>
      <div className="release-code">{code && <CodeTable code={code} />}</div>
    </FormDialog>
  );
}
