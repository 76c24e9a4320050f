/** FIND cut, for the faces of an imported body that are no feature: a pass from each side, with its area and volume. */
import { describeBounds, formatArea, formatVolume } from '../../design/units.ts';
import { longestReach, smallestTool } from '../../factory/lookup.ts';
import { passesOver } from '../../geometry/outline.ts';
import { sum } from '../../maths/collections.ts';
import { directionName } from '../../maths/vector.ts';
import type { Job } from '../job.ts';
import { brokenEdges } from './broken-edges.ts';
import { sideOf, type Facts } from './cut.ts';
import { disturbedBy } from './roughing.ts';

/** A free-form valley narrows to nothing, so the gap across it says little of the cutter that it needs. */
const FINEST_CUTTER_MM = 3;

export function describeUnrecognised(job: Job, index: number): (Facts | string)[] {
  const { model, blank, factory, units } = job;
  const all = model.surface.trianglesOf(index);
  const edges = brokenEdges(model, all);
  const byHand = new Set(edges.flatMap((edge) => edge.triangles));
  const triangles = all.filter((triangle) => !byHand.has(triangle));
  const { passes, unreached } = passesOver(
    model,
    triangles,
    blank.top,
    longestReach(factory, 'endmill'),
    0.9,
  );
  const whole = sum(triangles, (triangle) => model.surface.areas[triangle]);
  const facts = passes.map(({ approach, bounds, depthMm, widthMm, areaMm2, slopedMm2 }): Facts => {
    const volume = ((model.body.unrecognisedMm3 ?? 0) * areaMm2) / whole;
    const finest = Math.max(FINEST_CUTTER_MM, smallestTool(factory, 'endmill', depthMm)?.diameterMm ?? 0);
    return {
      approach: directionName(approach),
      side: sideOf(job, approach),
      kind: 'surface',
      station: 'mill',
      location: describeBounds(bounds, units),
      amount: `${formatVolume(volume, units)} over ${formatArea(areaMm2, units)}`,
      depth: depthMm,
      max_cutter: Math.min(Math.max(widthMm, finest), Number.MAX_SAFE_INTEGER),
      area: areaMm2,
      sloped_area: slopedMm2,
      volume,
      disturbs: disturbedBy(job, volume),
      opened_by: ['sides', 'ends', 'outline'],
    };
  });
  if (edges.length > 0)
    facts.push({
      kind: 'edge',
      station: 'bench',
      location: [...new Set(edges.map(({ hole }) => hole.source))].join(', '),
      edges: edges.length,
      opened_by: ['station:mill', 'station:lathe'],
    });
  const left = whole - sum(passes, ({ areaMm2 }) => areaMm2);
  return unreached.length > 0
    ? [...facts, `no end mill reaches ${formatArea(left, units)} of the faces that are not recognised`]
    : facts;
}
