/** A capped section. Back faces count up in the stencil and front faces down; where the count is not zero, the plane is inside the solid. */
import {
  AlwaysStencilFunc,
  BackSide,
  DecrementWrapStencilOp,
  DoubleSide,
  FrontSide,
  IncrementWrapStencilOp,
  Mesh,
  MeshBasicMaterial,
  NotEqualStencilFunc,
  Plane,
  PlaneGeometry,
  ReplaceStencilOp,
  Vector3,
  type BufferGeometry,
  type Side,
  type StencilOp,
} from 'three';
import { range } from '../../core/maths/collections.ts';
import { centreOf, sizeOf, type Bounds } from '../../core/maths/frame.ts';
import { magnitude } from '../../core/maths/vector.ts';

export interface Section {
  axis: number;
  /** How far through the model the plane is, from 0 to 1. */
  share: number;
  flipped: boolean;
}

/** What every material clips by: nothing, or the section's plane. */
export const CLIPPING: Plane[] = [];

const counting = (side: Side, op: StencilOp): MeshBasicMaterial =>
  new MeshBasicMaterial({
    side,
    clippingPlanes: CLIPPING,
    colorWrite: false,
    depthWrite: false,
    depthTest: false,
    stencilWrite: true,
    stencilFunc: AlwaysStencilFunc,
    stencilFail: op,
    stencilZFail: op,
    stencilZPass: op,
  });

const COUNTERS = [counting(BackSide, IncrementWrapStencilOp), counting(FrontSide, DecrementWrapStencilOp)];
const SQUARE = new PlaneGeometry(1, 1);

/** Hues a golden angle apart, so that bodies differ. Drawing a cap clears the stencil for the next. */
const CAPS = range(34).map(
  (i) =>
    new MeshBasicMaterial({
      color: `hsl(${(20 + 137.5 * i) % 360}, 38%, ${[60, 68, 52][i % 3]}%)`,
      side: DoubleSide,
      stencilWrite: true,
      stencilRef: 0,
      stencilFunc: NotEqualStencilFunc,
      stencilFail: ReplaceStencilOp,
      stencilZFail: ReplaceStencilOp,
      stencilZPass: ReplaceStencilOp,
    }),
);

/** Unflipped, it takes away the half that faces the opening view. */
export function planeOf({ axis, share, flipped }: Section, { min, max }: Bounds): Plane {
  const sign = (axis === 1) === flipped ? -1 : 1;
  // A hair off, so that a face that lies in the plane does not flicker.
  const position = min[axis] + share * (max[axis] - min[axis]) + 1e-3 * sign;
  return new Plane(new Vector3().setComponent(axis, sign), -sign * position);
}

export function capOf(
  geometry: BufferGeometry,
  plane: Plane,
  bounds: Bounds,
  number: number,
): { stencils: Mesh[]; cap: Mesh } {
  const stencils = COUNTERS.map((material) =>
    Object.assign(new Mesh(geometry, material), { renderOrder: 2 * number + 1 }),
  );
  const cap = Object.assign(new Mesh(SQUARE, CAPS[number % CAPS.length]), { renderOrder: 2 * number + 2 });
  plane.projectPoint(new Vector3(...centreOf(bounds)), cap.position);
  cap.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), plane.normal);
  cap.scale.setScalar(2 * magnitude(sizeOf(bounds)));
  return { stencils, cap };
}
