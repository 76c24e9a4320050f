/** One closed mesh becomes the features of a part: the imported body, and then what is recognised in it. */
import type { Imported } from '../design/features/imported.ts';
import type { Recognised } from '../design/features/recognised.ts';
import { loopThrough } from '../design/shapes/loop.ts';
import { UNRECOGNISED, type Flat } from '../design/shapes/shape.ts';
import { storedShapesSchema, type StoredShape } from '../design/shapes/stored.ts';
import { rounded } from '../design/units.ts';
import { packMesh } from '../geometry/mesh.ts';
import { centreOf, frameAlong, sizeOf, WORLD, type Frame } from '../maths/frame.ts';
import { snapped } from '../recognition/axes.ts';
import type { Faceted } from '../recognition/faceted.ts';
import type { Found, FoundShape } from '../recognition/found.ts';
import { recognise } from '../recognition/index.ts';
import { boundsIn, isKind, type Patch, type Solid } from '../recognition/patches.ts';

const BODY = 'body';
const MAX_FLATS = 100;

/** Leaves room in a part for the designer's own features. The faces of any more count as not recognised. */
const MAX_SHAPES = 3000;

const STEMS: Partial<Record<Found['kind'], string>> = { cylinder: 'diameter', revolve: 'taper' };

/** So that features can be put on them, and mates made to them. */
function flatsOf(patches: Patch[]): Flat[] {
  return patches
    .filter((patch) => isKind(patch, 'plane'))
    .sort((a, b) => b.area - a.area)
    .slice(0, MAX_FLATS)
    .map((patch) => {
      const normal = snapped(patch.fit.axis);
      return { face: patch.faces[0] + 1, normal, bounds: boundsIn(frameAlong([0, 0, 0], normal), [patch]) };
    });
}

/** Lengths go to the micrometre, which is as near as a mesh tells them, and directions to eight places. */
function stored({ patches, ...placed }: FoundShape, isRough: boolean): StoredShape {
  const faces = patches.flatMap((patch) => patch.faces.map((face) => face + 1)).sort((a, b) => a - b);
  const sag = patches.reduce((most, { sagMm }) => Math.max(most, sagMm), 0);
  const { origin, x, y, z } = placed.frame;
  const tidy = (decimals: number, value: unknown): unknown =>
    JSON.parse(
      JSON.stringify(value, (key, each: unknown) =>
        typeof each === 'number' ? rounded(each, key === 'radius' ? decimals + 1 : decimals) : each,
      ),
    );
  const shape =
    placed.shape.form === 'round'
      ? { ...placed.shape, radius: rounded(2 * placed.shape.radius, 3) / 2 }
      : placed.shape;
  return storedShapesSchema.element.parse({
    ...placed,
    frame: {
      origin: tidy(3, origin),
      x: tidy(8, snapped(x)),
      y: tidy(8, snapped(y)),
      z: tidy(8, snapped(z)),
    },
    shape: tidy(3, shape),
    faces,
    sag: rounded(sag, 3),
    flats: isRough ? tidy(6, flatsOf(patches)) : undefined,
  });
}

function restOf({ bounds, patches }: Solid): StoredShape {
  const [[x, y], [length, width, height]] = [centreOf(bounds), sizeOf(bounds)];
  const [u, v] = [length / 2, width / 2];
  const loop = loopThrough(
    [
      [-u, -v],
      [u, -v],
      [u, v],
      [-u, v],
    ],
    ['hidden', 'hidden', 'hidden', 'hidden'],
  );
  const frame: Frame = { ...WORLD, origin: [x, y, bounds.min[2]] };
  const left = patches.filter(({ taken }) => !taken);
  return {
    ...stored(
      {
        op: 'cut',
        frame,
        shape: { form: 'prism', length: height, loop },
        detail: UNRECOGNISED,
        patches: left,
      },
      true,
    ),
    faces: [],
    sag: 0,
  };
}

function digestOf(lines: string[]): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (const line of lines) {
    for (let at = 0; at < line.length; at++) {
      a = Math.imul(a ^ line.charCodeAt(at), 0x01000193);
      b = Math.imul(b ^ a, 0x85ebca6b) ^ (b >>> 13);
    }
  }
  return [a, b].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}

export type Provenance = Pick<Imported, 'file' | 'fileUnits' | 'notes' | 'gaps' | 'frame' | 'numbered'>;

export function featuresOf({ mesh, solid }: Faceted, provenance: Provenance): [Imported, ...Recognised[]] {
  const { body, found } = recognise(solid);
  const lines = packMesh(mesh);
  const counts = new Map<string, number>();
  let room = MAX_SHAPES;
  const features = found
    .filter(({ shapes }) => (room -= shapes.length) >= 0)
    .map(({ kind, shapes }): Recognised => {
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      const id = `${STEMS[kind] ?? kind}${counts.get(kind)}`;
      return {
        id,
        type: 'recognised',
        kind,
        of: BODY,
        shapes: shapes.map((shape) => stored(shape, kind === 'profile')),
      };
    });
  const shapes = [stored(body, false), restOf(solid)];
  return [
    {
      id: BODY,
      type: 'import',
      ...provenance,
      shapes,
      triangles: mesh.faceOf.length,
      digest: digestOf(lines),
      mesh: lines,
    },
    ...features,
  ];
}
