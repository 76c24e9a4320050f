/** What an inspector must measure: the limits of each size that has a tolerance, each thread and each finish. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { localBounds } from '../design/shapes/space.ts';
import { calloutOf } from '../design/tolerance.ts';
import { inUnits, MM_PER } from '../design/units.ts';
import { deviationsMm } from '../factory/fits.ts';
import { accessTo } from '../geometry/access.ts';
import type { PartModel } from '../geometry/build.ts';
import { groupBy } from '../maths/collections.ts';
import { sizeOf } from '../maths/frame.ts';
import type { Job } from './job.ts';

export interface Check {
  feature: string;
  /** "Ø8 H7, 2 places" */
  size: string;
  /** "8.000 to 8.015" */
  limits: string;
  gauge: string;
}

type Measure = Omit<Check, 'feature'>;

/** The size by which a tolerance is graded. A slot's fit is on its width. */
export function fitSizeMm(model: PartModel, feature: ResolvedFeature): number {
  const [x, y] = sizeOf(localBounds(feature.shape));
  if (feature.type !== 'slot') return Math.max(x, y);
  const gap = feature.tolerance && accessTo(model, model.features.indexOf(feature))?.widthMm;
  return gap && gap < Infinity ? gap : Math.min(x, y);
}

function sizesOf(
  model: PartModel,
  feature: ResolvedFeature,
): { prefix: string; mm: number; gauge: string }[] {
  const { shape, op, type } = feature;
  const [x, y, z] = sizeOf(localBounds(shape));
  if (shape.form === 'round' || shape.form === 'turned')
    return [
      { prefix: 'Ø', mm: x, gauge: op === 'cut' ? (x <= 25 ? 'Plug gauge' : 'Bore gauge') : 'Micrometer' },
    ];
  return (type === 'slot' ? [fitSizeMm(model, feature)] : op === 'cut' ? [x, y] : [x, y, z]).map((mm) => ({
    prefix: '',
    mm,
    gauge: op === 'cut' ? 'Gauge blocks' : 'Micrometer',
  }));
}

/** The length of a cut that runs right across the part is left out. */
export function measuresOf({ model, units }: Job, feature: ResolvedFeature): Measure[] {
  const { tolerance, thread } = feature;
  if (thread) return [{ size: thread.name, limits: 'Go, and no go', gauge: 'Thread plug gauge' }];
  if (!tolerance || feature.blend) return [];
  const exact = (mm: number): string => (mm / MM_PER[units]).toFixed(units === 'mm' ? 3 : 4);
  const callout = calloutOf(tolerance, units);
  const largestMm = Math.max(...sizeOf(model.body.bounds));
  return sizesOf(model, feature)
    .filter(({ mm }) => mm <= largestMm + 1e-3)
    .map(({ prefix, mm, gauge }) => ({
      size: `${prefix}${inUnits(mm, units)} ${callout}`,
      limits:
        deviationsMm(tolerance, mm)
          ?.map((by) => exact(mm + by))
          .join(' to ') ?? `see ISO 286, ${callout}`,
      gauge,
    }));
}

export function checksOf(job: Job): Check[] {
  const { features, surface } = job.model;
  const made = features.filter(
    ({ isInherited }, index) => !isInherited && surface.trianglesOf(index).length > 0,
  );
  return [...groupBy(made, ({ source, detail }) => `${detail} ${source}`).values()].flatMap(
    ([first, ...copies]) => {
      const finish = first.finishRa
        ? [{ size: 'Finish', limits: `Ra ${first.finishRa} µm at most`, gauge: 'Roughness tester' }]
        : [];
      const feature =
        first.detail && first.detail !== first.type ? `${first.source}, ${first.detail}` : first.source;
      return [...measuresOf(job, first), ...finish].map((measure) => ({
        ...measure,
        feature,
        size: copies.length > 0 ? `${measure.size}, ${copies.length + 1} places` : measure.size,
      }));
    },
  );
}
