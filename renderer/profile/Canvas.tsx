/** The drawing, and all that the mouse does in it. */
import { useRef, useState, type MouseEvent, type PointerEvent, type ReactNode } from 'react';
import { distance2, pointsOf } from '../../core/design/shapes/loop.ts';
import { rounded } from '../../core/design/units.ts';
import type { Profile } from '../../core/design/values.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { DimensionLines } from './Dimensions.tsx';
import { bendSide, insertCorner, MAX_CORNERS, moveCorner } from './edits.ts';
import { Grid } from './Grid.tsx';
import { middleOf, nearestOn, type Sketch } from './sketch.ts';
import { gridStep, holding, pointsOnScreen, snapped, toPlane, toScreen, zoomed, type View } from './view.ts';

export interface Picked {
  kind: 'corner' | 'side';
  index: number;
}

interface Props {
  sketch: Sketch;
  view: View;
  revolved: boolean;
  picked?: Picked;
  /** The corners so far of an outline that is being drawn afresh. */
  drawn?: Vec2[];
  onView: (view: View) => void;
  onPick: (picked?: Picked) => void;
  onDraw: (drawn: Vec2[]) => void;
  /** The profile as it is in the middle of a drag. */
  onDrag: (profile?: Profile) => void;
  onChange: (profile: Profile) => void;
}

interface Gesture {
  start: Vec2;
  /** The point of the plane that was pressed. */
  grabbed: Vec2;
  moved: boolean;
  /** Absent when the view is being slid. */
  reshape?: (to: Vec2, free: boolean) => Profile;
  result?: Profile;
}

const SLACK_PX = 4;
const CLOSING_PX = 9;

export function Canvas(props: Props): ReactNode {
  const { sketch, view, revolved, picked, drawn, onView, onPick, onDraw, onDrag, onChange } = props;
  const svg = useRef<SVGSVGElement>(null);
  const gesture = useRef<Gesture>(undefined);
  const [cursor, setCursor] = useState<Vec2>();

  const stepFor = (free: boolean): number => gridStep(view) / (free ? 10 : 1);
  const snap = (point: Vec2, others: Vec2[], free: boolean): Vec2 =>
    snapped(view, point, free ? [] : others, stepFor(free));

  function pixelOf({ clientX, clientY }: MouseEvent): Vec2 {
    const box = svg.current?.getBoundingClientRect();
    return [clientX - (box?.left ?? 0), clientY - (box?.top ?? 0)];
  }

  function press(event: PointerEvent, reshape?: Gesture['reshape']): void {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    const start = pixelOf(event);
    gesture.current = { start, grabbed: toPlane(view, start), moved: false, reshape };
  }

  const grab =
    (target: Picked, reshape?: Gesture['reshape']) =>
    (event: PointerEvent): void => {
      if (event.button !== 0) return;
      onPick(target);
      press(event, reshape);
    };

  function move(event: PointerEvent): void {
    const pixel = pixelOf(event);
    const now = gesture.current;
    if (drawn) setCursor(snap(toPlane(view, pixel), drawn, event.altKey));
    if (!now || !(now.moved ||= distance2(pixel, now.start) > SLACK_PX)) return;
    now.result = now.reshape?.(toPlane(view, pixel), event.altKey);
    if (now.result) onDrag(now.result);
    else onView(holding(view, now.grabbed, pixel));
  }

  function place(points: Vec2[], event: PointerEvent): void {
    const point = snap(toPlane(view, pixelOf(event)), points, event.altKey);
    const isAt = (other: Vec2 | undefined, px: number): boolean =>
      other !== undefined && distance2(other, point) * view.scale < px;
    if (points.length >= 3 && isAt(points[0], CLOSING_PX)) onChange(points);
    else if (!isAt(points[0], 0.1) && !isAt(points.at(-1), 0.1) && points.length < MAX_CORNERS)
      onDraw([...points, point]);
  }

  function release(event: PointerEvent): void {
    const now = gesture.current;
    gesture.current = undefined;
    if (now?.result) onChange(now.result);
    else if (!now || now.moved || event.button !== 0) return;
    else if (drawn) place(drawn, event);
    else if (event.target === svg.current) onPick();
  }

  function split(index: number, event: MouseEvent): void {
    const point = snap(toPlane(view, pixelOf(event)), [], event.altKey);
    onChange(insertCorner(sketch, index, nearestOn(sketch.sides[index], point)));
    onPick({ kind: 'corner', index: index + 1 });
  }

  const classOf = (kind: Picked['kind'], index: number): string =>
    picked?.kind === kind && picked.index === index ? `${kind} picked` : kind;
  const points = sketch.corners.map(({ point }) => point);

  return (
    <svg
      ref={svg}
      role="img"
      aria-label="Sketch"
      className={drawn ? 'drawing' : sketch.fault ? 'faulty' : undefined}
      onPointerDown={(event) => press(event)}
      onPointerMove={move}
      onPointerUp={release}
      onPointerLeave={() => setCursor(undefined)}
      onPointerCancel={() => {
        gesture.current = undefined;
        onDrag();
      }}
      onContextMenu={(event) => event.preventDefault()}
      onWheel={(event) => onView(zoomed(view, Math.exp(-event.deltaY / 500), pixelOf(event)))}
    >
      <Grid view={view} revolved={revolved} />
      <polygon className="area" points={pointsOnScreen(view, sketch.polygon)} />
      {drawn ? (
        <Trail view={view} drawn={drawn} cursor={cursor} />
      ) : (
        <>
          <DimensionLines sketch={sketch} view={view} />
          {sketch.sides.map((side, index) => {
            const line = pointsOnScreen(view, [...pointsOf(side), side.to]);
            const [x, y] = toScreen(view, middleOf(side));
            return (
              <g
                key={index}
                className={classOf('side', index)}
                onDoubleClick={(event) => split(index, event)}
              >
                <polyline className="ink" points={line} />
                <polyline className="reach" points={line} onPointerDown={grab({ kind: 'side', index })} />
                <circle
                  data-middle={index + 1}
                  cx={x}
                  cy={y}
                  r={3.5}
                  onPointerDown={grab({ kind: 'side', index }, (to, free) =>
                    bendSide(sketch, index, to, stepFor(free)),
                  )}
                />
              </g>
            );
          })}
          {points.map((point, index) => {
            const [x, y] = toScreen(view, point);
            return (
              <g key={index} className={classOf('corner', index)}>
                <circle
                  data-corner={index + 1}
                  cx={x}
                  cy={y}
                  r={4.5}
                  onPointerDown={grab({ kind: 'corner', index }, (to, free) =>
                    moveCorner(sketch, index, snap(to, points, free)),
                  )}
                />
                <text x={x + 7} y={y - 7}>
                  {index + 1}
                </text>
              </g>
            );
          })}
        </>
      )}
    </svg>
  );
}

/** The outline so far, with the side that the next click would add. */
function Trail({ view, drawn, cursor }: { view: View; drawn: Vec2[]; cursor?: Vec2 }): ReactNode {
  const points = cursor ? [...drawn, cursor] : drawn;
  const last = drawn.at(-1);
  const [x, y] = toScreen(view, cursor ?? [0, 0]);
  return (
    <g className="trail">
      <polyline className="ink" points={pointsOnScreen(view, points)} />
      {points.map((point, i) => {
        const [cx, cy] = toScreen(view, point);
        return <circle key={i} cx={cx} cy={cy} r={i === 0 && drawn.length >= 3 ? 7 : 3.5} />;
      })}
      {cursor && (
        <text x={x + 12} y={y - 10}>
          {cursor.map((value) => rounded(value, 4)).join(', ')}
          {last && ` · length ${rounded(distance2(last, cursor), 3)}`}
        </text>
      )}
    </g>
  );
}
