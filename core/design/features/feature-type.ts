/** What every feature type provides: its place in the file, its form in the window, and its shape. */
import type { Thread } from '../../factory/threads.ts';
import type { Frame } from '../../maths/frame.ts';
import type { Vec2, Vec3 } from '../../maths/vector.ts';
import type { Length, Op, Point } from '../values.ts';

/** A shape runs along its frame's z, from 0 to `length`, centred on that axis. Sizes are mm. */
export type Shape =
  | { form: 'round'; length: number; radius: number; /** Height of a drill point's cone. */ point: number }
  | { form: 'block'; length: number; size: Vec2; cornerRadius: number };

export interface PlacedShape {
  op: Op;
  frame: Frame;
  shape: Shape;
  /** The shape is as long as it must be to leave the part; its own length is not used. */
  through?: boolean;
  /** A tool goes in at the frame's origin, so the cut opens fully even where that surface slants. */
  entered?: boolean;
  thread?: Thread;
}

/** Turns typed values into mm. A bad one throws, blaming the key that it is given with. */
export interface Reader {
  point(key: string, value: Point | undefined): Vec3;
  length(key: string, value: Length): number;
  positive(key: string, value: Length): number;
  direction(key: string, value: Vec3): Vec3;
  blame<T>(key: string, read: () => T): T;
  fail(key: string, reason: string): never;
}

/** One row of the properties panel. `fallback` is what the file means when it leaves the key out. */
export type Field = { key: string; label: string } & (
  | { kind: 'lengths'; axes: string[]; fallback?: Length[] }
  | { kind: 'length'; /** Given where the field may be left empty. */ placeholder?: string }
  | { kind: 'direction'; fallback: Vec3 }
  | { kind: 'op' | 'thread' }
);

export const positionField = (label: string): Field => ({
  key: 'at',
  label,
  kind: 'lengths',
  axes: ['X', 'Y', 'Z'],
  fallback: [0, 0, 0],
});

/** Where a new feature may go, in the design's units. */
export interface Site {
  /** A free spot on top of the part. */
  at: Vec3;
  /** The part is empty so far. */
  first: boolean;
  /** A round number of design units that is close to `mm`. */
  about(mm: number): number;
}

export interface FeatureType<F> {
  label: string;
  fields: Field[];
  create(id: string, site: Site): F;
  place(feature: F, read: Reader): PlacedShape;
}
