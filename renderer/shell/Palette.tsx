/** The command palette: everything that can be done now, found by name. */
import './palette.css';
import { Command } from 'cmdk';
import type { ReactNode } from 'react';
import { FEATURE_TYPE_NAMES, FEATURE_TYPES } from '../../core/design/features/index.ts';
import { COMMANDS, isCommandName } from '../../core/host/commands.ts';
import { FASTENERS, MATES } from '../assembly/AssemblyButtons.tsx';
import { changeUnits } from '../store/editing.ts';
import { addPart, featureActions, startFeature } from '../store/features.ts';
import { addSubassembly, insertable, instanceActions } from '../store/instances.ts';
import { attempt } from '../store/messages.ts';
import { activePart, select, takeTool, useStudio, type Studio } from '../store/studio.ts';
import { RENAME } from '../tree/Tree.tsx';
import { VIEWS } from '../viewport/stage.ts';
import { toggleMeasure } from '../viewport/ToolBars.tsx';
import { toggleSection, useView } from '../viewport/view-state.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { run, shortcutOf } from './commands.ts';

function open(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
  dialog?.querySelector('input')?.focus();
}

/** The dialog is closed before it is taken away, which gives the focus back to where it was. */
function close(): void {
  document.querySelector<HTMLDialogElement>('dialog.palette')?.close();
  useStudio.setState({ paletteIsOpen: false });
}

const named = (items: MenuItem[], name: (label: string) => string): MenuItem[] =>
  items.map((item) => ({ ...item, label: name(item.label), hint: undefined }));

function modelling(state: Studio): MenuItem[] {
  const { selection, workspace } = state;
  const { stage } = useView.getState();
  const part = activePart(state);
  const [subject, actions] =
    workspace === 'assembly'
      ? [selection.instance, instanceActions()]
      : [selection.feature, featureActions()];
  const making: MenuItem[] =
    workspace === 'assembly'
      ? [
          ...named(insertable(state), (label) => `Insert ${label}`),
          ...MATES.map(({ type, label }) => ({ label, run: () => takeTool({ kind: 'mate', type }) })),
          ...named(FASTENERS, (label) => `Add ${label.toLowerCase()}`),
          { label: 'New subassembly', run: addSubassembly },
        ]
      : [
          ...FEATURE_TYPE_NAMES.map((type) => ({
            label: `Add ${FEATURE_TYPES[type].label.toLowerCase()}`,
            run: () => attempt(() => startFeature(type)),
          })),
          { label: 'New part', run: addPart },
          ...(part?.features ?? []).map(({ id }) => ({
            label: `Select ${id}`,
            run: () => select(part?.id, id),
          })),
        ];
  return [
    ...(subject ? named([RENAME, ...actions], (label) => `${label}: ${subject}`) : []),
    ...making,
    { label: 'Measure', hint: 'M', run: toggleMeasure },
    { label: 'Section', hint: 'X', run: toggleSection },
    { label: 'Fit', hint: 'F', run: () => stage?.fit() },
    ...Object.entries(VIEWS).map(([name, from]) => ({ label: `View: ${name}`, run: () => stage?.fit(from) })),
    { label: 'Show everything', run: () => useStudio.setState({ hidden: [], rolledBack: undefined }) },
    { label: 'Units: millimetres', run: () => changeUnits('mm') },
    { label: 'Units: inches', run: () => changeUnits('in') },
  ];
}

/** Every word must occur; the shorter the name, the better the match. */
function score(label: string, search: string): number {
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => label.toLowerCase().includes(word))
    ? 1 / label.length
    : 0;
}

export function Palette(): ReactNode {
  if (!useStudio((state) => state.paletteIsOpen)) return null;
  const state = useStudio.getState();
  const commands = Object.keys(COMMANDS)
    .filter(isCommandName)
    .filter((name) => name !== 'palette')
    .map((name) => ({ label: COMMANDS[name].label, hint: shortcutOf(name), run: () => run(name) }));
  const items: MenuItem[] = [
    ...(state.document && ['design', 'assembly'].includes(state.workspace) ? modelling(state) : []),
    ...commands,
  ];
  return (
    <dialog
      className="palette"
      aria-label="Command palette"
      ref={open}
      onCancel={close}
      onClick={({ target, currentTarget }) => target === currentTarget && close()}
    >
      <Command label="Command" filter={score} loop>
        <Command.Input placeholder="Type a command" />
        <Command.List>
          <Command.Empty className="empty">No command matches.</Command.Empty>
          {items.map(({ label, hint, disabled, run: action }) => (
            <Command.Item
              key={label}
              value={label}
              disabled={disabled}
              onSelect={() => {
                close();
                action();
              }}
            >
              {label} <span className="muted">{hint}</span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </dialog>
  );
}
