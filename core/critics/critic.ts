/** What a critic is given, and what it reports. */
import type { ResolvedFeature } from '../design/resolve.ts';
import type { Limit, Factory, Material } from '../factory/schema.ts';
import type { PartModel } from '../geometry/build.ts';
import type { Vec3 } from '../maths/vector.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  rule: string;
  severity: Severity;
  part: string;
  features: string[];
  /** What is wrong, by how much, and what to do. */
  message: string;
  /** Lines to draw on the model, and a few words to put beside the first. */
  mark?: { lines: [Vec3, Vec3][]; label: string };
}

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
