/** What the user can do to parts and features, from the tree, the bar, the keyboard or the palette. */
import { faceBelow } from '../../core/analysis/pick.ts';
import { siteOf, type Choice } from '../../core/analysis/site.ts';
import { addFeature, deleteFeature, freshName, setFeature } from '../../core/design/edits.ts';
import { FEATURE_TYPES, type FeatureTypeName } from '../../core/design/features/index.ts';
import { insertFeature, moveFeature } from '../../core/editing/features.ts';
import { deleteDefinition, instancesOfDefinition } from '../../core/editing/instances.ts';
import { usersOf, usesOfFeatures } from '../../core/editing/uses.ts';
import { InputError } from '../../core/input/errors.ts';
import type { MenuItem } from '../widgets/Menu.tsx';
import { deleteChecked, edit } from './editing.ts';
import { currentView, findFreeSpot } from './loop.ts';
import { attempt } from './messages.ts';
import {
  activeFeature,
  activePart,
  activeView,
  hiddenKey,
  select,
  takeTool,
  toggleHidden,
  unitsOf,
  useStudio,
} from './studio.ts';

/** Keeps the roll-back bar after the same feature when one comes or goes above it. */
function shiftRollBack(part: string, place: number, by: 1 | -1): void {
  useStudio.setState(({ rolledBack }) =>
    rolledBack?.part === part && place < rolledBack.count + Math.max(0, by)
      ? { rolledBack: { part, count: rolledBack.count + by } }
      : {},
  );
}

/** At the end of the tree, or where it is rolled back to. Gives the new feature's id. */
export function createFeature(type: FeatureTypeName, choice: Choice): string | undefined {
  const state = useStudio.getState();
  const part = activePart(state);
  if (!part) return undefined;
  const id = freshName(
    type.replace(/^.*-/, ''),
    part.features.map((feature) => feature.id),
  );
  const place = state.rolledBack?.part === part.id ? state.rolledBack.count : part.features.length;
  edit(`Add ${id}`, (design) =>
    addFeature(design, part.id, type, id, siteOf(activeView(state), unitsOf(state), choice), place),
  );
  shiftRollBack(part.id, place, 1);
  takeTool();
  select(part.id, id);
  return id;
}

/** Makes the feature at once where nothing needs picking, and otherwise takes up its tool. */
export async function startFeature(type: FeatureTypeName): Promise<void> {
  const { label, needs, stands } = FEATURE_TYPES[type];
  useStudio.setState({ workspace: 'design' });
  if (!activePart(useStudio.getState())) addPart();
  await currentView();
  const state = useStudio.getState();
  const selected = activeFeature(state);
  if (!activeView(state)?.volumeMm3) {
    if (!stands)
      throw new InputError(`${label} needs a solid to work on. Start with a box, a cylinder or a profile.`);
    createFeature(type, {});
  } else if (needs !== 'feature')
    takeTool(needs === 'face' ? { kind: 'place', type } : { kind: 'edges', type });
  else if (selected) createFeature(type, { selected: [selected.id] });
  else takeTool({ kind: 'place', type });
}

/** For the keyboard: the roomiest place on top. */
export async function placeAnywhere(type: FeatureTypeName): Promise<void> {
  const part = activeView(useStudio.getState());
  const spot = part && (await findFreeSpot(part.id));
  createFeature(type, { face: part && spot && faceBelow(part, spot) });
}

export function addPart(): void {
  const { document, factory } = useStudio.getState();
  const id = freshName('part', document?.present.parts.map((part) => part.id) ?? []);
  edit(`Add ${id}`, (design) => ({
    ...design,
    parts: [...design.parts, { id, material: factory?.materials[0]?.name, features: [] }],
  }));
  select(id);
}

export async function deletePart(id: string): Promise<void> {
  const design = useStudio.getState().document?.present;
  if (design)
    await deleteChecked(
      id,
      instancesOfDefinition(design, 'part', id),
      (old) => deleteDefinition(old, 'part', id),
      'will be deleted with it',
    );
}

export function deleteSelectedFeature(): void {
  const state = useStudio.getState();
  const [design, part, feature] = [state.document?.present, activePart(state), activeFeature(state)];
  if (!design || !part || !feature) return;
  attempt(async () => {
    if (
      !(await deleteChecked(feature.id, usersOf(usesOfFeatures(design, part.id), feature.id), (old) =>
        deleteFeature(old, part.id, feature.id),
      ))
    )
      return;
    shiftRollBack(part.id, part.features.indexOf(feature), -1);
    if (useStudio.getState().selection.feature === feature.id) select(part.id);
  });
}

export function reorder(part: string, feature: string, to: number): void {
  attempt(() => edit(`Move ${feature}`, (design) => moveFeature(design, part, feature, to)));
}

/** The actions on the selected feature. Each `hint` is its key in the tree. */
export function featureActions(): MenuItem[] {
  const state = useStudio.getState();
  const [part, feature] = [activePart(state), activeFeature(state)];
  if (!part || !feature) return [];
  const [{ id, suppressed }, place] = [feature, part.features.indexOf(feature)];
  const key = hiddenKey('feature', part.id, id);
  const stopsHere = state.rolledBack?.part === part.id && state.rolledBack.count === place + 1;
  const suppress = suppressed ? 'Unsuppress' : 'Suppress';
  return [
    {
      label: 'Duplicate',
      hint: 'D',
      disabled: FEATURE_TYPES[feature.type].needs === 'file',
      run(): void {
        const copy = freshName(
          id.replace(/\d+$/, ''),
          part.features.map((other) => other.id),
        );
        edit(`Duplicate ${id}`, (design) =>
          insertFeature(design, part.id, { ...structuredClone(feature), id: copy }, place + 1),
        );
        shiftRollBack(part.id, place + 1, 1);
        select(part.id, copy);
      },
    },
    {
      label: suppress,
      hint: 'S',
      run: () =>
        edit(`${suppress} ${id}`, (design) =>
          setFeature(design, part.id, id, { suppressed: suppressed ? undefined : true }),
        ),
    },
    { label: state.hidden.includes(key) ? 'Show' : 'Hide', hint: 'H', run: () => toggleHidden(key) },
    {
      label: stopsHere ? 'Roll forward' : 'Roll back to here',
      hint: 'R',
      run: () =>
        useStudio.setState({ rolledBack: stopsHere ? undefined : { part: part.id, count: place + 1 } }),
    },
    { label: 'Move up', hint: 'Alt+Up', disabled: place === 0, run: () => reorder(part.id, id, place - 1) },
    {
      label: 'Move down',
      hint: 'Alt+Down',
      disabled: place === part.features.length - 1,
      run: () => reorder(part.id, id, place + 1),
    },
    { label: 'Delete', hint: 'Delete', run: deleteSelectedFeature },
  ];
}
