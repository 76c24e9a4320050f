/**
 * Where two placed solids share space. Within a joint they are judged by their true diameters, so that is left out.
 * An overlap's depth is the diameter of the largest ball found in both, which for touching faces is nothing.
 */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature } from '../design/resolve.ts';
import { isAxial, type SimpleShape } from '../design/shapes/shape.ts';
import { localBounds } from '../design/shapes/space.ts';
import type { PartModel } from '../geometry/build.ts';
import { clipToOutline, clipToSlab } from '../geometry/clip.ts';
import { scoped } from '../geometry/kernel.ts';
import { outlineOf } from '../geometry/shapes.ts';
import { Surface } from '../geometry/surface.ts';
import { least, range } from '../maths/collections.ts';
import { centreOf, sizeOf, toLocal, toWorld, within, WORLD, type Frame } from '../maths/frame.ts';
import { add, along, negate, normalise, scale, subtract, type Vec3 } from '../maths/vector.ts';
import { sagsOf } from './inner-mesh.ts';
import type { Joint } from './joints.ts';
import { placedSolid, seenFrom, Standing, type Solids } from './placed-solid.ts';
import { FACET_SAG, TOUCH_MM } from './rounds.ts';

/** With more shapes than this, looking round each costs more than the Boolean. */
const MAX_ENVELOPES = 32;
const CENTRING_STEPS = 6;

export interface Overlap {
  depthMm: number;
  /** Across the overlap at its deepest, in the first solid. */
  line: [Vec3, Vec3];
  /** Of each solid, the feature whose face is nearest there. */
  features: ResolvedFeature[];
}

/** A block or a cylinder round a shape; for a peg in a joint, no wider than its hole lets it be. */
function envelopeOf(feature: ResolvedFeature, joints: Joint[]): { frame: Frame; shape: SimpleShape } {
  const { frame, shape } = feature;
  const bounds = localBounds(shape);
  const [[x, y], [width, height, length]] = [centreOf(bounds), sizeOf(bounds)];
  const origin = toWorld(frame, [x, y, bounds.min[2]]);
  if (shape.form === 'block') return { frame, shape };
  if (!isAxial(feature))
    return {
      frame: { ...frame, origin },
      shape: { form: 'block', length, size: [width, height], cornerRadius: 0 },
    };
  const passing = joints
    .filter(({ peg }) => peg.feature === feature && shape.form === 'round')
    .map(({ hole, offsetMm }) => hole.radiusMm * (1 - FACET_SAG) - offsetMm);
  const radius = Math.max(2 * TOUCH_MM, Math.min(width / 2, ...passing));
  return { frame: { ...frame, origin }, shape: { form: 'round', length, radius, point: 0 } };
}

/** The quick answer for most pairs: the host stays out of every shape that the guest was made from. */
function staysOut({ surface }: PartModel, guest: PartModel, placed: Frame, joints: Joint[]): boolean {
  const added = guest.features.filter(({ op }) => op === 'add');
  return (
    added.length > 0 &&
    added.length <= MAX_ENVELOPES &&
    added.every((feature) => {
      const { shape, frame: own } = envelopeOf(feature, joints);
      const [frame, outline] = [within(placed, own), outlineOf(shape, -TOUCH_MM)];
      const enters = (triangle: number): boolean => {
        const slice = clipToSlab(surface.cornersIn(frame, triangle), TOUCH_MM, shape.length - TOUCH_MM);
        return slice.length > 0 && clipToOutline(slice, outline).length > 0;
      };
      return (
        !surface.trianglesNear(frame, localBounds(shape)).some(enters) &&
        !surface.encloses(toWorld(frame, [0, 0, shape.length / 2]))
      );
    })
  );
}

interface Ball {
  centre: Vec3;
  diameterMm: number;
  /** From the nearest face to the centre. */
  inwards: Vec3;
  features: ResolvedFeature[];
}

/** Whether a point is in the thread or the pressed skin of a joint. */
function inJoint(bodies: Standing[], joints: Joint[][], point: Vec3): boolean {
  return bodies.some(({ frame }, side) =>
    joints[side].some(({ hole, peg, offsetMm }) => {
      const [x, y, z] = toLocal(hole.frame, toLocal(frame, point));
      const [radius, skin] = [Math.hypot(x, y), peg.radiusMm + offsetMm - hole.radiusMm];
      // A thread runs on into the chamfer at the hole's mouth.
      const runOut = Math.max(0, 2 * skin) + TOUCH_MM;
      return (
        radius > hole.radiusMm * (1 - FACET_SAG) - TOUCH_MM &&
        radius < hole.radiusMm + skin + TOUCH_MM &&
        z > hole.ends[0] - runOut &&
        z < hole.ends[1] + runOut
      );
    }),
  );
}

/** The ball at the middle of the chord that runs from a point of the overlap's skin, if it beats a diameter. */
function ballOn(
  bodies: Standing[],
  joints: Joint[][],
  from: Vec3,
  way: Vec3,
  toBeatMm: number,
): Ball | undefined {
  const start = along(from, way, TOUCH_MM / 2);
  const chordMm = TOUCH_MM / 2 + Math.min(...bodies.map((body) => body.distanceAlong(start, way)));
  if (chordMm <= toBeatMm || chordMm === Infinity) return undefined;
  const centre = along(from, way, chordMm / 2);
  if (inJoint(bodies, joints, centre) || !bodies.every((body) => body.encloses(centre))) return undefined;
  const faces = bodies.map((body) => ({ ...body.nearest(centre), model: body.model }));
  const { point, distance } = least(faces, (face) => face.distance) ?? faces[0];
  const sagMm = faces.reduce((total, { model, triangle }) => total + sagsOf(model.surface)[triangle], 0);
  if (2 * distance <= Math.max(toBeatMm, sagMm + TOUCH_MM)) return undefined;
  return {
    centre,
    diameterMm: 2 * distance,
    inwards: normalise(subtract(centre, point)),
    features: faces.map(({ model, triangle }) => model.features[model.surface.featureOf[triangle]]),
  };
}

function skinOf(solid: Manifold): Surface {
  const { vertProperties, triVerts } = solid.getMesh();
  return new Surface(vertProperties, triVerts, new Uint32Array(triVerts.length / 3));
}

/** `frame` places the second in the first; `joints` are those in the holes of each. */
export function overlapOf(
  models: PartModel[],
  frame: Frame,
  joints: Joint[][],
  solids: Solids,
): Overlap | undefined {
  const [first, second] = models;
  if (staysOut(first, second, frame, joints[0]) || staysOut(second, first, seenFrom(frame, WORLD), joints[1]))
    return undefined;
  const skin = scoped((keep) =>
    skinOf(keep(solids(first).intersect(keep(placedSolid(solids(second), frame))))),
  );
  const bodies = [new Standing(first, WORLD), new Standing(second, frame)];
  let best: Ball | undefined;
  const attempt = (from: Vec3, way: Vec3): void => {
    best = ballOn(bodies, joints, from, way, best?.diameterMm ?? TOUCH_MM) ?? best;
  };
  for (const triangle of range(skin.triangleCount).sort((a, b) => skin.areas[b] - skin.areas[a])) {
    if (skin.cosine(triangle, triangle) > 0)
      attempt(scale(skin.corners(triangle).reduce(add), 1 / 3), negate(skin.normal(triangle)));
  }
  const lineOf = ({ centre, inwards, diameterMm }: Ball): [Vec3, Vec3] => [
    along(centre, inwards, -diameterMm / 2),
    along(centre, inwards, diameterMm / 2),
  ];
  for (let step = 0; best && step < CENTRING_STEPS; step++) attempt(lineOf(best)[0], best.inwards);
  return best && { depthMm: best.diameterMm, line: lineOf(best), features: best.features };
}
