/** The profile editor. It keeps an undo history of its own, and changes the design only on Done. */
import { Maximize, PenLine, Plus, Redo2, Spline, Trash2, Undo2, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Evaluate } from '../../core/design/parameters.ts';
import type { Units } from '../../core/design/units.ts';
import type { Profile } from '../../core/design/values.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { begin, commit, travel } from '../store/history.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Canvas, type Picked } from './Canvas.tsx';
import { CornerTable } from './CornerTable.tsx';
import { Dimensions } from './Dimensions.tsx';
import { deleteCorner, insertCorner, mayDelete, toggleArc } from './edits.ts';
import { sketchOf } from './sketch.ts';
import { fitted, gridStep, zoomed, type View } from './view.ts';

interface Props {
  name: string;
  profile: Profile;
  revolved: boolean;
  units: Units;
  evaluate: Evaluate;
  /** Both are given the profile after each edit, from the first to the latest. Only a sound one is previewed. */
  onPreview: (steps: Profile[]) => void;
  /** With nothing if the user cancels. */
  onClose: (steps?: Profile[]) => void;
}

const MARGIN_PX = 70;
const ZOOM = 1.4;
const EDITING_HINT =
  'Drag a corner to move it, or the middle of a side to bend it. Click a dimension to type it; R20 makes an arc. Double-click a side to add a corner.';
const DRAWING_HINT =
  'Click each corner, then the first again to close the outline. Backspace takes a corner back; Esc keeps the old outline.';

export function ProfileEditor(props: Props): ReactNode {
  const { name, profile, revolved, units, evaluate, onPreview, onClose } = props;
  const [history, setHistory] = useState(() => begin(profile, { name }));
  const [passing, setPassing] = useState<Profile>();
  const [drawn, setDrawn] = useState<Vec2[]>();
  const [chosen, setChosen] = useState<Picked>();
  const [view, setView] = useState<View>();
  const dialog = useRef<HTMLDialogElement>(null);
  const sheet = useRef<HTMLDivElement>(null);

  const settled = useMemo(
    () => sketchOf(history.present, evaluate, revolved),
    [history.present, evaluate, revolved],
  );
  const sketch = useMemo(
    () => (passing ? sketchOf(passing, evaluate, revolved) : settled),
    [passing, settled, evaluate, revolved],
  );
  const picked = !drawn && chosen && chosen.index < settled.sides.length ? chosen : undefined;
  const deletable = picked?.kind === 'corner' && mayDelete(settled, picked.index);

  function change(next: Profile): void {
    setHistory((now) => (JSON.stringify(next) === JSON.stringify(now.present) ? now : commit(now, '', next)));
    setPassing(undefined);
    setDrawn(undefined);
  }

  function step(from: 'past' | 'future'): void {
    if (!drawn) setHistory((now) => travel(now, from));
    else if (from === 'past') setDrawn(drawn.slice(0, -1));
  }

  function remove(): void {
    if (drawn) setDrawn(drawn.slice(0, -1));
    if (!deletable) return;
    change(deleteCorner(settled, picked.index));
    setChosen(undefined);
  }

  const fitTo = (size: Vec2): View => {
    const axis: Vec2[] = revolved ? [[0, sketch.polygon.at(0)?.[1] ?? 0]] : [];
    return fitted([...sketch.polygon, ...axis, ...(drawn ?? [])], size, MARGIN_PX);
  };
  const fit = (): void => setView(view && fitTo(view.size));

  const onResize = useEffectEvent((size: Vec2) => setView(view ? { ...view, size } : fitTo(size)));
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    // The window's own shortcuts would change the design behind the editor.
    event.stopPropagation();
    const key = event.key.toLowerCase();
    const command = event.ctrlKey || event.metaKey;
    const field = event.target instanceof HTMLInputElement ? event.target : undefined;
    if (event.defaultPrevented || field?.dataset.typing === 'true') return;
    if (command && (key === 'z' || key === 'y')) step(key === 'y' || event.shiftKey ? 'future' : 'past');
    else if (command && (key === 's' || key === 'o')) event.preventDefault();
    else if (command || field) return;
    else if (key === 'escape' && drawn) setDrawn(undefined);
    else if (key === 'enter' && drawn && drawn.length >= 3) change(drawn);
    else if (key === 'delete' || key === 'backspace') remove();
    else if (key === 'f') fit();
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    dialog.current?.showModal();
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0) onResize([contentRect.width, contentRect.height]);
    });
    if (sheet.current) observer.observe(sheet.current);
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    document.addEventListener('keydown', listener);
    return (): void => {
      observer.disconnect();
      document.removeEventListener('keydown', listener);
    };
  }, []);

  const steps = [profile, ...history.past.map(({ value }) => value), history.present];
  const show = useEffectEvent((latest: Profile) => onPreview([...steps, latest]));
  useEffect(() => {
    if (!sketch.fault) show(sketch.profile);
  }, [sketch]);

  return (
    <dialog
      ref={dialog}
      className="profile-editor"
      aria-label={`Profile of ${name}`}
      onClose={({ currentTarget }) => onClose(currentTarget.returnValue ? steps : undefined)}
      onKeyDownCapture={(event) => {
        // Esc in a field takes back what was typed there, and no more.
        if (event.key === 'Escape' && event.currentTarget.querySelector('[data-typing="true"]'))
          event.preventDefault();
      }}
    >
      <div className="bar">
        <h2>Profile of {name}</h2>
        <button
          className="quiet"
          aria-current={Boolean(drawn)}
          onClick={() => setDrawn(drawn ? undefined : [])}
        >
          <PenLine /> Draw new
        </button>
        <IconButton
          icon={Plus}
          label="Add a corner in the side"
          disabled={picked?.kind !== 'side'}
          onClick={() => picked && change(insertCorner(settled, picked.index))}
        />
        <IconButton
          icon={Spline}
          label="Switch the side between line and arc"
          disabled={picked?.kind !== 'side'}
          onClick={() => picked && change(toggleArc(settled, picked.index))}
        />
        <IconButton
          icon={Trash2}
          label="Delete the corner"
          hint="Delete"
          disabled={!deletable}
          onClick={remove}
        />
        <IconButton
          icon={Undo2}
          label="Undo in the sketch"
          disabled={(drawn ?? history.past).length === 0}
          onClick={() => step('past')}
        />
        <IconButton
          icon={Redo2}
          label="Redo in the sketch"
          disabled={Boolean(drawn) || history.future.length === 0}
          onClick={() => step('future')}
        />
        <span className="end muted" title="Hold Alt for finer steps">
          Grid {view && gridStep(view)} {units}
        </span>
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => setView(view && zoomed(view, 1 / ZOOM))} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => setView(view && zoomed(view, ZOOM))} />
        <IconButton icon={Maximize} label="Fit the sketch" hint="F" onClick={fit} />
      </div>
      <div className="sketch-sheet" ref={sheet}>
        {view && (
          <Canvas
            sketch={sketch}
            view={view}
            revolved={revolved}
            picked={picked}
            drawn={drawn}
            onView={setView}
            onPick={setChosen}
            onDraw={setDrawn}
            onDrag={setPassing}
            onChange={change}
          />
        )}
        {view && !drawn && <Dimensions sketch={sketch} view={view} evaluate={evaluate} onChange={change} />}
      </div>
      <CornerTable
        sketch={settled}
        evaluate={evaluate}
        picked={picked?.index}
        disabled={Boolean(drawn)}
        onPick={(index) => setChosen({ kind: 'corner', index })}
        onPreview={setPassing}
        onChange={change}
      />
      <footer>
        {sketch.fault && !drawn ? (
          <p className="error" role="alert">
            This profile cannot be built: {sketch.fault}.
          </p>
        ) : (
          <p className="muted">{drawn ? DRAWING_HINT : EDITING_HINT}</p>
        )}
        <button onClick={() => dialog.current?.close()}>Cancel</button>
        <button className="primary" disabled={Boolean(drawn)} onClick={() => dialog.current?.close('done')}>
          Done
        </button>
      </footer>
    </dialog>
  );
}
