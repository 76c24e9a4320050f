/** The simple solid that a part is cut from: a block, or a bar if the part is turned. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { polygonOf } from '../design/shapes/loop.ts';
import { localBounds } from '../design/shapes/space.ts';
import { coaxial } from '../geometry/bore.ts';
import { isBody, type PartModel } from '../geometry/build.ts';
import { least } from '../maths/collections.ts';
import { sizeOf } from '../maths/frame.ts';
import { along, dot, negate, type Vec3 } from '../maths/vector.ts';

export interface Section {
  feature: ResolvedFeature;
  diameterMm: number;
  /** Its ends, measured along `top`. */
  from: number;
  to: number;
}

interface Held {
  /** The side that is machined first, and from which most features are made. */
  top: Vec3;
}

export type Blank =
  | (Held & {
      kind: 'block';
      lengthMm: number;
      widthMm: number;
      thicknessMm: number;
      /** The directions of its length and its width. */
      axes: [Vec3, Vec3];
      /** It has no tolerance or finish of its own, so a face of the stock may stay as it is. */
      isPlain: boolean;
    })
  | (Held & { kind: 'bar'; lengthMm: number; diameterMm: number; sections: Section[] });

function busierSide({ features }: PartModel, axis: Vec3): Vec3 {
  const entering = (side: Vec3): number =>
    features.filter(({ entered, frame }) => entered && dot(frame.z, side) < -0.99).length;
  return entering(negate(axis)) > entering(axis) ? negate(axis) : axis;
}

function barOf(model: PartModel, shapes: ResolvedFeature[]): Blank {
  const top = busierSide(model, shapes[0].frame.z);
  const sections = shapes.map((feature): Section => {
    const { frame, shape } = feature;
    const { min, max } = localBounds(shape);
    const ends = [min[2], max[2]].map((z) => dot(along(frame.origin, frame.z, z), top));
    return { feature, diameterMm: 2 * max[0], from: Math.min(...ends), to: Math.max(...ends) };
  });
  const lengthMm = Math.max(...sections.map(({ to }) => to)) - Math.min(...sections.map(({ from }) => from));
  return {
    kind: 'bar',
    top,
    lengthMm,
    diameterMm: Math.max(...sections.map(({ diameterMm }) => diameterMm)),
    sections,
  };
}

export function blankOf(model: PartModel): Blank {
  const shapes = model.features.filter(isBody);
  const isSolid = ({ shape }: ResolvedFeature): boolean => polygonOf(shape).some(([radius]) => radius < 1e-6);
  if (
    shapes.length > 0 &&
    shapes.every((shape) => shape.op === 'add' && isSolid(shape) && coaxial(shape, shapes[0]))
  ) {
    return barOf(model, shapes);
  }
  const size = sizeOf(model.body.bounds);
  // The block lies on its largest face; Z stays up unless another axis is clearly thinner.
  const thin = least([2, 1, 0], (axis) => size[axis] * (axis === 2 ? 0.8 : 1)) ?? 2;
  const [long, short] = [0, 1, 2].filter((axis) => axis !== thin).sort((a, b) => size[b] - size[a]);
  const unit = (axis: number): Vec3 => [Number(axis === 0), Number(axis === 1), Number(axis === 2)];
  return {
    kind: 'block',
    top: busierSide(model, unit(thin)),
    lengthMm: size[long],
    widthMm: size[short],
    thicknessMm: size[thin],
    axes: [unit(long), unit(short)],
    isPlain: shapes.every(({ tolerance, finishRa }) => !tolerance && !finishRa),
  };
}

/** The three sizes of the box round a blank, largest first. */
export function blankSizes(blank: Blank): number[] {
  const across =
    blank.kind === 'bar' ? [blank.diameterMm, blank.diameterMm] : [blank.widthMm, blank.thicknessMm];
  return [blank.lengthMm, ...across].sort((a, b) => b - a);
}
