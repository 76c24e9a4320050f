/** What the critic of a product is given, and what it says. */
import type { Handled } from '../../assembly/cell.ts';
import type { Member } from '../../assembly/contacts.ts';
import type { Product } from '../../assembly/product.ts';
import type { Dismantling } from '../../assembly/search/locks.ts';
import type { Study } from '../../assembly/study.ts';
import type { ResolvedFeature } from '../../design/resolve.ts';
import type { Design } from '../../design/schema.ts';
import type { Cell, Factory, Limit, Material } from '../../factory/schema.ts';
import { toWorld } from '../../maths/frame.ts';
import type { Vec3 } from '../../maths/vector.ts';
import type { Finding } from '../finding.ts';
import type { ProductRemedies } from './remedies.ts';

export interface Assembly {
  design: Design;
  factory: Factory;
  product: Product;
  /** The members that are not fasteners. */
  parts: Handled[];
  cell: Cell | undefined;
  materialOf(member: Member): Material | undefined;
}

export interface ProductReview extends Assembly {
  /** The rule's own limits, unless the shop has removed them. */
  limit: Limit | undefined;
  remedy: ProductRemedies;
  study: Study;
  dismantling: Dismantling;
  /** A length in the design's units. */
  length(mm: number): string;
}

export interface ProductRemark extends Pick<Finding, 'severity' | 'mark' | 'source' | 'fixes' | 'asks'> {
  /** The one at fault first. */
  about: Member[];
  /** The feature to change, and the member that has it. */
  feature?: [Member, ResolvedFeature];
  text: string;
}

/** Along a fastener, for a mark. */
export function lineOf({ model: { bounds }, frame }: Member): [Vec3, Vec3] {
  return [toWorld(frame, [0, 0, bounds.min[2]]), toWorld(frame, [0, 0, bounds.max[2]])];
}

export interface ProductCritic {
  rule: string;
  review(review: ProductReview): ProductRemark[];
}
