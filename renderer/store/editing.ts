/** Changes to the open design. Each commit is one undo step. */
import { faceBelow } from '../../core/analysis/pick.ts';
import { siteOf } from '../../core/analysis/site.ts';
import { addFeature, deleteFeature, freshName } from '../../core/design/edits.ts';
import type { FeatureTypeName } from '../../core/design/features/index.ts';
import type { Design } from '../../core/design/schema.ts';
import { commit } from './history.ts';
import { findFreeSpot } from './loop.ts';
import { activePart, select, useStudio } from './studio.ts';

export type Change = (design: Design) => Design;

export function edit(label: string, change: Change): void {
  useStudio.setState(({ document }) => ({
    document: document && commit(document, label, change(document.present)),
    preview: undefined,
  }));
}

/** Shows a change without making it; with none, goes back to the design as it is. */
export function preview(change?: Change): void {
  useStudio.setState(({ document }) => ({ preview: document && change?.(document.present) }));
}

export async function addNewFeature(type: FeatureTypeName): Promise<void> {
  const partId = activePart(useStudio.getState())?.id;
  if (partId === undefined) return;
  const spot = await findFreeSpot(partId);
  const part = useStudio.getState().viewed?.view.parts.find(({ id }) => id === partId);
  const id = freshName(type, activePart(useStudio.getState())?.features.map((feature) => feature.id) ?? []);
  edit(`Add ${id}`, (design) =>
    addFeature(
      design,
      partId,
      type,
      id,
      siteOf(part, design.units ?? 'mm', { face: part && spot && faceBelow(part, spot) }),
    ),
  );
  select(partId, id);
}

export function deleteSelectedFeature(): void {
  const { part, feature } = useStudio.getState().selection;
  if (part === undefined || feature === undefined) return;
  edit(`Delete ${feature}`, (design) => deleteFeature(design, part, feature));
  select(part);
}
