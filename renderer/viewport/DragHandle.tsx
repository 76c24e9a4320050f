import { Move } from 'lucide-react';
import { useEffect, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { handleOf, nearestEdges, snap, typedPosition, type Handle } from '../../core/analysis/handle.ts';
import type { PartView } from '../../core/analysis/view.ts';
import { setFeature } from '../../core/design/edits.ts';
import type { Feature } from '../../core/design/features/index.ts';
import { formatLength, MM_PER, rounded, type Units } from '../../core/design/units.ts';
import { pointSchema } from '../../core/design/values.ts';
import { along, magnitude, subtract, type Vec3 } from '../../core/maths/vector.ts';
import { edit, preview, type Change } from '../store/editing.ts';
import { focusOn } from '../store/loop.ts';
import { attempt } from '../store/messages.ts';
import { unitsOf, useStudio, viewIsStale } from '../store/studio.ts';
import { Stroke } from './Annotations.tsx';
import type { Stage } from './stage.ts';

const GRIDS: Record<Units, number[]> = {
  mm: [0.1, 0.5, 1, 5, 10, 50],
  in: [1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 2, 1],
};
const [GRID_PIXELS, SNAP_PIXELS] = [3, 5];

interface Drag {
  from: Handle;
  /** From the feature to the pointer, in pixels, so that it does not jump when grabbed. */
  grip: number[];
  point: Vec3;
  guides: Vec3[];
}

export function DragHandle({
  stage,
  part,
  feature,
}: {
  stage: Stage;
  part: PartView;
  feature: Feature;
}): ReactNode {
  const units = useStudio(unitsOf);
  const [drag, setDrag] = useState<Drag>();
  const dragging = drag !== undefined;
  // However the drag ends, even by the feature going, the loop hears of it.
  useEffect(() => {
    if (!dragging) return undefined;
    useStudio.setState({ dragging });
    return (): void => useStudio.setState({ dragging: false, preview: undefined });
  }, [dragging]);
  const handle = drag?.from ?? handleOf(part, feature);
  if (!handle) return null;
  const point = drag?.point ?? handle.frame.origin;
  const [x, y] = stage.project(point);
  const grids = GRIDS[units].map((grid) => grid * MM_PER[units]);
  const gridMm = grids.find((grid) => grid >= GRID_PIXELS * stage.mmPerPixel) ?? Math.max(...grids);

  /** A coordinate that has not moved keeps its expression. */
  const moveTo = (to: Vec3): Change => {
    const old = pointSchema.parse(feature.at ?? [0, 0, 0]);
    const at = typedPosition(handle, to).map((mm, axis) =>
      Math.abs(to[axis] - handle.frame.origin[axis]) < 1e-4 ? old[axis] : rounded(mm / MM_PER[units], 6),
    );
    return (design) => setFeature(design, part.id, feature.id, { at });
  };

  function move(event: PointerEvent): void {
    const { clientX, clientY, altKey } = event;
    // The panels' splitters listen on the document, and would lay the page out again for every move.
    if (drag) event.stopPropagation();
    const wanted = drag && stage.onPlane(clientX - drag.grip[0], clientY - drag.grip[1], drag.from.frame);
    if (!drag || !wanted) return;
    const snapped = snap(
      part,
      feature.id,
      drag.from,
      wanted,
      altKey ? grids[0] / 10 : gridMm,
      altKey ? 0 : SNAP_PIXELS * stage.mmPerPixel,
    );
    if (magnitude(subtract(snapped.point, drag.point)) < 1e-6) return;
    setDrag({ ...drag, ...snapped });
    preview(moveTo(snapped.point));
  }

  function end(keep: boolean): void {
    if (!drag) return;
    if (keep) edit(`Move ${feature.id}`, moveTo(drag.point));
    setDrag(undefined);
  }

  const nudge = (event: KeyboardEvent): void => {
    const { x: right, y: other } = handle.frame;
    const upwards = stage.onScreen(other)[1] < 0 ? 1 : -1;
    const steps: Record<string, [Vec3, number] | undefined> = {
      ArrowRight: [right, 1],
      ArrowLeft: [right, -1],
      ArrowUp: [other, upwards],
      ArrowDown: [other, -upwards],
    };
    const step = steps[event.key];
    if (event.key === 'Escape' && drag) end(false);
    else if (!step) return;
    else if (!viewIsStale(useStudio.getState()))
      edit(`Move ${feature.id}`, moveTo(along(point, step[0], step[1] * gridMm)));
    event.preventDefault();
  };

  return (
    <>
      <svg className="annotations" aria-label="Distances to the nearest edges">
        {drag?.guides.map((guide, i) => (
          <Stroke key={`${guide.join()} ${i === 0}`} stage={stage} kind="guide" points={[point, guide]} />
        ))}
        {nearestEdges(part, feature.id, { ...handle.frame, origin: point }).map((edge, i) => (
          <Stroke
            key={`${edge.join()} ${i === 0}`}
            stage={stage}
            kind="dimension"
            points={[point, edge]}
            label={formatLength(magnitude(subtract(edge, point)), units)}
          />
        ))}
      </svg>
      <button
        className="handle"
        style={{ left: x, top: y }}
        aria-label={`Move ${feature.id}`}
        title="Drag, or use the arrow keys. Alt turns snapping off."
        onPointerEnter={() => attempt(() => focusOn(part.id, feature.id))}
        onPointerDown={({ currentTarget, pointerId, clientX, clientY, button }) => {
          if (button !== 0) return;
          currentTarget.setPointerCapture(pointerId);
          setDrag({ from: handle, grip: [clientX - x, clientY - y], point, guides: [] });
        }}
        onPointerMove={move}
        onPointerUp={() => end(true)}
        onLostPointerCapture={() => end(false)}
        onKeyDown={nudge}
      >
        <Move />
      </button>
    </>
  );
}
