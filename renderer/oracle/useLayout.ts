/** A layout that is made once, off the UI thread, and then follows each edit with as little movement as it can. */
import { useEffect, useState } from 'react';
import { adjustLayout, type Diagram, type Layout } from '../../core/oracle/layout.ts';
import { attempt } from '../store/messages.ts';
import { withWorker } from '../workers/once.ts';
import type { TaskFilesApi } from '../workers/task-files.worker.ts';
import TaskFilesWorker from '../workers/task-files.worker.ts?worker';

interface Placed {
  /** The layout as it was made afresh; it changes only when the user asks for a tidy one. */
  fresh: Layout;
  layout: Layout;
  of: Diagram;
}

/** Kept by board, so that a graph is found as it was left. */
const remembered = new Map<string, Placed>();

/** One task gone and one come is a renaming: the new one takes the old one's place. */
function withRenaming({ layout, of }: Placed, diagram: Diagram): Layout {
  const present = new Set(diagram.nodes.map(({ id }) => id));
  const gone = of.nodes.filter(({ id }) => !present.has(id));
  const come = diagram.nodes.filter(({ id }) => !layout.places.has(id));
  const place = gone.length === 1 && come.length === 1 && layout.places.get(gone[0].id);
  return place ? { ...layout, places: new Map(layout.places).set(come[0].id, place) } : layout;
}

export function useLayout(key: string, diagram: Diagram): { placed: Placed | undefined; tidy: () => void } {
  const [placed, setPlaced] = useState(remembered.get(key));
  const [wanted, setWanted] = useState(placed ? undefined : diagram);
  useEffect(() => {
    if (!wanted) return undefined;
    const worker = new TaskFilesWorker();
    attempt(async () => {
      const fresh = await withWorker<TaskFilesApi, Layout>(worker, (api) =>
        api.layOut({ nodes: wanted.nodes, arrows: wanted.arrows }),
      );
      setPlaced({ fresh, layout: fresh, of: wanted });
    });
    return (): void => worker.terminate();
  }, [wanted]);
  useEffect(() => {
    if (placed) remembered.set(key, placed);
  }, [key, placed]);
  const current =
    placed && placed.of !== diagram
      ? { ...placed, layout: adjustLayout(withRenaming(placed, diagram), diagram), of: diagram }
      : placed;
  if (current !== placed) setPlaced(current);
  return { placed: current, tidy: () => setWanted({ ...diagram }) };
}
