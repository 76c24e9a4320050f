/**
 * Solves an instance's mates. Directions fix the rotation, each turning it as little as it must; then the
 * translation is the least that meets every plane and axis. What the mates leave free stays as it was typed.
 */
import { Matrix3, Vector3 } from 'three';
import { InputError } from '../input/errors.ts';
import { directionOutOf, frameAlong, toWorld, turnedBy, type Frame } from '../maths/frame.ts';
import {
  add,
  along,
  cross,
  dot,
  magnitude,
  negate,
  normalise,
  parallel,
  subtract,
  type Vec3,
} from '../maths/vector.ts';

const MET_MM = 0.01;

/** A plane with its outward normal, or an axis. */
export interface Datum {
  point: Vec3;
  direction: Vec3;
}

export interface Joint {
  type: 'face' | 'concentric';
  /** In the instance's own coordinates. */
  own: Datum;
  to: Datum;
  offsetMm: number;
  flip?: boolean;
}

export const datumIn = (frame: Frame, { point, direction }: Datum): Datum => ({
  point: toWorld(frame, point),
  direction: directionOutOf(frame, direction),
});

const across = (vector: Vec3, axis: Vec3): Vec3 => along(vector, axis, -dot(vector, axis));

/** Turns about `axis` until one vector, seen along it, points as another does. */
function swung(frame: Frame, axis: Vec3, from: Vec3, to: Vec3): Frame {
  const [a, b] = [across(from, axis), across(to, axis)];
  return turnedBy(frame, (Math.atan2(dot(cross(a, b), axis), dot(a, b)) * 180) / Math.PI, axis);
}

/** Faces look at each other; an axis may point either way. */
function wanted({ type, to }: Joint, now: Vec3): Vec3 {
  return type === 'face' || dot(now, to.direction) < 0 ? negate(to.direction) : to.direction;
}

function orient(start: Frame, joints: Joint[]): Frame {
  const [first, ...others] = joints;
  const now = datumIn(start, first.own).direction;
  const axis = first.flip && first.type === 'concentric' ? negate(wanted(first, now)) : wanted(first, now);
  const frame = swung(
    start,
    parallel(now, axis) ? frameAlong([0, 0, 0], now).x : normalise(cross(now, axis)),
    now,
    axis,
  );
  const second = others.find(({ to }) => !parallel(to.direction, axis));
  if (second) {
    const { direction } = datumIn(frame, second.own);
    return swung(frame, axis, direction, wanted(second, direction));
  }
  const [a, b] = joints.filter(({ type }) => type === 'concentric');
  if (!b) return frame;
  return swung(
    frame,
    axis,
    subtract(toWorld(frame, b.own.point), toWorld(frame, a.own.point)),
    subtract(b.to.point, a.to.point),
  );
}

/** For each joint, the directions in which it is out of place, and by how much. */
function gapsOf(frame: Frame, joints: Joint[]): [Vec3, number][] {
  return joints.flatMap(({ type, own, to, offsetMm }) => {
    const miss = subtract(
      along(to.point, to.direction, type === 'face' ? offsetMm : 0),
      toWorld(frame, own.point),
    );
    const { x, y, z } = frameAlong(to.point, to.direction);
    return (type === 'face' ? [z] : [x, y]).map((direction): [Vec3, number] => [
      direction,
      dot(miss, direction),
    ]);
  });
}

export function solveMates(start: Frame, mates: Joint[]): Frame {
  if (mates.length === 0) return start;
  const joints = [...mates].sort((a, b) => Number(b.type === 'face') - Number(a.type === 'face'));
  const turned = orient(start, joints);
  // Least squares, with a faint pull towards not moving that settles the free directions.
  const normal = new Matrix3().multiplyScalar(1e-9);
  const pull = new Vector3();
  for (const [direction, gap] of gapsOf(turned, joints)) {
    direction.forEach((a, i) => direction.forEach((b, j) => (normal.elements[3 * i + j] += a * b)));
    pull.addScaledVector(new Vector3(...direction), gap);
  }
  const [x, y, z] = pull
    .applyMatrix3(normal.invert())
    .toArray()
    .map((mm) => Math.round(mm * 1e5) / 1e5);
  const frame = { ...turned, origin: add(turned.origin, [x, y, z]) };
  const askew = joints.some((joint) => {
    const { direction } = datumIn(frame, joint.own);
    return magnitude(subtract(direction, wanted(joint, direction))) > 1e-4;
  });
  if (askew || gapsOf(frame, joints).some(([, gap]) => Math.abs(gap) > MET_MM))
    throw new InputError('its mates cannot all be met');
  return frame;
}
