/** What the critic of a part is given. */
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Limit, Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import type { Finding } from './finding.ts';

export interface Review {
  model: PartModel;
  factory: Factory;
  material: Material | undefined;
  /** The rule's own limits for this material, unless the shop has removed them. */
  limit: Limit | undefined;
  /** A length in the design's units. */
  length(mm: number): string;
}

export type Remark = Omit<Finding, 'rule' | 'part'>;

export interface Critic {
  rule: string;
  review(review: Review): Remark[];
}

/** "Hole cable": a feature as a sentence starts with it. */
export function titleOf({ type, source, detail }: ResolvedFeature): string {
  return detail === 'counterbore'
    ? `The counterbore of ${source}`
    : `${type[0].toUpperCase()}${type.slice(1)} ${source}`;
}

/** For a copy, the original and the pattern. */
export const idsOf = ({ source, id }: ResolvedFeature): string[] => [...new Set([source, id])];
