/** A set with a geometric form, as a feature of the modeller. */
import type { Op } from '../../design/values.ts';
import { InputError, type Place } from '../../input/errors.ts';
import { boundsOf, frameAlong, sizeOf, toLocal, toWorld, type Frame } from '../../maths/frame.ts';
import { AXES, dot, negate, type Vec3 } from '../../maths/vector.ts';
import { tidied, withoutPlacing } from './placing.ts';
import type { Values } from './text.ts';

const FORMS = ['BLOCK', 'CYLINDER', 'CONE', 'SPHERE', 'TUBE', 'THREAD'];
const SIZES = /^(form|width|depth|height|(top_|inside_|outside_)?(radius|diameter)|tapped|thread)$/;
// prettier-ignore
const COLOURS = new Map(Object.entries({
  red: '#c0392b', green: '#2e8b57', blue: '#2f6fd0', yellow: '#e6c229', orange: '#e67e22', black: '#2b2b2b', white: '#f2f2f2', grey: '#8c8c8c', gray: '#8c8c8c',
}));

export interface Primitive {
  name: string;
  place: Place;
  values: Values;
  frame: Frame;
  op: Op;
}

export type Keys = Record<string, unknown>;

const formOf = ({ form }: Values): string => String(form).toUpperCase();
export const isSolid = (values: Values): boolean => FORMS.includes(formOf(values));

/** The keys that a part and a feature share. A colour calls for paint, and a logo for marking. */
export function surfaceOf({ tolerance, finish, coating, color, colour = color, ...rest }: Values): Keys {
  const properties = { ...rest, ...(color && { color }), ...(rest.logo && { marking: rest.logo }) };
  return {
    tolerance,
    finish,
    colour: COLOURS.get(String(colour).toLowerCase()),
    coating: coating?.toString() ?? (colour && `${colour} paint`),
    properties: Object.keys(properties).length > 0 ? properties : undefined,
  };
}

function sizeIn({ values, place }: Primitive, key: string, otherwise?: number): number {
  const across = values[key.replace('radius', 'diameter')];
  const value = values[key] ?? (typeof across === 'number' ? across / 2 : (across ?? otherwise));
  if (typeof value === 'number' && (value > 0 || value === otherwise)) return value;
  const fault = value === undefined ? 'is missing' : `must be a number greater than zero, not "${value}"`;
  throw new InputError(`the ${key} of a ${formOf(values)} ${fault}`, place);
}

function blockOf(primitive: Primitive): Keys {
  const { frame, op } = primitive;
  const [width, depth, height] = ['width', 'depth', 'height'].map((key) => sizeIn(primitive, key));
  const isSquare = [frame.x, frame.y].every((axis) =>
    Object.values(AXES).some((other) => dot(axis, other) > 1 - 1e-12),
  );
  if (isSquare) {
    const bounds = boundsOf([frame.origin, toWorld(frame, [width, depth, height])]);
    return { type: 'box', op, at: tidied(bounds.min), size: tidied(sizeOf(bounds)) };
  }
  const level = frameAlong(frame.origin, frame.z);
  // prettier-ignore
  const corners: Vec3[] = [[0, 0, 0], [width, 0, 0], [width, depth, 0], [0, depth, 0]];
  const profile = corners.map((corner) => tidied(toLocal(level, toWorld(frame, corner))).slice(0, 2));
  return { type: 'extrude', op, at: tidied(frame.origin), direction: tidied(frame.z), profile, height };
}

/** `isBuried` tells whether a point is in the material so far: a thread is tapped from an end that is not. */
function shapeOf(primitive: Primitive, isBuried: (point: Vec3) => boolean): Keys {
  const { values, frame, op } = primitive;
  const size = (key: string, otherwise?: number): number => sizeIn(primitive, key, otherwise);
  const form = formOf(values);
  const upright = { op, at: tidied(frame.origin), direction: tidied(frame.z) };
  const thread = values.tapped ?? values.thread;
  if (form === 'BLOCK') return blockOf(primitive);
  if (form === 'SPHERE') return { type: 'sphere', op, at: upright.at, diameter: 2 * size('radius') };
  const height = size('height');
  if (form === 'CONE')
    return {
      type: 'cone',
      ...upright,
      diameter: 2 * size('radius'),
      topDiameter: 2 * size('top_radius', 0),
      height,
    };
  if (form === 'TUBE')
    return {
      type: 'tube',
      ...upright,
      diameter: 2 * size('outside_radius'),
      innerDiameter: 2 * size('inside_radius'),
      height,
    };
  if (thread === undefined && form === 'CYLINDER')
    return { type: 'cylinder', ...upright, diameter: 2 * size('radius'), height };
  if (thread === undefined || op !== 'cut')
    throw new InputError(
      'a thread needs its size, such as "tapped = 1/4-20-UNC", and can only be cut out',
      primitive.place,
    );
  const fromTop = !isBuried(toWorld(frame, [0, 0, 1.001 * height]));
  return {
    type: 'hole',
    at: tidied(toWorld(frame, [0, 0, fromTop ? height : 0])),
    direction: tidied(fromTop ? negate(frame.z) : frame.z),
    thread: String(thread),
    depth: height,
  };
}

export function featureOf(primitive: Primitive, isBuried: (point: Vec3) => boolean): Keys {
  const rest = Object.entries(withoutPlacing(primitive.values)).filter(([key]) => !SIZES.test(key));
  return { ...shapeOf(primitive, isBuried), ...surfaceOf(Object.fromEntries(rest)) };
}

/** Near enough for choosing an end: every round form counts as a cylinder. */
export function holdsPoint({ values, frame }: Primitive, point: Vec3): boolean {
  const [x, y, z] = toLocal(frame, point);
  const within = (value: number, from: number, to: unknown): boolean => value > from && value < Number(to);
  const radius = Number(values.radius ?? values.outside_radius ?? Number(values.diameter) / 2);
  if (formOf(values) === 'BLOCK')
    return within(x, 0, values.width) && within(y, 0, values.depth) && within(z, 0, values.height);
  return (
    Math.hypot(x, y) < radius &&
    (formOf(values) === 'SPHERE' ? Math.abs(z) < radius : within(z, 0, values.height))
  );
}
