/** Exporting solids and the bill of materials. */
import { billOf, billRows } from '../../core/assembly/bill.ts';
import { placeAssembly } from '../../core/assembly/placement.ts';
import { describePath } from '../../core/design/file.ts';
import { resolveDesign } from '../../core/design/resolve.ts';
import type { MeshFormat } from '../../core/formats/names.ts';
import { InputError } from '../../core/input/errors.ts';
import { withWorker } from '../workers/once.ts';
import type { SolidsApi } from '../workers/solids.worker.ts';
import SolidsWorker from '../workers/solids.worker.ts?worker';
import { exportAs, stemOf } from './documents.ts';
import { activePart, useStudio } from './studio.ts';

/** The product from the Assembly workspace, and the active part from any other. */
export async function exportSolid(format: MeshFormat): Promise<void> {
  const state = useStudio.getState();
  const { document, factory } = state;
  if (!document || !factory) return;
  const design = document.present;
  const partId = state.workspace === 'assembly' ? undefined : activePart(state)?.id;
  const broken = resolveDesign(design).problems.find(
    ({ part, feature }) => feature && (partId ?? part) === part,
  );
  if (broken)
    throw new InputError(`Mend or suppress ${describePath(design, broken.path)} first: ${broken.message}`);
  const bytes = await withWorker<SolidsApi, Uint8Array>(new SolidsWorker(), (api) =>
    api.write(format, design, factory, partId),
  );
  const suffix =
    partId !== undefined && design.parts.length > 1 ? `-${partId.replace(/[^\p{L}\p{N}_-]/gu, '_')}` : '';
  await exportAs(`${stemOf(document.file.name)}${suffix}.${format}`, bytes);
}

export async function exportBill(): Promise<void> {
  const { document, factory } = useStudio.getState();
  if (!document || !factory) return;
  const design = document.present;
  const placements = placeAssembly(design, resolveDesign(design).parts).levels.get(undefined) ?? [];
  const { writeCsv } = await import('../../core/formats/csv.ts');
  await exportAs(
    `${stemOf(document.file.name)}-bill.csv`,
    writeCsv(billRows(billOf(design, placements, factory))),
  );
}
