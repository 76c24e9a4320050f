/** Imported bodies in a build: their solids, and which recognised feature each of their triangles belongs to. */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature, ResolvedPart } from '../design/resolve.ts';
import { isSimple, UNRECOGNISED, type PlacedShape, type SimpleShape } from '../design/shapes/shape.ts';
import { volumeOf } from '../design/shapes/space.ts';
import { at, InputError } from '../input/errors.ts';
import { sum } from '../maths/collections.ts';
import { sizeOf, type Bounds } from '../maths/frame.ts';
import { along, dot, magnitude, negate, normalise, subtract, type Vec3 } from '../maths/vector.ts';
import type { Kernel } from './kernel.ts';
import { solidOfMesh, unpackMesh } from './mesh.ts';
import type { Surface } from './surface.ts';

/** A floor or a drill's point leans from the wall by at least this, as a sine. */
const LEANING = 0.3;
const TOUCH_MM = 3e-3;

export interface Body {
  volumeMm3: number;
  bounds: Bounds;
  /** Of that volume, what lies over faces that are not recognised. */
  unrecognisedMm3?: number;
}

/** Unpacking a mesh is dear, so each solid is kept for as long as its design has it. */
export class ImportedSolids {
  private readonly kernel: Kernel;
  private solids = new Map<string, { solid: Manifold; id: number }>();

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  keepFor(parts: ResolvedPart[]): void {
    const wanted = new Set<string>();
    for (const { id: part, imports = [] } of parts) {
      for (const { id: feature, digest, mesh, triangles } of imports) {
        const key = `${digest} ${feature}`;
        wanted.add(key);
        if (this.solids.has(key)) continue;
        const id = this.kernel.Manifold.reserveIDs(1);
        const solid = at({ where: `part "${part}", feature "${feature}"` }, () =>
          solidOfMesh(this.kernel, unpackMesh(mesh, triangles), id),
        );
        this.solids.set(key, { solid, id });
      }
    }
    for (const [key, { solid }] of this.solids)
      if (!wanted.has(key) && this.solids.delete(key)) solid.delete();
  }

  solidOf({ mesh, id, found }: ResolvedFeature): { solid: Manifold; id: number } {
    const kept = this.solids.get(`${mesh} ${found?.body}`);
    if (!kept) throw new InputError(`the mesh of ${id} is missing`);
    return kept;
  }
}

/** Files round their coordinates, which can turn a thin triangle any way. */
function isSliver(surface: Surface, triangle: number): boolean {
  const [a, b, c] = surface.corners(triangle);
  return (
    2 * surface.areas[triangle] < TOUCH_MM * Math.max(magnitude(subtract(a, b)), magnitude(subtract(a, c)))
  );
}

/** Round a crossing hole, facets lean though the true wall or floor does not, and would pass for undercuts. */
function trueNormal(surface: Surface, triangle: number, { frame, shape }: PlacedShape<SimpleShape>): Vec3 {
  const normal = surface.normal(triangle);
  const leaning = dot(normal, frame.z);
  const isFloor = surface.cornersIn(frame, triangle).every(([, , z]) => z > shape.length - TOUCH_MM);
  if (isFloor) return leaning < -LEANING || magnitude(normal) === 0 ? normal : negate(frame.z);
  return normalise(along(normal, frame.z, -leaning));
}

/** Hands the triangles of each imported body to the shapes that account for their faces, and the rest to its last. */
export function shareOutFaces(surface: Surface, features: ResolvedFeature[], faceIds: Uint32Array): void {
  const owners = new Map<string, Map<number, number>>();
  features.forEach(({ found, detail }, index) => {
    if (!found) return;
    const byFace = owners.get(found.body) ?? new Map<number, number>();
    for (const face of detail === UNRECOGNISED ? [0] : found.faces) byFace.set(face, index);
    owners.set(found.body, byFace);
  });
  const { featureOf, normals } = surface;
  surface.faceOf = new Uint32Array(featureOf.length);
  for (let triangle = 0; triangle < featureOf.length; triangle++) {
    const body = features[featureOf[triangle]];
    if (!body.mesh) continue;
    const [face, byFace] = [faceIds[triangle] + 1, owners.get(body.found?.body ?? '')];
    surface.faceOf[triangle] = face;
    featureOf[triangle] = byFace?.get(face) ?? byFace?.get(0) ?? featureOf[triangle];
    const owner = features[featureOf[triangle]];
    if (isSliver(surface, triangle)) normals.fill(0, 3 * triangle, 3 * triangle + 3);
    else if (owner.op === 'cut' && isSimple(owner))
      normals.set(trueNormal(surface, triangle, owner), 3 * triangle);
  }
}

/**
 * The body before its cuts, as a modelled part has one: the recognised cuts are filled in, and what the blank
 * still has over is shared by area between the outline and the faces that are not recognised.
 */
export function uncutBody({ volumeMm3, bounds }: Body, surface: Surface, features: ResolvedFeature[]): Body {
  const areaOf = (counts: (feature: ResolvedFeature) => boolean): number =>
    sum(features.entries(), ([index, feature]) =>
      counts(feature) ? sum(surface.trianglesOf(index), (triangle) => surface.areas[triangle]) : 0,
    );
  const isRest = ({ detail }: ResolvedFeature): boolean => detail === UNRECOGNISED;
  const added = features.filter(({ op, blend }) => op === 'add' && !blend);
  const isBar = added.every(({ shape }) => shape.form !== 'block');
  const blank = isBar
    ? sum(added, ({ shape }) => volumeOf(shape))
    : sizeOf(bounds).reduce((volume, size) => volume * size);
  const cuts = sum(features, (feature) =>
    feature.found && feature.op === 'cut' && !isRest(feature) ? volumeOf(feature.shape) : 0,
  );
  const filled = Math.max(volumeMm3, Math.min(blank, volumeMm3 + cuts));
  const [rest, outline] = [
    areaOf(isRest),
    isBar ? 0 : areaOf((feature) => added.includes(feature) && !feature.mesh),
  ];
  const unrecognisedMm3 = rest > 0 ? (Math.max(0, blank - filled) * rest) / (rest + outline) : 0;
  return { bounds, volumeMm3: filled + unrecognisedMm3, unrecognisedMm3 };
}
