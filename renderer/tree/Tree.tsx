/** What the trees of features and of instances share: rows, renaming, the keyboard and the right-click menu. */
import './tree.css';
import { EyeOff, type LucideIcon } from 'lucide-react';
import type { DragEvent, KeyboardEvent, ReactNode } from 'react';
import { create } from 'zustand';
import type { Severity } from '../../core/critics/finding.ts';
import { attempt } from '../store/messages.ts';
import { WithMenu, type MenuItem } from '../widgets/Menu.tsx';
import { SeverityIcon } from '../widgets/SeverityIcon.tsx';
import { bringIntoSight } from '../widgets/sight.ts';
import { TextField } from '../widgets/TextField.tsx';

const useRenaming = create<boolean>(() => false);

export const RENAME: MenuItem = {
  label: 'Rename',
  hint: 'F2',
  run: () => setTimeout(() => useRenaming.setState(true)),
};

interface RowProps {
  depth: number;
  icon: LucideIcon;
  name: string;
  detail: string;
  selected: boolean;
  /** Tab stops at it although it is not selected, since no row is. */
  isEntry?: boolean;
  /** Suppressed, or rolled back. */
  inactive?: boolean;
  hidden?: boolean;
  onShow?: () => void;
  badge?: { severity: Severity; message: string };
  onSelect: () => void;
  onRename: (name: string) => void;
  /** Given for a row that can be dragged onto another; it is the selected row that is dropped. */
  onDrop?: () => void;
}

/** The focus, if it is on a row, follows a selection that is made elsewhere. */
function reveal(row: HTMLElement | null): void {
  bringIntoSight(row);
  if (document.activeElement?.matches('[role=treeitem]')) row?.focus();
}

function finishRenaming(): void {
  useRenaming.setState(false);
  setTimeout(
    () =>
      document.activeElement === document.body &&
      document.querySelector<HTMLElement>('[role=treeitem][aria-selected=true]')?.focus(),
  );
}

export function TreeRow(props: RowProps): ReactNode {
  const {
    depth,
    icon: Icon,
    name,
    detail,
    selected,
    inactive,
    hidden,
    badge,
    onSelect,
    onRename,
    onDrop,
  } = props;
  const renaming = useRenaming((active) => active && selected);
  return (
    <div
      role="treeitem"
      aria-level={depth}
      aria-selected={selected}
      className={inactive ? 'inactive' : undefined}
      tabIndex={selected || props.isEntry ? 0 : -1}
      title={badge?.message}
      ref={selected ? reveal : undefined}
      draggable={onDrop && !renaming}
      onFocus={onSelect}
      onContextMenu={onSelect}
      onDoubleClick={RENAME.run}
      onDragStart={onSelect}
      onDragOver={(event: DragEvent) => onDrop && event.preventDefault()}
      onDrop={onDrop}
    >
      <Icon />
      {renaming ? (
        <TextField
          label="Name"
          value={name}
          check={(text) => (text ? undefined : 'Give a name')}
          onLeave={finishRenaming}
          onCommit={(text) => attempt(() => onRename(text))}
        />
      ) : (
        <span className="name">{name}</span>
      )}
      <span className="muted">{detail}</span>
      {hidden && <EyeOff role="img" aria-label="hidden" onClick={props.onShow} />}
      {badge && <SeverityIcon severity={badge.severity} />}
    </div>
  );
}

export function Tree({
  label,
  actions,
  children,
}: {
  label: string;
  actions: () => MenuItem[];
  children: ReactNode;
}): ReactNode {
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const { key, altKey, ctrlKey, metaKey, currentTarget, target } = event;
    const rows = [...currentTarget.querySelectorAll<HTMLElement>('[role=treeitem]')];
    const at = rows.findIndex((row) => row === target);
    if (at < 0 || ctrlKey || metaKey) return;
    const pressed =
      `${altKey ? 'Alt+' : ''}${key.replace('Arrow', '').replace('Backspace', 'Delete')}`.toLowerCase();
    const action = actions().find(({ hint }) => hint?.toLowerCase() === pressed);
    const to = { down: at + 1, up: at - 1, home: 0, end: rows.length - 1 }[pressed];
    if (to !== undefined) rows[to]?.focus();
    else if (!action) return;
    else if (!action.disabled) {
      action.run();
      // The row may have moved or gone.
      setTimeout(() => {
        if (document.querySelector('dialog[open], .tree input')) return;
        (rows[at].isConnected
          ? currentTarget.querySelector<HTMLElement>('[aria-selected=true]')
          : rows[at - 1]
        )?.focus();
      });
    }
    event.preventDefault();
  }
  return (
    <WithMenu items={actions}>
      <div role="tree" aria-label={label} className="tree" onKeyDown={onKeyDown}>
        {children}
      </div>
    </WithMenu>
  );
}
