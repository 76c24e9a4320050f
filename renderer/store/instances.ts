/** What the user can do in the Assembly workspace. */
import { freshName } from '../../core/design/edits.ts';
import { holds } from '../../core/design/references.ts';
import { instancesIn, type Design, type Instance } from '../../core/design/schema.ts';
import { MM_PER } from '../../core/design/units.ts';
import {
  addInstance,
  deleteDefinition,
  deleteInstance,
  instancesOfDefinition,
} from '../../core/editing/instances.ts';
import { usersOf, usesOfInstances } from '../../core/editing/uses.ts';
import { cornersOf, toWorld } from '../../core/maths/frame.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { deleteChecked, edit } from './editing.ts';
import { attempt } from './messages.ts';
import {
  activeLevel,
  hiddenKey,
  selectInstance,
  toggleHidden,
  unitsOf,
  useStudio,
  type Studio,
} from './studio.ts';

const GAP_MM = 15;

export const activeInstance = (state: Studio): Instance | undefined =>
  state.document &&
  instancesIn(state.document.present, activeLevel(state)).find(({ id }) => id === state.selection.instance);

export function insertInstances(stem: string, additions: Partial<Instance>[]): void {
  const level = activeLevel(useStudio.getState());
  let id: string | undefined;
  edit(`Insert ${stem}`, (design) =>
    additions.reduce<Design>((now, addition) => {
      id = freshName(
        `${stem.replaceAll('/', '-')}${/\d$/.test(stem) ? '-' : ''}`,
        instancesIn(now, level).map((other) => other.id),
      );
      return addInstance(now, level, { id, ...addition });
    }, design),
  );
  selectInstance(id);
}

/** A new instance stands clear of the others, to their right. */
function insertBeside(kind: 'part' | 'subassembly', id: string): void {
  const state = useStudio.getState();
  const view = state.viewed?.view;
  const reach = (level: string | undefined): number[] =>
    (view?.assembly.get(level) ?? []).flatMap(({ part, frame }) => {
      const bounds = view?.parts.find((other) => other.id === part)?.bounds;
      return bounds ? cornersOf(bounds).map((corner) => toWorld(frame, corner)[0]) : [];
    });
  const taken = reach(activeLevel(state));
  const left =
    kind === 'part'
      ? (view?.parts.find((part) => part.id === id)?.bounds.min[0] ?? 0)
      : Math.min(0, ...reach(id));
  const x = Math.ceil((Math.max(...taken) + GAP_MM - left) / MM_PER[unitsOf(state)]);
  insertInstances(id, [{ [kind]: id, ...(taken.length > 0 && { at: [x, 0, 0] }) }]);
}

export function insertable(state: Studio): MenuItem[] {
  const design = state.document?.present;
  if (!design) return [];
  return [
    ...design.parts.map(({ id, name }) => ({
      label: name ?? id,
      hint: 'part',
      run: () => insertBeside('part', id),
    })),
    ...(design.subassemblies ?? [])
      .filter(({ id }) => !holds(design, id, activeLevel(state)))
      .map(({ id }) => ({ label: id, hint: 'subassembly', run: () => insertBeside('subassembly', id) })),
  ];
}

export function openLevel(level: string | undefined): void {
  useStudio.setState({ level, tool: undefined });
  selectInstance(undefined);
}

export function addSubassembly(): void {
  const id = freshName(
    'subassembly',
    useStudio.getState().document?.present.subassemblies?.map((other) => other.id) ?? [],
  );
  edit(`Add ${id}`, (design) => ({
    ...design,
    subassemblies: [...(design.subassemblies ?? []), { id, assembly: [] }],
  }));
  openLevel(id);
}

export async function deleteSubassembly(id: string): Promise<void> {
  const design = useStudio.getState().document?.present;
  if (design)
    await deleteChecked(
      id,
      instancesOfDefinition(design, 'subassembly', id),
      (old) => deleteDefinition(old, 'subassembly', id),
      'will be deleted with it',
    );
}

export function deleteSelectedInstance(): void {
  const state = useStudio.getState();
  const [design, level, id] = [state.document?.present, activeLevel(state), activeInstance(state)?.id];
  if (design && id !== undefined)
    attempt(() =>
      deleteChecked(id, usersOf(usesOfInstances(design, level), id), (old) => deleteInstance(old, level, id)),
    );
}

export function instanceActions(): MenuItem[] {
  const state = useStudio.getState();
  const instance = activeInstance(state);
  if (!instance) return [];
  const { id, part, subassembly } = instance;
  const key = hiddenKey('instance', activeLevel(state), id);
  const definition = part ?? subassembly;
  return [
    {
      label: subassembly ? 'Open the subassembly' : 'Edit the part',
      hint: 'E',
      disabled: definition === undefined,
      run: () =>
        subassembly
          ? openLevel(subassembly)
          : useStudio.setState({ workspace: 'design', selection: { part } }),
    },
    {
      label: 'Insert another',
      hint: 'D',
      disabled: definition === undefined,
      run: () => insertBeside(part ? 'part' : 'subassembly', definition ?? ''),
    },
    { label: state.hidden.includes(key) ? 'Show' : 'Hide', hint: 'H', run: () => toggleHidden(key) },
    { label: 'Delete', hint: 'Delete', run: deleteSelectedInstance },
  ];
}
