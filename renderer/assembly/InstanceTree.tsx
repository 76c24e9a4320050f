import { Bolt, Boxes, Package, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { levelsOf } from '../../core/design/references.ts';
import { renameInstance } from '../../core/editing/instances.ts';
import { edit } from '../store/editing.ts';
import { activeInstance, deleteSubassembly, instanceActions, openLevel } from '../store/instances.ts';
import { attempt } from '../store/messages.ts';
import {
  activeLevel,
  hiddenKey,
  selectInstance,
  toggleHidden,
  useStudio,
  type Studio,
} from '../store/studio.ts';
import { RENAME, Tree, TreeRow } from '../tree/Tree.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { Pane } from '../widgets/Pane.tsx';
import type { Problem } from '../../core/design/resolve.ts';

/** Of an instance of the level that is being worked on. */
export function problemOf(state: Studio, instance: string): Problem | undefined {
  const level = state.viewed && levelsOf(state.viewed.of).find(({ id }) => id === activeLevel(state));
  return state.viewed?.view.problems.find(
    (found) => found.instance === instance && level?.path.every((key, i) => key === found.path[i]),
  );
}

export function InstanceTree(): ReactNode {
  const state = useStudio();
  const [design, level] = [state.document?.present, activeLevel(state)];
  const levels = design ? levelsOf(design) : [];
  const instances = levels.find(({ id }) => id === level)?.instances ?? [];
  const placed = state.viewed?.view.assembly.get(level);
  const aside = levels.length > 1 && (
    <>
      <select
        aria-label="Assembly or subassembly"
        value={level ?? ''}
        onChange={({ target }) => openLevel(target.value || undefined)}
      >
        {levels.map(({ id = '' }) => (
          <option key={id} value={id}>
            {id || 'Product'}
          </option>
        ))}
      </select>
      {level && (
        <IconButton
          icon={Trash2}
          label={`Delete ${level}`}
          onClick={() => attempt(() => deleteSubassembly(level))}
        />
      )}
    </>
  );
  return (
    <Pane title="Instances" aside={aside}>
      {instances.length === 0 && (
        <p className="empty">Insert parts, mate them, then drop fasteners into their holes.</p>
      )}
      <Tree label="Instances" actions={() => [RENAME, ...instanceActions()]}>
        {instances.map(({ id, part, subassembly, fastener }, place) => {
          const problem = problemOf(state, id);
          return (
            <TreeRow
              key={id}
              depth={1}
              icon={fastener ? Bolt : part ? Package : Boxes}
              name={id}
              detail={
                design?.parts.find((other) => other.id === part)?.name ??
                part ??
                subassembly ??
                placed?.find(({ path }) => path === id)?.fastener?.name ??
                ''
              }
              selected={id === state.selection.instance}
              isEntry={place === 0 && !activeInstance(state)}
              hidden={state.hidden.includes(hiddenKey('instance', level, id))}
              badge={problem && { severity: 'error', message: problem.message }}
              onShow={() => toggleHidden(hiddenKey('instance', level, id))}
              onSelect={() => selectInstance(id)}
              onRename={(name) => {
                edit(`Rename ${id}`, (old) => renameInstance(old, level, id, name));
                selectInstance(name);
              }}
            />
          );
        })}
      </Tree>
    </Pane>
  );
}
