import { ChevronLeft, ChevronRight, Maximize, Network, Plus, ZoomIn, ZoomOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { TASK_EXPORTS, type TaskExport } from '../../core/formats/names.ts';
import type { Layout } from '../../core/oracle/layout.ts';
import type { Picture } from '../../core/oracle/picture.ts';
import { exportAs, stemOf } from '../store/documents.ts';
import { attempt } from '../store/messages.ts';
import { frontDocument, useStudio } from '../store/studio.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Menu } from '../widgets/Menu.tsx';
import { withWorker } from '../workers/once.ts';
import type { TaskFilesApi } from '../workers/task-files.worker.ts';
import TaskFilesWorker from '../workers/task-files.worker.ts?worker';
import { addTask } from './actions.ts';
import { showPage } from './answers.ts';
import type { Board } from './board.ts';
import type { GraphCanvas } from './graph-canvas.ts';
import { SourcePicker } from './SourcePicker.tsx';

const EXPORT_NAMES: Record<TaskExport, string> = {
  tasks: 'Task text (.tasks)',
  csv: 'Spreadsheet (.csv)',
  dot: 'Graphviz (.dot)',
  svg: 'Picture (.svg)',
};

interface Props {
  board: Board;
  picture: Picture;
  layout: Layout | undefined;
  canvas: GraphCanvas | undefined;
  tidy: () => void;
}

export function Pager({ picture: { page, graphs, decisions } }: { picture: Picture }): ReactNode {
  if (graphs < 2) return null;
  return (
    <div className="bar pager">
      <IconButton
        icon={ChevronLeft}
        label="Previous graph"
        disabled={page === 0}
        onClick={() => showPage(page - 1)}
      />
      <output aria-label="Graph shown">
        Graph {page + 1} of {graphs}
      </output>
      <IconButton
        icon={ChevronRight}
        label="Next graph"
        disabled={page === graphs - 1}
        onClick={() => showPage(page + 1)}
      />
      <span className="muted">
        {decisions.length > 0 ? `Here ${decisions.join(', ')}` : 'Here no further choice is needed'}
      </span>
    </div>
  );
}

export function GraphBar({ board, picture, layout, canvas, tidy }: Props): ReactNode {
  async function exportGraph(format: TaskExport): Promise<void> {
    if (!layout) return;
    const bytes = await withWorker<TaskFilesApi, Uint8Array>(new TaskFilesWorker(), (api) =>
      api.write(format, board.problem, picture, layout),
    );
    // An export holds less than the file that the tasks came from, so it must not be offered that file's name.
    const suffix = picture.graphs > 1 && format !== 'tasks' ? `graph-${picture.page + 1}` : 'export';
    await exportAs(
      `${stemOf(frontDocument(useStudio.getState())?.file.name ?? 'tasks')}-${suffix}.${format}`,
      bytes,
    );
  }
  const exports = TASK_EXPORTS.map((format) => ({
    label: EXPORT_NAMES[format],
    hint: picture.graphs > 1 && format !== 'tasks' ? 'this graph' : '',
    disabled: format !== 'tasks' && picture.trouble !== undefined && !picture.trouble.cycle,
    run: (): void => attempt(() => exportGraph(format)),
  }));
  return (
    <div className="bar">
      <SourcePicker />
      <button className="quiet" onClick={() => attempt(() => addTask(board))}>
        <Plus /> Add task
      </button>
      <button className="quiet" title="Lay the graph out afresh" onClick={tidy}>
        <Network /> Tidy
      </button>
      <Menu label="Export" groups={[exports]} />
      <span className="end" />
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => canvas?.zoomBy(1 / 1.4)} />
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => canvas?.zoomBy(1.4)} />
      <IconButton icon={Maximize} label="Fit" hint="F" onClick={() => canvas?.fit()} />
    </div>
  );
}
