import './viewport.css';
import { useCallback, useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { FEATURE_TYPES } from '../../core/design/features/index.ts';
import { AssemblyButtons } from '../assembly/AssemblyButtons.tsx';
import { usePoses, useTints } from '../assembly/playback.ts';
import { deleteSelectedFeature, placeAnywhere } from '../store/features.ts';
import { deleteSelectedInstance } from '../store/instances.ts';
import { attempt } from '../store/messages.ts';
import {
  activePart,
  activeLevel,
  activeView,
  select,
  takeTool,
  useStudio,
  viewIsStale,
} from '../store/studio.ts';
import { useKeys } from '../widgets/useKeys.ts';
import { assemblyBodies, findingsOn, partBodies } from './bodies.ts';
import { boundsOfBodies, ModelObject, type Hit } from './model-object.ts';
import { Overlays } from './Overlays.tsx';
import { Prompt } from './Prompt.tsx';
import { planeOf } from './section.ts';
import { REACH_PIXELS, Stage, VIEWS } from './stage.ts';
import { FeatureButtons, toggleMeasure, ViewButtons } from './ToolBars.tsx';
import { clickModel } from './tools.ts';
import { toggleSection, useView } from './view-state.ts';

const CLICK_PIXELS = 4;
const HOLE_PIXELS = 120;

function useModelKeys(assembling: boolean): void {
  const inFront = useStudio(({ workspace }) => workspace === 'design' || workspace === 'assembly');
  useKeys(
    {
      f: () => useView.getState().stage?.fit(),
      m: toggleMeasure,
      x: toggleSection,
      delete: assembling ? deleteSelectedInstance : deleteSelectedFeature,
      escape: () => (useStudio.getState().tool ? takeTool() : select(useStudio.getState().selection.part)),
    },
    inFront,
  );
}

function EmptyHint({ assembling }: { assembling: boolean }): ReactNode {
  const isWritten = useStudio((state) => activePart(state)?.equation !== undefined);
  if (assembling) return 'Insert a part from the bar above.';
  return isWritten
    ? 'This part is an equation, with no solid of its own. Its route is under Process.'
    : 'Start with a box, a cylinder or a profile from the bar above.';
}

export function Viewport(): ReactNode {
  const { stage, section, mouse } = useView();
  const [unavailable, setUnavailable] = useState(false);
  const [hover, setHover] = useState<Hit>();
  const [named, setNamed] = useState<Hit>();
  const showNamed = useCallback((hit: Hit | undefined) => {
    setNamed(hit);
    if (hit) setHover(undefined);
  }, []);
  const [frames] = useState(() => new EventTarget());
  const pressed = useRef([0, 0]);
  const canvas = useRef<HTMLCanvasElement>(null);
  const assembling = useStudio((state) => state.workspace === 'assembly');
  const viewed = useStudio((state) => state.viewed);
  const part = useStudio(activeView);
  const level = useStudio(activeLevel);
  const selected = useStudio(({ selection }) => (assembling ? selection.instance : selection.feature));
  const hidden = useStudio((state) => state.hidden);
  const tool = useStudio((state) => state.tool);
  const opened = useStudio((state) => state.opened);
  const stale = useStudio(viewIsStale);
  const tints = useTints();

  const { bodies, marks } = useMemo(() => {
    if (!viewed || (!part && !assembling)) return { bodies: [], marks: [] };
    const findings =
      assembling && level !== undefined ? [] : findingsOn(viewed.view, assembling ? undefined : part?.id);
    return {
      bodies:
        part && !assembling
          ? partBodies(viewed.of, part, findings, selected, hidden)
          : assemblyBodies(viewed.of, viewed.view, level, selected, hidden, tints),
      marks: findings.flatMap(({ mark }) => mark?.lines.flat() ?? []),
    };
  }, [viewed, assembling, part, level, selected, hidden, tints]);

  const attach = useCallback(
    (element: HTMLCanvasElement) => {
      canvas.current = element;
      let made: Stage | undefined;
      try {
        useView.setState({
          stage: (made = new Stage(element, () => frames.dispatchEvent(new Event('draw')))),
        });
      } catch {
        setUnavailable(true);
      }
      return (): void => made?.dispose();
    },
    [frames],
  );
  useEffect(() => stage?.useMouse(mouse), [stage, mouse]);
  useEffect(() => {
    const plane = section && bodies.length > 0 ? planeOf(section, boundsOfBodies(bodies)) : undefined;
    stage?.show(new ModelObject(bodies, marks, plane), plane, useStudio.getState().dragging);
  }, [stage, bodies, marks, section]);
  usePoses(stage, bodies, section);
  const subject = bodies.length > 0 && `${opened} ${assembling ? `/${level}` : part?.id}`;
  useEffect(() => {
    if (subject) stage?.fit(VIEWS.Iso);
  }, [stage, subject]);
  const toolKind = tool?.kind;
  useEffect(() => {
    const focus = (): void => canvas.current?.focus({ focusVisible: false });
    if (!toolKind) return undefined;
    focus();
    // The focus may have been in the prompt, which goes with the tool.
    return (): void => {
      if (document.activeElement === document.body) focus();
    };
  }, [toolKind]);
  useModelKeys(assembling);

  // A click down an open hole meets nothing, or the fastener that is already there: the hole is meant all the same.
  const hitAt = ({ type, nativeEvent: { offsetX, offsetY } }: MouseEvent): Hit | undefined =>
    toolKind === 'fasten'
      ? stage?.hit(
          offsetX,
          offsetY,
          type === 'click' ? HOLE_PIXELS : 0,
          (body) => !viewed?.view.fasteners.includes(body.part),
        )
      : stage?.hit(offsetX, offsetY, toolKind === 'edges' || toolKind === 'measure' ? REACH_PIXELS / 2 : 0);

  function click(event: MouseEvent): void {
    if (Math.hypot(event.clientX - pressed.current[0], event.clientY - pressed.current[1]) > CLICK_PIXELS)
      return;
    setHover(undefined);
    attempt(() => clickModel(hitAt(event), event.shiftKey));
  }

  function confirm(): void {
    if (tool?.kind === 'place' && FEATURE_TYPES[tool.type].needs === 'face')
      attempt(() => placeAnywhere(tool.type));
    else takeTool();
  }

  return (
    <section className="viewport" aria-label="Model">
      <div className="bar tools">{assembling ? <AssemblyButtons /> : <FeatureButtons />}</div>
      <div className="scene">
        <canvas
          ref={attach}
          tabIndex={0}
          aria-busy={stale}
          data-tool={toolKind}
          aria-label="The model in 3D. Arrow keys pan, and with Shift orbit."
          onPointerDown={({ clientX, clientY }) => (pressed.current = [clientX, clientY])}
          // A click with Shift would select the window's text from the last caret to here.
          onMouseDown={() => getSelection()?.removeAllRanges()}
          onPointerMove={(event) => setHover(tool && event.buttons === 0 ? hitAt(event) : undefined)}
          onPointerLeave={() => setHover(undefined)}
          onKeyDown={({ key }) => key === 'Enter' && confirm()}
          onClick={click}
        />
        {stage && <Overlays stage={stage} frames={frames} hover={hover ?? named} />}
        {tool && <Prompt tool={tool} bodies={bodies} onShow={showNamed} />}
        {stage && <ViewButtons />}

        {unavailable && (
          <p className="empty">
            The 3D view needs WebGL 2, which is not available here. Everything else works.
          </p>
        )}
        {stage && viewed && bodies.length === 0 && (
          <p className="empty">
            <EmptyHint assembling={assembling} />
          </p>
        )}
      </div>
    </section>
  );
}
