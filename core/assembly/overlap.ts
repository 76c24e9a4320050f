/**
 * Where two placed solids share space. Within a joint they are judged by their true diameters, so that is left out.
 * An overlap's depth is the diameter of the largest ball found in both, which for touching faces is nothing.
 */
import type { Manifold } from 'manifold-3d';
import type { ResolvedFeature } from '../design/resolve.ts';
import type { PartModel } from '../geometry/build.ts';
import { scoped } from '../geometry/kernel.ts';
import { Surface } from '../geometry/surface.ts';
import { least, range } from '../maths/collections.ts';
import { toLocal, WORLD, type Frame } from '../maths/frame.ts';
import { along, negate, normalise, subtract, type Vec3 } from '../maths/vector.ts';
import { keepApart } from './envelopes.ts';
import { sagsOf } from './inner-mesh.ts';
import type { Joint } from './joints.ts';
import { placedSolid, Standing, type Solids } from './placed-solid.ts';
import { FACET_SAG, TOUCH_MM } from './rounds.ts';

/** Of the overlap's faces, the largest are probed, and as many again spread over the rest. */
const PROBES = 120;
const CENTRING_STEPS = 6;

export interface Overlap {
  depthMm: number;
  /** Across the overlap at its deepest, in the first solid. */
  line: [Vec3, Vec3];
  /** Of each solid, the feature whose face is nearest there. */
  features: ResolvedFeature[];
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
  if (keepApart(models, frame, joints, -TOUCH_MM)) return undefined;
  const skin = scoped((keep) =>
    skinOf(keep(solids(first).intersect(keep(placedSolid(solids(second), frame))))),
  );
  const bodies = [new Standing(first, WORLD), new Standing(second, frame)];
  let best: Ball | undefined;
  const attempt = (from: Vec3, way: Vec3): void => {
    best = ballOn(bodies, joints, from, way, best?.diameterMm ?? TOUCH_MM) ?? best;
  };
  const faces = range(skin.triangleCount)
    .filter((triangle) => skin.cosine(triangle, triangle) > 0)
    .sort((a, b) => skin.areas[b] - skin.areas[a]);
  const stride = Math.ceil(faces.length / PROBES);
  for (const triangle of faces.filter((_, i) => i < PROBES || i % stride === 0))
    attempt(skin.centre(triangle), negate(skin.normal(triangle)));
  const lineOf = ({ centre, inwards, diameterMm }: Ball): [Vec3, Vec3] => [
    along(centre, inwards, -diameterMm / 2),
    along(centre, inwards, diameterMm / 2),
  ];
  for (let step = 0; best && step < CENTRING_STEPS; step++) attempt(lineOf(best)[0], best.inwards);
  return best && { depthMm: best.diameterMm, line: lineOf(best), features: best.features };
}
