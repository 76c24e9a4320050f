/** The shapes that features resolve to. Each is a plane loop, pushed along its frame's z or turned about it. Sizes are mm. */
import type { Thread } from '../../factory/threads.ts';
import type { Bounds, Frame } from '../../maths/frame.ts';
import type { Vec2, Vec3 } from '../../maths/vector.ts';
import type { Op } from '../values.ts';

/** A corner of a loop, with the side that leaves it. */
export interface Corner {
  point: Vec2;
  /** Of the face that the side makes. */
  name: string;
  /** Makes the side the shorter arc of this radius, turning left; or right, if negative. */
  radius?: number;
}

/** These two run from z = 0 to `length`, centred on the axis. They are what drills and end mills make. */
export type SimpleShape =
  | { form: 'round'; length: number; radius: number; /** Height of a drill point's cone. */ point: number }
  | { form: 'block'; length: number; size: Vec2; cornerRadius: number };

export type Shape =
  | SimpleShape
  | { form: 'prism'; length: number; loop: Corner[] }
  /** The loop is in (radius, z), and is swept through `degrees` from the frame's x. */
  | { form: 'turned'; loop: Corner[]; degrees: number; facets?: number };

export interface PlacedShape<S extends Shape = Shape> {
  op: Op;
  frame: Frame;
  shape: S;
  /** The feature's own names for the faces `start`, `end` and `side`. */
  names?: Record<string, string>;
  /** What this is, where a feature has several shapes or the form does not say: "counterbore", "groove", "fillet". */
  detail?: string;
  /** It breaks an edge, and so is no part of the blank, even where it adds material. */
  blend?: boolean;
  /** The shape is as long as it must be to leave the part; its own length is not used. */
  through?: boolean;
  /** A tool goes in at the frame's origin, so the cut opens fully even where that surface slants. */
  entered?: boolean;
  thread?: Thread;
  /** The screw that a clearance hole is for. */
  clears?: Thread;
  /** The shape is not cut or added: it describes faces that an imported body has already. */
  found?: Sighting;
  /** The digest of the mesh that is added in this shape's place. */
  mesh?: string;
}

export interface Flat {
  face: number;
  normal: Vec3;
  /** In `frameAlong` the normal from the origin. */
  bounds: Bounds;
}

interface Sighting {
  /** The imported feature, and its faces from 1. */
  body: string;
  faces: number[];
  /** How far their facets stand off the shape. */
  sagMm: number;
  /** The flat ones, where the shape only roughly holds them. */
  flats?: Flat[];
  /** The same for features that can be planned together, as the copies of a pattern are. */
  like?: string;
}

/** The `detail` of the shape that has all the faces of an imported body that no feature accounts for. */
export const UNRECOGNISED = 'unrecognised';

export const isSimple = <P extends PlacedShape>(placed: P): placed is P & PlacedShape<SimpleShape> =>
  placed.shape.form === 'round' || placed.shape.form === 'block';

/** Whether the shape is the same all the way round its axis. */
export const isAxial = ({ shape }: PlacedShape): boolean =>
  shape.form === 'round' || (shape.form === 'turned' && shape.degrees === 360);
