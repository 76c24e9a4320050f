/** A layout that is made once, off the UI thread, and then follows each edit with as little movement as it can. */
import { useEffect, useState } from 'react';
import { adjustLayout, type Diagram, type Layout } from '../../core/oracle/layout.ts';
import { attempt } from '../store/messages.ts';
import type { LayoutApi } from '../workers/layout.worker.ts';
import LayoutWorker from '../workers/layout.worker.ts?worker';
import { withWorker } from '../workers/once.ts';

interface Placed {
  /** The layout as it was made afresh; it changes only when the user asks for a tidy one. */
  fresh: Layout;
  layout: Layout;
  of: Diagram;
}

export function useLayout(diagram: Diagram): { placed: Placed | undefined; tidy: () => void } {
  const [placed, setPlaced] = useState<Placed>();
  const [wanted, setWanted] = useState(diagram);
  useEffect(() => {
    const worker = new LayoutWorker();
    attempt(async () => {
      const fresh = await withWorker<LayoutApi, Layout>(worker, (api) => api.layOut(wanted));
      setPlaced({ fresh, layout: fresh, of: wanted });
    });
    return (): void => worker.terminate();
  }, [wanted]);
  const current =
    placed && placed.of !== diagram
      ? { ...placed, layout: adjustLayout(placed.layout, diagram), of: diagram }
      : placed;
  if (current !== placed) setPlaced(current);
  return { placed: current, tidy: () => setWanted({ ...diagram }) };
}
