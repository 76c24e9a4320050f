/** What every feature type provides: its place in the file, its form in the window, and its shapes. */
import type { Frame } from '../../maths/frame.ts';
import type { Vec3 } from '../../maths/vector.ts';
import type { Face } from '../shapes/faces.ts';
import type { Corner, PlacedShape } from '../shapes/shape.ts';
import type { Material } from '../shapes/space.ts';
import type { FaceRef, Length, Op, Point, Profile } from '../values.ts';

export interface Seated {
  on?: FaceRef;
  at?: Point;
  direction?: Vec3;
  op?: Op;
}

/** Turns typed values into mm. A bad one throws, blaming the key that it is given with. */
export interface Values {
  point(key: string, value: Point | undefined): Vec3;
  length(key: string, value: Length): number;
  positive(key: string, value: Length): number;
  /** These two have no unit. */
  count(key: string, value: Length): number;
  number(key: string, value: Length, least: number, most: number): number;
  direction(key: string, value: Vec3): Vec3;
  profile(key: string, value: Profile): Corner[];
  blame<T>(key: string, read: () => T): T;
  fail(key: string, reason: string): never;
  /** A length in the design's units, for a message. */
  format(mm: number): string;
}

/** With what the earlier features have made. */
export interface Reader extends Values {
  material: Material;
  face(key: string, reference: FaceRef): Face;
  /** Copies 1 to `count` of some earlier features' shapes. */
  copies(ids: string[], count: number, move: (point: Vec3, copy: number) => Vec3): PlacedShape[];
  /** The feature's origin and direction. Unless it gives its own, it points `into` the material or out: by default, in if it cuts a face. */
  seat(feature: Seated, into?: boolean): Frame;
  requireImported(key: string, id: string): void;
}

/** One row of the properties panel. `fallback` is what the file means when it leaves the key out. */
export type Field = { key: string; label: string } & (
  | { kind: 'lengths'; axes: string[]; fallback?: Length[] }
  /** `placeholder` is given where the field may be left empty. A `number` is a count or an angle. */
  | { kind: 'length' | 'number'; placeholder?: string }
  | { kind: 'direction'; fallback: Vec3 }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'thread' | 'profile' | 'edges' | 'features' }
);

export const lengthField = (key: string, label: string, placeholder?: string): Field => ({
  key,
  label,
  kind: 'length',
  placeholder,
});
export const numberField = (key: string, label: string, placeholder?: string): Field => ({
  key,
  label,
  kind: 'number',
  placeholder,
});
export const directionField = (key: string, label: string, fallback: Vec3): Field => ({
  key,
  label,
  kind: 'direction',
  fallback,
});
export const positionField = (label: string): Field => ({
  key: 'at',
  label,
  kind: 'lengths',
  axes: ['X', 'Y', 'Z'],
  fallback: [0, 0, 0],
});
export const seatFields = (label: string, z: number): Field[] => [
  positionField(label),
  directionField('direction', 'Direction', [0, 0, z]),
];
export const OP_FIELD: Field = {
  key: 'op',
  label: 'Operation',
  kind: 'choice',
  choices: ['add', 'cut', 'intersect'],
};

/** What a new feature is made from, in the design's units. */
export interface Site {
  /** Where the user clicked; empty for the first shape of a part. */
  seat: { on?: FaceRef; at?: Vec3 };
  /** The face there, and the edges that the user has picked. */
  normal: Vec3;
  flat: boolean;
  /** Along the face, towards the side of the part that is nearest. */
  outward: Vec3;
  edges: [FaceRef, FaceRef][];
  /** The part is empty so far. */
  first: boolean;
  /** The middle of the part, on its axis if it is round, and that axis. */
  centre: Vec3;
  axis: Vec3;
  /** The feature that a pattern or a mirror is to copy. */
  selected: string[];
  /** A round number of design units that is close to `mm`. */
  about(mm: number): number;
}

export interface FeatureType<F> {
  label: string;
  /** How the window asks for a new one: a click on a face, clicks on edges, a selected feature, or a file. */
  needs: 'face' | 'edges' | 'feature' | 'file';
  /** It can be a part's first shape. */
  stands?: boolean;
  fields: Field[];
  create?(id: string, site: Site): F;
  place(feature: F, read: Reader): PlacedShape[];
}
