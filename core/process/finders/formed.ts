/** FIND cut, for shapes that are not plain holes or pockets: countersinks, grooves, blends and drawn profiles. */
import type { ResolvedFeature } from '../../design/resolve.ts';
import { loopOf, polygonOf } from '../../design/shapes/loop.ts';
import { UNRECOGNISED } from '../../design/shapes/shape.ts';
import { volumeOf } from '../../design/shapes/space.ts';
import { describeBounds } from '../../design/units.ts';
import { longestReach, smallestTool } from '../../factory/lookup.ts';
import { boundsOfShape } from '../../geometry/build.ts';
import { passesOver } from '../../geometry/outline.ts';
import { sum } from '../../maths/collections.ts';
import { overlap } from '../../maths/frame.ts';
import { directionName, dot, negate, type Vec3 } from '../../maths/vector.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { isTurned, location, sideOf, type Facts } from './cut.ts';
import { describeRing } from './ring.ts';
import { describeUnrecognised } from './unrecognised.ts';

const BLEND_CUTTER_MM = 6;

/** The earlier cuts that a shape touches, and the outer walls. */
function madeAfter({ model }: Job, index: number): string[] {
  const [own, bounds] = [model.features[index], boundsOfShape(model.features[index])];
  const cuts = model.features
    .slice(0, index)
    .filter((other) => other.op === 'cut' && other.id !== own.id && overlap(bounds, boundsOfShape(other)));
  return [...new Set(cuts.map(({ id }) => featureTag(id))), 'sides', 'outline'];
}

const from = (job: Job, approach: Vec3): Facts => ({
  approach: directionName(approach),
  side: sideOf(job, approach),
});

/** An inner fillet takes a cutter of its own radius. A sloping blend is stepped down with a small one that reaches. */
function cutterFor(
  { factory }: Job,
  { blend, op, shape }: ResolvedFeature,
  sloped: boolean,
  depthMm: number,
): number {
  const radius = blend && op === 'add' ? loopOf(shape)[0].radius : undefined;
  if (!blend || !sloped) return radius ? 2 * Math.abs(radius) : Number.MAX_SAFE_INTEGER;
  return Math.max(
    radius ? 2 * Math.abs(radius) : BLEND_CUTTER_MM,
    smallestTool(factory, 'endmill', depthMm)?.diameterMm ?? 0,
  );
}

/** The ends of a straight blend lie in other faces, and are cut with those. */
function facesToMill({ model: { features, surface } }: Job, index: number): number[] {
  const { blend, shape, frame } = features[index];
  const all = surface.trianglesOf(index);
  const sides = all.filter((triangle) => Math.abs(dot(surface.normal(triangle), frame.z)) < 0.5);
  return blend && shape.form === 'prism' && sides.length > 0 ? sides : all;
}

/** One set of facts for each side from which it must be cut, and a reason for any of it that cannot be. */
export function describeFormed(job: Job, index: number): (Facts | string)[] {
  const { model, blank, factory, units } = job;
  const feature = model.features[index];
  const { frame, shape } = feature;
  if (feature.detail === UNRECOGNISED) return describeUnrecognised(job, index);
  if (feature.type === 'hole') {
    const diameter = 2 * Math.max(...polygonOf(shape).map(([radius]) => radius));
    const station = isTurned(job, feature) ? 'lathe' : 'mill';
    return [
      {
        ...from(job, negate(frame.z)),
        kind: 'countersink',
        station,
        diameter,
        location: location(frame, [0, 0, 0], job),
      },
    ];
  }
  if (blank.kind === 'bar' && isTurned(job, feature)) return [describeRing(job, blank, index)];
  const { passes, unreached } = passesOver(
    model,
    facesToMill(job, index),
    blank.top,
    longestReach(factory, 'endmill'),
    // A blend is small: stepping down it costs less than another setup.
    feature.blend ? 1 : undefined,
  );
  const area = sum(passes, ({ areaMm2 }) => areaMm2);
  const facts = passes.map(({ approach, bounds, depthMm, widthMm, areaMm2, slopedMm2 }): Facts => ({
    ...from(job, approach),
    kind: 'milled',
    station: 'mill',
    location: describeBounds(bounds, units),
    depth: depthMm,
    max_cutter: Math.min(widthMm, cutterFor(job, feature, slopedMm2 > 0, depthMm)),
    area: areaMm2,
    sloped_area: slopedMm2,
    volume: feature.blend ? 0 : (volumeOf(shape) * areaMm2) / area,
    opened_by: madeAfter(job, index),
  }));
  return unreached.length > 0 ? [...facts, 'no end mill reaches some of its faces'] : facts;
}
