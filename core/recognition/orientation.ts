/** The part's own axes, so that one which was saved askew is still cut from the smallest block. */
import { least, sum } from '../maths/collections.ts';
import { boundsOf, frameAlong, sizeOf, toLocal, turnedBy, type Frame } from '../maths/frame.ts';
import { cross, dot, normalise, subtract, type Vec3 } from '../maths/vector.ts';
import { upwards } from './axes.ts';
import { alongside, boundsIn, isKind, type Patch, type Solid } from './patches.ts';

const [MAX_DIRECTIONS, MAX_POINTS] = [8, 4000];

/** The given frame stays unless another is better by this much. */
const MARGIN = 0.02;

/** The flat area at the very bottom. A part is stood on the larger of its two ends, which leaves its features on top. */
function standsOn(patches: Patch[], frame: Frame): number {
  const bottom = boundsIn(frame, patches).min[2];
  return sum(patches, (patch) => (boundsIn(frame, [patch]).max[2] < bottom + 0.01 ? patch.area : 0));
}

/** Best is the frame that most of the surface is square to, and whose box is smallest. Its origin is `given`'s. */
export function ownFrame({ patches }: Solid, given: Frame): Frame {
  const directions: { way: Vec3; area: number }[] = [];
  for (const { fit, area } of patches.filter((patch) =>
    isKind(patch, 'plane', 'cylinder', 'cone', 'torus'),
  )) {
    const known = directions.find(({ way }) => Math.abs(dot(way, fit.axis)) > 1 - 1e-7);
    if (known) known.area += area;
    else if (directions.length < 500) directions.push({ way: fit.axis, area });
  }
  const main = directions
    .sort((a, b) => b.area - a.area)
    .slice(0, MAX_DIRECTIONS)
    .map(({ way }) => way);
  const frames = main.flatMap((line) => {
    const z = upwards(line);
    const square = directions
      .filter(({ way }) => Math.abs(dot(way, z)) < 1e-3)
      .slice(0, MAX_DIRECTIONS)
      .map(({ way }) => way);
    // A flange has no flat to go by, and is set by its first hole off the axis.
    const [hub, ...others] = patches
      .filter((patch) => isKind(patch, 'cylinder'))
      .filter(({ fit }) => alongside(fit.axis, z));
    const spoke = others
      .map(({ fit }) => cross(z, subtract(fit.point, hub.fit.point)))
      .find((way) => dot(way, way) > 1e-2);
    return (square.length > 0 ? square : [spoke ?? frameAlong(given.origin, z).y]).map((way): Frame => {
      const x = normalise(cross(way, z));
      return { origin: given.origin, x, y: cross(z, x), z };
    });
  });
  const all = patches.flatMap(({ points }) => points);
  const points = all.filter((_, i) => i % Math.ceil(all.length / MAX_POINTS) === 0);
  const total = sum(patches, ({ area }) => area);
  const cost = (frame: Frame): number => {
    const box = sizeOf(boundsOf(points.map((point) => toLocal(frame, point)))).reduce(
      (volume, size) => volume * size,
    );
    const square = sum(directions, ({ way, area }) =>
      [frame.x, frame.y, frame.z].some((axis) => Math.abs(dot(axis, way)) > 1 - 1e-8) ? area : 0,
    );
    return Math.log(box) - square / total - (frame === given ? MARGIN : 0);
  };
  const best = least([given, ...frames], (frame) => Math.round(1e3 * cost(frame))) ?? given;
  return best === given || standsOn(patches, best) >= standsOn(patches, turnedBy(best, 180, best.x))
    ? best
    : turnedBy(best, 180, best.x);
}
