/** A dimension on every side: its lines in the drawing, and a figure over them that can be typed into. */
import { useState, type ReactNode } from 'react';
import type { Evaluate } from '../../core/design/parameters.ts';
import { distance2, type Side } from '../../core/design/shapes/loop.ts';
import { rounded } from '../../core/design/units.ts';
import type { Profile } from '../../core/design/values.ts';
import type { Vec2 } from '../../core/maths/vector.ts';
import { TextField } from '../widgets/TextField.tsx';
import { lengthOf } from '../widgets/typed.ts';
import { setLength, setRadius } from './edits.ts';
import { headingOf, middleOf, resultOf, type Sketch } from './sketch.ts';
import { toScreen, type View } from './view.ts';

const OFFSETS_PX = [28, 50, 72, 94];
const FIGURE_PX = [44, 18];
/** Shorter sides show their dimension once the user zooms in on them. */
const SHORTEST_PX = 12;

interface Props {
  sketch: Sketch;
  view: View;
}

const shows = ({ from, to }: Side, view: View): boolean => distance2(from, to) * view.scale >= SHORTEST_PX;

/** Where a point of a side is on the screen, once moved `px` out of the outline. */
function outside({ sketch, view }: Props, side: Side, point: Vec2, px: number): Vec2 {
  const [dx, dy] = headingOf(side);
  const [x, y] = toScreen(view, point);
  return [x + sketch.turn * dy * px, y + sketch.turn * dx * px];
}

/** How far out each side's figure stands: further than usual where it would cover an earlier one. */
function offsetsOf(props: Props): number[] {
  const taken: Vec2[] = [];
  const isFree = ([x, y]: Vec2): boolean =>
    taken.every((other) => Math.abs(other[0] - x) > FIGURE_PX[0] || Math.abs(other[1] - y) > FIGURE_PX[1]);
  return props.sketch.sides.map((side) => {
    if (!shows(side, props.view)) return OFFSETS_PX[0];
    const placeAt = (px: number): Vec2 => outside(props, side, middleOf(side), px);
    const offset = OFFSETS_PX.find((px) => isFree(placeAt(px))) ?? OFFSETS_PX[0];
    taken.push(placeAt(offset));
    return offset;
  });
}

export function DimensionLines(props: Props): ReactNode {
  const offsets = offsetsOf(props);
  const lines = props.sketch.sides.map((side, i) => {
    if (!shows(side, props.view)) return '';
    const at = (point: Vec2, px: number): string => outside(props, side, point, px).join(' ');
    if (side.arc) return `M${at(middleOf(side), 0)}L${at(middleOf(side), offsets[i])}`;
    const witnesses = [side.from, side.to].map((end) => `M${at(end, 7)}L${at(end, offsets[i] + 4)}`);
    return `${witnesses.join('')}M${at(side.from, offsets[i])}L${at(side.to, offsets[i])}`;
  });
  return <path className="dimension-lines" d={lines.join('')} />;
}

export function Dimensions(
  props: Props & { evaluate: Evaluate; onChange: (profile: Profile) => void },
): ReactNode {
  const { sketch, view, evaluate, onChange } = props;
  const [open, setOpen] = useState<number>();
  const offsets = offsetsOf(props);

  /** The profile that a typed figure gives, or the reason why it gives none. "R 20" asks for an arc. */
  function outcome(index: number, text: string): Profile | string {
    const marked = /^r\s*(?=[\d.])/i.exec(text)?.[0];
    // A parameter may be called r1.
    const plain = !marked || !resultOf(text, evaluate).fault;
    const typed = lengthOf(plain ? text : text.slice(marked.length));
    if (text === '') return 'Give a number or an expression';
    const { number, fault } = resultOf(typed, evaluate);
    if (fault) return fault;
    if (sketch.sides[index].arc || !plain) return setRadius(sketch, index, typed);
    return number > 0 ? setLength(sketch, index, number, typed) : 'A length must be greater than zero';
  }

  return sketch.sides.map((side, i) => {
    if (!shows(side, view)) return null;
    const [left, top] = outside(props, side, middleOf(side), offsets[i]);
    const label = `${side.arc ? 'Radius' : 'Length'} of side ${i + 1}`;
    const size = side.arc ? Math.abs(sketch.corners[i].radius ?? 0) : distance2(side.from, side.to);
    const figure = String(rounded(size, 3));
    if (open !== i) {
      return (
        <button
          key={i}
          type="button"
          className="dimension"
          style={{ left, top }}
          aria-label={label}
          title={label}
          onClick={() => setOpen(i)}
        >
          {side.arc ? `R${figure}` : figure}
        </button>
      );
    }
    return (
      <span
        key={i}
        className="dimension"
        style={{ left, top }}
        ref={(span) => span?.querySelector('input')?.focus({ preventScroll: true })}
        onBlur={() => setOpen(undefined)}
        onKeyDown={(event) => {
          const taken = event.key === 'Enter' && !event.currentTarget.querySelector(':invalid');
          if (!taken && event.key !== 'Escape') return;
          event.preventDefault();
          setOpen(undefined);
        }}
      >
        <TextField
          label={label}
          value={figure}
          check={(text) => {
            const result = outcome(i, text);
            return typeof result === 'string' ? result : undefined;
          }}
          onCommit={(text) => {
            const result = outcome(i, text);
            if (typeof result !== 'string') onChange(result);
          }}
        />
      </span>
    );
  });
}
