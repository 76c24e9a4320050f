/** FIND cut, for a ring on the axis of a turned part: a groove, a blend or a revolved cut. Judged on the faces that it leaves. */
import { smallestTool } from '../../factory/lookup.ts';
import { coaxial } from '../../geometry/bore.ts';
import { boundsOfShape } from '../../geometry/build.ts';
import type { Surface } from '../../geometry/surface.ts';
import { range } from '../../maths/collections.ts';
import { boundsOf, overlap, toLocal } from '../../maths/frame.ts';
import { along, directionName, dot, negate, normalise, subtract, type Vec3 } from '../../maths/vector.ts';
import type { Blank } from '../blank.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import type { Facts } from './cut.ts';
import { profileSteps } from './profile.ts';

const TOUCH_MM = 1e-3;

/** Whether a shape's faces meet no others: they then close round a hollow. */
function isSealed(surface: Surface, index: number): boolean {
  const own = new Set(surface.trianglesOf(index).flatMap((triangle) => surface.verticesOf(triangle)));
  return range(surface.triangleCount).every(
    (triangle) =>
      surface.featureOf[triangle] === index || !surface.verticesOf(triangle).some((v) => own.has(v)),
  );
}

export function describeRing(job: Job, blank: Blank & { kind: 'bar' }, index: number): Facts | string {
  const { surface, features } = job.model;
  if (isSealed(surface, index)) return 'no tool can reach it: material covers every way in';
  const own = features[index];
  const { frame, detail } = own;
  const outwards = (point: Vec3): Vec3 =>
    subtract(point, along(frame.origin, frame.z, toLocal(frame, point)[2]));
  const triangles = surface.trianglesOf(index).filter((triangle) => surface.areas[triangle] > 1e-6);
  const { min, max } = boundsOf(
    triangles
      .flatMap((triangle) => surface.corners(triangle))
      .map((point): Vec3 => [Math.hypot(...outwards(point)), dot(point, blank.top), 0]),
  );
  const looks = (way: (triangle: number) => Vec3): boolean[] =>
    [1, -1].map((sign) =>
      triangles.some((triangle) => sign * dot(surface.normal(triangle), way(triangle)) > 0.05),
    );
  const [up, down] = looks(() => blank.top);
  const [out, inward] = looks((triangle) => normalise(outwards(surface.corners(triangle)[0])));

  // It is cut from the end that it looks at; else from one that no larger diameter stands before; else the nearer.
  const ends = blank.sections.flatMap(({ from, to }) => [from, to]);
  const [toTop, toBottom] = [Math.max(...ends) - max[1], min[1] - Math.min(...ends)];
  const larger = blank.sections.filter(({ diameterMm }) => !inward && diameterMm > 2 * max[0] + TOUCH_MM);
  const [behindTop, behindBottom] = [
    larger.some(({ to }) => to > max[1]),
    larger.some(({ from }) => from < min[1]),
  ];
  const fromTop = up !== down ? up : behindTop !== behindBottom ? behindBottom : toTop <= toBottom;

  const [radial, axial] = [max[0] - min[0], max[1] - min[1]];
  const inFace = out && inward && up !== down;
  const recessed = !own.blend && (detail === 'groove' || inFace || (up && down));
  const [width, depth] = inFace ? [radial, axial] : [axial, radial];
  const bores = features
    .slice(0, index)
    .filter((other) => other.op === 'cut' && (other.id !== own.id || own.blend) && coaxial(own, other))
    .filter(
      (other) =>
        (inward || other.shape.form !== 'round') && overlap(boundsOfShape(own), boundsOfShape(other)),
    );
  const diameters = blank.sections.filter(
    ({ from, to }) => from <= max[1] + TOUCH_MM && to >= min[1] - TOUCH_MM,
  );
  const start = Math.max(0, fromTop ? toTop : toBottom);
  const boreMm = 2 * (own.blend ? min[0] : max[0]);
  // The mouth of a bore that takes no boring bar is within reach of the outside tool's tip.
  const isBored =
    inward &&
    !recessed &&
    (start > TOUCH_MM || boreMm >= (smallestTool(job.factory, 'boring', 0)?.diameterMm ?? Infinity));
  return {
    approach: directionName(fromTop ? blank.top : negate(blank.top)),
    side: fromTop ? 'top' : 'bottom',
    kind: 'turned',
    station: 'lathe',
    tool: recessed ? 'grooving' : isBored ? 'boring' : 'turning',
    max_tool: recessed ? width + TOUCH_MM : isBored ? boreMm + TOUCH_MM : Number.MAX_SAFE_INTEGER,
    diameter: 2 * min[0],
    outer_diameter: 2 * max[0],
    length: axial,
    start,
    excess: depth,
    reach: isBored ? start + axial : depth,
    inside: inward && !out ? ' inside,' : '',
    steps:
      own.blend || detail === 'groove' ? '' : profileSteps(job, blank, index, fromTop ? 'top' : 'bottom'),
    // A tube's own tag would stand for its far end too.
    opened_by: [
      ...new Set(
        bores.map((bore) => (bore.detail === 'bore' ? `drilled ${bore.source}` : featureTag(bore.id))),
      ),
      `centred ${fromTop ? 'top' : 'bottom'}`,
      ...diameters.map(({ feature }) => `turned ${feature.source}`),
    ],
  };
}
