import './viewport.css';
import { Maximize } from 'lucide-react';
import {
  useCallback,
  useEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { FEATURE_TYPE_NAMES, FEATURE_TYPES } from '../../core/design/features/index.ts';
import { addNewFeature, deleteSelectedFeature } from '../store/editing.ts';
import { attempt } from '../store/messages.ts';
import { activePart, select, useStudio, viewIsStale } from '../store/studio.ts';
import { FEATURE_ICONS } from '../tree/feature-icons.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { useKeys } from '../widgets/useKeys.ts';
import { Marks, Triad } from './Overlay.tsx';
import { PartObject } from './part-object.ts';
import { Stage, VIEWS } from './stage.ts';

function AddButtons(): ReactNode {
  return FEATURE_TYPE_NAMES.map((type) => {
    const Icon = FEATURE_ICONS[type];
    return (
      <button
        key={type}
        className="quiet"
        aria-label={`Add ${type}`}
        onClick={() => attempt(() => addNewFeature(type))}
      >
        <Icon /> {FEATURE_TYPES[type].label}
      </button>
    );
  });
}

export function Viewport(): ReactNode {
  const [stage, setStage] = useState<Stage | 'unavailable'>();
  const [, redraw] = useReducer((frames: number) => frames + 1, 0);
  const pressed = useRef([0, 0]);
  const partId = useStudio((state) => activePart(state)?.id);
  const view = useStudio((state) => state.viewed?.view);
  const selected = useStudio((state) => state.selection.feature);
  const opened = useStudio((state) => state.opened);
  const stale = useStudio(viewIsStale);
  const part = view?.parts.find(({ id }) => id === partId);
  const findings = useMemo(
    () => view?.findings.filter((finding) => finding.part === partId) ?? [],
    [view, partId],
  );
  const live = stage === 'unavailable' ? undefined : stage;
  const solid = Boolean(part?.volumeMm3);

  const attach = useCallback((canvas: HTMLCanvasElement) => {
    let made: Stage | undefined;
    try {
      setStage((made = new Stage(canvas, redraw)));
    } catch {
      setStage('unavailable');
    }
    return (): void => made?.dispose();
  }, []);
  useEffect(
    () => live?.show(part && new PartObject(part, findings, selected), part?.bounds),
    [live, part, findings, selected],
  );
  const subject = solid && `${opened} ${partId}`;
  useEffect(() => {
    if (subject) live?.fit(VIEWS.Iso);
  }, [live, subject]);
  const inFront = useStudio((state) => state.workspace === 'design');
  useKeys({ f: () => live?.fit(), delete: deleteSelectedFeature, escape: () => select(partId) }, inFront);

  function pick({ nativeEvent: { offsetX, offsetY } }: MouseEvent): void {
    const dragged = Math.hypot(offsetX - pressed.current[0], offsetY - pressed.current[1]) > 4;
    if (!dragged) select(partId, live?.featureAt(offsetX, offsetY));
  }

  return (
    <section className="viewport" aria-label="Model">
      <div className="bar">
        <span className="muted">Add</span>
        <AddButtons />
        <span className="end" />
        {Object.entries(VIEWS).map(([name, from]) => (
          <button key={name} className="quiet" onClick={() => live?.fit(from)}>
            {name}
          </button>
        ))}
        <IconButton icon={Maximize} label="Fit" hint="F" onClick={() => live?.fit()} />
      </div>
      <div className="scene" aria-busy={stale}>
        <canvas
          ref={attach}
          tabIndex={0}
          aria-label="The part in 3D. Drag to orbit, right-drag to pan, scroll to zoom."
          onPointerDown={({ nativeEvent }) => (pressed.current = [nativeEvent.offsetX, nativeEvent.offsetY])}
          onClick={pick}
        />
        {live && <Marks stage={live} findings={findings} />}
        {live && <Triad stage={live} />}
        {stage === 'unavailable' && (
          <p className="empty">
            The 3D view needs WebGL 2, which is not available here. Everything else works.
          </p>
        )}
        {live && part && !solid && (
          <p className="empty">Start with a box or a cylinder from the bar above.</p>
        )}
      </div>
    </section>
  );
}
