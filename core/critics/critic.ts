/** What the critic of a part is given, and what it says. */
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Part } from '../design/schema.ts';
import type { Limit } from '../factory/schema.ts';
import type { Cut } from '../geometry/cuts.ts';
import { least } from '../maths/collections.ts';
import { sizeOf, type Bounds } from '../maths/frame.ts';
import type { Vec3 } from '../maths/vector.ts';
import type { Job } from '../process/job.ts';
import type { Finding, Severity, Source } from './finding.ts';
import type { Remedies } from './remedies.ts';

const SLACK = 1e-4;

export interface Review extends Job {
  part: Part;
  /** The holes, pockets, slots and steps that have left a face. */
  cuts: Cut[];
  /** The rule's own limits for this material, unless the shop has removed them. */
  limit: Limit | undefined;
  remedy: Remedies;
  /** A length in the design's units. */
  length(mm: number): string;
}

export interface Remark extends Pick<Finding, 'severity' | 'mark' | 'source' | 'fixes' | 'asks'> {
  /** The shape at fault, whose name `text` goes on from; or the ids of the features, and `text` stands alone. */
  about: ResolvedFeature | string[];
  text: string;
  /** How far past the limit it is, in any unit: a pattern's worst copy speaks for the rest. */
  excess?: number;
}

export interface Critic {
  rule: string;
  review(review: Review): Remark[];
}

export const sourceOf = ({ rule, material }: Limit): Source => ({
  table: 'limits',
  row: `${rule} ${material}`,
});

/** The verdict on a value that should stay at or under a limit. */
export function judgeMost(value: number, limit: Limit | undefined): Severity | undefined {
  if (!limit) return undefined;
  return value > limit.error + SLACK ? 'error' : value > limit.warning + SLACK ? 'warning' : undefined;
}

/** The verdict on a value that should stay at or over a limit. */
export function judgeLeast(value: number, limit: Limit | undefined): Severity | undefined {
  return judgeMost(-value, limit && { ...limit, warning: -limit.warning, error: -limit.error });
}

/** The edge of a box that is nearest a size in length, for a mark. */
export function edgeOf(bounds: Bounds, sizeMm: number): [Vec3, Vec3] {
  const { min, max } = bounds;
  const axis = least([0, 1, 2], (i) => Math.abs(sizeOf(bounds)[i] - sizeMm));
  const from: Vec3 = [axis === 0 ? min[0] : max[0], min[1], axis === 2 ? min[2] : max[2]];
  return [from, [max[0], axis === 1 ? max[1] : min[1], max[2]]];
}
