/** How deep a cut goes, in words that can be worked to: from a face that can be touched off, and through what is still there. */
import { inUnits } from '../../design/units.ts';
import { boundsIn } from '../../geometry/shapes.ts';
import type { Frame } from '../../maths/frame.ts';
import { AXES, directionName, dot, negate, parallel } from '../../maths/vector.ts';
import type { Job } from '../job.ts';

const SAME_MM = 0.02;

/** Heights are along `frame.z`, the way that the tool goes in. */
export interface Span {
  frame: Frame;
  top: number;
  bottom: number;
  isThrough: boolean;
  /** It is cut only once both faces are. */
  isLate?: boolean;
  /** The cuts in whose floor it starts. */
  under: string[];
}

export interface Depths {
  /** "15 deep", "through" */
  extent: string;
  /** From the face that depths are given from, down to the start of the cut. */
  sunk: number;
  /** Names that face, where it is not the one that the cut starts in. */
  datum: string;
  /** For a through cut whose far side may still be solid: the depth at which it will come out. */
  least_depth?: number;
}

/** The near and the far face of the blank, if the tool is square to them. */
function facesOf({ blank, model }: Job, frame: Frame): [number, number] | undefined {
  if (blank.kind === 'bar') {
    if (!parallel(frame.z, blank.top)) return undefined;
    const heights = blank.sections
      .flatMap(({ from, to }) => [from, to])
      .map((end) => (end - dot(frame.origin, blank.top)) * dot(frame.z, blank.top));
    return [Math.min(...heights), Math.max(...heights)];
  }
  if (!Object.values(AXES).some((axis) => parallel(axis, frame.z))) return undefined;
  const { min, max } = boundsIn(frame, model.body.bounds);
  return [min[2], max[2]];
}

export function depthsOf(job: Job, { frame, top, bottom, isThrough, isLate, under }: Span): Depths {
  const { blank, stock, units, model } = job;
  const faces = facesOf(job, frame);
  const sunk = faces && top - faces[0] > SAME_MM ? top - faces[0] : 0;
  const datum =
    sunk > 0
      ? ` from the ${directionName(negate(frame.z))} face (it starts ${inUnits(sunk, units)} down)`
      : !faces && under.length > 0
        ? ` from the floor of ${under.join(' and ')}`
        : '';
  const depth = sunk + bottom - top;
  const deep = `${inUnits(depth, units)} deep${datum}`;
  if (!isThrough) return { extent: deep, sunk, datum };
  const hasCarrier =
    !isLate && stock && !stock.supplied && !model.features[0].isInherited && dot(frame.z, blank.top) < -0.999;
  return faces && (hasCarrier || bottom < faces[1] - SAME_MM)
    ? { extent: `through, at least ${deep}`, sunk, datum, least_depth: depth }
    : { extent: 'through', sunk, datum };
}
