/** The cuts that leave no face on the solid. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { groupBy } from '../maths/collections.ts';
import type { PartModel } from './build.ts';

/** By feature. A hole's own counterbore or countersink may well be cut away by another feature, and is not counted. */
export function idleCuts({ features, surface }: PartModel): Map<string, ResolvedFeature[]> {
  const seen = new Uint8Array(features.length);
  for (let triangle = 0; triangle < surface.triangleCount; triangle++) seen[surface.featureOf[triangle]] = 1;
  return groupBy(
    features.filter(
      ({ op, detail, blend }, index) =>
        !seen[index] && op === 'cut' && (blend || !detail || detail === 'groove'),
    ),
    ({ id }) => id,
  );
}
