/** FIND cut, for shapes that are not plain holes or pockets: countersinks, grooves, blends and drawn profiles. */
import { polygonOf } from '../../design/shapes/loop.ts';
import { volumeOf } from '../../design/shapes/space.ts';
import { describeBounds } from '../../design/units.ts';
import { longestReach } from '../../factory/lookup.ts';
import { boundsOfShape } from '../../geometry/build.ts';
import { passesOver } from '../../geometry/outline.ts';
import { sum } from '../../maths/collections.ts';
import { overlap } from '../../maths/frame.ts';
import { directionName, negate, type Vec3 } from '../../maths/vector.ts';
import type { Job } from '../job.ts';
import { featureTag } from '../precedence.ts';
import { isTurned, location, sideOf, type Facts } from './cut.ts';
import { describeRing } from './ring.ts';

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

/** One set of facts for each side from which it must be cut, and a reason for any of it that cannot be. */
export function describeFormed(job: Job, index: number): (Facts | string)[] {
  const { model, blank, factory, units } = job;
  const feature = model.features[index];
  const { frame, shape } = feature;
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
    model.surface.trianglesOf(index),
    blank.top,
    longestReach(factory, 'endmill'),
  );
  const area = sum(passes, ({ areaMm2 }) => areaMm2);
  const facts = passes.map(({ approach, bounds, depthMm, widthMm, areaMm2, slopedMm2 }): Facts => ({
    ...from(job, approach),
    kind: 'milled',
    station: 'mill',
    location: describeBounds(bounds, units),
    depth: depthMm,
    max_cutter: Math.min(widthMm, Number.MAX_SAFE_INTEGER),
    area: areaMm2,
    sloped_area: slopedMm2,
    volume: feature.blend ? 0 : (volumeOf(shape) * areaMm2) / area,
    opened_by: madeAfter(job, index),
  }));
  return unreached.length > 0 ? [...facts, 'no end mill reaches some of its faces'] : facts;
}
