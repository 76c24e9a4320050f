/** Exporting the route sheet. */
import type { Paper, SheetFormat } from '../../core/sheets/index.ts';
import { withWorker } from '../workers/once.ts';
import type { SheetApi } from '../workers/sheet.worker.ts';
import SheetWorker from '../workers/sheet.worker.ts?worker';
import { exportAs, stemOf } from './documents.ts';
import { planIsStale, useStudio, type Studio } from './studio.ts';

export function choosePaper(paper: Paper): void {
  localStorage.setItem('paper', paper);
  useStudio.setState({ paper });
}

/** Waits for the plan of the design as it now is, so that a sheet is never one edit behind. */
function currentPlan(): Promise<NonNullable<Studio['planned']>> {
  return new Promise((resolve, reject) => {
    const { notice } = useStudio.getState();
    const look = (state: Studio): void => {
      if (state.planned && !planIsStale(state)) resolve(state.planned);
      else if (state.notice !== notice && state.notice?.kind === 'error')
        reject(new Error(state.notice.text));
      else return;
      stop();
    };
    const stop = useStudio.subscribe(look);
    look(useStudio.getState());
  });
}

export async function exportSheet(format: SheetFormat): Promise<void> {
  const { document, factory, paper } = useStudio.getState();
  if (!document || !factory) return;
  const { of: design, plan } = await currentPlan();
  const bytes = await withWorker<SheetApi, Uint8Array>(new SheetWorker(), (api) =>
    api.write(format, paper, { design, factory, plan }),
  );
  const kind = format === 'txt' ? 'work-order' : format === 'erp.csv' ? 'routing' : 'route-sheet';
  await exportAs(`${stemOf(document.file.name)}-${kind}.${format}`, bytes);
}
