/** Choosing, making, renaming and removing factories. */
import { useState, type ReactNode } from 'react';
import { desktop } from '../host/index.ts';
import { ask, attempt, tell } from '../store/messages.ts';
import { Menu, type MenuItem } from '../widgets/Menu.tsx';
import { FormDialog } from '../widgets/FormDialog.tsx';
import { backUp, restore } from './backups.ts';
import { manageFactories, useShop } from './shop.ts';
import { useTableView } from './view.ts';

const STARTS = [
  ['copy', 'A copy of this factory'],
  ['starter', 'The starter shop'],
  ['empty', 'No machines, tools or stock'],
] as const;

async function remove(name: string): Promise<void> {
  if (!(await ask(`Take "${name}" off the list? Its file is not deleted.`, ['Remove']))) return;
  tell(
    'done',
    `Removed "${name}". Its file is kept as "${await manageFactories({ action: 'remove', name })}".`,
  );
}

const close = (): void => useTableView.setState({ dialog: undefined });

export function NameDialog({ isNew }: { isNew: boolean }): ReactNode {
  const current = useShop((shop) => shop.current);
  const [name, setName] = useState(isNew ? '' : current);
  const [from, setFrom] = useState<(typeof STARTS)[number][0]>(
    useShop.getState().trouble ? 'starter' : 'copy',
  );
  async function submit(): Promise<undefined> {
    await manageFactories(
      isNew
        ? { action: 'create', name: name.trim(), from }
        : { action: 'rename', name: current, newName: name.trim() },
    );
  }
  return (
    <FormDialog
      title={isNew ? 'New factory' : 'Rename factory'}
      action={isNew ? 'Create' : 'Rename'}
      disabled={!name.trim()}
      onSubmit={submit}
      onClose={close}
    >
      <input
        aria-label="Name"
        placeholder="Name"
        maxLength={60}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {(isNew ? STARTS : []).map(([start, label]) => (
        <label key={start} className="form-choice">
          <input type="radio" name="from" checked={from === start} onChange={() => setFrom(start)} /> {label}
        </label>
      ))}
    </FormDialog>
  );
}

const item = (label: string, action: () => unknown, disabled = false): MenuItem => ({
  label,
  disabled,
  run: () => attempt(action),
});

export function FactoryMenu(): ReactNode {
  const [names, current] = [useShop((shop) => shop.names), useShop((shop) => shop.current)];
  const isFirst = current === names[0];
  const factories = names.map((name) => ({
    ...item(name, () => manageFactories({ action: 'choose', name })),
    hint: name === current ? 'in use' : undefined,
  }));
  const managing = [
    item('New factory…', () => useTableView.setState({ dialog: 'new factory' })),
    ...(desktop ? [item('Use a factory file…', () => manageFactories({ action: 'link' }))] : []),
    item('Rename…', () => useTableView.setState({ dialog: 'rename factory' }), isFirst),
    item('Remove…', () => remove(current), isFirst),
  ];
  return (
    <Menu
      label={current || 'Factory'}
      groups={[factories, managing, [item('Back up…', backUp), item('Restore…', restore)]]}
    />
  );
}
