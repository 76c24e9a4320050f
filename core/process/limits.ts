/** What an inspector must measure: the limits of each size that has a tolerance, each thread and each finish. */
import type { ResolvedFeature } from '../design/resolve.ts';
import { localBounds } from '../design/shapes/space.ts';
import { inUnits, MM_PER, type Units } from '../design/units.ts';
import { deviationsMm } from '../factory/fits.ts';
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

function sizesOf({ shape, op }: ResolvedFeature): { prefix: string; mm: number; gauge: string }[] {
  const [x, y, z] = sizeOf(localBounds(shape));
  if (shape.form === 'round' || shape.form === 'turned')
    return [
      { prefix: 'Ø', mm: x, gauge: op === 'cut' ? (x <= 25 ? 'Plug gauge' : 'Bore gauge') : 'Micrometer' },
    ];
  return (op === 'cut' ? [x, y] : [x, y, z]).map((mm) => ({
    prefix: '',
    mm,
    gauge: op === 'cut' ? 'Gauge blocks' : 'Micrometer',
  }));
}

/** `largestMm` leaves out the length of a slot that runs right across the part. */
export function measuresOf(feature: ResolvedFeature, units: Units, largestMm: number): Measure[] {
  const { tolerance, thread } = feature;
  if (thread) return [{ size: thread.name, limits: 'Go, and no go', gauge: 'Thread plug gauge' }];
  if (!tolerance || feature.blend) return [];
  const exact = (mm: number): string => (mm / MM_PER[units]).toFixed(units === 'mm' ? 3 : 4);
  const callout =
    'grade' in tolerance
      ? `${tolerance.letter}${tolerance.grade}`
      : `±${inUnits(tolerance.plusMinusMm, units)}`;
  return sizesOf(feature)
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

export const largestSizeMm = ({ model }: Job): number => Math.max(...sizeOf(model.body.bounds));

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
      return [...measuresOf(first, job.units, largestSizeMm(job)), ...finish].map((measure) => ({
        ...measure,
        feature,
        size: copies.length > 0 ? `${measure.size}, ${copies.length + 1} places` : measure.size,
      }));
    },
  );
}
